"""A tally set against its rules: what the terminal and the page both say."""

from dataclasses import dataclass

from railnorm.assess.batch.results import STATUSES, Scope
from railnorm.report.as_text import one_line
from railnorm.report.batch.tally import Rows, Tally
from railnorm.rules.model import Citation, Requirement, Rule, closure

_ORDER = ("pass", "conditional_pass", "fail", "conditional_fail", "undetermined", "not_applicable")
_ID_LENGTH = 60


@dataclass(frozen=True)
class Finding:
    rule: Requirement
    counts: dict[str, int]
    failing: Rows
    # The basis of every source below it that is not plainly quoted. A given row may not need it.
    marks: list[str]

    @property
    def worst(self) -> str:
        return next((status for status in STATUSES if self.counts[status]), "undetermined")


def findings_of(scope: Scope, tally: Tally) -> list[Finding]:
    parts = zip(scope.rules.in_scope, tally.statuses.tolist(), tally.failing, strict=True)
    return [
        Finding(rule, dict(zip(STATUSES, counts, strict=True)), failing, _marks(rule))
        for rule, counts, failing in parts
    ]


def totals_of(tally: Tally) -> dict[str, int]:
    return {s: count for s, count in zip(STATUSES, tally.verdicts.tolist(), strict=True) if count}


def statuses_shown(findings: list[Finding]) -> list[str]:
    """Conditional statuses have a column only if they occur."""
    return [
        status
        for status in _ORDER
        if not status.startswith("conditional") or any(one.counts[status] for one in findings)
    ]


def merged_gaps(gaps: dict[str, str]) -> dict[str, list[str]]:
    merged: dict[str, list[str]] = {}
    for id_, sentence in gaps.items():
        merged.setdefault(sentence, []).append(id_)
    return merged


def marked_citations(rule: Rule) -> list[Citation]:
    return [one for one in rule.citations if one.basis != "quoted"]


def number(count: int) -> str:
    """In groups of three. A comma or a point would be a decimal mark to some readers."""
    return f"{count:,}".replace(",", " ") if count > 9999 else str(count)


def rows_in_words(count: int) -> str:
    return "1 row" if count == 1 else f"{number(count)} rows"


def share(count: int, whole: int) -> str:
    """Never rounded to none or to all."""
    text = f"{100 * count / whole:.1f}" if whole else "0.0"
    if 0 < count < whole:
        text = {"0.0": "< 0.1", "100.0": "> 99.9"}.get(text, text)
    return f"{text} %"


def first_ids(rows: Rows) -> str:
    ids = (one_line(id_[:_ID_LENGTH]) + "..." * (len(id_) > _ID_LENGTH) for id_ in rows.first_ids)
    return ", ".join(ids) + (", ..." if rows.count > len(rows.first_ids) else "")


def _marks(requirement: Requirement) -> list[str]:
    return sorted({one.basis for rule in closure([requirement]) for one in marked_citations(rule)})
