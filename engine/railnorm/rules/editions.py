"""An edition that `extends` another holds only what differs. This merges the two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from railnorm.base.diagnostics import error, suggest
from railnorm.base.keys import Key, Keys
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.formula.functions.catalogue import function_names
from railnorm.rules import keys


def _names_of(kind: type[Key], *tables: Keys) -> set[str]:
    names: set[str] = set()
    for table in tables:
        names.update(key.name for key in table if isinstance(key, kind))
    return names


_NOT_INHERITED = _names_of(keys.UninheritedKey, keys.RULE_FILE)
_SAFEGUARDS = _names_of(keys.SafeguardKey, *keys.SECTIONS.values())
_WORDING = _names_of(keys.WordingKey, *keys.SECTIONS.values())
_FORMULA_OR_CASES = {"formula", "cases"}
# Giving one key of a set takes the place of the others.
_ALTERNATIVES = (_FORMULA_OR_CASES, {*keys.KIND.names, "series"})


@dataclass(frozen=True)
class EntryHistory:
    """What the later editions did to one entry."""

    # The edition whose file last changed it.
    layer: str
    # An edition that changed its meaning and left the earlier source in place.
    unsourced_in: str = ""
    # What an edition says of all the rules that it takes over without a source of its own.
    carried_over: Mapping | None = None
    # A later edition gave it a clause number of its own.
    renumbered: bool = False
    # An edition that changed how a stated value counts, and gave no source for that.
    safeguard_changed_in: str = ""


@dataclass(frozen=True)
class MergedEdition:
    """An edition's YAML, merged over that of all the editions that it extends."""

    content: Mapping
    # By section and name.
    histories: dict[tuple[str, str], EntryHistory] = field(default_factory=dict)
    # The requirements that the later editions have removed and added.
    removed_requirements: frozenset[str] = frozenset()
    added_requirements: frozenset[str] = frozenset()


def base_edition(content: Mapping) -> MergedEdition:
    """An edition that extends no other."""
    return MergedEdition(content, _first_histories(content))


def extend_edition(parent: MergedEdition, child: Mapping) -> MergedEdition:
    """Merges the file of an edition over its parent."""
    content = Mapping(child.span)
    for name, entry in parent.content.entries.items():
        if name not in _NOT_INHERITED:
            content.entries[name] = entry
    content.entries |= child.entries

    edition = child.text("edition")
    histories = _first_histories(child)
    carried_over = child.section("carried_over") if "carried_over" in child else None
    for section in ("sources", *keys.SECTIONS):
        before = parent.content.section(section)
        changes = child.section(section)
        merged = _merge_section(section, before, changes)
        content.entries[section] = (Scalar(merged.span, section), merged)
        if section == "sources":
            continue
        for name in before.entries:
            if name in merged.entries:
                earlier = parent.histories[section, name]
                change = changes.section(name)
                histories[section, name] = _next_history(earlier, change, edition, carried_over)

    _refuse_redirected_calls(parent.content, child, content)

    if "examples" in child:
        key, _ = child.entries["examples"]
        content.entries["examples"] = (key, _merge_examples(parent.content, child))

    earlier_names = parent.removed_requirements | _requirement_names(parent.content)
    names = _requirement_names(content)
    added = parent.added_requirements | (names - earlier_names)
    return MergedEdition(content, histories, earlier_names - names, added & names)


def _refuse_redirected_calls(parent: Mapping, child: Mapping, merged: Mapping) -> None:
    """Raises InputError if an inherited call would change between a built-in and a file's own.

    The rule would mean something else, and still cite the parent's source.
    """
    changed = _callable_names(parent) ^ _callable_names(merged)
    for name in sorted(changed.intersection(function_names())):
        call = re.compile(rf"(?<![\w.]){name}\s*\(")
        for section in keys.SECTIONS:
            for text in _formula_texts(merged.section(section)):
                if text.span.source is not child.span.source and call.search(text.text):
                    message = (
                        f"edition {child.text('edition')} changes what `{name}` stands for, and "
                        "this inherited formula calls it"
                    )
                    fix = f"write the formula again in that edition, or leave `{name}` as it is"
                    raise error(message, text.span, fix)


def _callable_names(content: Mapping) -> set[str]:
    """The names of a file's tables, and of its values with parameters."""
    names = set(content.section("tables").entries)
    for name, value in content.section("values"):
        if isinstance(value, Mapping) and "parameters" in value:
            names.add(name.text)
    return names


def _formula_texts(node: Node) -> Iterator[Scalar]:
    """Every text under the node that may be a formula."""
    if isinstance(node, Scalar):
        yield node
    elif isinstance(node, Sequence):
        for item in node.items:
            yield from _formula_texts(item)
    elif isinstance(node, Mapping):
        for key, value in node:
            if key.text not in _WORDING or isinstance(value, Mapping):
                yield from _formula_texts(value)


def _requirement_names(content: Mapping) -> frozenset[str]:
    return frozenset(content.section("requirements").entries)


def _first_histories(content: Mapping) -> dict[tuple[str, str], EntryHistory]:
    """The histories of a file's entries, as if each were new in it."""
    history = EntryHistory(content.text("edition"))
    histories = {}
    for section in keys.SECTIONS:
        for name in content.section(section).entries:
            histories[section, name] = history
    return histories


def _next_history(
    earlier: EntryHistory, change: Mapping, edition: str, carried_over: Mapping | None
) -> EntryHistory:
    """The history of an inherited entry, after what `edition` says of it in `change`."""
    if "basis" in change.section("source"):
        return EntryHistory(edition)
    changed_keys = set(change.entries)
    changes_meaning = bool(changed_keys - _WORDING)
    changes_safeguard = bool(changed_keys & _SAFEGUARDS)
    return EntryHistory(
        layer=edition if changed_keys else earlier.layer,
        unsourced_in=edition if changes_meaning else earlier.unsourced_in,
        carried_over=carried_over or earlier.carried_over,
        renumbered="clause" in change or (earlier.renumbered and not carried_over),
        safeguard_changed_in=edition if changes_safeguard else earlier.safeguard_changed_in,
    )


def _merge_examples(parent: Mapping, child: Mapping) -> Sequence:
    """The child's examples, with the parent's in place of the word `inherit`.

    An example of the child's takes the place of an inherited one of the same name.
    """
    own_names = {_example_name(node) for node in child.each("examples")}
    examples: list[Node] = []
    for node in child.each("examples"):
        if not _is_word(node, "inherit"):
            examples.append(node)
            continue
        for inherited in parent.each("examples"):
            name = _example_name(inherited)
            if not name or name not in own_names:
                examples.append(inherited)
    return Sequence(child.span_of("examples"), examples)


def _example_name(example: Node) -> str:
    """Empty if it is malformed. That is reported when it is run."""
    name = example.get("name") if isinstance(example, Mapping) else None
    return name.text if isinstance(name, Scalar) else ""


def _merge_section(section: str, before: Mapping, changes: Mapping) -> Mapping:
    """Merges a section's entries, and drops those for which the child says `remove`."""
    merged = _merge(before, changes)
    for name, change in changes:
        if not _is_word(change, "remove"):
            continue
        # A caution may be gone already: the parent's next revision may make it a requirement.
        if name.text not in before.entries and section != "cautions":
            message = f"there is no `{name.text}` to remove"
            raise error(message, name.span, suggest(name.text, before.entries))
        del merged.entries[name.text]
    return merged


def _merge(before: Mapping, changes: Mapping) -> Mapping:
    """Mappings merge key by key. Anything else is replaced whole."""
    merged = Mapping(changes.span if changes.entries else before.span, dict(before.entries))
    for key, change in changes:
        old = before.get(key.text)
        if isinstance(old, Mapping) and isinstance(change, Mapping):
            change = _merge_entry(old, change)
        merged.entries[key.text] = (key, change)
    return merged


def _merge_entry(before: Mapping, changes: Mapping) -> Mapping:
    """Merges two mappings, less the parent's keys that the changes make obsolete."""
    merged = _merge(before, changes)
    changed_keys = set(changes.entries)
    obsolete: set[str] = set()
    for alternatives in _ALTERNATIVES:
        if alternatives & changed_keys:
            obsolete |= alternatives
    # These two speak of the parent's cases and default, and cannot outlive them.
    if _FORMULA_OR_CASES & changed_keys:
        obsolete.add("every_case")
    if "default" in before and "default" not in merged:
        obsolete.add("cross_check")
    # A new basis must not keep the place and the note that belonged to the old one.
    if "basis" in changes:
        obsolete.add("note")
        if "ref" in changes:
            obsolete.add("at")
    for name in obsolete - changed_keys:
        merged.entries.pop(name, None)
    return merged


def _is_word(node: Node, word: str) -> bool:
    return isinstance(node, Scalar) and node.text == word
