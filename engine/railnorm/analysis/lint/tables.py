"""Keys for which a table has no row, or more than one."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, groupby, pairwise

from railnorm.analysis.lint.callers import Callers
from railnorm.analysis.lint.constraints import Constraint, all_of, find_witness
from railnorm.analysis.lint.findings import LintFinding, LintOutcome, Undecided
from railnorm.analysis.lint.linear import LinearForm
from railnorm.analysis.lint.pieces import Pieces, PieceValue, where_inside
from railnorm.analysis.lint.wording import describe_values
from railnorm.analysis.proving import Budget, to_fraction
from railnorm.quantities.interval import Interval
from railnorm.rules.model import KeyCell, RuleTableRow, Table

_MOST_CELL_TESTS = 2_000_000
_MOST_FINDINGS = 10


@dataclass(frozen=True)
class _Region:
    """Values of a table's keys that all match the same rows."""

    rows: list[RuleTableRow]
    # For each key by which it has been cut out: the constraint on that key, and one value of it.
    constraints: tuple[Constraint, ...] = ()
    samples: tuple[PieceValue | Fraction, ...] = ()

    def narrow(
        self, rows: list[RuleTableRow], constraint: Constraint, sample: PieceValue | Fraction
    ) -> "_Region":
        return _Region(rows, (*self.constraints, constraint), (*self.samples, sample))


def lint_table(table: Table, callers: Callers) -> Iterator[LintOutcome]:
    """Finds gaps and overlaps, among the keys for which a caller needs the table."""
    needed = callers.where_needed(table)
    reported: set[Hashable] = set()
    for region in _TableGrid(table, callers.parameters(table)).faulty_regions():
        new_pairs = (pair for pair in combinations(region.rows, 2) if pair not in reported)
        pair = next(new_pairs, None)
        if region.rows and not pair:
            continue
        inside = all_of(region.constraints)
        witness = find_witness(inside, needed)
        if witness is None:
            continue
        if not witness.can_occur(inside, needed):
            yield Undecided(table)
            continue
        keys = describe_values(witness, witness.support(inside) or ()) or "every key"
        yield _overlap(table, *pair, keys) if pair else _gap(table, region, keys)
        reported.add(pair or region.samples)
        if len(reported) == _MOST_FINDINGS:
            return


def _overlap(table: Table, first: RuleTableRow, second: RuleTableRow, keys: str) -> LintFinding:
    message = f"this row and the one in line {first.span.line} both match {keys}"
    fix = "narrow one of them: `from` and `to` keep an end, `over` and `under` leave it out"
    return LintFinding("overlap", table, message, second.span, fix, (first.span, second.span))


def _gap(table: Table, region: _Region, keys: str) -> LintFinding:
    message = f"`{table.name}` has no row for {keys}"
    fix = "add a row or widen one; if there is no value, add a row with `none` in each column"
    return LintFinding("gap", table, message, table.span, fix, (table.rows[0].span, region.samples))


class _TableGrid:
    """Cuts a table along every key, choices first, into regions that the same rows match."""

    def __init__(self, table: Table, keys: dict[str, Pieces]) -> None:
        self._keys = keys
        self._budget = Budget(_MOST_CELL_TESTS)
        names = [name for name in table.keys if name not in table.interpolated]
        self._numeric_keys = [name for name in names if table.keys[name].kind == "number"]
        self._choice_keys = [name for name in names if name not in self._numeric_keys]
        self._rows = [block[0] for block in table.blocks()]
        self._listed_keys = []
        for name in self._numeric_keys:
            if all(row.keys[name].only is not None for row in self._rows):
                self._listed_keys.append(name)
        self._intervals: dict[KeyCell, Interval] = {}
        for row in self._rows:
            for name in self._numeric_keys:
                self._intervals[row.keys[name]] = _interval_of(row.keys[name])

    def faulty_regions(self) -> Iterator[_Region]:
        """The regions that no row matches, or more than one."""
        names = list(dict.fromkeys([*self._choice_keys, *self._listed_keys, *self._numeric_keys]))
        return self._cut(_Region(self._rows), names, self._rows)

    def _cut(
        self, region: _Region, names: list[str], same_choices: list[RuleTableRow]
    ) -> Iterator[_Region]:
        """Cuts along the named keys. `same_choices` are the rows for the region's choices."""
        if not region.rows or not names:
            if len(region.rows) != 1:
                yield region
            return
        name, *rest = names
        if name in self._choice_keys:
            for smaller in self._cut_by_choice(region, name):
                yield from self._cut(smaller, rest, smaller.rows)
        else:
            for smaller in self._cut_by_number(region, name, same_choices):
                # For the ranges that follow, numbers that are only listed count as choices.
                is_last_list = [name] == self._listed_keys[-1:]
                yield from self._cut(smaller, rest, smaller.rows if is_last_list else same_choices)

    def _cut_by_choice(self, region: _Region, name: str) -> Iterator[_Region]:
        for piece in self._keys[name]:
            self._budget.spend(len(region.rows))
            rows = []
            for row in region.rows:
                options = row.keys[name].options
                if not options or piece.value in options:
                    rows.append(row)
            yield region.narrow(rows, piece.where, piece.value)

    def _cut_by_number(
        self, region: _Region, name: str, same_choices: list[RuleTableRow]
    ) -> Iterator[_Region]:
        """Cuts only within the range that the rows for the same choices span.

        A key whose cells are all single numbers is a list, and has no gaps between them.
        """
        cells = {row.keys[name] for row in same_choices}
        is_list = all(cell.only is not None for cell in cells)
        intervals = [self._intervals[cell] for cell in cells]
        segments = _split_at_ends(intervals)
        if is_list:
            segments = [segment for segment in segments if segment.is_point]
        self._budget.spend(len(segments) * len(region.rows))
        span = Interval.hull(intervals)
        segments = [segment for segment in segments if _sample(segment) in span]
        row_intervals = [(row, self._intervals[row.keys[name]]) for row in region.rows]

        def group_key(segment: Interval) -> tuple[list[RuleTableRow], Fraction | None]:
            """Neighbouring segments with the same rows are one region, except in a list."""
            sample = _sample(segment)
            rows = [row for row, interval in row_intervals if sample in interval]
            return rows, sample if is_list else None

        key = self._keys[name][0].value
        assert isinstance(key, LinearForm)
        for (rows, _), group in groupby(segments, group_key):
            run = list(group)
            yield region.narrow(rows, where_inside(key, Interval.hull(run)), _sample(run[0]))


def _interval_of(cell: KeyCell) -> Interval:
    interval = Interval()
    for relation, end in cell.tests:
        interval &= Interval.where(relation, to_fraction(end))
    return interval


def _split_at_ends(intervals: list[Interval]) -> list[Interval]:
    """The whole number line in order: each end by itself, and the open intervals around them."""
    ends = set()
    for interval in intervals:
        ends |= {end for end in (interval.low, interval.high) if end is not None}
    segments = []
    for low, high in pairwise([None, *sorted(ends), None]):
        segments.append(Interval(low, high, low_open=True, high_open=True))
        if high is not None:
            segments.append(Interval.point(high))
    return segments


def _sample(segment: Interval) -> Fraction:
    """One number in the segment."""
    if segment.low is None:
        return Fraction(0) if segment.high is None else segment.high - 1
    if segment.high is None:
        return segment.low + 1
    return (segment.low + segment.high) / 2
