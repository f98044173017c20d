"""Shows that two terms are the same, or that one condition is tighter than another.

A condition is tighter if its outcome never rises in the order false, undetermined, true. `and`,
`or`, `all` and `any` keep that order, so a proof follows the structure down to the comparisons.
"""

from dataclasses import dataclass, replace

from railnorm.analysis.diff.algebra import Atom, Connective, Needs, Term
from railnorm.analysis.diff.model import REVERSED, Direction
from railnorm.analysis.diff.polynomials import Polynomial
from railnorm.analysis.diff.signs import rescalings, signs_of_change, split_by_cases
from railnorm.analysis.diff.situations import Situation
from railnorm.analysis.proving import Budget, TooComplexError

# With more cases of unknown direction than this, the comparison is given up as a whole.
_MOST_UNKNOWN_CASES = 5
_STEPS_FOR_A_TRUTH_TABLE = 5_000
_CONNECTIVES: tuple[Connective, ...] = ("and", "or")


@dataclass(frozen=True)
class Shift:
    """One way in which a condition differs between two editions."""

    direction: Direction
    # The cases that it is about, as written.
    where: tuple[str, ...] = ()
    # It is undetermined for other dossiers than before.
    in_coverage: bool = False

    def reverse(self) -> "Shift":
        return replace(self, direction=REVERSED[self.direction])


def is_same_value(old: Term, new: Term, kind: str, situation: Situation) -> bool:
    """Whether two terms of this kind of type can be shown to be defined alike, and equal."""
    if kind == "truth":
        return not find_shifts(old, new, situation)
    if _coverage_shifts(old.needs, new.needs, situation):
        return False
    return signs_of_change(old.value, new.value, situation) <= {0}


def find_shifts(old: Term, new: Term, situation: Situation, in_rows: bool = False) -> list[Shift]:
    """The ways in which two conditions differ. An empty list is a proof that they are the same.

    `in_rows` is for conditions inside `all` or `any`. There, any change in what is needed may
    change which rows count, so none is allowed.
    """
    if old == new:
        return []
    situation.budget.spend(20)
    algebra = situation.algebra
    for word in _CONNECTIVES:
        olds = algebra.split(word, old)
        news = algebra.split(word, new)
        if len(olds) != 1 or len(news) != 1:
            shifts = []
            for _, own_shifts in shifts_by_operand(word, olds, news, situation, in_rows):
                shifts += own_shifts
            return shifts

    old_atom = algebra.atoms[old.value]
    new_atom = algebra.atoms[new.value]
    if old_atom.is_comparison and new_atom.is_comparison:
        return _comparison_shifts(old, new, situation, in_rows)
    if old.needs or new.needs:
        shifts = _coverage_shifts(old.needs, new.needs, situation, in_rows)
        defined = situation.with_defined(old.needs)
        return shifts + find_shifts(Term(old.value), Term(new.value), defined, in_rows)
    if old_atom.kind == new_atom.kind == "not":
        shifts = find_shifts(old_atom.operands[0], new_atom.operands[0], situation, in_rows)
        return [shift.reverse() for shift in shifts]
    if _are_same_quantifier(old_atom, new_atom):
        any_row = situation.without_assumptions()
        return find_shifts(old_atom.operands[0], new_atom.operands[0], any_row, in_rows=True)
    if in_rows:
        return [Shift("unknown")]
    return _shifts_by_truth_table(old, new, situation)


def have_same_outcomes(old: Term, new: Term, situation: Situation) -> bool:
    """Whether a short truth table shows two conditions to be the same, whatever their operands.

    An operand that is added or changed may lie wholly behind another.
    """

    def agree(branch: Situation) -> bool:
        return branch.truth(old) is branch.truth(new)

    brief = replace(situation, budget=Budget(_STEPS_FOR_A_TRUTH_TABLE))
    try:
        return all(agrees for _, agrees in brief.split_until_settled(agree))
    except TooComplexError:
        return False


def _are_same_quantifier(old: Atom, new: Atom) -> bool:
    """Whether both are `all`, or both `any`, and neither has `by`."""
    if old.function is None or old.function is not new.function:
        return False
    return old.function.is_quantifier and len(old.operands) == len(new.operands) == 1


def shifts_by_operand(
    word: Connective,
    olds: tuple[Term, ...],
    news: tuple[Term, ...],
    situation: Situation,
    in_rows: bool = False,
) -> list[tuple[Term | None, list[Shift]]]:
    """Pairs off the operands of `and` or `or`, and gives the shifts of each one that differs.

    None stands for operands that cannot be paired.
    """
    kept = [old for old in olds if old in news]
    added = [new for new in news if new not in olds]
    removed = []
    found: list[tuple[Term | None, list[Shift]]] = []
    for old in olds:
        if old in kept:
            continue
        for new in added:
            shifts = find_shifts(old, new, situation, in_rows)
            if all(shift.direction != "unknown" for shift in shifts):
                found.append((new, shifts))
                added.remove(new)
                break
        else:
            removed.append(old)

    if len(removed) == len(added) == 1:
        shifts = find_shifts(removed[0], added[0], situation, in_rows)
        changes_coverage = any(shift.in_coverage for shift in shifts)
        if changes_coverage and word == "and" and kept and not in_rows:
            rest = situation.algebra.connect("and", kept)
            shifts = _shifts_beside(rest, removed[0], added[0], situation)
        found.append((added[0], shifts))
    elif (removed and added) or (in_rows and (removed or added)):
        found.append((None, [Shift("unknown")]))
    else:
        effect_of_adding: Direction = "tighter" if word == "and" else "looser"
        found += [(new, [Shift(effect_of_adding)]) for new in added]
        found += [(old, [Shift(REVERSED[effect_of_adding])]) for old in removed]
    return found


def _shifts_beside(rest: Term, old: Term, new: Term, situation: Situation) -> list[Shift]:
    """The shifts from `rest and old` to `rest and new`, where the two are not defined alike.

    Where `rest` is undetermined, so is `rest and old`, unless `old` is false. Those situations
    may be impossible, so their direction is given only if all other shifts agree with it.
    """

    def ask(branch: Situation) -> tuple[bool | None, bool | None, bool | None]:
        return branch.truth(rest), branch.truth(old), branch.truth(new)

    shifts = []
    while_undetermined = []
    for branch, (rest_truth, old_truth, new_truth) in situation.split_until_settled(ask):
        if rest_truth is False or (old_truth is None and new_truth is None):
            continue
        if old_truth is not None and new_truth is not None:
            shifts += find_shifts(old, new, branch)
        elif rest_truth:
            shifts.append(Shift("unknown", in_coverage=True))
        elif new_truth is False:
            while_undetermined.append(Shift("tighter", ("the rest is undetermined",)))
        elif old_truth is False:
            while_undetermined.append(Shift("looser", ("the rest is undetermined",)))
    directions = {shift.direction for shift in (*shifts, *while_undetermined)}
    if while_undetermined and len(directions) > 1:
        return [*shifts, Shift("unknown", in_coverage=True)]
    return shifts + while_undetermined


def _shifts_by_truth_table(old: Term, new: Term, situation: Situation) -> list[Shift]:
    """Compares conditions of unlike shape, by their outcomes in every situation.

    Shifts both ways may come from impossible situations, so they prove nothing.
    """

    def ask(branch: Situation) -> tuple[bool | None, bool | None]:
        return branch.truth(old), branch.truth(new)

    directions: set[Direction] = set()
    for _, (before, after) in situation.split_until_settled(ask):
        if before is not after:
            directions.add("tighter" if before is True or after is False else "looser")
        if len(directions) > 1:
            return [Shift("unknown")]
    return [Shift(direction) for direction in directions]


def _coverage_shifts(
    old: Needs, new: Needs, situation: Situation, in_rows: bool = False
) -> list[Shift]:
    """One shift, unless the two sets of needs can be shown to be met by the same dossiers."""
    if old == new:
        return []

    def agree(branch: Situation) -> bool:
        return branch.is_defined(old) == branch.is_defined(new)

    branches = situation.with_defined(old & new).split_until_settled(agree)
    if in_rows or not all(agrees for _, agrees in branches):
        return [Shift("unknown", in_coverage=True)]
    return []


def _comparison_shifts(old: Term, new: Term, situation: Situation, in_rows: bool) -> list[Shift]:
    """The shifts between two comparisons with zero, case by case."""
    old_atom = situation.algebra.atoms[old.value]
    new_atom = situation.algebra.atoms[new.value]
    before = old_atom.operands[0]
    after = new_atom.operands[0]
    shifts = _coverage_shifts(before.needs | old.needs, after.needs | new.needs, situation, in_rows)
    defined = situation.with_defined(before.needs | after.needs)
    for case in split_by_cases(before.value, after.value, defined):
        direction = _direction(old_atom.kind, case.old, new_atom.kind, case.new, case.situation)
        if direction:
            shifts.append(Shift(direction, case.where))
        if sum(shift.direction == "unknown" for shift in shifts) > _MOST_UNKNOWN_CASES:
            return [Shift("unknown")]
    return shifts


def _direction(
    old_relation: str, old: Polynomial, new_relation: str, new: Polynomial, situation: Situation
) -> Direction | None:
    """The direction from `old < 0` to `new < 0`, or the like. None if they are the same."""
    relations = (old_relation, new_relation)
    if "==" in relations:
        is_same = old_relation == new_relation and signs_of_change(old, new, situation) <= {0}
        return None if is_same else "unknown"
    old_on_steps = situation.algebra.on_steps(old_relation, old)
    new_on_steps = situation.algebra.on_steps(new_relation, new)
    forms = [(old_relation, old, new_relation, new), (*old_on_steps, *new_on_steps)]
    is_tighter = is_looser = False
    for relation_before, value_before, relation_after, value_after in dict.fromkeys(forms):
        # From `<` to `<=`, a value that stays as it is makes the condition looser, and the reverse.
        relations = (relation_before, relation_after)
        tightening = {1} if relations == ("<", "<=") else {0, 1}
        loosening = {-1} if relations == ("<=", "<") else {0, -1}
        for before, after in rescalings(value_before, value_after, situation):
            signs = signs_of_change(before, after, situation)
            is_tighter |= signs <= tightening
            is_looser |= signs <= loosening
    if is_tighter and is_looser:
        return None
    if is_tighter:
        return "tighter"
    return "looser" if is_looser else "unknown"
