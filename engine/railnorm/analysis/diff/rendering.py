"""A comparison of two editions as text, JSON or HTML."""

import json
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import asdict, dataclass
from textwrap import fill
from typing import NamedTuple

from railnorm.analysis.diff.model import ChangeDetail, Diff, ItemText, RuleChange, Topic
from railnorm.base.diagnostics import printable
from railnorm.report.renderers.templating import render_template

_JSON_FORMAT = 1
_WIDTH = 100


class _Heading(NamedTuple):
    title: str
    # How the summary counts the rules under it, as in "3 renumbered".
    counted_as: str


_HEADINGS_OF_KINDS = {
    "changed": _Heading("Changed", "changed"),
    "added": _Heading("Added", "added"),
    "removed": _Heading("Removed", "removed"),
    "renumbered": _Heading("Renumbered", "renumbered"),
    "reworded": _Heading("Reworded, with the same meaning", "reworded"),
}
_REWORDED_ON_A_CHANGE = _Heading("Reworded, and resting on a changed rule", "reworded on a change")
_BASIS_CHANGED = _Heading("Basis changed", "basis changed")
_SOURCE_CHANGED = _Heading("Source changed", "source changed")
# The kinds of change that can move a status.
_SUBSTANTIAL = ("changed", "added", "removed")


@dataclass(frozen=True)
class ChangeGroup:
    """Rules to which the same thing happened, and the details that they have in common."""

    changes: list[RuleChange]
    details: list[ChangeDetail]


def as_text(diff: Diff, paint: Callable[[str, str], str] = lambda text, _: text) -> str:
    """`paint` takes a text and the name of a style, and may colour it for a terminal."""
    sections = _group_changes(diff, brief=True)
    sides = [f"{edition} (revision {edition.revision})" for edition in (diff.old, diff.new)]
    lines = [paint(printable(" -> ".join(sides)), "strong"), *_summarise(diff, sections)]
    for heading, groups in sections.items():
        lines += ["", paint(heading.title, "strong")]
        for group in groups:
            lines += map(printable, _group_lines(group))
    return "\n".join(lines) + "\n"


def as_json(diff: Diff) -> str:
    content = {
        "format": _JSON_FORMAT,
        "from": str(diff.old),
        "to": str(diff.new),
        "dates": [_json_detail(detail) for detail in diff.dates],
        "changes": [_json_entry(change) for change in diff.changes],
    }
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def as_html(diff: Diff) -> str:
    return render_template("diff.html.j2", page_context(diff))


def page_context(diff: Diff) -> dict[str, object]:
    """The variables of diff.html.j2, and of the pages that extend it."""
    sections = _group_changes(diff)
    return {
        "diff": diff,
        "sections": {heading.title: groups for heading, groups in sections.items()},
        "summary": _summarise(diff, sections),
    }


def _group_changes(diff: Diff, brief: bool = False) -> dict[_Heading, list[ChangeGroup]]:
    """Sorts the changes under headings, and leaves out the headings that have none.

    An edition often gives many rules one new clause or source: that is said once.
    """
    headings = [
        *_HEADINGS_OF_KINDS.values(),
        _REWORDED_ON_A_CHANGE,
        _BASIS_CHANGED,
        _SOURCE_CHANGED,
    ]
    sections: dict[_Heading, dict[Hashable, ChangeGroup]] = {heading: {} for heading in headings}
    changed = sections[_HEADINGS_OF_KINDS["changed"]]
    for change in diff.changes:
        rule = (change.section, change.id)
        if change.kind in _SUBSTANTIAL:
            group = ChangeGroup([change], list(change.details))
            sections[_HEADINGS_OF_KINDS[change.kind]][rule] = group
            continue
        for heading, details in _details_by_heading(change, brief).items():
            if heading is _REWORDED_ON_A_CHANGE and rule in changed:
                changed[rule].details.extend(details)
                continue
            group = sections[heading].setdefault(tuple(details), ChangeGroup([], details))
            group.changes.append(change)
    return {heading: list(groups.values()) for heading, groups in sections.items() if groups}


def _details_by_heading(change: RuleChange, brief: bool) -> dict[_Heading, list[ChangeDetail]]:
    """Sets a new basis and a new source apart from the rest of a rewording."""
    has_new_basis = any(detail.topic is Topic.BASIS for detail in change.details)
    by_heading: dict[_Heading, list[ChangeDetail]] = {}
    for detail in change.details:
        if brief and has_new_basis and detail.topic is Topic.SOURCE_NOTE:
            continue  # A new basis always brings a new note.
        if detail.topic is Topic.BASIS:
            heading = _BASIS_CHANGED
        elif detail.topic in (Topic.SOURCE, Topic.SOURCE_NOTE):
            heading = _SOURCE_CHANGED
        elif change.may_mean_otherwise:
            heading = _REWORDED_ON_A_CHANGE
        else:
            heading = _HEADINGS_OF_KINDS[change.kind]
        by_heading.setdefault(heading, []).append(detail)
    return by_heading


def _summarise(diff: Diff, sections: dict[_Heading, list[ChangeGroup]]) -> list[str]:
    """Sentences on the requirements, on the rules under each heading, and on the dates."""
    dates = []
    for detail in diff.dates:
        before = _text_of(detail.before) or "no stated day"
        after = _text_of(detail.after) or "no stated day"
        dates.append(f"The edition {detail.what} {after} (before: {before}).")
    if not diff.changes:
        return ["No rule differs.", *dates]
    counts = []
    for heading, groups in sections.items():
        rules = sum(len(group.changes) for group in groups)
        counts.append(f"{rules} {heading.counted_as}")
    return [_summarise_requirements(diff), f"Rules: {', '.join(counts)}.", *dates]


def _summarise_requirements(diff: Diff) -> str:
    outcomes: Counter[str] = Counter()
    for change in diff.changes:
        if change.section == "requirement" and change.kind in _SUBSTANTIAL:
            outcomes[change.direction_in_words or change.kind] += 1
    if outcomes:
        counts = [f"{count} {outcome}" for outcome, count in outcomes.items()]
        return f"Requirements: {', '.join(counts)}."
    if any(change.kind in _SUBSTANTIAL for change in diff.changes):
        return "No requirement of this standard changed. Others that use it were not compared."
    return "No limit changed."


def _group_lines(group: ChangeGroup) -> Iterator[str]:
    first = group.changes[0]
    if len(group.changes) > 1:
        ids = ", ".join(change.id for change in group.changes)
        yield _wrap(ids, first_indent=2, indent=2)
    else:
        clause = f", clause {first.clause}" if first.clause else ""
        direction = f": {first.direction_in_words}" if first.direction else ""
        yield _wrap(f"{first.id} ({first.title}{clause}){direction}", first_indent=2, indent=4)
    for detail in group.details:
        before = _text_of(detail.before)
        after = _text_of(detail.after)
        if first.kind in ("added", "removed") or detail.topic is Topic.WHOLE_ROW:
            yield _wrap(f"{detail.what}: {before or after}")
        else:
            yield _wrap(f"{detail.what}: {before or '(none)'}  ->  {after or '(none)'}")
    if first.through:
        yield _wrap(f"through: {', '.join(first.through)}")
    for part in first.parts:
        yield _wrap(f"{part.direction_in_words}: {part.what}")


def _wrap(text: str, first_indent: int = 6, indent: int = 8) -> str:
    return fill(
        text,
        _WIDTH,
        initial_indent=" " * first_indent,
        subsequent_indent=" " * indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _text_of(item: ItemText | None) -> str | None:
    return item.text if item else None


def _json_detail(detail: ChangeDetail) -> dict[str, str | None]:
    return {"what": detail.what, "before": _text_of(detail.before), "after": _text_of(detail.after)}


def _json_entry(change: RuleChange) -> dict[str, object]:
    entry: dict[str, object] = {
        "id": change.id,
        "kind": change.kind,
        "section": change.section,
        "details": [_json_detail(detail) for detail in change.details],
    }
    if change.direction:
        entry["direction"] = change.direction
    if change.parts:
        entry["parts"] = [asdict(part) for part in change.parts]
    if change.through:
        entry["through"] = change.through
    return entry
