"""A comparison as text, JSON or HTML."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from textwrap import fill

from railnorm.analysis.diff.model import KINDS, Change, Detail, Diff, Kind, Written
from railnorm.base.diagnostics import printable
from railnorm.report.pages import render_template

FORMAT = 1
_WIDTH = 100
_SOURCE_ITEMS = ("basis", "source", "source note", "clause confirmed")


@dataclass(frozen=True)
class Group:
    """Rules to which the same thing happened."""

    changes: list[Change]
    details: list[Detail]


def sections(diff: Diff, brief: bool = False) -> dict[str, list[Group]]:
    """For people. An edition often gives many rules one new clause or source: that is said once."""
    headings: dict[Kind, str] = {kind: kind.capitalize() for kind in KINDS}
    headings["reworded"] = "Reworded, with the same meaning"
    groups: dict[str, dict[object, Group]] = {
        heading: {} for heading in (*headings.values(), "Basis changed", "Source changed")
    }
    for index, change in enumerate(diff.changes):
        if change.kind not in ("renumbered", "reworded"):
            groups[headings[change.kind]][index] = Group([change], change.details)
            continue
        cited = [d for d in change.details if d.what.partition(",")[0] in _SOURCE_ITEMS]
        basis = [detail for detail in cited if detail.what == "basis"]
        # A new basis always brings a new note.
        shown = [d for d in cited if not (brief and basis and d.what.startswith("source note"))]
        for heading, details in (
            (headings[change.kind], [detail for detail in change.details if detail not in cited]),
            ("Basis changed", basis),
            ("Source changed", [detail for detail in shown if detail not in basis]),
        ):
            if details:
                group = groups[heading].setdefault(tuple(details), Group([], details))
                group.changes.append(change)
    return {heading: list(found.values()) for heading, found in groups.items() if found}


def summary(diff: Diff, found: dict[str, list[Group]]) -> list[str]:
    if not diff.changes:
        return ["No rule differs."]
    counts = (
        f"{sum(len(group.changes) for group in groups)} {heading.partition(',')[0].lower()}"
        for heading, groups in found.items()
    )
    tally = Counter(
        change.verdict or change.kind
        for change in diff.changes
        if change.section == "requirement" and change.kind in ("changed", "added", "removed")
    )
    if tally:
        limits = f"Requirements: {', '.join(f'{n} {word}' for word, n in tally.items())}."
    elif diff.of_kind("changed"):
        limits = "No requirement changed for a dossier that both editions accept."
    else:
        limits = "No limit changed."
    return [limits, f"Rules: {', '.join(counts)}."]


def as_text(diff: Diff, paint: Callable[[str, str], str] = lambda text, _: text) -> str:
    found = sections(diff, brief=True)
    sides = (f"{side} (revision {side.revision})" for side in (diff.old, diff.new))
    lines = [paint(printable(" -> ".join(sides)), "strong"), *summary(diff, found)]
    for heading, groups in found.items():
        lines += ["", paint(heading, "strong")]
        lines += [printable(line) for group in groups for line in _group(group)]
    return "\n".join(lines) + "\n"


def as_json(diff: Diff) -> str:
    content = {
        "format": FORMAT,
        "from": str(diff.old),
        "to": str(diff.new),
        "changes": [_entry(change) for change in diff.changes],
    }
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def as_html(diff: Diff) -> str:
    return render_template("diff.html.j2", page_context(diff))


def page_context(diff: Diff) -> dict[str, object]:
    found = sections(diff)
    return {"diff": diff, "sections": found, "summary": summary(diff, found)}


def _group(group: Group) -> Iterator[str]:
    first = group.changes[0]
    if len(group.changes) > 1:
        yield _wrapped(", ".join(change.id for change in group.changes), 2, 2)
    else:
        clause = f", clause {first.clause}" if first.clause else ""
        verdict = f": {first.verdict}" if first.verdict else ""
        yield _wrapped(f"{first.id} ({first.title}{clause}){verdict}", 2, 4)
    for detail in group.details:
        before, after = _text(detail.before), _text(detail.after)
        if first.kind in ("added", "removed") or detail.what in ("row added", "row removed"):
            yield _wrapped(f"{detail.what}: {before or after}")
        else:
            yield _wrapped(f"{detail.what}: {before or '(none)'}  ->  {after or '(none)'}")
    if first.through:
        yield _wrapped(f"through: {', '.join(first.through)}")
    for part in first.parts:
        yield _wrapped(f"{part.direction.replace('unknown', 'cannot be shown')}: {part.what}")


def _wrapped(text: str, first: int = 6, others: int = 8) -> str:
    return fill(
        text,
        _WIDTH,
        initial_indent=" " * first,
        subsequent_indent=" " * others,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _text(written: Written | None) -> str | None:
    return written.text if written else None


def _entry(change: Change) -> dict[str, object]:
    optional = {
        "direction": change.direction,
        "parts": [asdict(part) for part in change.parts],
        "through": change.through,
    }
    details = [
        {"what": detail.what, "before": _text(detail.before), "after": _text(detail.after)}
        for detail in change.details
    ]
    entry = {"id": change.id, "kind": change.kind, "section": change.section, "details": details}
    return {**entry, **{key: value for key, value in optional.items() if value}}
