"""The numbers behind a rule file's plots, with the rows that break a requirement."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import sympy

from railnorm.assess.assessment import ItemAssessment
from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Column, Frame, Value, aligned, from_whole_numbers
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.readout import is_number, magnitude, magnitudes
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.rules.model import Line, Plot

_STEPS = 200


@dataclass(frozen=True)
class Curve:
    title: str
    style: str
    x: Array
    y: Array


@dataclass(frozen=True)
class PlotData:
    plot: Plot
    curves: list[Curve]
    zones: list[tuple[str, float, float]]
    violations: list[Curve]


def plots_of(item: ItemAssessment) -> Iterator[PlotData]:
    outcomes = {o.step.rule: o for o in item.outcomes if o.status != "not_applicable"}
    for file in item.rules.assessed_files:
        for plot in file.plots:
            about = [file.requirements.get(name.text) for name in plot.about]
            if not any(rule in outcomes for rule in about):
                continue
            failed = [o for rule, o in outcomes.items() if rule in about and o.status == "fail"]
            if data := _plot_data(item.calculation, plot, failed):
                yield data


def _plot_data(calculation: Calculation, plot: Plot, failed: list[Outcome]) -> PlotData | None:
    drawn = [(line, pair) for line in plot.lines if (pair := _line(calculation, line))]
    if not any(line.style != "limit" for line, _ in drawn):
        return None
    zones = []
    for zone in plot.zones:
        ends = [calculation.work(end).result for end in zone.ends]
        if all(map(is_number, ends)):
            start, end = (float(magnitude(end, plot.x.type.unit)) for end in ends)
            zones.append((zone.title, start, end))
    measured = [pair for line, pair in drawn if line.style != "limit"]
    violations = []
    for outcome in failed:
        found = [*_failing_rows(outcome, measured), *_marks(plot, outcome)]
        curves = [_curve(plot, outcome.step.rule.title, "violation", *f) for f in found]
        if curves:
            x, y = np.concatenate([c.x for c in curves]), np.concatenate([c.y for c in curves])
            violations.append(Curve(outcome.step.rule.title, "violation", x, y))
    curves = [
        _curve(plot, line.title, line.style, x, y, x.known & y.known) for line, (x, y) in drawn
    ]
    return PlotData(plot, curves, zones, violations)


def _line(calculation: Calculation, line: Line) -> tuple[Column, Column] | None:
    if line.over:
        start, end = (calculation.work(formula).result for formula in line.over)
        steps = from_whole_numbers(Frame(_STEPS + 1, lambda _: ""), np.arange(_STEPS + 1))
        step = calculate("/", calculate("-", end, start), sympy.Integer(_STEPS))
        x = calculate("+", start, calculate("*", steps, step))
        return _pair(x, calculation.work(line.y, {"x": x}).result)
    assert line.x
    return _pair(calculation.work(line.x).result, calculation.work(line.y).result)


def _pair(x: Value, y: Value) -> tuple[Column, Column] | None:
    if isinstance(x, Unknown) or isinstance(y, Unknown):
        return None
    across, up = aligned(x, y)
    return (across, up) if (across.known & up.known).any() else None


def _curve(plot: Plot, title: str, style: str, x: Column, y: Column, rows: Array) -> Curve:
    rows = rows & x.known & y.known
    return Curve(
        title, style, magnitudes(x, plot.x.type.unit)[rows], magnitudes(y, plot.y.type.unit)[rows]
    )


def _failing_rows(
    outcome: Outcome, measured: list[tuple[Column, Column]]
) -> Iterator[tuple[Column, Column, Array]]:
    """The rows where an all(...) is false, on the first line drawn from the same series."""
    working = outcome.step.workings[0]
    for node in working.formula.tree.walk():
        if isinstance(node, tree.Call) and node.function == "all":
            rows = working.seen[node.arguments[0]]
            if working.seen[node] is False:
                for x, y in [pair for pair in measured if pair[0].frame is rows.frame][:1]:
                    yield x, y, rows.known & ~rows.data


def _marks(plot: Plot, outcome: Outcome) -> Iterator[tuple[Column, Column, Array]]:
    calculation = outcome.calculation
    for mark in plot.marks:
        if mark.requirement.text != outcome.step.rule.name:
            continue
        if pair := _pair(calculation.work(mark.x).result, calculation.work(mark.y).result):
            yield *pair, pair[0].known
