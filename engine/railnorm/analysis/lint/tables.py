"""Keys for which a table has no row, or more than one."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, groupby, pairwise

from railnorm.analysis.lint.callers import Callers
from railnorm.analysis.lint.conditions import Condition, all_of, related, witness
from railnorm.analysis.lint.findings import Finding, Undecided
from railnorm.analysis.lint.linear import Linear, TooComplexError, fraction
from railnorm.analysis.lint.pieces import Pieces
from railnorm.analysis.lint.wording import described
from railnorm.formula.runtime.arithmetic import COMPARISONS
from railnorm.rules.model import KeyCell, Row, Table

_MOST_CELL_TESTS = 2_000_000
_MOST_FINDINGS = 10


@dataclass(frozen=True)
class _Stretch:
    """Values of a numeric key that no row tells apart."""

    sample: Fraction
    lower: tuple[str, Fraction] | None
    upper: tuple[str, Fraction] | None


def lint_table(table: Table, callers: Callers) -> Iterator[Finding | Undecided]:
    needed, found_so_far = callers.needed(table), set()
    for cell, place, rows in _Grid(table, callers.parameters(table)).faulty_cells():
        pairs = (pair for pair in combinations(rows, 2) if pair not in found_so_far)
        pair = next(pairs, None)
        if (rows and not pair) or not (found := witness(cell, needed)):
            continue
        keys = described(found, found.support(cell) or ()) or "every key"
        if pair:
            message = f"this row and the one in line {pair[0].span.line} both match {keys}"
            fix = "narrow one of them: `from` and `to` keep an end, `over` and `under` leave it out"
            yield Finding(
                "overlap", table, message, pair[1].span, fix, (pair[0].span, pair[1].span)
            )
        else:
            message = f"`{table.name}` has no row for {keys}"
            fix = (
                "add a row or widen one; if there is no value, add a row with `none` in each column"
            )
            yield Finding("gap", table, message, table.span, fix, (table.rows[0].span, place))
        found_so_far.add(pair or place)
        if len(found_so_far) == _MOST_FINDINGS:
            return


class _Grid:
    """Cuts the table along every key, choices first, into cells that the same rows match."""

    def __init__(self, table: Table, keys: dict[str, Pieces]) -> None:
        self._table, self._keys, self._tests = table, keys, 0
        names = [name for name in table.keys if name not in table.interpolated]
        self._numbers = [name for name in names if table.keys[name].kind == "number"]
        self._choices = [name for name in names if name not in self._numbers]
        self._rows = [block[0] for block in table.blocks()]
        self._ends = {
            cell: [(relation, fraction(end)) for relation, end in cell.tests]
            for row in self._rows
            for cell in (row.keys[name] for name in self._numbers)
        }

    def faulty_cells(self) -> Iterator[tuple[Condition, tuple[object, ...], list[Row]]]:
        return self._cut([*self._choices, *self._numbers], self._rows, self._rows, (), ())

    def _cut(
        self,
        names: list[str],
        rows: list[Row],
        same_choices: list[Row],
        where: tuple[Condition, ...],
        place: tuple[object, ...],
    ) -> Iterator[tuple[Condition, tuple[object, ...], list[Row]]]:
        if not rows or not names:
            if len(rows) != 1:
                yield all_of(where), place, rows
            return
        name, *rest = names
        if name in self._choices:
            for piece in self._keys[name]:
                options = ((row, row.keys[name].options) for row in rows)
                own = [row for row, listed in options if not listed or piece.value in listed]
                self._spend(len(rows))
                yield from self._cut(rest, own, own, (*where, piece.where), (*place, piece.value))
            return
        for condition, sample, own in self._along(name, rows, same_choices):
            yield from self._cut(rest, own, same_choices, (*where, condition), (*place, sample))

    def _along(
        self, name: str, rows: list[Row], same_choices: list[Row]
    ) -> Iterator[tuple[Condition, Fraction, list[Row]]]:
        """Within the range of the rows for these choices. A key of single numbers is a list."""
        cells = list({row.keys[name] for row in same_choices})
        is_list = all(cell.only is not None for cell in cells)
        stretches = _stretches(sorted({end for cell in cells for _, end in self._ends[cell]}))
        if is_list:
            stretches = stretches[1::2]
        self._spend(len(stretches) * len(rows))
        while not any(self._matches(cell, stretches[-1]) for cell in cells):
            stretches.pop()
        while not any(self._matches(cell, stretches[0]) for cell in cells):
            stretches.pop(0)
        key, tests = self._keys[name][0].value, [(row, self._ends[row.keys[name]]) for row in rows]
        assert isinstance(key, Linear)

        def matching(stretch: _Stretch) -> tuple[list[Row], Fraction | None]:
            own = [row for row, ends in tests if _meets(stretch.sample, ends)]
            return own, stretch.sample if is_list else None

        for (own, _), group in groupby(stretches, matching):
            run = list(group)
            ends = filter(None, [run[0].lower, run[-1].upper])
            yield all_of(related(key, how, Linear.of(end)) for how, end in ends), run[0].sample, own

    def _matches(self, cell: KeyCell, stretch: _Stretch) -> bool:
        return _meets(stretch.sample, self._ends[cell])

    def _spend(self, tests: int) -> None:
        self._tests += tests
        if self._tests > _MOST_CELL_TESTS:
            raise TooComplexError


def _meets(value: Fraction, ends: list[tuple[str, Fraction]]) -> bool:
    return all(COMPARISONS[relation](value, end) for relation, end in ends)


def _stretches(ends: list[Fraction]) -> list[_Stretch]:
    """Each end by itself, and what lies before, between and after them."""
    if not ends:
        return [_Stretch(Fraction(0), None, None)]
    found = [_Stretch(ends[0] - 1, None, ("<", ends[0]))]
    for end, following in pairwise([*ends, None]):
        assert end is not None
        found.append(_Stretch(end, (">=", end), ("<=", end)))
        if following is None:
            found.append(_Stretch(end + 1, (">", end), None))
        else:
            found.append(_Stretch((end + following) / 2, (">", end), ("<", following)))
    return found
