"""Whether the rules, checks and confirmations in a record are those that the verifier holds."""

import json
from pathlib import Path

from railnorm.approval.archive import Record, digest
from railnorm.approval.record_inputs import shipped_mappings
from railnorm.approval.verification import Verification, short_list
from railnorm.assess.assessment import Assessment
from railnorm.base import limits
from railnorm.base.files import read_bytes, shipped_folder
from railnorm.base.nodes import Mapping
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.checks import Check, Selection
from railnorm.rules.digests import file_digest, rule_digest
from railnorm.rules.formulas import read_conditions
from railnorm.rules.library import Library
from railnorm.rules.model import Plot, RuleFile
from railnorm.rules.opening import open_edition

# The digest of every scope that a shipped check has had, the oldest first.
SCOPES = Path(__file__).with_name("scopes.json")
_GET_THEM = "Get it from a source that you trust, and name its folder with --rules."


def compare_rules(
    record: Record,
    assessment: Assessment,
    embedded: Library,
    own: Library,
    verification: Verification,
) -> None:
    """Notes how the record's rules, checks, confirmations and mappings compare with `own`."""
    rule_sets = list(dict.fromkeys(item.rules for item in assessment.items))
    for rules in list(rule_sets):
        rule_sets += [part.rules for part in rules.parts.values()]
    files = {}
    checks = {}
    for rules in rule_sets:
        for file in rules.files.values():
            files[str(file.edition), file_digest(file)] = file
        if rules.check.id:
            checks[rules.check.id] = rules.check
    same = []
    for file in files.values():
        if _compare_edition(file, embedded, own, verification):
            same.append(str(file.edition))
    if same:
        verification.proved.append(f"These rules mean the same as yours: {', '.join(same)}.")
    for check in checks.values():
        _compare_check(check, own, verification)
    if not all(rules.check.id for rules in rule_sets):
        verification.unproved.append(
            "That the scope is enough: the dossier chooses its own standards and requirements."
        )
    foreign = [one for one in embedded.confirmations if one not in own.confirmations]
    if foreign:
        names = short_list(sorted({one.by for one in foreign}))
        verification.unproved.append(
            f"The confirmations of rules by {names}: you do not hold {len(foreign)} of them."
        )
    elif embedded.confirmations:
        verification.proved.append("You hold every confirmation of a rule that the record holds.")
    if record.under("mappings") not in ({}, shipped_mappings()):
        verification.unproved.append(
            "The record's certificate mappings: they differ from yours, and yours were used."
        )


def scope_digest(check: Check) -> str:
    """A digest of what a check assesses: its standards, editions, requirements, premises, parts.

    The checks that it includes are merged into it. Those of its parts have digests of their own.
    """
    scope: list[object] = [_selections(check.standards), _selections(check.editions)]
    premises = _premises(check)
    # Only where there are any, so that the digests of checks without them stay as they were.
    if premises:
        scope.append(premises)
    if check.parts:
        scope.append({"parts": _parts(check), "shared": sorted(one.text for one in check.shared)})
    return digest(json.dumps(scope).encode())


def _selections(selections: tuple[Selection, ...]) -> list[tuple[str, str, list[str]]]:
    """The id, edition and requirements of each, in an order that does not depend on the file's."""
    entries = []
    for selection in selections:
        requirements = sorted(name.text for name in selection.requirements)
        entries.append((selection.id, selection.edition.casefold(), requirements))
    return sorted(entries)


def _parts(check: Check) -> list[str]:
    """Each kind of part with its check, its count and the path of its serial number."""
    parts = []
    for part in check.parts:
        count = f"{part.least_count}" if part.most_count else f"{part.least_count} or more"
        serial = f" by {part.serial.text}" if part.serial else ""
        parts.append(f"{count} {part.name} under {part.check.text.casefold()}{serial}")
    return sorted(parts)


def _premises(check: Check) -> list[str]:
    """The premises as the printer writes them, so that spacing and their reasons do not count."""
    return sorted(as_text(one.formula.tree) for one in read_conditions(check.premises))


def _compare_edition(
    file: RuleFile, embedded: Library, own: Library, verification: Verification
) -> bool:
    """Whether the edition means the same as the verifier's. Notes whatever differs."""
    edition = file.edition
    name = str(edition)
    content = own.editions(edition.id.casefold()).get(edition.edition.casefold())
    meaning = file_digest(file)
    is_genuine = meaning in _released_digests(name, edition.revision, own)
    if content is None and is_genuine:
        _note_superseded(file, "now withdrawn", verification)
        return False
    if content is None:
        verification.faults.append(f"You do not hold the rule file {name}. {_GET_THEM}")
        return False
    ours = open_edition(own, content).file
    if edition.standard != ours.edition.standard:
        verification.faults.append(
            f"The record calls {name} `{edition.standard}`, but it is `{ours.edition.standard}`."
        )
        return False
    if meaning == file_digest(ours):
        theirs = embedded.find(Selection.named(name))
        if _layer_texts(embedded, theirs) != _layer_texts(own, content):
            verification.unproved.append(
                f"The titles, notes, sources and plots of {name}: its text differs from yours."
            )
        return True
    if is_genuine and edition.revision < ours.edition.revision:
        _note_superseded(file, f"now superseded by revision {ours.edition.revision}", verification)
        return False
    if is_genuine and edition.revision == ours.edition.revision and ours.edition.is_layered:
        _note_superseded(file, "but the edition that it extends has changed since", verification)
        return False
    verification.faults.append(
        f"The rules of {name} (revision {edition.revision}) differ from yours (revision "
        f"{ours.edition.revision}) and from every released revision: {_differing(file, ours)}."
    )
    return False


def _released_digests(name: str, revision: int, own: Library) -> list[str]:
    """The digests with which this revision of an edition was released, by us or in a pack."""
    shipped = json.loads(
        read_bytes(shipped_folder("standards") / "revisions.json", limits.YAML_BYTES)
    )
    # No pack can vouch for a meaning of one of our own editions.
    histories = [digests for key, digests in shipped.items() if key.casefold() == name.casefold()]
    if not histories:
        histories = [one.revisions.get(name.casefold(), {}) for one in own.own_histories()]
    return [digests[str(revision)] for digests in histories if str(revision) in digests]


def _released_scopes(check_id: str, own: Library) -> list[str]:
    """The digest of every scope with which a check was released, by us or in a pack."""
    shipped: dict[str, list[str]] = json.loads(read_bytes(SCOPES, limits.YAML_BYTES))
    if check_id in shipped:
        return shipped[check_id]
    scopes = []
    for history in own.own_histories():
        scopes += history.scopes.get(check_id, [])
    return scopes


def _note_superseded(file: RuleFile, today: str, verification: Verification) -> None:
    edition = file.edition
    verification.is_superseded = True
    verification.proved.append(
        f"The rules of {edition} are its genuine revision {edition.revision}, {today}."
    )
    verification.unproved.append(f"The wording of revision {edition.revision} of {edition}.")


def _layer_texts(library: Library, content: Mapping) -> list[str]:
    return [layer.span.source.text for layer in library.layers(content)]


def _differing(one: RuleFile, other: RuleFile) -> str:
    """The ids of the rules that only one file has, or that mean something else in each."""
    differing = _meanings(one) ^ _meanings(other)
    return short_list(sorted({id_ for id_, _ in differing}), most=100)


def _meanings(file: RuleFile) -> set[tuple[str, str]]:
    return {(rule.id, rule_digest(rule)) for rule in file.rules() if not isinstance(rule, Plot)}


def _compare_check(check: Check, own: Library, verification: Verification) -> None:
    id_ = check.id.casefold()
    scope = scope_digest(check)
    is_genuine = scope in _released_scopes(id_, own)
    if id_ not in own.check_ids and is_genuine:
        verification.proved.append(f"The check {check.id} has a genuine scope, now withdrawn.")
        verification.is_superseded = True
        return
    if id_ not in own.check_ids:
        verification.faults.append(f"You do not hold the check {check.id}. {_GET_THEM}")
        return
    ours = own.check(Selection.named(id_).name)
    if scope == scope_digest(ours):
        verification.proved.append(f"The check {check.id} has the same scope as yours.")
    elif is_genuine:
        verification.proved.append(f"The check {check.id} has a genuine scope, now superseded.")
        verification.is_superseded = True
    else:
        names = short_list(sorted(_scope_names(check) ^ _scope_names(ours)), most=10)
        verification.faults.append(
            f"The scope of the check {check.id} differs from yours: {names}."
        )
    if (check.title, check.out_of_scope) != (ours.title, ours.out_of_scope):
        verification.unproved.append(
            f"The title of {check.id} and what it says it leaves out: they differ from yours, "
            f"which is called `{ours.title}`."
        )


def _scope_names(check: Check) -> set[str]:
    """A name for each thing in a check's scope, to say how two scopes differ."""
    names = {selection.name.text for selection in (*check.standards, *check.editions)}
    names |= {f"the premise {text}" for text in _premises(check)}
    names |= {f"the parts {text}" for text in _parts(check)}
    names |= {f"the shared {path.text}" for path in check.shared}
    for standard in check.standards:
        names |= {f"{standard.id}.{name.text}" for name in standard.requirements}
    return names
