"""A histogram of margins as SVG. Hatching, and not only colour, tells what did not pass."""

import math
from collections.abc import Iterator
from decimal import Decimal
from itertools import count
from xml.etree.ElementTree import Element, SubElement, tostring

from railnorm.batch.evaluation.results import STATUSES
from railnorm.batch.results.findings import number
from railnorm.batch.results.histogram import Bin
from railnorm.report.plots import GRID, INK, LIMIT, add_element

_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 490, 232, 80, 472, 26, 190
# The room for a bin of outliers with the gap beside it, and for its bar.
_END_ROOM, _END_BAR = 72, 16
_TICK_ROOM, _MOST_COUNT_TICKS = 52, 4
# One row among a million must still be seen.
_LEAST_HEIGHT = 3
# From the bottom of a bar up. The page defines the look of each.
KINDS = {"failing": STATUSES[:2], "open": STATUSES[2:4], "passing": STATUSES[4:]}


def histogram_svg(bins: list[Bin], title: str, unit: str) -> str:
    svg = Element("svg", viewBox=f"0 0 {_WIDTH} {_HEIGHT}", role="img", fill=INK)
    svg.set("font-size", "12")
    add_element(svg, "title", title)
    most = _count_axis(svg, max(sum(one.counts) for one in bins))
    edges = [one.low for one in bins if one.low is not None and one.high is not None]
    width = edges[1] - edges[0]
    left = _LEFT + (_END_ROOM if bins[0].low is None else 0)
    right = _RIGHT - (_END_ROOM if bins[-1].high is None else 0)
    pitch = (right - left) / len(edges)

    def x(margin: Decimal) -> float:
        return left + float((margin - edges[0]) / width) * pitch

    for one in bins:
        if one.low is not None and one.high is not None:
            _bar(svg, one, x(one.low) + 0.5, pitch - 1, most, unit)
            continue
        middle = _LEFT + _END_BAR if one.low is None else _RIGHT - _END_BAR
        top = _bar(svg, one, middle - _END_BAR / 2, _END_BAR, most, unit)
        _label(svg, number(sum(one.counts)), middle, top - 5, INK)
        _label(svg, _range(one), middle, _BOTTOM + 17)
        add_element(svg, "path", d=f"M{middle - _END_BAR} {_BOTTOM}h{2 * _END_BAR}", stroke=INK)
    add_element(svg, "path", d=f"M{left} {_BOTTOM}H{right}", stroke=INK)
    step = next(s for s in _round_steps(width) if s % width == 0 and x(s) - x(0 * s) >= _TICK_ROOM)
    for edge in (*edges, edges[-1] + width):
        if edge % step == 0:
            add_element(svg, "path", d=f"M{x(edge):.1f} {_BOTTOM}v4", stroke=INK)
            _label(svg, amount(edge), x(edge), _BOTTOM + 17)
    limit = x(Decimal(0))
    add_element(svg, "path", d=f"M{limit:.1f} {_TOP - 8}V{_BOTTOM}", stroke=INK, stroke_width="1.6")
    _label(svg, "limit", limit, _TOP - 12, INK)
    _label(svg, f"Margin [{unit}]" if unit else "Margin", (_LEFT + _RIGHT) / 2, _HEIGHT - 6, INK)
    return tostring(svg, encoding="unicode")


def amount(value: Decimal) -> str:
    value = value.normalize() if value else Decimal(0)
    return format(value, "f" if -5 <= value.adjusted() <= 6 else "e").replace("-", "−")


def _round_steps(least: Decimal) -> Iterator[Decimal]:
    steps = (Decimal(lead).scaleb(power) for power in count(least.adjusted()) for lead in (1, 2, 5))
    return (step for step in steps if step >= least)


def _count_axis(svg: Element, highest: int) -> int:
    """Draws it, and returns the count at its top."""
    step = int(next(_round_steps(Decimal(math.ceil(highest / _MOST_COUNT_TICKS)))))
    most = step * math.ceil(highest / step)
    for tick in range(0, most + 1, step):
        y = _BOTTOM - (_BOTTOM - _TOP) * tick / most
        add_element(svg, "path", d=f"M{_LEFT} {y:.1f}H{_RIGHT}", stroke=GRID)
        add_element(svg, "text", number(tick), x=_LEFT - 6, y=y + 4, text_anchor="end", fill=LIMIT)
    add_element(svg, "text", "Rows", x=_LEFT - 22, y=_TOP - 12, text_anchor="end")
    return most


def _bar(svg: Element, one: Bin, x: float, width: float, most: int, unit: str) -> float:
    """Draws it, and returns its top."""
    y, counts = float(_BOTTOM), dict(zip(STATUSES, one.counts, strict=True))
    if not any(one.counts):
        return y
    group = SubElement(svg, "g")
    parts = ", ".join(f"{number(n)} {s.replace('_', ' ')}" for s, n in counts.items() if n)
    add_element(group, "title", f"{_range(one)} {unit}".strip() + f": {parts}")
    for kind, statuses in KINDS.items():
        if rows := sum(counts[status] for status in statuses):
            height = max((_BOTTOM - _TOP) * rows / most, _LEAST_HEIGHT)
            y -= height
            add_element(group, "rect", x=x, y=y, width=width, height=height, **{"class": kind})
    return y


def _range(one: Bin) -> str:
    if one.low is None:
        return f"< {amount(one.high or Decimal(0))}"
    if one.high is None:
        return f"≥ {amount(one.low)}"
    return f"{amount(one.low)} to under {amount(one.high)}"


def _label(svg: Element, text: str, x: float, y: float, colour: str = LIMIT) -> None:
    add_element(svg, "text", text, x=x, y=y, text_anchor="middle", fill=colour)
