"""JUnit XML: a suite for each item, and a case for each requirement."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from railnorm.base.diagnostics import printable
from railnorm.report import sentences
from railnorm.report.model import Item, Report, Requirement
from railnorm.report.qualifications import missing_part
from railnorm.report.renderers.details import (
    details_of,
    edition_name,
    labelled_status,
    named_row_lines,
    provenance_notes,
    remarks_on,
    unassessed_note,
)

# An undetermined requirement is an error, not a skip, so that no pipeline takes it for a pass.
_TAGS = {
    "fail": "failure",
    "conditional_fail": "failure",
    "undetermined": "error",
    "conditional_pass": "error",
    "not_applicable": "skipped",
}
# The attributes of a suite, and the tag that each one counts.
_COUNTS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def as_junit(report: Report) -> str:
    root = Element("testsuites", name=report.product["id"])
    for item in report.items:
        _add_suite(root, item, report.whole)
    for element in (root, *root):
        for attribute, tag in _COUNTS.items():
            count = len(list(element.iter(tag)))
            element.set(attribute, str(count))
    indent(root)
    return printable(f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n')


def _add_suite(root: Element, item: Item, whole: Item | None) -> None:
    name = item.id
    if whole and item.part:
        name = f"{whole.id} / {item.id} ({item.description})"
    suite = SubElement(root, "testsuite", name=name)
    if item.is_missing:
        case = SubElement(suite, "testcase", classname=item.id, name="missing")
        SubElement(case, "error", message=missing_part(item), type="undetermined")
        return
    for requirement in item.requirements:
        case = SubElement(suite, "testcase", classname=item.id, name=requirement.entry.id)
        _add_result(case, requirement)
    if not item.has_result:
        case = SubElement(suite, "testcase", classname=item.id, name="verdict")
        SubElement(case, "error", message=sentences.NO_REQUIREMENT_APPLIES(), type="undetermined")
    SubElement(suite, "system-out").text = "\n".join(_notes_on(item))


def _add_result(case: Element, requirement: Requirement) -> None:
    """Advice is skipped whatever its status, so that it counts as neither passed nor failed."""
    entry = requirement.entry
    remarks = remarks_on(requirement)
    remarks += named_row_lines(requirement)
    tag = "skipped" if requirement.advisory else _TAGS.get(requirement.status)
    if tag:
        message = f"{entry.title} ({entry.standard}, {entry.clause})"
        if requirement.labels:
            message += f": {labelled_status(requirement)}"
        result = SubElement(case, tag, message=message, type=requirement.status)
        result.text = "\n".join(details_of(requirement) + remarks)
    elif remarks:
        SubElement(case, "system-out").text = "\n".join([labelled_status(requirement), *remarks])


def _notes_on(item: Item) -> list[str]:
    notes = list(item.cautions)
    sentence = sentences.CHECK_COVERAGE if item.check_title else sentences.SELECTION_COVERAGE
    for one in item.standards:
        notes.append(sentence(check=item.check_title, coverage=one.coverage, standard=one.name))
    notes += [edition_name(one) for one in item.standards if one.period]
    primary = [one.entry.id for one in item.requirements if one.entry.is_primary]
    if primary:
        notes.append(sentences.FROM_PRIMARY_SOURCE(ids=", ".join(primary)))
    notes += provenance_notes(item)
    if item.unassessed:
        notes.append(unassessed_note(item))
    return notes
