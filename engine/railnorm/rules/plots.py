"""Reads the entries under `plots`."""

from railnorm.base.nodes import Mapping, Node
from railnorm.formula.syntax.types import Type
from railnorm.rules import keys, model
from railnorm.rules.entries import RuleEntry
from railnorm.rules.fields import read_unit
from railnorm.rules.formulas import read_formula, read_optional_formula


def read_plot(entry: RuleEntry) -> model.Plot:
    content = entry.content
    common = entry.read_common(keys.PLOT)
    zones = [keys.ZONE.check(node) for node in content.each("zones")]
    marks = [keys.MARK.check(node) for node in content.each("marks")]
    return model.Plot(
        **common,
        x=_read_axis(content["x"]),
        y=_read_axis(content["y"]),
        lines=[_read_line(node) for node in content["lines"].sequence()],
        zones=[_read_zone(zone) for zone in zones],
        marks=[_read_mark(mark) for mark in marks],
        about=[node.scalar() for node in content["about"].one_or_more()],
    )


def _read_axis(node: Node) -> model.PlotAxis:
    with keys.AXIS.reading(node) as axis:
        return model.PlotAxis(axis.text("title"), Type("number", read_unit(axis["unit"].scalar())))


def _read_line(node: Node) -> model.PlotLine:
    with keys.LINE.reading(node) as line:
        style = "line"
        if "style" in line:
            style = line["style"].scalar().choice(keys.LINE_STYLES, "style")
        x = read_optional_formula(line, "x")
        y = read_formula(line["y"])
        return model.PlotLine(line.text("title"), style, y, x, None if x else _read_ends(line))


def _read_zone(written: Mapping) -> model.PlotZone:
    zone = model.PlotZone(written.text("title"), _read_ends(written))
    keys.ZONE.check_required(written)
    return zone


def _read_mark(written: Mapping) -> model.PlotMark:
    requirement = written["requirement"].scalar()
    mark = model.PlotMark(requirement, read_formula(written["x"]), read_formula(written["y"]))
    keys.MARK.check_required(written)
    return mark


def _read_ends(written: Mapping) -> tuple[model.Formula, model.Formula]:
    return read_formula(written["from"]), read_formula(written["to"])
