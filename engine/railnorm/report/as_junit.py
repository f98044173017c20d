"""JUnit XML: a suite for each item, and a case for each requirement."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from railnorm.base.diagnostics import printable
from railnorm.report.as_text import details_of, has_no_result, labelled_status, remarks_on
from railnorm.report.model import Item, Report, Requirement

# An undetermined requirement is an error, not a skip, so that no pipeline takes it for a pass.
_TAGS = {
    "fail": "failure",
    "conditional_fail": "failure",
    "undetermined": "error",
    "conditional_pass": "error",
    "not_applicable": "skipped",
}
_COUNTS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def as_junit(report: Report) -> str:
    root = Element("testsuites", name=report.product["id"])
    for item in report.items:
        suite = SubElement(root, "testsuite", name=item.id)
        for requirement in item.requirements:
            case = SubElement(suite, "testcase", classname=item.id, name=requirement.entry.id)
            _describe(case, requirement)
        if has_no_result(item):
            case = SubElement(suite, "testcase", classname=item.id, name="verdict")
            SubElement(case, "error", message="No requirement applies", type="undetermined")
        SubElement(suite, "system-out").text = "\n".join(_notes_on(item))
    for element in (root, *root):
        for attribute, tag in _COUNTS.items():
            element.set(attribute, str(len(list(element.iter(tag)))))
    indent(root)
    return printable(f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n')


def _describe(case: Element, requirement: Requirement) -> None:
    """Advice is skipped whatever its status, so that it counts as neither passed nor failed."""
    entry, remarks = requirement.entry, list(remarks_on(requirement))
    tag = "skipped" if requirement.advisory else _TAGS.get(requirement.status)
    if tag:
        message = f"{entry.title} ({entry.standard}, {entry.clause})"
        if requirement.advisory or requirement.stated_limits:
            message += f": {labelled_status(requirement)}"
        problem = SubElement(case, tag, message=message, type=requirement.status)
        problem.text = "\n".join([*details_of(requirement), *remarks])
    elif remarks:
        SubElement(case, "system-out").text = "\n".join([labelled_status(requirement), *remarks])


def _notes_on(item: Item) -> list[str]:
    notes = [*item.cautions]
    for standard in item.standards:
        notes.append(f"{item.check_title or 'Assessed'}: {standard.coverage} of {standard.name}")
    if item.unassessed:
        notes.append(f"Given, but not assessed: {', '.join(item.unassessed)}")
    return notes
