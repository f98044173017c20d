"""Load cases to one table, with a row for each node in each case."""

from collections.abc import Callable

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.evidence.bounds import need_possible
from railnorm.evidence.grid import need_full_grid
from railnorm.evidence.solvers.cases import STRESSES, LoadCase
from railnorm.evidence.solvers.choosing import NodeChoice
from railnorm.formula.runtime.columns import Column, Frame, from_decimals, from_whole_numbers
from railnorm.quantities.units import Unit
from railnorm.rules.model import Input


def align(cases: list[LoadCase], choice: NodeChoice | None) -> None:
    """Leaves every case with the same nodes in the same order."""
    _need_same_axes(cases)
    for case in cases:
        case.keep(np.argsort(case.nodes, kind="stable"))
        if choice:
            before = 1 + np.count_nonzero(np.diff(case.nodes))
            case.keep(choice.rows_in(case))
            left_out = before - len(case.nodes)
            notice = f"{case.file.name}: `nodes` leaves out {left_out} of {before} nodes."
            if left_out and notice not in case.file.notices:
                case.file.notices.append(notice)
        _need_each_once(case)
        if not np.array_equal(case.nodes, cases[0].nodes):
            _need_all_of(cases[0], case)
            _need_all_of(case, cases[0])


def _need_same_axes(cases: list[LoadCase]) -> None:
    stated = [(case, *case.axes) for case in cases if case.axes]
    for case, axes, line in stated:
        if axes != stated[0][1]:
            message = f"{case.name} and {stated[0][0].name} are in different systems of axes"
            raise error(message, case.file.span(line), "list every load case with the same RSYS")


def _need_each_once(case: LoadCase) -> None:
    if len(repeats := np.flatnonzero(np.diff(case.nodes) == 0)):
        row = repeats[0]
        message = f"node {case.nodes[row]} is given twice, here and in line {case.lines[row]}"
        fix = "give one row a node: one side of a shell, one material and one load case"
        raise error(message, case.file.span(case.lines[row + 1]), fix)


def _need_all_of(owner: LoadCase, other: LoadCase) -> None:
    if len(absent := np.flatnonzero(~np.isin(owner.nodes, other.nodes))):
        more = f" (and {len(absent) - 1} more)" if len(absent) > 1 else ""
        message = f"node {owner.nodes[absent[0]]}{more} is in {owner.name}, but not in {other.name}"
        fix = "keep only the nodes that every load case has, with `nodes:`"
        kind = OptionNeeded("nodes")
        if owner.step or other.step:
            kind = OptionNeeded("steps")
            fix += ", or only the steps that have the same nodes, with `steps:`"
        if owner.file is not other.file:
            fix += ". First check that no file is cut off"
        raise error(message, owner.file.span(owner.lines[absent[0]]), fix, kind)


def as_columns(cases: list[LoadCase], units: dict[str, Unit], rule: Input) -> dict[str, Column]:
    size = len(cases[0].nodes)
    names, lines = [case.file.name for case in cases], np.concatenate([c.lines for c in cases])
    frame = Frame(len(lines), lambda row: f"{names[row // size]}:{lines[row]}")
    floats = {
        "node": np.tile(cases[0].nodes, len(cases)),
        "case": np.repeat(np.arange(1, len(cases) + 1), size),
    }
    columns = {name: from_whole_numbers(frame, numbers) for name, numbers in floats.items()}
    is_long = np.concatenate(
        [np.zeros(size, bool) if c.is_long is None else c.is_long for c in cases]
    )
    for position, name in enumerate(STRESSES):
        floats[name] = np.concatenate([case.stresses[:, position] for case in cases])
        # Only long numbers keep the files' text in memory.
        exactly = (is_long, _writer(cases, position)) if is_long.any() else (None, str)
        columns[name] = from_decimals(frame, floats[name], units[name], *exactly)

    def span_of(row: int) -> Span:
        return cases[row // size].file.span(lines[row])

    for name, field in rule.fields.items():
        need_possible(name, field, columns[name], floats[name], span_of)
    if set(rule.one_row_for_each) != {"node", "case"}:
        need_full_grid(rule, columns, lambda name, row: str(floats[name][row]), span_of)
    return {name: columns[name] for name in rule.fields}


def _writer(cases: list[LoadCase], position: int) -> Callable[[int], str]:
    def written(row: int) -> str:
        index, own_row = divmod(row, len(cases[0].nodes))
        case = cases[index]
        return case.written(case.file.lines[case.lines[own_row]])[position]

    return written
