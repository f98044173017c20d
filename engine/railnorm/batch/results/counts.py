"""A tally set against its rules: what the terminal and the page both say."""

import math
from dataclasses import dataclass

from railnorm.batch.evaluation.results import STATUSES, BatchScope
from railnorm.batch.results.margins import DIGITS
from railnorm.batch.results.tally import BatchTally, RowCount
from railnorm.quantities.rounding import with_unit
from railnorm.report import sentences
from railnorm.report.model import StatedLimit
from railnorm.report.wording import CONDITIONAL, capitalised, in_words, status_labels
from railnorm.rules.model import Citation, Input, Requirement, Rule

_COLUMN_ORDER = (
    "pass", "conditional_pass", "fail", "conditional_fail", "undetermined", "not_applicable",
)  # fmt: skip


@dataclass(frozen=True)
class RequirementCounts:
    """One requirement's counts over all rows."""

    rule: Requirement
    # What the results call it, and whether it is on a whole product that has parts.
    name: str
    is_on_whole: bool
    # The number of rows with each status.
    counts: dict[str, int]
    failing: RowCount
    # The basis of every source below it that is not plainly quoted. A given row may not need it.
    marks: list[str]
    # Some row states a value that may set or move its limit.
    has_stated_limit: bool

    @property
    def worst(self) -> str:
        """The worst status that any row has."""
        return next((status for status in STATUSES if self.counts[status]), "undetermined")

    @property
    def labels(self) -> list[str]:
        labels = status_labels(self.rule.advisory, self.has_stated_limit)
        return [sentences.ON_WHOLE_PRODUCT(), *labels] if self.is_on_whole else labels


def requirement_counts(scope: BatchScope, tally: BatchTally) -> list[RequirementCounts]:
    """The counts of each requirement in scope."""
    stated_paths = {rule.path for rule in tally.limits}
    found = []
    for index, rule in enumerate(scope.requirements):
        counts: dict[str, int] = dict(zip(STATUSES, tally.statuses[index].tolist(), strict=True))
        applies = counts["not_applicable"] < tally.rows
        below = scope.rules_below([rule])
        is_stated = applies and not stated_paths.isdisjoint(_limit_paths(below))
        name = scope.names[rule]
        is_on_whole = bool(scope.rules.parts) and rule in scope.rules.in_scope
        failing = tally.failing[index]
        found.append(
            RequirementCounts(rule, name, is_on_whole, counts, failing, _marks(below), is_stated)
        )
    return found


def _limit_paths(rules: set[Rule]) -> set[str]:
    inputs = [rule for rule in rules if isinstance(rule, Input)]
    return {rule.path for rule in inputs if rule.is_limit}


def _marks(rules: set[Rule]) -> list[str]:
    marks: set[str] = set()
    for rule in rules:
        marks.update(citation.basis for citation in marked_citations(rule))
    return sorted(marks)


def marked_citations(rule: Rule) -> list[Citation]:
    return [citation for citation in rule.citations if citation.is_marked]


def limits_in_words(tally: BatchTally) -> dict[str, RowCount]:
    """A sentence for each stated limit, with the range of its values, and its rows."""
    found = {}
    for rule, stated in tally.limits.items():
        limit = StatedLimit(
            path=rule.path,
            title=rule.title,
            value=_range_text(stated.values, rule),
            replaced=_range_text(stated.replaced, rule),
            is_stricter_only=rule.sets_limit == "stricter_only",
        )
        found[f"{capitalised(str(limit))}."] = stated.rows
    return found


def _range_text(ends: tuple[float, float], rule: Input) -> str:
    if math.isnan(ends[0]):
        return ""
    low, high = (f"{end:.{DIGITS}g}" for end in ends)
    text = low if low == high else sentences.SPAN(low=low, high=high)
    return with_unit(text, rule.type.unit.label)


def verdict_counts(tally: BatchTally) -> dict[str, int]:
    """The number of rows with each verdict that occurs."""
    return occurring(tally.verdicts.tolist())


def products_by_verdict(tally: BatchTally) -> dict[str, RowCount]:
    """The products with each verdict that occurs."""
    by_status = zip(STATUSES, tally.products, strict=True)
    return {status: products for status, products in by_status if products.count}


def occurring(counts: list[int]) -> dict[str, int]:
    """Counts in the order of STATUSES, by their status and without the zeros."""
    return {status: count for status, count in zip(STATUSES, counts, strict=True) if count}


def counts_in_words(counts: dict[str, int]) -> str:
    """Such as "2 fail, 1 pass"."""
    return ", ".join(
        sentences.STATUS_COUNT(number=format_count(count), status=in_words(status))
        for status, count in counts.items()
    )


def statuses_shown(requirements: list[RequirementCounts]) -> list[str]:
    """The statuses that have a column. A conditional one has it only if it occurs."""
    shown = []
    for status in _COLUMN_ORDER:
        if status not in CONDITIONAL or occurs(status, requirements):
            shown.append(status)
    return shown


def occurs(status: str, requirements: list[RequirementCounts]) -> bool:
    return any(one.counts[status] for one in requirements)


def ids_by_gap(gaps: dict[str, str]) -> dict[str, list[str]]:
    """From each requirement's sentence on an undetermined row, to each sentence's requirements."""
    ids: dict[str, list[str]] = {}
    for id_, text in gaps.items():
        ids.setdefault(text, []).append(id_)
    return ids


def format_count(count: int) -> str:
    """In groups of three digits. A comma or a point would be a decimal mark to some readers."""
    return f"{count:,}".replace(",", " ") if count > 9999 else str(count)


def share(count: int, whole: int) -> str:
    """A percentage that is never rounded to none or to all."""
    percent = round(100 * count / whole, 1) if whole else 0
    if percent == 0 and count > 0:
        return "< 0.1 %"
    if percent == 100 and count < whole:
        return "> 99.9 %"
    return f"{percent:.1f} %"
