"""A histogram of margins as SVG. Hatching, and not only colour, tells what did not pass."""

import math
from collections.abc import Iterator
from decimal import Decimal
from itertools import count
from xml.etree.ElementTree import Element, SubElement, tostring

from railnorm.batch.evaluation.results import STATUSES
from railnorm.batch.results.counts import counts_in_words, format_count, occurring
from railnorm.batch.results.histogram import Bin
from railnorm.report import sentences
from railnorm.report.plots.axes import Axes, Scale
from railnorm.report.plots.svg import GRID, INK, LIMIT, add_element

_WIDTH = 490
_HEIGHT = 232
_LEFT = 80
_RIGHT = 472
_TOP = 26
_BOTTOM = 190
# The room for a bin of outliers with the gap beside it, and for its bar.
_OUTLIER_ROOM = 72
_OUTLIER_BAR = 16
_TICK_ROOM = 52
_LABEL_DISTANCE = 17
_MOST_COUNT_TICKS = 4
# One row among a million must still be seen.
_LEAST_HEIGHT = 3
# The layers of a bar from the bottom up, with their statuses. The page defines the look of each.
_LAYERS = {"failing": STATUSES[:2], "open": STATUSES[2:4], "passing": STATUSES[4:]}


def histogram_svg(bins: list[Bin], title: str, unit: str) -> str:
    svg = Element("svg", viewBox=f"0 0 {_WIDTH} {_HEIGHT}", role="img", fill=INK)
    svg.set("font-size", "12")
    add_element(svg, "title", title)
    edges = sorted({bin_.low for bin_ in bins if bin_.low is not None})
    if bins[-1].high is not None:
        edges.append(bins[-1].high)

    # `x` counts the bins of equal width from 0. The room for outliers lies beyond them.
    left = _LEFT + _OUTLIER_ROOM if bins[0].low is None else _LEFT
    right = _RIGHT - _OUTLIER_ROOM if bins[-1].high is None else _RIGHT
    pitch = (right - left) / (len(edges) - 1)
    x = Scale([(_LEFT - left) / pitch, (_RIGHT - left) / pitch], _LEFT, _RIGHT)
    highest = max(sum(bin_.counts) for bin_ in bins)
    axes = Axes(svg, x, Scale(_count_ticks(highest), _BOTTOM, _TOP))

    _draw_count_axis(axes)
    for bin_ in bins:
        if bin_.low is None:
            _draw_outliers(axes, bin_, _LEFT + _OUTLIER_BAR, unit)
        elif bin_.high is None:
            _draw_outliers(axes, bin_, _RIGHT - _OUTLIER_BAR, unit)
        else:
            _draw_bar(axes, bin_, x(edges.index(bin_.low)) + 0.5, pitch - 1, unit)
    add_element(svg, "path", d=f"M{left} {_BOTTOM}H{right}", stroke=INK)
    _draw_margin_ticks(axes, edges, pitch)
    _draw_limit(axes, x(edges.index(Decimal(0))))
    heading = sentences.HEADING_MARGIN()
    axes.label(f"{heading} [{unit}]" if unit else heading, axes.middle, _HEIGHT - 6, fill=INK)
    return tostring(svg, encoding="unicode")


def format_margin(value: Decimal) -> str:
    value = value.normalize() if value else Decimal(0)
    notation = "f" if -5 <= value.adjusted() <= 6 else "e"
    return format(value, notation).replace("-", "−")


def _round_steps(least: Decimal) -> Iterator[Decimal]:
    """1, 2 and 5 times each power of ten, from `least` upwards."""
    for power in count(least.adjusted()):
        for digit in (1, 2, 5):
            step = Decimal(digit).scaleb(power)
            if step >= least:
                yield step


def _count_ticks(highest: int) -> list[int]:
    least_step = Decimal(math.ceil(highest / _MOST_COUNT_TICKS))
    step = int(next(_round_steps(least_step)))
    return list(range(0, highest + step, step))


def _draw_count_axis(axes: Axes) -> None:
    for tick in axes.y.ticks:
        add_element(axes.svg, "path", d=axes.level_line(tick), stroke=GRID)
        axes.label_left(format_count(int(tick)), tick, fill=LIMIT)
    heading = sentences.HEADING_ROWS()
    add_element(axes.svg, "text", heading, x=axes.left - 22, y=axes.top - 12, text_anchor="end")


def _draw_margin_ticks(axes: Axes, edges: list[Decimal], pitch: float) -> None:
    """Labels the edges at the finest round step that leaves room for the labels."""
    width = edges[1] - edges[0]
    for step in _round_steps(width):
        if step % width == 0 and float(step / width) * pitch >= _TICK_ROOM:
            break
    for index, edge in enumerate(edges):
        if edge % step == 0:
            place = axes.x(index)
            add_element(axes.svg, "path", d=f"M{place:.1f} {axes.bottom}v4", stroke=INK)
            axes.label_below(format_margin(edge), place, _LABEL_DISTANCE, fill=LIMIT)


def _draw_limit(axes: Axes, place: float) -> None:
    line = axes.upright_line(place, above=8)
    add_element(axes.svg, "path", d=line, stroke=INK, stroke_width=1.6)
    axes.label(sentences.LIMIT_LINE(), place, axes.top - 12, fill=INK)


def _draw_outliers(axes: Axes, bin_: Bin, middle: int, unit: str) -> None:
    """Their bar stands apart, on a piece of axis of its own."""
    top = _draw_bar(axes, bin_, middle - _OUTLIER_BAR / 2, _OUTLIER_BAR, unit)
    axes.label(format_count(sum(bin_.counts)), middle, top - 5, fill=INK)
    axes.label_below(_bin_label(bin_), middle, _LABEL_DISTANCE, fill=LIMIT)
    foot = f"M{middle - _OUTLIER_BAR} {axes.bottom}h{2 * _OUTLIER_BAR}"
    add_element(axes.svg, "path", d=foot, stroke=INK)


def _draw_bar(axes: Axes, bin_: Bin, left: float, width: float, unit: str) -> float:
    """Draws it, and returns its top."""
    top = float(axes.bottom)
    counts = occurring(bin_.counts)
    if not counts:
        return top
    group = SubElement(axes.svg, "g")
    span = f"{_bin_label(bin_)} {unit}".strip()
    add_element(group, "title", f"{span}: {counts_in_words(counts)}")
    for layer, statuses in _LAYERS.items():
        rows = sum(counts.get(status, 0) for status in statuses)
        if rows:
            height = max((axes.bottom - axes.top) * rows / axes.y.ticks[-1], _LEAST_HEIGHT)
            top -= height
            add_element(
                group, "rect", x=left, y=top, width=width, height=height, **{"class": layer}
            )
    return top


def _bin_label(bin_: Bin) -> str:
    if bin_.low is None:
        return f"< {format_margin(bin_.high or Decimal(0))}"
    if bin_.high is None:
        return f"≥ {format_margin(bin_.low)}"
    return sentences.BIN_SPAN(low=format_margin(bin_.low), high=format_margin(bin_.high))
