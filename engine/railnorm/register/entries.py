"""What the register knows of an assessment without opening its record, and how to ask for it."""

import datetime
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import get_args

from railnorm.approval.archive import Record
from railnorm.assess.assessment import Assessment
from railnorm.assess.status import Status
from railnorm.base.diagnostics import printable
from railnorm.register.dates import filing_date
from railnorm.register.values import pack_values, values_of
from railnorm.report.model import Item, Report

# Every status but the last, "not_applicable", from the best to the worst.
VERDICTS: tuple[str, ...] = get_args(Status)[-2::-1]


@dataclass(frozen=True)
class Entry:
    """One saved assessment, as lists show it."""

    number: int
    # The day that it is filed under.
    date: str
    # The time of saving, in UTC.
    saved: str
    # The product's id and name.
    product: str
    name: str
    verdict: str
    # The approval's own number and who issued it. Both are empty for a plain save.
    approval: str
    approved_by: str
    items: list[str]
    # The ids of the checks. For an item without one, those of its standards.
    checks: list[str]


@dataclass(frozen=True)
class Query:
    """A search. Texts match in part and in any letter case. Dates are ISO, and both ends count."""

    product: str = ""
    item: str = ""
    check: str = ""
    verdict: str = ""
    since: str = ""
    until: str = ""


@dataclass(frozen=True)
class SearchPage:
    """One page of a search's entries, and how many entries and pages there are in all."""

    entries: list[Entry]
    total: int
    pages: int


@dataclass(frozen=True)
class RecordIndex:
    """All that is stored beside a record. The entry has no number yet."""

    entry: Entry
    # The ids and titles of its checks and standards, to search in.
    check_names: list[str]
    # Each standard whose rules were used, with the check that used it.
    uses: list[tuple[str, str]]
    # Its values and their limits, packed.
    readings: bytes


def index_of(record: Record, assessment: Assessment, report: Report) -> RecordIndex:
    """What the register stores beside a record, to find it and to follow its values."""
    manifest = record.manifest
    checks = []
    names = []
    uses = set()
    for assessed, item in zip(assessment.items, report.items, strict=True):
        scope = _scope_names(item)
        checks += scope
        names += [item.check, item.check_title]
        for standard_id in assessed.rules.files:
            uses.add((standard_id, " ".join(sorted(scope))))
    for item in report.items:
        for standard in item.standards:
            names += [f"{standard.id}@{standard.edition}", standard.name]
    entry = Entry(
        number=0,
        date=filing_date(record, report.product),
        saved=datetime.datetime.now(datetime.UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        product=report.product["id"],
        name=report.product.get("name", ""),
        verdict=report.verdict,
        approval=manifest.number if manifest.by else "",
        approved_by=manifest.by,
        items=[item.id for item in report.items],
        checks=list(dict.fromkeys(checks)),
    )
    readings = pack_values(values_of(assessment))
    return RecordIndex(entry, names + entry.checks, sorted(uses), readings)


def fold(text: str) -> str:
    """The text in one letter case and with plain spaces, for both sides of a search.

    SQLite knows letter case only in ASCII.
    """
    plain = printable(" ".join(text.split())).encode(errors="replace").decode()
    lower = unicodedata.normalize("NFKC", plain).casefold()
    # Turkish pairs İ with i and I with a dotless i.
    return unicodedata.normalize("NFKC", lower.replace("i\u0307", "i").replace("\u0131", "i"))


def searchable(texts: Iterable[str]) -> str:
    """The texts folded, one to a line. A query has no line break, so it cannot match across two."""
    return "\n".join(dict.fromkeys(fold(text) for text in texts if text))


def _scope_names(item: Item) -> list[str]:
    return [item.check] if item.check else [standard.id for standard in item.standards]
