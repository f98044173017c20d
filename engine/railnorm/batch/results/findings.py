"""A tally set against its rules: what the terminal and the page both say."""

import math
from dataclasses import dataclass

from railnorm.batch.evaluation.results import STATUSES, Scope
from railnorm.batch.results.margins import DIGITS
from railnorm.batch.results.tally import Rows, Tally
from railnorm.quantities.rounding import with_unit
from railnorm.report.as_text import one_line
from railnorm.report.model import StatedLimit
from railnorm.rules.model import Citation, Input, Requirement, Rule, closure

_ORDER = ("pass", "conditional_pass", "fail", "conditional_fail", "undetermined", "not_applicable")
_ID_LENGTH = 60


@dataclass(frozen=True)
class Finding:
    """One requirement's counts over all rows."""

    rule: Requirement
    counts: dict[str, int]
    failing: Rows
    # The basis of every source below it that is not plainly quoted. A given row may not need it.
    marks: list[str]
    # Some row states a value that may set or move its limit.
    has_stated_limit: bool

    @property
    def worst(self) -> str:
        return next((status for status in STATUSES if self.counts[status]), "undetermined")


def findings_of(scope: Scope, tally: Tally) -> list[Finding]:
    parts = zip(scope.rules.in_scope, tally.statuses.tolist(), tally.failing, strict=True)
    stated, findings = {rule.path for rule in tally.limits}, []
    for rule, numbers, failing in parts:
        counts = dict(zip(STATUSES, numbers, strict=True))
        limits = {one.path for one in rule.below if isinstance(one, Input) and one.is_limit}
        is_stated = counts["not_applicable"] < tally.rows and not stated.isdisjoint(limits)
        findings.append(Finding(rule, counts, failing, _marks(rule), is_stated))
    return findings


def limits_in_words(tally: Tally) -> dict[str, Rows]:
    """A sentence for each stated limit, with the range of its values, and its rows."""
    found = {}
    for rule, stated in tally.limits.items():
        values, replaced = (_range(ends, rule) for ends in (stated.values, stated.replaced))
        is_stricter_only = rule.sets_limit == "stricter_only"
        text = str(StatedLimit(rule.path, rule.title, values, replaced, is_stricter_only))
        if not values:
            text = text.replace(f"{rule.path} = ", rule.path, 1)
        found[f"{text[0].upper()}{text[1:]}."] = stated.rows
    return found


def _range(ends: tuple[float, float], rule: Input) -> str:
    if math.isnan(ends[0]):
        return ""
    texts = dict.fromkeys(f"{end:.{DIGITS}g}" for end in ends)
    return with_unit(" to ".join(texts), rule.type.unit.label)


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
