"""Colours and SVG elements. Plots use attributes only, to look the same wherever they stand."""

from collections.abc import Iterable
from typing import TypeAlias
from xml.etree.ElementTree import Element, SubElement

from railnorm.base.diagnostics import printable

INK = "#1c2430"
GRID = "#e3e7ec"
LIMIT = "#5d6877"
FAIL = "#b3261e"
LINE_COLOURS = ("#14568f", "#1d7a5f", "#8a5a00", "#6b4ba1")

# The attributes that give a path its colour and stroke.
Look: TypeAlias = dict[str, str | float]


def add_element(parent: Element, tag: str, text: str = "", /, **attributes: str | float) -> None:
    """Adds a child. An attribute's underscores become hyphens, and a float gets one decimal."""
    written = {}
    for name, value in attributes.items():
        written[name.replace("_", "-")] = f"{value:.1f}" if isinstance(value, float) else str(value)
    SubElement(parent, tag, written).text = printable(text)


def polyline(points: Iterable[tuple[float, float]]) -> str:
    """The path through these points."""
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
