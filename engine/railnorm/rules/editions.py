"""An edition that `extends` another holds only what differs. This merges the two."""

from dataclasses import dataclass, field
from itertools import chain

from railnorm.base.diagnostics import error, suggest
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence

SECTIONS = ("inputs", "tables", "values", "requirements", "cautions", "plots")
_NOT_INHERITED = ("edition", "revision", "extends", "examples", "misprints", "carried_over")
# Giving one key of a set takes the place of the others.
_ALTERNATIVES = ({"formula", "cases"}, {"unit", "one_of", "type", "series"})
_SAFEGUARDS = {"cross_check", "sets_limit", "replaces", "per_item"}
_WORDING = {"title", "clause", "symbol", "note", "source", "outside", "informative", "considered"}


@dataclass(frozen=True)
class History:
    """What the later editions did to one entry."""

    layer: str
    # An edition that changed its meaning and left the earlier source in place.
    unsourced_in: str = ""
    # What an edition says of all the rules that it takes over without a source of its own.
    carried_over: Mapping | None = None
    renumbered: bool = False
    # An edition that changed how a stated value counts, and gave no source for that.
    safeguard_changed_in: str = ""


@dataclass(frozen=True)
class Layered:
    content: Mapping
    histories: dict[tuple[str, str], History] = field(default_factory=dict)
    removed_requirements: frozenset[str] = frozenset()
    added_requirements: frozenset[str] = frozenset()


def base_layer(content: Mapping) -> Layered:
    history = History(content.text("edition"))
    entries = ((section, name.text) for section in SECTIONS for name, _ in content.section(section))
    return Layered(content, dict.fromkeys(entries, history))


def extended(parent: Layered, child: Mapping) -> Layered:
    content = Mapping(child.span)
    content.entries = {k: e for k, e in parent.content.entries.items() if k not in _NOT_INHERITED}
    content.entries |= child.entries
    edition, histories = child.text("edition"), dict(base_layer(child).histories)
    carried_over = child.section("carried_over") if "carried_over" in child else None
    for section in ("sources", *SECTIONS):
        before, changes = parent.content.section(section), child.section(section)
        merged = _merged(before, changes)
        for name, change in changes:
            if _is_word(change, "remove"):
                # A later revision of the parent may have made a requirement of a caution.
                if name.text not in before.entries and section != "cautions":
                    message = f"there is no `{name.text}` to remove"
                    raise error(message, name.span, suggest(name.text, before.entries))
                del merged.entries[name.text]
        content.entries[section] = (Scalar(merged.span, section), merged)
        for name, _ in before if section in SECTIONS else ():
            if name.text in merged.entries:
                earlier = parent.histories[section, name.text]
                change = changes.section(name.text)
                histories[section, name.text] = _history(earlier, change, edition, carried_over)
    if "examples" in child:
        inherited = parent.content.each("examples")
        nodes = (inherited if _is_word(n, "inherit") else [n] for n in child.each("examples"))
        examples = Sequence(child.span_of("examples"), list(chain(*nodes)))
        content.entries["examples"] = (child.entries["examples"][0], examples)
    earlier_names = parent.removed_requirements.union(
        parent.content.section("requirements").entries
    )
    names = frozenset(content.section("requirements").entries)
    added = parent.added_requirements | (names - earlier_names)
    return Layered(content, histories, earlier_names - names, added & names)


def _is_word(node: Node, word: str) -> bool:
    return isinstance(node, Scalar) and node.text == word


def _history(earlier: History, change: Mapping, edition: str, carried: Mapping | None) -> History:
    if "basis" in change.section("source"):
        return History(edition)
    changed = bool(set(change.entries) - _WORDING)
    return History(
        edition if change.entries else earlier.layer,
        edition if changed else earlier.unsourced_in,
        carried or earlier.carried_over,
        "clause" in change or (earlier.renumbered and not carried),
        edition if _SAFEGUARDS & set(change.entries) else earlier.safeguard_changed_in,
    )


def _merged(before: Mapping, changes: Mapping) -> Mapping:
    merged = Mapping(changes.span if changes.entries else before.span, dict(before.entries))
    for key, change in changes:
        old: Node | None = before.get(key.text)
        if isinstance(old, Mapping) and isinstance(change, Mapping):
            change = _merged_entry(old, change)
        merged.entries[key.text] = (key, change)
    return merged


def _merged_entry(before: Mapping, changes: Mapping) -> Mapping:
    merged = _merged(before, changes)
    for keys in _ALTERNATIVES:
        for key in keys - set(changes.entries) if keys & set(changes.entries) else ():
            merged.entries.pop(key, None)
    # These two speak of the parent's cases and default, and cannot outlive them.
    if {"formula", "cases"} & set(changes.entries) and "every_case" not in changes.entries:
        merged.entries.pop("every_case", None)
    if "default" in before and "default" not in merged and "cross_check" not in changes.entries:
        merged.entries.pop("cross_check", None)
    if "basis" in changes:
        # A new basis must not keep the place and the note that belonged to the old one.
        for key in {"note", *(("at",) if "ref" in changes else ())} - set(changes.entries):
            merged.entries.pop(key, None)
    return merged
