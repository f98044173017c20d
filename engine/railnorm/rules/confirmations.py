"""Which rules somebody has compared with the standard's text, in the form that they now have."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from railnorm.base.diagnostics import error, printable
from railnorm.base.files import write_atomically
from railnorm.rules.confirmation_file import Confirmation
from railnorm.rules.digests import rule_digest
from railnorm.rules.model import Input, Requirement, Rule, Table

_LONGEST_NAME = 200
_KINDS: dict[type[Rule], str] = {Input: "input", Table: "table", Requirement: "requirement"}


@dataclass(frozen=True)
class RuleConfirmations:
    """The confirmations of one rule: those that still hold, and those that do not."""

    valid: list[Confirmation]
    # Made before the rule, or something that it depends on, changed.
    void: list[Confirmation]


def kind_of_rule(rule: Rule) -> str:
    """The word for a rule's kind: "input", "table", "requirement" or "value"."""
    return _KINDS.get(type(rule), "value")


def confirmations_of(rule: Rule, records: Iterable[Confirmation]) -> RuleConfirmations:
    """Finds the rule's confirmations among the records, and sorts out the void ones."""
    subject = (rule.id, kind_of_rule(rule), rule.edition.edition)
    own = [
        record for record in records if (record.confirms, record.kind, record.edition) == subject
    ]
    digest = rule_digest(rule) if own else ""
    return RuleConfirmations(
        valid=[record for record in own if record.digest == digest],
        void=[record for record in own if record.digest != digest],
    )


def confirm(rule: Rule, by: str, folder: Path) -> Path:
    """Records under the folder that `by` has confirmed the rule, and returns the record's path.

    Each record is a file of its own, so that two people at once cannot lose each other's.
    """
    by = " ".join(by.split())
    if not by or by != printable(by) or len(by) > _LONGEST_NAME:
        raise error(
            "--by needs the name of a person",
            fix=f"give up to {_LONGEST_NAME} printable characters",
        )
    edition = rule.edition.edition
    digest = rule_digest(rule)
    record = Confirmation(
        rule.id, kind_of_rule(rule), edition, digest, by, date.today().isoformat()
    )
    suffix = hashlib.sha256(repr((record.kind, edition, digest, by)).encode()).hexdigest()[:12]
    stem = re.sub(r"[^A-Za-z0-9_.-]", "_", rule.id)
    path = folder / "confirmations" / f"{stem}-{suffix}.yaml"
    if not path.exists():
        write_atomically(path, record.as_yaml().encode())
    return path
