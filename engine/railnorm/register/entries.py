"""What the register knows of an assessment without opening its record, and how to ask for it."""

import datetime
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import get_args

from railnorm.approval.archive import Record
from railnorm.assess.assessment import Assessment
from railnorm.assess.outcome import Status
from railnorm.base.diagnostics import printable
from railnorm.register.dates import date_of
from railnorm.register.readings import packed_readings, readings_of
from railnorm.report.model import Item, Report

VERDICTS: tuple[str, ...] = get_args(Status)[-2::-1]


@dataclass(frozen=True)
class Entry:
    number: int
    date: str
    # The time of saving, in UTC.
    saved: str
    product: str
    name: str
    verdict: str
    # The approval's own number and who issued it. Both are empty for a plain save.
    approval: str
    approved_by: str
    items: list[str]
    # For an item without a check, its standards.
    checks: list[str]


@dataclass(frozen=True)
class Query:
    """Texts match in part and in any letter case. Dates are ISO, and both ends count."""

    product: str = ""
    item: str = ""
    check: str = ""
    verdict: str = ""
    since: str = ""
    until: str = ""


@dataclass(frozen=True)
class Page:
    entries: list[Entry]
    total: int
    pages: int


@dataclass(frozen=True)
class Index:
    """All that is stored beside a record. The entry has no number yet."""

    entry: Entry
    check_names: list[str]
    # Each standard whose rules were used, with the check that used it.
    uses: list[tuple[str, str]]
    readings: bytes


def index_of(record: Record, assessment: Assessment, report: Report) -> Index:
    facts = record.manifest
    entry = Entry(
        number=0,
        date=date_of(record, report.product),
        saved=datetime.datetime.now(datetime.UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        product=report.product["id"],
        name=report.product.get("name", ""),
        verdict=report.verdict,
        approval=facts.number if facts.by else "",
        approved_by=facts.by,
        items=[item.id for item in report.items],
        checks=list(dict.fromkeys(name for item in report.items for name in _scope(item))),
    )
    names = [name for item in report.items for name in (item.check, item.check_title)]
    for standard in (standard for item in report.items for standard in item.standards):
        names += [f"{standard.id}@{standard.edition}", standard.name]
    uses = {
        (standard, " ".join(sorted(_scope(shown))))
        for item, shown in zip(assessment.items, report.items, strict=True)
        for standard in item.rules.files
    }
    return Index(
        entry, names + entry.checks, sorted(uses), packed_readings(readings_of(assessment))
    )


def folded(text: str) -> str:
    """SQLite knows letter case only in ASCII, so both sides of a search are folded here."""
    plain = printable(" ".join(text.split())).encode(errors="replace").decode()
    lower = unicodedata.normalize("NFKC", plain).casefold()
    # Turkish pairs İ with i and I with a dotless i.
    return unicodedata.normalize("NFKC", lower.replace("i\u0307", "i").replace("\u0131", "i"))


def searchable(texts: Iterable[str]) -> str:
    """One to a line. A folded query has no line break, so it cannot match across two."""
    return "\n".join(dict.fromkeys(folded(text) for text in texts if text))


def _scope(item: Item) -> list[str]:
    return [item.check] if item.check else [standard.id for standard in item.standards]
