"""The lines on a requirement's result that several formats show."""

from railnorm.report import sentences
from railnorm.report.model import Comparison, Item, Requirement
from railnorm.report.wording import in_words, status_word, with_remarks


def labelled_status(requirement: Requirement) -> str:
    """Such as "pass (the applicant's limit)". Advice that fails is not stressed."""
    status = requirement.status
    word = in_words(status) if requirement.advisory else status_word(status)
    return with_remarks(word, requirement.labels, ", ")


def details_of(requirement: Requirement) -> list[str]:
    """Why it does not pass: what it misses, what to add, and the other reasons."""
    details = []
    if requirement.has_failed:
        details += [describe(one) for one in requirement.comparisons if one.holds is False]
    if requirement.to_add:
        details.append(sentences.ADD_FIELDS(paths=", ".join(requirement.to_add)))
    return details + requirement.reasons


def remarks_on(requirement: Requirement) -> list[str]:
    """All that qualifies its status, the applicant's limits first."""
    remarks = [str(limit) for limit in requirement.stated_limits]
    remarks += requirement.remarks
    if requirement.is_within_uncertainty and not requirement.reasons:
        remarks.append(sentences.NEAR_LIMIT())
    if requirement.deviation:
        remarks.append(str(requirement.deviation))
    return remarks


def describe(comparison: Comparison) -> str:
    """Such as "j is 20 µm; required: 185 to 337.5 µm"."""
    text = sentences.DETAIL(
        subject=comparison.subject, value=comparison.value, limit=comparison.limit
    )
    return f"{text} ({place_of(comparison)})" if comparison.place else text


def place_of(comparison: Comparison) -> str:
    """The row of a series that a comparison shows, in words. Empty if it is of no series."""
    if not comparison.place:
        return ""
    if comparison.rows_failing > 1:
        return sentences.AT_WORST_PLACE(place=comparison.place, count=comparison.rows_failing)
    return sentences.AT_PLACE(place=comparison.place)


def margin_with_shares(comparison: Comparison) -> str:
    """The margin, its uncertainty, and each input's share of that."""
    margin = f"{comparison.margin} {comparison.uncertainty}".strip()
    shares = [f"{name} {share}" for name, share in comparison.contributions]
    return with_remarks(margin, shares, ", ")


def unassessed_note(item: Item) -> str:
    return sentences.UNASSESSED(paths=", ".join(item.unassessed))
