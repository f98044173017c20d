"""What the page of an edition needs beyond the rules themselves."""

from railnorm.authoring.describing import cells_of, given_as, safeguards_of
from railnorm.formula.boxes import Box, symbol
from railnorm.formula.syntax import tree
from railnorm.formula.typeset import typeset
from railnorm.rules.confirmations import RuleConfirmations, confirmations_of, kind_of_rule
from railnorm.rules.model import (
    PRINTED_BASES,
    Caution,
    Definition,
    Formula,
    Input,
    Rule,
    Table,
    closure,
)
from railnorm.rules.opening import OpenedEdition


class EditionView:
    """One edition's rules in sections, with what its page shows of each."""

    safeguards_of = staticmethod(safeguards_of)
    given_as = staticmethod(given_as)
    cells_of = staticmethod(cells_of)
    symbol = staticmethod(symbol)

    def __init__(self, opened: OpenedEdition) -> None:
        file = self.file = opened.file
        self._confirmations = opened.library.confirmations
        named = list(file.named.values())
        own = [*file.requirements.values(), *named, *file.cautions]
        reached = closure(own)
        # Shown on the same page, in the editions that the formulas were linked to.
        borrowed = []
        for other in opened.rules.files.values():
            if other is not file:
                borrowed += [rule for rule in other.rules() if rule in reached]
        sections = {
            "Requirements": list(file.requirements.values()),
            "Values": [rule for rule in named if isinstance(rule, Definition)],
            "Tables": [rule for rule in named if isinstance(rule, Table)],
            "Inputs": file.inputs(),
            "Cautions": file.cautions,
            "From other files": borrowed,
        }
        self.sections = {heading: rules for heading, rules in sections.items() if rules}
        self._shown = [*own, *borrowed]
        works = []
        for rule in self._shown:
            works += [citation.work for citation in rule.citations if citation.work]
        self.works = list(dict.fromkeys(works))

    @staticmethod
    def kind(rule: Rule) -> str:
        return "caution" if isinstance(rule, Caution) else kind_of_rule(rule)

    def anchor(self, rule: Rule) -> str:
        """The rule's id on the page. A requirement and a value may have the same name."""
        return f"{self.kind(rule)}-{rule.id}"

    def confirmations(self, rule: Rule) -> RuleConfirmations:
        return confirmations_of(rule, self._confirmations)

    def typeset(self, formula: Formula) -> Box:
        """The formula, with each name as a link to its rule."""

        def linked(node: tree.Node) -> Box | None:
            reference = formula.references.get(node)
            if not reference:
                return None
            column = reference.column if isinstance(node, tree.Name) else None
            shown = symbol(column or reference.rule.symbol)
            return Box("link", self.anchor(reference.rule), (shown,))

        def linked_name(node: tree.Node) -> Box | None:
            return linked(node) if isinstance(node, tree.Name) else None

        return typeset(formula.tree, linked_name, linked)

    def rests_on(self, rule: Rule) -> list[tuple[Rule, list[str]]]:
        """The rules below this one that are not plainly quoted, each with its bases.

        A quoted requirement is no surer than the values under it.
        """
        under = closure(rule.dependencies())
        marked: list[tuple[Rule, list[str]]] = []
        for other in self._shown:
            if other not in under:
                continue
            bases = {citation.basis for citation in other.citations} - PRINTED_BASES
            if bases:
                marked.append((other, sorted(bases)))
        return marked

    @staticmethod
    def bounds(rule: Input) -> list[str]:
        """The values that an input may have, in words: a phrase for each column with bounds."""
        phrases = []
        for column, field in rule.fields.items():
            words = ["a whole number"] if field.whole else []
            words += [bound.words for bound in field.bounds]
            if words:
                phrases.append(f"{column} {' and '.join(words)}".strip())
        return phrases
