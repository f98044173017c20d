"""The band of a value with cases, where the uncertainty may decide which case applies."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise, product

from railnorm.assess import sentences
from railnorm.assess.band_contexts import AssumedSigns, FormulaContext
from railnorm.formula.runtime.columns import Column, Value
from railnorm.formula.runtime.logic import and_or, only_if
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.uncertainty.bands import Band, TruthBand, join_truths
from railnorm.formula.uncertainty.choices import (
    bounded_only_if,
    choose_case,
    exact_band,
    is_decided,
    may_hold,
)
from railnorm.rules.model import Definition, Formula, FormulaCase

# Each one triples the work of showing that some case applies.
_MOST_OPEN_COMPARISONS = 4


@dataclass(frozen=True)
class CaseBands:
    """Finds the bands of one rule's cases, and of the choice between them."""

    # The band of a node, and that of a node that is only a condition.
    band_of: Callable[[FormulaContext, tree.Node], Band | TruthBand]
    condition_of: Callable[[FormulaContext, tree.Node], TruthBand]
    # The context of each of the rule's formulas.
    context_of: Callable[[Formula], FormulaContext]

    def of_definition(self, rule: Definition, chosen: FormulaCase | None) -> Band | TruthBand:
        """The band of a value. `chosen` is a case that applies whatever the conditions say."""
        if chosen:
            return self._if_valid(self.of_case(chosen), rule)
        tests = []
        options = []
        for case, test in zip(rule.cases, self._tests(rule, {}), strict=True):
            if may_hold(test):
                tests.append(test)
                options.append(self.of_case(case))
        if not options:
            return exact_band(Unknown.because(sentences.NO_CASE()), rule.type.kind)
        if len(options) == 1 and tests[0].surely is True:
            return self._if_valid(options[0], rule)
        result = choose_case(rule.type.kind, tests, options)
        if not all(map(is_decided, tests)):
            result = bounded_only_if(self._has_case(rule), result, sentences.MAY_HAVE_NO_CASE())
            result = bounded_only_if(_keep_same_rows(options), result, sentences.OTHER_ROWS())
        return self._if_valid(result, rule)

    def of_case(self, case: FormulaCase) -> Band | TruthBand:
        result = self.band_of(self.context_of(case.formula), case.formula.tree)
        return self._if_valid(result, case)

    def _if_valid(
        self, result: Band | TruthBand, owner: Definition | FormulaCase
    ) -> Band | TruthBand:
        """The result, unknown where the owner's `valid` fails, and unbounded where it may fail."""
        valid = owner.valid
        if not valid:
            return result
        test = self.condition_of(self.context_of(valid), valid.tree)
        if test.surely is True:
            return result
        reason = owner.outside or sentences.VALID_ONLY_WHERE(condition=as_text(valid.tree))
        result = replace(result, value=only_if(test.value, result.value, reason))
        if isinstance(result, Band) and test.is_exact:
            return result
        return bounded_only_if(test.surely, result, reason)

    def _tests(self, rule: Definition, signs: AssumedSigns) -> list[TruthBand]:
        """Each case's `when`. `otherwise` holds where none of them does."""
        tests = []
        for case in rule.cases:
            if case.when:
                context = replace(self.context_of(case.when), signs=signs)
                tests.append(self.condition_of(context, case.when.tree))
        if len(tests) < len(rule.cases):
            tests.append(join_truths("or", tests).negated())
        return tests

    def _has_case(self, rule: Definition) -> Value:
        """Whether some case holds, whichever way each open comparison goes."""
        whens = [case.when for case in rule.cases if case.when]
        if len(whens) < len(rule.cases):
            return True
        pairs: set[tuple[str, str]] = set()
        for when in whens:
            pairs |= self._open_comparisons(when)
        if len(pairs) > _MOST_OPEN_COMPARISONS:
            return False
        has_case = []
        for signs in product((-1, 0, 1), repeat=len(pairs)):
            tests = self._tests(rule, dict(zip(pairs, signs, strict=True)))
            has_case.append(join_truths("or", tests).surely)
        return and_or("and", has_case)

    def _open_comparisons(self, when: Formula) -> set[tuple[str, str]]:
        """The sides of each comparison in it that the uncertainty may tip."""
        pairs: set[tuple[str, str]] = set()
        for node in when.tree.walk():
            sides = _compared_sides(when, node)
            if sides and not is_decided(self.condition_of(self.context_of(when), node)):
                pairs.update((min(pair), max(pair)) for pair in sides)
        return pairs


def _compared_sides(formula: Formula, node: tree.Node) -> list[tuple[str, str]]:
    """The texts that a node compares, if any. A named condition is compared with nothing."""
    if isinstance(node, tree.Comparison):
        return list(pairwise(map(as_text, node.operands)))
    if isinstance(node, tree.Among):
        return [(as_text(node.subject), as_text(option)) for option in node.options]
    if isinstance(node, tree.Name):
        reference = formula.references.get(node)
        if reference and reference.rule.type.kind == "truth":
            return [("", as_text(node))]
    return []


def _keep_same_rows(options: list[Band | TruthBand]) -> bool:
    """Whether the result has the same rows, whichever option is taken."""
    if len({option.rows for option in options}) != 1:
        return False
    masks = []
    for option in options:
        if isinstance(option.value, Column) and option.value.frame:
            masks.append(option.value.present)
    if all(mask.all() for mask in masks):
        return True
    return len(masks) == len(options) and len({mask.tobytes() for mask in masks}) == 1
