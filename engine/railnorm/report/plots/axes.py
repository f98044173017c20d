"""The scales, grid and labels under every plot.

An approval is verified with its plots. So what is drawn here must stay the same, byte for byte.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from railnorm.formula.runtime.exact import Array
from railnorm.report.plots.svg import GRID, INK, add_element

_MOST_STEPS = 10


@dataclass(frozen=True)
class Scale:
    """Maps values to places in the picture: the first tick to `start`, and the last to `end`."""

    ticks: Sequence[float]
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return self.start + share * (self.end - self.start)

    def places(self, values: Array) -> Array:
        shares = (values - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return self.start + shares * (self.end - self.start)


@dataclass(frozen=True)
class Axes:
    """The rectangle of `svg` in which data are drawn. `x` runs to the right, and `y` upwards."""

    svg: Element
    x: Scale
    y: Scale

    @property
    def left(self) -> float:
        return self.x.start

    @property
    def right(self) -> float:
        return self.x.end

    @property
    def bottom(self) -> float:
        return self.y.start

    @property
    def top(self) -> float:
        return self.y.end

    @property
    def middle(self) -> float:
        """Halfway from left to right."""
        return (self.left + self.right) / 2

    def draw_grid(self, x_places: Iterable[float], overhang: int = 0) -> None:
        """Draws lines at these places and at each tick of `y`, and then the two axes.

        The upright lines reach `overhang` below the axis.
        """
        lines = [self.upright_line(place, below=overhang) for place in x_places]
        lines += [self.level_line(tick) for tick in self.y.ticks]
        add_element(self.svg, "path", d="".join(lines), stroke=GRID, fill="none")
        frame = f"M{self.left} {self.top}V{self.bottom}H{self.right}"
        add_element(self.svg, "path", d=frame, stroke=INK, fill="none")

    def upright_line(self, place: float, above: int = 0, below: int = 0) -> str:
        """The path from top to bottom at this place, and so far beyond them."""
        return f"M{place:.1f} {self.top - above}V{self.bottom + below}"

    def level_line(self, value: float) -> str:
        """The path from left to right at this value of `y`."""
        return f"M{self.left} {self.y(value):.1f}H{self.right}"

    def label(self, text: str, x: float, y: float, **look: str) -> None:
        """Writes text that is centred on a place in the picture."""
        add_element(self.svg, "text", text, x=x, y=y, text_anchor="middle", **look)

    def label_below(self, text: str, place: float, distance: int, **look: str) -> None:
        self.label(text, place, self.bottom + distance, **look)

    def label_left(self, text: str, value: float, **look: str) -> None:
        """Writes text beside this value of `y`."""
        height = self.y(value) + 4
        add_element(self.svg, "text", text, x=self.left - 6, y=height, text_anchor="end", **look)

    def label_y_ticks(self) -> None:
        for tick in self.y.ticks:
            self.label_left(tick_label(tick), tick)


def tick_label(tick: float) -> str:
    return f"{tick:.10g}"


def ticks_for(values: Array) -> list[float]:
    """Round numbers at equal steps that span the values."""
    low = float(values.min())
    high = float(values.max())
    if high - low <= 1e-9 * abs(high) + 1e-200:
        # The values are all the same, and give no span of their own.
        low -= abs(low) / 10 or 1
        high += abs(high) / 10 or 1
    decade = 10.0 ** math.floor(math.log10((high - low) / _MOST_STEPS))
    steps = [decade * multiple for multiple in (1, 2, 5, 10, 20)]
    step = next(step for step in steps if (high - low) / step <= _MOST_STEPS)
    first = math.floor(low / step + 1e-9)
    last = math.ceil(high / step - 1e-9)
    return [index * step for index in range(first, last + 1)]
