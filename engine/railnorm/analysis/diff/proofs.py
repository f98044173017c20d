"""Shows that two terms are the same, or that one condition is tighter than another.

A condition is tighter if its outcome never rises in the order false, undetermined, true. `and`,
`or`, `all` and `any` keep that order, so a proof follows the structure down to the comparisons.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import permutations
from typing import Literal, TypeAlias

from railnorm.analysis.diff.ranges import with_signs
from railnorm.analysis.diff.situations import Situation
from railnorm.analysis.symbolic import (
    ONE,
    RISING_OVER_ROWS,
    Atom,
    Expression,
    Term,
    common_factor,
    monomials,
    powers,
)

Direction: TypeAlias = Literal["tighter", "looser", "unknown"]
REVERSED: dict[Direction, Direction] = {
    "tighter": "looser",
    "looser": "tighter",
    "unknown": "unknown",
}
_ANY_SIGN = frozenset([-1, 0, 1])
_RISING = {"min", "max", "floor", "ceil", "exp", "ln", "atan", "root", "sum", "cells", "rows"}
_MOST_SCALINGS, _MOST_OPEN_CASES = 4, 5


@dataclass(frozen=True)
class Move:
    """One way in which a condition differs. No moves mean the same condition."""

    direction: Direction
    # The cases that it is about, as written.
    where: tuple[str, ...] = ()
    # It is undetermined for other dossiers than before.
    in_coverage: bool = False


def moves(old: Term, new: Term, at: Situation, in_rows: bool = False) -> list[Move]:
    """`in_rows`: any change in what is needed may change which rows count, so none is allowed."""
    if old == new:
        return []
    at.budget.spend(20)
    algebra = at.meanings.algebra
    one, other = algebra.atoms[old.value], algebra.atoms[new.value]
    for word in ("and", "or"):
        olds, news = algebra.operands(word, old), algebra.operands(word, new)
        if len(olds) != 1 or len(news) != 1:
            return [move for _, found in paired(word, olds, news, at, in_rows) for move in found]
    if one.kind in ("<", "<=", "==") and other.kind in ("<", "<=", "=="):
        left, right = one.operands[0], other.operands[0]
        found = _coverage(left.needs | old.needs, right.needs | new.needs, at, in_rows)
        at = at.with_defined(left.needs | right.needs)
        for part, where, before, after in _by_cases(left.value, right.value, at):
            if direction := _comparison(one.kind, before, other.kind, after, part):
                found.append(Move(direction, where))
            if sum(move.direction == "unknown" for move in found) > _MOST_OPEN_CASES:
                return [Move("unknown")]
        return found
    if old.needs or new.needs:
        found = _coverage(old.needs, new.needs, at, in_rows)
        return found + moves(Term(old.value), Term(new.value), at.with_defined(old.needs), in_rows)
    if one.kind == other.kind == "not":
        inner = moves(one.operands[0], other.operands[0], at, in_rows)
        return [Move(REVERSED[move.direction], move.where, move.in_coverage) for move in inner]
    is_over_rows = one.kind == other.kind == "rows" and one.detail == other.detail
    if is_over_rows and one.detail in (("all", 0), ("any", 0)):
        return moves(one.operands[0], other.operands[0], at.afresh(), in_rows=True)
    return [Move("unknown")] if in_rows else _by_truth_table(old, new, at)


def paired(
    word: str, olds: tuple[Term, ...], news: tuple[Term, ...], at: Situation, in_rows: bool = False
) -> list[tuple[Term | None, list[Move]]]:
    """The moves of the operands of `and` or `or`, each with the operand that it is about."""
    algebra = at.meanings.algebra
    fresh = [term for term in news if term not in olds]
    found: list[tuple[Term | None, list[Move]]] = []
    gone = []
    for old in (term for term in olds if term not in news):
        for new in fresh:
            tried = moves(old, new, at, in_rows)
            if all(move.direction != "unknown" for move in tried):
                found.append((new, tried))
                fresh.remove(new)
                break
        else:
            gone.append(old)
    if len(gone) == len(fresh) == 1:
        last = moves(gone[0], fresh[0], at, in_rows)
        kept = [term for term in olds if term in news]
        if word == "and" and kept and not in_rows and any(move.in_coverage for move in last):
            last = list(_beside(algebra.connect("and", kept), gone[0], fresh[0], at))
        return [*found, (fresh[0], last)]
    if (gone and fresh) or (in_rows and (gone or fresh)):
        return [*found, (None, [Move("unknown")])]
    added: Direction = "tighter" if word == "and" else "looser"
    found += [(term, [Move(added)]) for term in fresh]
    return found + [(term, [Move(REVERSED[added])]) for term in gone]


def _beside(kept: Term, old: Term, new: Term, at: Situation) -> Iterator[Move]:
    """Where `kept` is undetermined, so is `kept and old`, unless `old` is false."""

    def ask(part: Situation) -> tuple[bool | None, bool, bool]:
        return part.truth(kept), part.truth(old) is None, part.truth(new) is None

    for part, (rest, old_is_open, new_is_open) in at.each(ask):
        if rest is False or (old_is_open and new_is_open):
            continue
        if old_is_open == new_is_open:
            yield from moves(old, new, part)
        elif rest:
            yield Move("unknown", in_coverage=True)
        elif part.truth(new if old_is_open else old) is False:
            yield Move("tighter" if old_is_open else "looser", ("the rest is undetermined",))


def _by_truth_table(old: Term, new: Term, at: Situation) -> list[Move]:
    """For conditions of unlike shape. Moves both ways may come from impossible situations."""
    seen: set[Direction] = set()
    for _, (before, after) in at.each(lambda part: (part.truth(old), part.truth(new))):
        if before is not after:
            seen.add("tighter" if before is True or after is False else "looser")
        if len(seen) > 1:
            return [Move("unknown")]
    return [Move(direction) for direction in seen]


def same_value(old: Term, new: Term, kind: str, at: Situation) -> bool:
    if kind == "truth":
        return not moves(old, new, at)
    return not _coverage(old.needs, new.needs, at) and _change(old.value, new.value, at) <= {0}


def _coverage(
    old: frozenset[Expression], new: frozenset[Expression], at: Situation, in_rows: bool = False
) -> list[Move]:
    if old == new:
        return []
    agree = at.with_defined(old & new).each(lambda p: p.is_defined(old) == p.is_defined(new))
    if in_rows or not all(result for _, result in agree):
        return [Move("unknown", in_coverage=True)]
    return []


def _by_cases(
    old: Expression, new: Expression, at: Situation, where: tuple[str, ...] = ()
) -> Iterator[tuple[Situation, tuple[str, ...], Expression, Expression]]:
    """Both values in each combination of the cases that only one of them has."""
    algebra = at.meanings.algebra
    differing = old.free_symbols ^ new.free_symbols
    splits = [symbol for symbol in differing if algebra.atoms[symbol].kind == "cases"]
    if not splits:
        yield at, where, old, new
        return
    if (results := _changed_results(old, new, at)) is not None:
        yield at, where, old, old
        for when, before, after in results:
            for part, holds in at.each(partial(Situation.truth, term=when)):
                if holds:
                    yield from _by_cases(before, after, part, _within(where, when, at))
        return
    symbol = max(splits, key=lambda one: one.name)
    for part, chosen in at.each(lambda part: part.chosen(algebra.atoms[symbol])):
        if chosen and (result := chosen[1].value) != algebra.atom("undefined"):
            at.budget.spend(100)
            before, after = (algebra.replaced(value, symbol, result) for value in (old, new))
            yield from _by_cases(before, after, part, _within(where, chosen[0], at))


def _changed_results(
    old: Expression, new: Expression, at: Situation
) -> list[tuple[Term, Expression, Expression]] | None:
    """If only a few cells of a long table differ, both values in each of those rows."""
    algebra = at.meanings.algebra
    gone, fresh = old.free_symbols - new.free_symbols, new.free_symbols - old.free_symbols
    if len(gone) != 1 or len(fresh) != 1:
        return None
    before, after = gone.pop(), fresh.pop()
    ones, others = algebra.atoms[before].operands, algebra.atoms[after].operands
    are_cases = algebra.atoms[before].kind == algebra.atoms[after].kind == "cases"
    if not are_cases or ones[::2] != others[::2] or old.xreplace({before: after}) != new:
        return None
    return [
        (when, algebra.replaced(old, before, one.value), algebra.replaced(new, after, other.value))
        for when, one, other in zip(ones[::2], ones[1::2], others[1::2], strict=True)
        if one.value != other.value
    ]


def _within(where: tuple[str, ...], when: Term, at: Situation) -> tuple[str, ...]:
    label = at.meanings.labels.get(when.value, "")
    return (*where, label) if label and label not in where else where


def _comparison(
    old_kind: str, old: Expression, new_kind: str, new: Expression, at: Situation
) -> Direction | None:
    """Of `old < 0` and `new < 0`, or the like. None if they are the same."""
    if "==" in (old_kind, new_kind):
        return None if old_kind == new_kind and _change(old, new, at) <= {0} else "unknown"
    tighter = looser = False
    for before, after in _alignments(old, new, at):
        signs = _change(before, after, at)
        tighter |= signs <= ({1} if (old_kind, new_kind) == ("<", "<=") else {0, 1})
        looser |= signs <= ({-1} if (old_kind, new_kind) == ("<=", "<") else {0, -1})
    if tighter and looser:
        return None
    return "tighter" if tighter else "looser" if looser else "unknown"


def _alignments(
    old: Expression, new: Expression, at: Situation
) -> Iterator[tuple[Expression, Expression]]:
    """Multiplying one side by something positive keeps its sign, and may make terms cancel."""
    for before, after in dict.fromkeys([(old, new), (_cleared(old, at), _cleared(new, at))]):
        ones, others = monomials(before), monomials(after)
        ratios = [others[part] / ones[part] for part in ones if part in others]
        scalings = list(dict.fromkeys([ONE, *(ratio for ratio in ratios if ratio > 0)]))
        yield from ((before * scaling, after) for scaling in scalings[:_MOST_SCALINGS])


def _cleared(value: Expression, at: Situation) -> Expression:
    """With the same sign, and without the factors and divisors that are known to be positive."""
    algebra = at.meanings.algebra
    for symbol, power in powers(common_factor(value)[0]).items():
        if at.signs(symbol) == {1}:
            value = algebra.product(value, symbol**-power)
            if (atom := algebra.atoms[symbol]).kind == "sum":
                value = algebra.replaced(value, symbol, atom.operands[0].value)
    return value


def _change(old: Expression, new: Expression, at: Situation) -> frozenset[int]:
    """The signs that `new - old` can have where both are defined."""
    found: frozenset[int] = frozenset()
    for part, _, before, after in _by_cases(old, new, at):
        signs = part.signs(after - before)
        if len(signs) > 1:
            signs &= part.signs(_cleared(after - before, part))
        if {-1, 1} <= signs:
            signs &= _change_through_functions(before, after, part)
        if (found := found | signs) == _ANY_SIGN:
            break
    return found


def _change_through_functions(old: Expression, new: Expression, at: Situation) -> frozenset[int]:
    """Writes a rising function of changed operands as the old one plus a step of known sign."""
    algebra = at.meanings.algebra
    gone = sorted(old.free_symbols - new.free_symbols, key=lambda one: one.name)
    fresh = sorted(new.free_symbols - old.free_symbols, key=lambda one: one.name)
    for after in fresh:
        for before in gone:
            at.budget.spend(20)
            signs = _rise(algebra.atoms[before], algebra.atoms[after], at)
            if not {-1, 1} <= signs:
                step = algebra.atom("step", [Term(before), Term(after)])
                at = at.with_range(step, with_signs(signs))
                new = algebra.replaced(new, after, before if signs <= {0} else before + step)
                gone.remove(before)
                break
    return at.signs(new - old)


def _rise(old: Atom, new: Atom, at: Situation) -> frozenset[int]:
    shapes = {(atom.kind, atom.detail, len(atom.operands)) for atom in (old, new)}
    if len(shapes) > 1 or old.kind not in _RISING or (old.kind == "root" and old.detail < 0):
        return _ANY_SIGN
    if old.kind == "rows":
        same_rows = old.operands[0].needs == new.operands[0].needs
        if not (
            same_rows and old.detail[0] in RISING_OVER_ROWS and old.operands[1:] == new.operands[1:]
        ):
            return _ANY_SIGN
        at = at.afresh()
    is_unordered = old.kind in ("min", "max") and len(new.operands) <= 3
    for operands in permutations(new.operands) if is_unordered else [new.operands]:
        pairs = zip(old.operands, operands, strict=True)
        signs = frozenset([0]).union(*(_change(a.value, b.value, at) for a, b in pairs if a != b))
        if not {-1, 1} <= signs:
            return signs
    return _ANY_SIGN
