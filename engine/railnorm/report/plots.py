"""Plots as SVG, with attributes only, so that they look the same wherever they are embedded."""

import math
from dataclasses import dataclass
from itertools import cycle
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from railnorm.assess.curves import Curve, PlotData
from railnorm.base.diagnostics import printable
from railnorm.formula.runtime.exact import Array
from railnorm.report.model import Figure
from railnorm.rules.model import Axis

_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 760, 64, 732, 22, 332
INK, GRID, LIMIT, _ZONE, FAIL = "#1c2430", "#e3e7ec", "#5d6877", "#f1f3f6", "#b3261e"
LINE_COLOURS = ("#14568f", "#1d7a5f", "#8a5a00", "#6b4ba1")
# Each failed requirement has its own shape, so that colour is not needed to tell them apart.
_SHAPES = (
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "m-4-4l8 8m0-8l-8 8",
    "m-4.5-4.5h9v9h-9z",
    "m0-6l5.5 10h-11z",
    "m0-6l6 6l-6 6l-6-6z",
    "m-6 0h12m-6-6v12",
)
_DOT = "h0"
_MOST_POINTS = 4000


@dataclass(frozen=True)
class Scale:
    ticks: list[float]
    start: float
    end: float

    def __call__(self, values: Any) -> Any:
        share = (values - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return self.start + share * (self.end - self.start)


def figure_of(data: PlotData) -> Figure:
    everything = [*data.curves, *data.violations]
    x = Scale(ticks_for(np.concatenate([curve.x for curve in everything])), _LEFT, _RIGHT)
    y = Scale(ticks_for(np.concatenate([_with_room(curve) for curve in everything])), _BOTTOM, _TOP)
    svg = Element("svg", xmlns="http://www.w3.org/2000/svg", role="img", fill=INK)
    svg.attrib |= {"font-size": "12", "font-family": "sans-serif"}
    add_element(svg, "title", data.plot.title)
    for title, start, end in data.zones:
        left, right = (float(np.clip(x(edge), _LEFT, _RIGHT)) for edge in (start, end))
        if right > left:
            add_element(
                svg, "rect", x=left, y=_TOP, width=right - left, height=_BOTTOM - _TOP, fill=_ZONE
            )
            add_element(
                svg,
                "text",
                title,
                x=(left + right) / 2,
                y=_TOP - 6,
                text_anchor="middle",
                fill=LIMIT,
            )
    _axes(svg, x, y, data.plot.x, data.plot.y)
    legend: dict[str, tuple[str, dict[str, Any]]] = {}
    colours, shapes = cycle(LINE_COLOURS), cycle(_SHAPES)
    for curve in everything:
        label = f"Not met: {curve.title}" if curve.style == "violation" else curve.title
        if label not in legend:
            legend[label] = _look(curve, colours, shapes)
        shape, look = legend[label]
        add_element(svg, "path", d=_path(x(curve.x), y(curve.y), shape), fill="none", **look)
    svg.set("viewBox", f"0 0 {_WIDTH} {_legend(svg, legend)}")
    counts = [f"{curve.title} ({len(curve.x)})" for curve in data.violations]
    caption = f"Points that break a requirement: {'; '.join(counts)}." if counts else ""
    return Figure(data.plot.title, tostring(svg, encoding="unicode"), caption)


def thinned_line(x: Array, y: Array) -> Array:
    """The rows to draw: both ends, and the extremes of each stretch, so that no spike is lost."""
    if len(x) <= _MOST_POINTS:
        return np.arange(len(x))
    length = math.ceil(4 * len(x) / _MOST_POINTS)
    starts = np.arange(0, len(x), length)
    padding = (0, len(starts) * length - len(x))
    blocks = [np.pad(values, padding, mode="edge").reshape(-1, length) for values in (x, y)]
    extremes = [starts + find(block, axis=1) for block in blocks for find in (np.argmin, np.argmax)]
    return np.unique(np.concatenate([[0, len(x) - 1], *extremes]))


def thinned_points(x: Array, y: Array) -> Array:
    """One row for each small cell of the picture that holds any, so that none is hidden."""
    if len(x) <= _MOST_POINTS:
        return np.arange(len(x))
    cells = (x / 3).astype(np.int64) * _WIDTH + (y / 3).astype(np.int64)
    some_row = np.full(int(cells.max()) + 1, -1)
    some_row[cells] = np.arange(len(x))
    return some_row[some_row >= 0]


def _look(curve: Curve, colours: Any, shapes: Any) -> tuple[str, dict[str, Any]]:
    if curve.style == "violation":
        return next(shapes), {"stroke": FAIL, "stroke_width": 1.5, "class": "violation"}
    if curve.style == "limit":
        return "", {"stroke": LIMIT, "stroke_width": 1.4, "stroke_dasharray": "6 4"}
    if curve.style == "points" or len(curve.x) == 1:
        size = 6 if len(curve.x) < 200 else 3
        return _DOT, {"stroke": next(colours), "stroke_width": size, "stroke_linecap": "round"}
    return "", {"stroke": next(colours), "stroke_width": 1.8, "stroke_linejoin": "round"}


def _path(x: Array, y: Array, shape: str) -> str:
    rows = (thinned_points if shape else thinned_line)(x, y)
    points = [f"{a:.1f} {b:.1f}" for a, b in zip(x[rows].tolist(), y[rows].tolist(), strict=True)]
    return "".join(f"M{point}{shape}" for point in points) if shape else "M" + "L".join(points)


def _with_room(curve: Curve) -> Array:
    """A level limit must not end up hidden under the plot's edge."""
    is_level = curve.style == "limit" and curve.y.min() == curve.y.max()
    return curve.y[0] * np.array([0.999, 1.001]) if is_level else curve.y


def ticks_for(values: Array) -> list[float]:
    low, high = float(values.min()), float(values.max())
    if high - low <= 1e-9 * abs(high) + 1e-200:
        low, high = low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)
    decade = 10.0 ** math.floor(math.log10((high - low) / 10))
    step = next(decade * m for m in (1, 2, 5, 10, 20) if (high - low) / (decade * m) <= 10)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [index * step for index in range(first, last + 1)]


def _axes(svg: Element, x: Scale, y: Scale, across: Axis, up: Axis) -> None:
    grid = [f"M{x(tick):.1f} {_TOP}V{_BOTTOM}" for tick in x.ticks]
    grid += [f"M{_LEFT} {y(tick):.1f}H{_RIGHT}" for tick in y.ticks]
    add_element(svg, "path", d="".join(grid), stroke=GRID, fill="none")
    add_element(svg, "path", d=f"M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}", stroke=INK, fill="none")
    for tick in x.ticks:
        add_element(svg, "text", f"{tick:.10g}", x=x(tick), y=_BOTTOM + 16, text_anchor="middle")
    for tick in y.ticks:
        add_element(svg, "text", f"{tick:.10g}", x=_LEFT - 6, y=y(tick) + 4, text_anchor="end")
    add_element(
        svg, "text", _title(across), x=(_LEFT + _RIGHT) / 2, y=_BOTTOM + 34, text_anchor="middle"
    )
    turned = f"translate(14 {(_TOP + _BOTTOM) / 2}) rotate(-90)"
    add_element(svg, "text", _title(up), transform=turned, text_anchor="middle")


def _title(axis: Axis) -> str:
    return f"{axis.title} [{axis.type.unit.label}]" if axis.type.unit.label else axis.title


def _legend(svg: Element, legend: dict[str, tuple[str, dict[str, Any]]]) -> int:
    """Draws the legend, and returns the height of the whole picture."""
    left, top = _LEFT, _BOTTOM + 56
    for title, (shape, look) in legend.items():
        width = 48 + 7 * len(title)
        if left + width > _WIDTH and left > _LEFT:
            left, top = _LEFT, top + 20
        sample = f"M{left + 12} {top}{shape}" if shape else f"M{left} {top}h24"
        add_element(svg, "path", d=sample, fill="none", **look)
        add_element(svg, "text", title, x=left + 30, y=top + 4)
        left += width
    return top + 12


def add_element(parent: Element, tag: str, text: str = "", **attributes: Any) -> None:
    written = {
        name.replace("_", "-"): f"{value:.1f}" if isinstance(value, float) else str(value)
        for name, value in attributes.items()
    }
    SubElement(parent, tag, written).text = printable(text)
