"""Whether the rules, checks and confirmations in a record are those that the verifier holds."""

import json
from pathlib import Path

from railnorm.approval.archive import Record, digest
from railnorm.approval.findings import Findings, some
from railnorm.approval.gathering import shipped_mappings
from railnorm.assess.assessment import Assessment
from railnorm.base import limits
from railnorm.base.files import read_bytes, shipped
from railnorm.base.nodes import Mapping
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.checks import Check, Selection
from railnorm.rules.library import Library
from railnorm.rules.meaning import file_digest, rule_digest
from railnorm.rules.model import Plot, RuleFile
from railnorm.rules.opening import open_edition
from railnorm.rules.reading import read_conditions

# The digest of every scope that a shipped check has had, the oldest first.
SCOPES = Path(__file__).with_name("scopes.json")
_GET_THEM = "Get it from a source that you trust, and name its folder with --rules."


def compare_rules(
    record: Record, assessment: Assessment, embedded: Library, own: Library, findings: Findings
) -> None:
    rule_sets = list(dict.fromkeys(item.rules for item in assessment.items))
    files = {(str(f.edition), file_digest(f)): f for r in rule_sets for f in r.files.values()}
    same = [name for (name, _), file in files.items() if _is_same(file, embedded, own, findings)]
    if same:
        findings.proved.append(f"These rules mean the same as yours: {', '.join(same)}.")
    for check in {rules.check.id: rules.check for rules in rule_sets if rules.check.id}.values():
        _compare_check(check, own, findings)
    if not all(rules.check.id for rules in rule_sets):
        findings.unproved.append(
            "That the scope is enough: the dossier chooses its own standards and requirements."
        )
    if foreign := [one for one in embedded.confirmations if one not in own.confirmations]:
        names = some(sorted({one.by for one in foreign}))
        findings.unproved.append(
            f"The confirmations of rules by {names}: you do not hold {len(foreign)} of them."
        )
    elif embedded.confirmations:
        findings.proved.append("You hold every confirmation of a rule that the record holds.")
    if record.under("mappings") not in ({}, shipped_mappings()):
        findings.unproved.append(
            "The record's certificate mappings: they differ from yours, and yours were used."
        )


def scope_digest(check: Check) -> str:
    scope = [
        sorted([s.id, s.edition.casefold(), sorted(r.text for r in s.requirements)] for s in part)
        for part in (check.standards, check.editions)
    ]
    # Only where there are any, so that the digests of checks without them stay as they were.
    if premises := _premises(check):
        return digest(json.dumps([*scope, premises]).encode())
    return digest(json.dumps(scope).encode())


def _premises(check: Check) -> list[str]:
    """Each as the printer writes it, so that spacing and the wording of its reason do not count."""
    return sorted(as_text(one.formula.tree) for one in read_conditions(check.premises))


def _is_same(file: RuleFile, embedded: Library, own: Library, findings: Findings) -> bool:
    edition, name = file.edition, str(file.edition)
    content = own.editions(edition.id.casefold()).get(edition.edition.casefold())
    if content is None:
        findings.wrong.append(f"You do not hold the rule file {name}. {_GET_THEM}")
        return False
    ours, meaning = open_edition(own, content).file, file_digest(file)
    if edition.standard != ours.edition.standard:
        findings.wrong.append(
            f"The record calls {name} `{edition.standard}`, but it is `{ours.edition.standard}`."
        )
        return False
    if meaning == file_digest(ours):
        if _texts(embedded, embedded.find(Selection.named(name))) != _texts(own, content):
            findings.unproved.append(
                f"The titles, notes, sources and plots of {name}: its text differs from yours."
            )
        return True
    revisions = json.loads(read_bytes(shipped("standards") / "revisions.json", limits.YAML_BYTES))
    is_earlier = edition.revision < ours.edition.revision
    if is_earlier and revisions.get(name, {}).get(str(edition.revision)) == meaning:
        findings.is_superseded = True
        findings.proved.append(
            f"The rules of {name} are its genuine revision {edition.revision}, "
            f"now superseded by revision {ours.edition.revision}."
        )
        findings.unproved.append(f"The wording of revision {edition.revision} of {name}.")
        return False
    findings.wrong.append(
        f"The rules of {name} (revision {edition.revision}) differ from yours (revision "
        f"{ours.edition.revision}) and from every released revision: {_differing(file, ours)}."
    )
    return False


def _texts(library: Library, content: Mapping) -> list[str]:
    return [layer.span.source.text for layer in library.layers(content)]


def _differing(*files: RuleFile) -> str:
    one, other = (
        {(rule.id, rule_digest(rule)) for rule in file.rules() if not isinstance(rule, Plot)}
        for file in files
    )
    return some(sorted({id_ for id_, _ in one ^ other}), most=100)


def _compare_check(check: Check, own: Library, findings: Findings) -> None:
    id_, scope = check.id.casefold(), scope_digest(check)
    if id_ not in own.check_ids:
        findings.wrong.append(f"You do not hold the check {check.id}. {_GET_THEM}")
        return
    ours = own.check(Selection.named(id_).name)
    if scope == scope_digest(ours):
        findings.proved.append(f"The check {check.id} has the same scope as yours.")
    elif scope in json.loads(read_bytes(SCOPES, limits.YAML_BYTES)).get(id_, []):
        findings.proved.append(f"The check {check.id} has a genuine scope, now superseded.")
        findings.is_superseded = True
    else:
        names = some(sorted(_named(check) ^ _named(ours)), most=10)
        findings.wrong.append(f"The scope of the check {check.id} differs from yours: {names}.")
    if (check.title, check.out_of_scope) != (ours.title, ours.out_of_scope):
        findings.unproved.append(
            f"The title of {check.id} and what it says it leaves out: they differ from yours, "
            f"which is called `{ours.title}`."
        )


def _named(check: Check) -> set[str]:
    names = {selection.name.text for selection in (*check.standards, *check.editions)}
    names |= {f"the premise {text}" for text in _premises(check)}
    return names | {f"{s.id}.{r.text}" for s in check.standards for r in s.requirements}
