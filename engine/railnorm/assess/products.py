"""A product that has parts, assessed: each part by its own check, and the whole by all of them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.item import ItemAssessment, assess_calculation
from railnorm.assess.objections import note_objections
from railnorm.assess.part_rows import MissingPart, premises_of, read_part_row
from railnorm.assess.part_series import PartRow, fill_series, rules_below, sources_read
from railnorm.assess.unassessed import paths_of, used_rules
from railnorm.base.diagnostics import Problems, error
from railnorm.base.identifiers import fold_identifier
from railnorm.base.nodes import Scalar
from railnorm.dossier.coverage import widen_uncertainties
from railnorm.dossier.data import ItemData
from railnorm.evidence.given import Given
from railnorm.rules.model import Rule, closure
from railnorm.rules.ruleset import RuleSet


@dataclass(frozen=True, eq=False)
class Member:
    """The whole product or one of its parts, with its data as they were read."""

    id: str
    data: ItemData
    # The kind of part. Empty for the whole.
    part: str = ""
    is_missing: bool = False

    def given_at(self, path: Scalar | None) -> Given | None:
        for rule, given in self.data.given.items():
            if path and rule.path == path.text:
                return given
        return None

    def origin_of(self, path: str) -> object:
        """What is equal for two members if they have this field from one entry of the dossier."""
        spans = [given.span for rule, given in self.data.given.items() if rule.path == path]
        if path in self.data.written:
            spans = [self.data.written[path].span]
        return spans[0].position if spans else None


def assess_product(
    rules: RuleSet,
    whole: Member,
    parts: Sequence[Member],
    decision_rule: str = "simple",
    coverage_factor: Fraction | None = None,
    beside: Sequence[ItemAssessment] = (),
) -> list[ItemAssessment]:
    """Returns the whole, the parts, a placeholder for each missing part, and then those `beside`.

    `rules` are the whole's. `beside` are a dossier's other items, which may assess what the
    product leaves out. Raises InputError if two parts have one serial number.
    """
    _check_serials(rules, parts)
    taken = {whole.id, *(part.id for part in parts), *(item.id for item in beside)}
    members = [*parts, *_placeholders(rules, parts, taken)]
    entries = _uncertainty_names(rules, whole, members)
    rows = _rows_of(rules, entries, decision_rule, coverage_factor)
    given = dict(widen_uncertainties(whole.data.given, coverage_factor))
    filled = set()
    for name, kind in rules.parts.items():
        own = {row: row.variants[0] for member, row in rows.items() if member.part == name}
        for series, sources in kind.series.items():
            given[series] = fill_series(series, sources, own)
            filled.add(series.path)

    calculation = Calculation(given, decision_rule)
    assessed = assess_calculation(whole.id, rules, calculation, whole.data.foreign_paths)
    read = _read_by_whole(assessed)
    items = {whole: assessed}
    used = {whole: paths_of(used_rules(assessed.outcomes)) | filled}
    for member, row in rows.items():
        sources_used = read.get(row, [])
        items[member] = _assess_part(rules, member, row, sources_used)
        below = used_rules(items[member].outcomes) | rules_below(sources_used)
        if sources_used:
            for premise in premises_of(rules.parts[member.part]):
                below |= closure(premise.formula.named_rules())
        used[member] = paths_of(below)

    _drop_used_paths(items, used, whole)
    results = [*items.values(), *beside]
    _note_lacking_serials(results)
    note_objections(results)
    # Only now, since a serial number that merely names a part must not silence an objection.
    _drop_used_paths(items, {member: _naming_paths(items[member]) for member in items}, whole)
    return results


def _check_serials(rules: RuleSet, parts: Sequence[Member]) -> None:
    """Refuses one part that is offered as two."""
    problems = Problems()
    first_with: dict[tuple[str, str], Member] = {}
    for member in parts:
        path = rules.parts[member.part].part.serial
        serial = member.given_at(path)
        if not (path and serial):
            continue
        first = first_with.setdefault((path.text, fold_identifier(str(serial.value))), member)
        if first is not member:
            with problems.collecting():
                message = (
                    f"`{first.id}` and `{member.id}` have the same serial number, {serial.value}"
                )
                raise error(message, serial.span, f"give each part its own `{path.text}`")
    problems.raise_any()


def _note_lacking_serials(items: list[ItemAssessment]) -> None:
    """Adds a caution to each part that lacks the serial number which its check names."""
    by_path: dict[str, list[ItemAssessment]] = {}
    for item in items:
        if item.part and item.part.serial and not item.is_missing:
            by_path.setdefault(item.part.serial.text, []).append(item)
    for path, parts in by_path.items():
        sentence = sentences.NO_SERIAL_AMONG_SEVERAL if len(parts) > 1 else sentences.NO_SERIAL
        for part in parts:
            if not part.serial.strip():
                part.cautions.append(sentence(path=path))


def _placeholders(rules: RuleSet, parts: Sequence[Member], taken: set[str]) -> list[Member]:
    """A member without data for each part that is lacking, under an id that is not `taken`."""
    counts = Counter(member.part for member in parts)
    placeholders = []
    for name, kind in rules.parts.items():
        number = counts[name]
        for _ in range(counts[name], kind.part.least_count):
            number += 1
            while sentences.MISSING_PART_ID(part=name, number=number) in taken:
                number += 1
            id_ = sentences.MISSING_PART_ID(part=name, number=number)
            placeholders.append(Member(id_, ItemData({}, []), name, is_missing=True))
    return placeholders


def _rows_of(
    rules: RuleSet,
    entries: dict[Member, dict[str, str]],
    decision_rule: str,
    coverage_factor: Fraction | None,
) -> dict[Member, PartRow]:
    """A row for each part. `entries` has each with the names of its uncertainties."""
    rows = {}
    for member, names in entries.items():
        kind = rules.parts[member.part]
        calculation: Calculation = MissingPart(kind.part)
        if not member.is_missing:
            given = widen_uncertainties(member.data.given, coverage_factor)
            calculation = Calculation(given, decision_rule)
        rows[member] = read_part_row(member.id, kind, calculation, names)
    return rows


def _uncertainty_names(
    rules: RuleSet, whole: Member, members: list[Member]
) -> dict[Member, dict[str, str]]:
    """For each part, the name of each field's uncertainty. Fields of one name move together.

    An entry that the whole reads too is one quantity. Any other that is shared or repeated gets no
    name: the true values may stray together or apart, and either may be the worse.
    """
    of_whole = paths_of(closure(rules.in_scope)) & paths_of(whole.data.given)
    origins: dict[Member, dict[str, object]] = {}
    sharing: Counter[object] = Counter()
    for member in members:
        paths = {rule.path for rule, given in member.data.given.items() if given.uncertainty}
        origins[member] = {path: member.origin_of(path) for path in paths}
        sharing.update(origins[member].values())
    names: dict[Member, dict[str, str]] = {member: {} for member in members}
    for member in members:
        for path, origin in origins[member].items():
            if path in of_whole and origin == whole.origin_of(path):
                names[member][path] = path
            elif path not in of_whole and sharing[origin] == 1:
                names[member][path] = sentences.PATH_OF_ITEM(path=path, item=member.id)
    return names


def _read_by_whole(whole: ItemAssessment) -> dict[PartRow, list[Rule]]:
    """For each part, its inputs and values that the whole's requirements use."""
    read: dict[PartRow, list[Rule]] = {}
    for outcome in whole.outcomes:
        when = outcome.requirement.when if outcome.status == "not_applicable" else None
        for part, sources in sources_read(whole.calculation, outcome.requirement, when).items():
            read.setdefault(part, []).extend(filter(None, sources))
    return read


def _assess_part(rules: RuleSet, member: Member, row: PartRow, read: list[Rule]) -> ItemAssessment:
    """`read` are the part's inputs and values that the whole uses, which its report shows too."""
    kind = rules.parts[member.part]
    item = assess_calculation(
        member.id, kind.rules, row.calculation, member.data.foreign_paths, read
    )
    serial = member.given_at(kind.part.serial)
    heat = member.given_at(kind.part.heat)
    return replace(
        item,
        cautions=[] if member.is_missing else item.cautions,
        part=kind.part,
        is_missing=member.is_missing,
        serial=str(serial.value) if serial else "",
        heat=str(heat.value) if heat else "",
    )


def _naming_paths(item: ItemAssessment) -> set[str]:
    """The paths of a part's serial number and heat."""
    if not item.part:
        return set()
    return {path.text for path in (item.part.serial, item.part.heat) if path}


def _drop_used_paths(
    items: dict[Member, ItemAssessment], used: dict[Member, set[str]], whole: Member
) -> None:
    """Takes from each item's `unassessed` what any member of the product uses of the same entry.

    A part cannot differ from the whole in a field that the whole has and uses.
    """
    entries: set[tuple[str, object]] = set()
    for member, paths in used.items():
        entries.update((path, member.origin_of(path)) for path in paths)
    of_whole = used[whole] & paths_of(items[whole].calculation.given)
    for member, item in items.items():
        left = [path for path in item.unassessed if path not in of_whole]
        item.unassessed[:] = [
            path for path in left if (path, member.origin_of(path)) not in entries
        ]
