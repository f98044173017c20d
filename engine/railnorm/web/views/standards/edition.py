"""What the page of an edition needs beyond the rules themselves."""

from railnorm.authoring.showing import cells_of, given_as, safeguards_of
from railnorm.formula.syntax import tree
from railnorm.formula.typeset import Box, symbol, typeset
from railnorm.rules.confirmations import Standing, kind_of, standing
from railnorm.rules.model import Caution, Definition, Formula, Input, Rule, Table, closure
from railnorm.rules.opening import Opened


class EditionView:
    """One edition's rules in sections, with what its page shows of each."""

    safeguards_of = staticmethod(safeguards_of)
    given_as = staticmethod(given_as)
    cells_of = staticmethod(cells_of)
    symbol = staticmethod(symbol)

    def __init__(self, opened: Opened) -> None:
        file = self.file = opened.file
        self._confirmations = opened.library.confirmations
        named = list(file.named.values())
        own = [*file.requirements.values(), *named, *file.cautions]
        reached = closure(own)
        others = (other for other in opened.rules.files.values() if other is not file)
        # Shown on the same page, in the editions that the formulas were linked to.
        borrowed = [rule for other in others for rule in other.rules() if rule in reached]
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
        works = (cited.work for rule in self._shown for cited in rule.citations)
        self.works = list(dict.fromkeys(filter(None, works)))

    @staticmethod
    def kind(rule: Rule) -> str:
        return "caution" if isinstance(rule, Caution) else kind_of(rule)

    def anchor(self, rule: Rule) -> str:
        """A requirement and a value may have the same name."""
        return f"{self.kind(rule)}-{rule.id}"

    def standing(self, rule: Rule) -> Standing:
        return standing(rule, self._confirmations)

    def typeset(self, formula: Formula) -> Box:
        def linked(node: tree.Node) -> Box | None:
            if not (reference := formula.references.get(node)):
                return None
            column = reference.column if isinstance(node, tree.Name) else None
            shown = symbol(column or reference.rule.symbol)
            return Box("link", self.anchor(reference.rule), (shown,))

        return typeset(
            formula.tree, lambda node: linked(node) if isinstance(node, tree.Name) else None, linked
        )

    def rests_on(self, rule: Rule) -> list[tuple[Rule, list[str]]]:
        """A quoted requirement is no surer than the values under it."""
        under = closure(rule.dependencies())
        marked = (
            (other, sorted({cited.basis for cited in other.citations} - {"quoted"}))
            for other in self._shown
            if other in under
        )
        return [(other, list(marks)) for other, marks in marked if marks]

    @staticmethod
    def bounds(rule: Input) -> list[str]:
        found = []
        for column, field in rule.fields.items():
            words = ["a whole number"] * field.whole + [bound.words for bound in field.bounds]
            found += [f"{column} {' and '.join(words)}".strip()] if words else []
        return found
