"""The numbers behind a rule file's plots, with the rows that break a requirement."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import sympy

from railnorm.assess.calculation import Calculation
from railnorm.assess.item import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Column, Frame, Value, align, from_whole_numbers
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.readout import is_number, magnitude, magnitudes
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.rules.model import Plot, PlotLine

# A line that is given as a formula is drawn in so many straight pieces.
_SEGMENTS = 200


@dataclass(frozen=True)
class Curve:
    """A line, or a set of marks, with its points in the units of the plot's axes."""

    title: str
    style: str
    x: Array
    y: Array


@dataclass(frozen=True)
class PlotData:
    """All that is drawn in one plot for one item."""

    plot: Plot
    curves: list[Curve]
    # Each zone's title, and where it starts and ends on the x axis.
    zones: list[tuple[str, float, float]]
    # For each failed requirement, the points at which it fails.
    violations: list[Curve]


class _Points(NamedTuple):
    """Two columns over the same rows, and which of those rows to draw."""

    x: Column
    y: Column
    rows: Array


def plots_of(item: ItemAssessment) -> Iterator[PlotData]:
    """The plots that are about a requirement that applies, and that have more than limits."""
    applying = [outcome for outcome in item.outcomes if outcome.status != "not_applicable"]
    for file in item.rules.assessed_files:
        for plot in file.plots:
            about = [file.requirements.get(name.text) for name in plot.about]
            outcomes = [outcome for outcome in applying if outcome.requirement in about]
            if not outcomes:
                continue
            failed = [outcome for outcome in outcomes if outcome.status == "fail"]
            data = _plot_data(item.calculation, plot, failed)
            if data:
                yield data


def _plot_data(calculation: Calculation, plot: Plot, failed: list[Outcome]) -> PlotData | None:
    lines = []
    for line in plot.lines:
        points = _points_of_line(calculation, line)
        if points:
            lines.append((line, points))
    measured = [points for line, points in lines if line.style != "limit"]
    if not measured:
        return None
    zones = _zones(calculation, plot)
    violations = []
    for outcome in failed:
        violation = _violation(plot, outcome, measured)
        if violation:
            violations.append(violation)
    curves = [Curve(line.title, line.style, *_in_axis_units(plot, one)) for line, one in lines]
    return PlotData(plot, curves, zones, violations)


def _zones(calculation: Calculation, plot: Plot) -> list[tuple[str, float, float]]:
    unit = plot.x.type.unit
    zones = []
    for zone in plot.zones:
        start, end = (calculation.work(formula).result for formula in zone.ends)
        if is_number(start) and is_number(end):
            zones.append((zone.title, float(magnitude(start, unit)), float(magnitude(end, unit))))
    return zones


def _points_of_line(calculation: Calculation, line: PlotLine) -> _Points | None:
    if line.over:
        start, end = (calculation.work(formula).result for formula in line.over)
        frame = Frame(_SEGMENTS + 1, lambda _: "")
        indices = from_whole_numbers(frame, np.arange(_SEGMENTS + 1))
        spacing = calculate("/", calculate("-", end, start), sympy.Integer(_SEGMENTS))
        x = calculate("+", start, calculate("*", indices, spacing))
        return _known_points(x, calculation.work(line.y, {"x": x}).result)
    assert line.x
    return _known_points(calculation.work(line.x).result, calculation.work(line.y).result)


def _known_points(x: Value, y: Value) -> _Points | None:
    """None if there is no row in which both are known."""
    if isinstance(x, Unknown) or isinstance(y, Unknown):
        return None
    x_column, y_column = align(x, y)
    known = x_column.known & y_column.known
    return _Points(x_column, y_column, known) if known.any() else None


def _in_axis_units(plot: Plot, points: _Points) -> tuple[Array, Array]:
    x = magnitudes(points.x, plot.x.type.unit)
    y = magnitudes(points.y, plot.y.type.unit)
    return x[points.rows], y[points.rows]


def _violation(plot: Plot, outcome: Outcome, measured: list[_Points]) -> Curve | None:
    xs = []
    ys = []
    for points in (*_failing_rows(outcome, measured), *_marks(plot, outcome)):
        x, y = _in_axis_units(plot, points)
        xs.append(x)
        ys.append(y)
    if not xs:
        return None
    return Curve(outcome.requirement.title, "violation", np.concatenate(xs), np.concatenate(ys))


def _failing_rows(outcome: Outcome, measured: list[_Points]) -> Iterator[_Points]:
    """The rows where an all(...) is false, on the first line drawn from the same series."""
    working = outcome.step.workings[0]
    for node in working.formula.tree.walk():
        if not (isinstance(node, tree.Call) and node.function == "all"):
            continue
        holds = working.seen[node.arguments[0]]
        if working.seen[node] is not False or not isinstance(holds, Column):
            continue
        for x, y, known in measured:
            if x.frame is holds.frame:
                yield _Points(x, y, known & holds.known & ~holds.data)
                break


def _marks(plot: Plot, outcome: Outcome) -> Iterator[_Points]:
    """The points that the plot itself names for a failure of this requirement."""
    calculation = outcome.calculation
    for mark in plot.marks:
        if mark.requirement.text != outcome.requirement.name:
            continue
        points = _known_points(calculation.work(mark.x).result, calculation.work(mark.y).result)
        if points:
            yield points
