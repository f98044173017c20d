"""A dossier assessed: a status for each requirement, and a verdict for each item and the whole."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from railnorm.assess.calculation import Calculation
from railnorm.assess.concessions import concessions_of
from railnorm.assess.edition_dates import note_edition_dates
from railnorm.assess.item import (
    ItemAssessment,
    assess_calculation,
    evidence_files,
)
from railnorm.assess.objections import note_objections
from railnorm.assess.products import Member, assess_product
from railnorm.assess.status import Status, worst
from railnorm.base.diagnostics import InputError, ProblemKind, Problems, error, list_names
from railnorm.dossier.coverage import widen_uncertainties
from railnorm.dossier.data import DataReader
from railnorm.dossier.document import Dossier, Item, read_dossier
from railnorm.rules.checks import Selection
from railnorm.rules.confirmation_file import Confirmation
from railnorm.rules.library import Library
from railnorm.rules.ruleset import RuleSet, compile_rules


@dataclass(frozen=True)
class Assessment:
    """A dossier with all its items assessed."""

    dossier: Dossier
    items: list[ItemAssessment]
    # The library's records of rules that someone has confirmed against the standard's text.
    confirmations: list[Confirmation]

    @property
    def verdict(self) -> Status:
        return worst(item.verdict for item in self.items)

    @property
    def files_read(self) -> set[Path]:
        """The dossier and its evidence files."""
        paths = {self.dossier.path}
        for item in self.items:
            paths.update(file.path for file in evidence_files(item.calculation.given))
        return paths


class Assessor:
    """Assesses any number of dossiers, and compiles each set of rules once.

    `forced` names an edition to take in place of the one that a dossier would get.
    """

    def __init__(self, library: Library, forced: Selection | None = None) -> None:
        self._library = library
        self._forced = forced
        self._compiled: dict[str, RuleSet] = {}

    def assess(self, path: Path) -> Assessment:
        try:
            dossier, prepared = self._read(path)
            items = _assess_items(dossier, prepared)
            _check_items_of_deviations(items, dossier)
            items = [_with_concessions(item, dossier) for item in items]
            note_edition_dates(items, dossier.product.get("date", ""))
        except RecursionError:
            raise too_deep() from None
        return Assessment(dossier, items, self._library.confirmations)

    def _read(self, path: Path) -> tuple[Dossier, list[tuple[Member, RuleSet]]]:
        """Reads everything before anything is evaluated, so that all errors are listed at once."""
        prepared: list[tuple[Member, RuleSet]] = []
        tried: set[str] = set()
        problems = Problems()
        with problems.collecting():
            dossier = read_dossier(path, self._library, problems)
            reader = DataReader(self._library, path.parent, dossier.convention, problems)
            for item in dossier.items:
                if item.part:
                    # Without the whole's rules there are none for its parts.
                    if prepared and item.part in prepared[0][1].parts:
                        whole, rules = prepared[0]
                        data = reader.read_part(item.data, item.part, rules, whole.data)
                        member = Member(item.id, data, item.part)
                        prepared.append((member, rules.parts[item.part].rules))
                    continue
                key = _rules_key(item)
                if key not in self._compiled and key not in tried:
                    tried.add(key)
                    with problems.collecting():
                        self._compiled[key] = compile_rules(
                            self._library, item.check, item.editions, self._forced
                        )
                if key in self._compiled:
                    rules = self._compiled[key]
                    prepared.append((Member(item.id, reader.read_item(item.data, rules)), rules))
        problems.raise_any()
        return dossier, prepared


@dataclass(frozen=True)
class TooDeep(ProblemKind):
    """The rules nest more deeply than Python's recursion limit allows."""


def too_deep() -> InputError:
    """The error to raise in place of a RecursionError."""
    fix = "use shorter formulas, or fewer steps that depend on one another"
    return error("the rules nest too deeply to be evaluated", fix=fix, kind=TooDeep())


def assess_dossier(path: Path, rule_folders: Sequence[Path] = ()) -> Assessment:
    """Assesses one dossier by the shipped rules and by those in `rule_folders`."""
    return Assessor(Library(rule_folders)).assess(path)


def _assess_items(dossier: Dossier, prepared: list[tuple[Member, RuleSet]]) -> list[ItemAssessment]:
    """Assesses the product with its parts, if it has any, and then the items that stand alone."""
    alone = []
    for member, rules in prepared:
        if not (member.part or rules.parts):
            given = widen_uncertainties(member.data.given, dossier.coverage_factor)
            calculation = Calculation(given, dossier.decision_rule)
            alone.append(
                assess_calculation(member.id, rules, calculation, member.data.foreign_paths)
            )
    whole, rules = prepared[0]
    if not rules.parts:
        note_objections(alone)
        return alone
    parts = [member for member, _ in prepared if member.part]
    return assess_product(
        rules, whole, parts, dossier.decision_rule, dossier.coverage_factor, beside=alone
    )


def _check_items_of_deviations(items: list[ItemAssessment], dossier: Dossier) -> None:
    """Raises InputError for a deviation on a requirement that only other items are held to."""
    holders: dict[str, list[str]] = {}
    for item in items:
        for rule in item.rules.in_scope:
            holders.setdefault(rule.id, []).append(item.id)
    for item_id, concessions in dossier.concessions.items():
        for concession in concessions:
            name = concession.requirement
            if item_id not in holders.get(name.text, [item_id]):
                fix = f"name an item that is held to it: {list_names(holders[name.text])}"
                raise error(f"`{item_id}` is not held to {name.text}", name.span, fix)


def _with_concessions(item: ItemAssessment, dossier: Dossier) -> ItemAssessment:
    recorded = dossier.concessions.get(item.id, [])
    concessions = concessions_of(item.calculation, item.outcomes, recorded, dossier.convention)
    cautions = [*item.cautions, *concessions.void.values()]
    return replace(item, concessions=concessions, cautions=cautions)


def _rules_key(item: Item) -> str:
    """A text that is the same for two items only if they are assessed by the same rules."""
    names = []
    for selection in (*item.check.standards, *item.editions):
        requirements = [requirement.text for requirement in selection.requirements]
        names.append([selection.name.text, *requirements])
    return repr((item.check.id, len(item.editions), names))
