"""The lines on a requirement's result that several formats show."""

from railnorm.report import sentences
from railnorm.report.model import Comparison, Item, NamedRow, Report, Requirement, Standard
from railnorm.report.renderers.terminal import SIGNS, Paint, align, unpainted
from railnorm.report.wording import in_words, one_line, status_word, with_remarks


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


def verdict_word(item: Item, report: Report) -> str:
    """An item's verdict in the tree, in words. That of a missing part is that it is missing."""
    return sentences.MISSING() if item.is_missing else status_word(report.verdict_with_parts(item))


def tree_branch(item: Item, report: Report) -> str:
    """The lines that lead from the whole product to a part. Empty for any other item."""
    if not item.part:
        return ""
    return "└─ " if item is report.parts[-1] else "├─ "


def edition_name(standard: Standard) -> str:
    """Such as "TSI WAG (2023; applies from 2023-09-28)"."""
    return with_remarks(standard.name, list(filter(None, (standard.edition, standard.period))))


def provenance_notes(item: Item) -> list[str]:
    """A line for each document, and for each input that says how it was obtained."""
    notes = []
    for file in item.evidence:
        if file.is_document:
            named = sentences.FILE_WITH_DIGEST(name=file.name, sha256=file.sha256)
            notes.append(f"{', '.join(file.paths)}: {named}")
    notes += [f"{entry.path}: {entry.obtained}" for entry in item.inputs if entry.obtained]
    return list(dict.fromkeys(notes))


def named_row_lines(requirement: Requirement, paint: Paint = unpainted) -> list[str]:
    """The rows of a requirement with `for_each`, as a table in plain text."""
    if not requirement.rows:
        return []
    table = [_named_row_headings(requirement)]
    table += [_named_row_cells(requirement, row) for row in requirement.shown_rows]
    # The value and the margin stand before the limit and before the status.
    width = len(table[0])
    right_aligned = (width - 4, width - 2) if requirement.has_row_values else ()
    headings, *aligned = align(table, right_aligned)
    lines = [paint("  " + "  ".join(headings).rstrip(), "faint")]
    for row, cells in zip(requirement.shown_rows, aligned, strict=True):
        line = f"{SIGNS.get(row.status, ' ')} {'  '.join(cells).rstrip()}"
        is_stressed = row.status in SIGNS and not requirement.advisory
        lines.append(paint(line, row.status) if is_stressed else line)
    if requirement.rows_left_out:
        lines.append(paint(f"  {requirement.rows_left_out}", "faint"))
    return lines


def _named_row_headings(requirement: Requirement) -> list[str]:
    headings = [sentences.HEADING_NAMED_ROW()]
    if requirement.has_several_subjects:
        headings.append(sentences.HEADING_COMPARED())
    if requirement.has_row_values:
        headings += [
            sentences.HEADING_VALUE(),
            sentences.HEADING_LIMIT(),
            sentences.HEADING_MARGIN(),
        ]
    return [*headings, sentences.HEADING_STATUS()]


def _named_row_cells(requirement: Requirement, row: NamedRow) -> list[str]:
    shown = row.comparison
    cells = [row.label]
    if requirement.has_several_subjects:
        cells.append(shown.subject if shown else "")
    if shown:
        cells += [shown.value, shown.limit, f"{shown.margin} {shown.uncertainty}"]
    elif requirement.has_row_values:
        cells += ["", "", ""]
    cells.append(in_words(row.status) if requirement.advisory else status_word(row.status))
    return [one_line(cell) for cell in cells]
