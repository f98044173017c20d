"""Load cases to one table, with a row for each node in each case."""

from collections.abc import Callable

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.evidence import sentences
from railnorm.evidence.bounds import check_bounds
from railnorm.evidence.grid import check_full_grid
from railnorm.evidence.solvers.cases import STRESSES, LoadCase
from railnorm.evidence.solvers.choosing import NodeChoice
from railnorm.formula.runtime.columns import Column, Frame, from_decimals, from_whole_numbers
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.units import Unit
from railnorm.rules.model import Input


def align_cases(cases: list[LoadCase], choice: NodeChoice | None) -> None:
    """Leaves every case with the same nodes in the same order."""
    _check_same_axes(cases)
    for case in cases:
        case.keep_rows(np.argsort(case.nodes, kind="stable"))
        if choice:
            before = 1 + np.count_nonzero(np.diff(case.nodes))
            case.keep_rows(choice.rows_in(case))
            left_out = before - len(case.nodes)
            notice = sentences.NODES_LEFT_OUT(file=case.file.name, count=left_out, total=before)
            if left_out and notice not in case.file.notices:
                case.file.notices.append(notice)
        _check_each_node_once(case)
        if not np.array_equal(case.nodes, cases[0].nodes):
            _check_has_all_nodes(cases[0], case)
            _check_has_all_nodes(case, cases[0])


def _check_same_axes(cases: list[LoadCase]) -> None:
    stated = [(case, *case.axes) for case in cases if case.axes]
    if not stated:
        return
    first, first_axes, _ = stated[0]
    for case, axes, line in stated:
        if axes != first_axes:
            message = f"{case.name} and {first.name} are in different systems of axes"
            raise error(message, case.file.span(line), "list every load case with the same RSYS")


def _check_each_node_once(case: LoadCase) -> None:
    """Refuses a repeated node. The rows must be sorted by node."""
    repeats = np.flatnonzero(np.diff(case.nodes) == 0)
    if len(repeats):
        row = repeats[0]
        message = f"node {case.nodes[row]} is given twice, here and in line {case.lines[row]}"
        fix = "give one row a node: one side of a shell, one material and one load case"
        raise error(message, case.file.span(case.lines[row + 1]), fix)


def _check_has_all_nodes(owner: LoadCase, other: LoadCase) -> None:
    """Refuses a node of `owner` that `other` lacks."""
    absent = np.flatnonzero(~np.isin(owner.nodes, other.nodes))
    if len(absent):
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
    """The aligned cases as the columns of a series, held to the rule's bounds."""
    size = len(cases[0].nodes)
    names = [case.file.name for case in cases]
    lines = np.concatenate([case.lines for case in cases])
    frame = Frame(len(lines), lambda row: f"{names[row // size]}:{lines[row]}")
    floats = {
        "node": np.tile(cases[0].nodes, len(cases)),
        "case": np.repeat(np.arange(1, len(cases) + 1), size),
    }
    columns = {name: from_whole_numbers(frame, numbers) for name, numbers in floats.items()}
    is_long = np.concatenate([_long_rows(case) for case in cases])
    for position, name in enumerate(STRESSES):
        floats[name] = np.concatenate([case.stresses[:, position] for case in cases])
        if is_long.any():
            # Only long numbers keep the files' text in memory.
            text_of = _stress_text_finder(cases, position)
            columns[name] = from_decimals(frame, floats[name], units[name], is_long, text_of)
        else:
            columns[name] = from_decimals(frame, floats[name], units[name], None, str)

    def span_of(row: int) -> Span:
        return cases[row // size].file.span(lines[row])

    for name, field in rule.fields.items():
        check_bounds(name, field, columns[name], floats[name], span_of)
    if set(rule.one_row_for_each) != {"node", "case"}:
        check_full_grid(rule, columns, lambda name, row: str(floats[name][row]), span_of)
    return {name: columns[name] for name in rule.fields}


def _long_rows(case: LoadCase) -> Array:
    """For each row, whether its floats may have lost digits."""
    if case.is_long is None:
        return np.zeros(len(case.nodes), bool)
    return case.is_long


def _stress_text_finder(cases: list[LoadCase], position: int) -> Callable[[int], str]:
    """A function from a row of the joined table to its stress at `position`, as it is written."""

    def text_of(row: int) -> str:
        index, own_row = divmod(row, len(cases[0].nodes))
        case = cases[index]
        return case.stress_texts(case.file.lines[case.lines[own_row]])[position]

    return text_of
