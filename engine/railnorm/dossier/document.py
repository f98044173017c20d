"""A dossier's outline: the product, its items, and what each is checked for."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, Problems, error
from railnorm.base.files import read_bytes
from railnorm.base.nodes import FIX_QUOTE_COMMA, Mapping, Node, Scalar
from railnorm.base.yaml_reader import parse_yaml_bytes
from railnorm.dossier.coverage import USUAL_COVERAGE, read_coverage_factor
from railnorm.dossier.declarations import Declarations, scalars_in
from railnorm.dossier.deviations import Concession, read_concession
from railnorm.dossier.keys import DECISION_RULES, DOSSIER_KEYS, FORMAT, ITEM_KEYS
from railnorm.dossier.parts import check_part_count, check_stands_alone, read_part
from railnorm.dossier.workbook_cells import (
    NumberCell,
    move_part_to_data,
    name_own_workbook,
    settle_cells,
)
from railnorm.dossier.workbook_dossier import read_workbook_dossier
from railnorm.quantities.decimal_mark import infer_convention
from railnorm.quantities.numbers import Convention
from railnorm.rules.checks import Check, Selection, read_selections
from railnorm.rules.fields import read_mark
from railnorm.rules.library import Library
from railnorm.tables.workbooks.sheets import is_workbook

# The keys that the common data of a batch cannot have, since the table's rows are its items.
_NOT_IN_COMMON = ("items", "deviations")


@dataclass(frozen=True)
class Item:
    """One thing that is assessed on its own, with what it is checked for."""

    id: str
    check: Check
    # The editions that take the place of the check's own.
    editions: tuple[Selection, ...]
    # Layers of data, of which a later one wins: the common data, and then the item's own.
    data: tuple[Mapping, ...]
    # The kind of part that it is of the whole product. Empty for the whole, and for any other item.
    # A part's rules are compiled with those of the whole: see `RuleSet.parts`.
    part: str = ""


@dataclass(frozen=True)
class Dossier:
    """A dossier's outline. The items' data is still text: `data.DataReader` reads it."""

    path: Path
    sha256: str
    # Its id, and any other details for the report's heading.
    product: dict[str, str]
    # Under a check with parts, the first is the whole product.
    items: list[Item]
    # How to read a number such as 1,250 in it.
    convention: Convention
    decision_rule: str = "simple"
    # By the item's id.
    concessions: dict[str, list[Concession]] = field(default_factory=dict)
    # None if the dossier states none.
    coverage_factor: Fraction | None = None


def read_dossier(path: Path, library: Library, problems: Problems) -> Dossier:
    """Reads a dossier in YAML or in a workbook.

    Faults that leave the rest readable go to `problems`, and others are raised.
    """
    content, digest = _load(path)
    with problems.collecting():
        content.check_format(FORMAT)
    with problems.collecting():
        DOSSIER_KEYS.check(content)
    product = {"id": path.stem}
    with problems.collecting():
        product = _read_product(content)
    items = _read_items(content, library, product["id"], problems)
    concessions: dict[str, list[Concession]] = {}
    conceded_values: list[Node] = []
    deviations = content.each("deviations") if items else []
    for node in deviations:
        with problems.collecting():
            item_id, concession = read_concession(node, list(items))
            concessions.setdefault(item_id, []).append(concession)
            if concession.value:
                conceded_values.append(concession.value)
    convention = _settle_convention(path, content, list(items.values()), conceded_values, library)
    return Dossier(
        path,
        digest,
        product,
        list(items.values()),
        convention,
        _read_decision_rule(content),
        concessions,
        read_coverage_factor(content),
    )


def read_common(path: Path, library: Library, check: Check | None) -> Dossier:
    """Reads what all rows of a batch share, as one item. `check` replaces the file's own."""
    content, digest = _load(path)
    content.check_format(FORMAT)
    for key in _NOT_IN_COMMON:
        if key in content.entries:
            fix = f"remove `{key}`: the table's rows are the items"
            raise error(f"the common data of a batch cannot have {key}", content.span_of(key), fix)
    DOSSIER_KEYS.without(*_NOT_IN_COMMON).check(content)
    item = _read_item(content, content, library, path.stem, check)
    convention = _settle_convention(path, content, [item], [], library)
    decision_rule = _read_decision_rule(content)
    coverage = read_coverage_factor(content)
    if coverage is not None and coverage < USUAL_COVERAGE:
        message = f"a batch takes no coverage factor below {USUAL_COVERAGE}"
        fix = f"expand the uncertainties to k = {USUAL_COVERAGE}, and state that"
        raise error(message, content["coverage_factor"].span, fix)
    product = {"id": item.id}
    details = content.section("product").with_lower_case_keys()
    if "date" in details:
        product["date"] = details.text("date")
    return Dossier(path, digest, product, [item], convention, decision_rule, {}, coverage)


def _read_decision_rule(content: Mapping) -> str:
    written = re.sub(r"[ -]", "_", content.text("decision_rule", DECISION_RULES[0]).lower())
    span = (content.get("decision_rule") or content).span
    return Scalar(span, written).choice(DECISION_RULES, "decision rule")


def _load(path: Path) -> tuple[Mapping, str]:
    """The file's content with its outer keys in lower case, and its SHA-256."""
    data = read_bytes(path, limits.YAML_BYTES)
    if is_workbook(data) or path.suffix.lower() == ".xlsx":
        content = read_workbook_dossier(data, str(path))
    else:
        content = parse_yaml_bytes(data, str(path))
    return content.with_lower_case_keys(), hashlib.sha256(data).hexdigest()


def _read_product(content: Mapping) -> dict[str, str]:
    if "product" not in content:
        raise error("`product` is missing", content.span, "add `product: {id: ..., name: ...}`")
    entry = content["product"].mapping().with_lower_case_keys()
    for key, node in entry:
        if node.is_empty and key.span.follows_comma:
            raise error(f"`{key.span.text}` has no value", key.span, FIX_QUOTE_COMMA)
    details = {key.text: node.scalar().text for key, node in entry if not node.is_empty}
    return {"id": entry.text("id")} | details


def _read_items(
    content: Mapping, library: Library, product_id: str, problems: Problems
) -> dict[str, Item]:
    """The items by id. The dossier is itself the first if it lists none, or if it has parts."""
    nodes = content.each("items")
    if "items" in content.entries and not nodes:
        raise error("there are no items", content.span_of("items"), "add one, or remove `items`")
    items: dict[str, Item] = {}
    has_whole = _names_parts(content, library)
    if has_whole or not nodes:
        with problems.collecting():
            items[product_id] = _read_item(content, content, library, product_id)
    ids_by_part: dict[str, list[str]] = {}
    for node in nodes:
        with problems.collecting():
            if not has_whole:
                move_part_to_data(node, library)
            entry = ITEM_KEYS.check(node)
            if has_whole and entry.text("id") == product_id:
                message = f"`{product_id}` is the id of the whole product"
                raise error(message, entry["id"].span, "give this item an id of its own")
            if entry.text("id") in items:
                message = f"two items have the id `{entry.text('id')}`"
                raise error(message, node.span, "rename one of them")
            if "part" in entry:
                item = _read_part_item(entry, content, library, ids_by_part)
                ids_by_part.setdefault(item.part, []).append(item.id)
            else:
                item = _read_item(entry, content, library, product_id)
                check_stands_alone(entry, item.check)
            items[item.id] = item
    return items


def _names_parts(content: Mapping, library: Library) -> bool:
    """Whether the check at the top has parts. Its faults are reported where an item uses it."""
    try:
        return "check" in content and bool(library.check(content["check"].scalar()).parts)
    except InputError:
        return False


def _read_part_item(
    entry: Mapping, dossier: Mapping, library: Library, ids_by_part: dict[str, list[str]]
) -> Item:
    """Reads an item that says `part`. `ids_by_part` has the parts that come before it."""
    whole = library.check(dossier["check"].scalar()) if "check" in dossier else None
    part = read_part(entry, whole)
    check_part_count(entry, part, ids_by_part.get(part.name, []))
    item = _read_item(entry, dossier, library, "", library.check(part.check))
    return replace(item, part=part.name)


def _read_item(
    own: Mapping, dossier: Mapping, library: Library, product_id: str, check: Check | None = None
) -> Item:
    """Reads one item, which inherits from the dossier. `own` may be the dossier itself."""
    if own is dossier:
        item_id = product_id
        data = [dossier.section("data")]
    else:
        item_id = own.text("id")
        data = [dossier.section("data"), own.section("data")]
    for holder in dict.fromkeys((dossier, own)):
        if "certificate" in holder:
            data.append(Mapping(holder.span, {"certificate": holder.entries["certificate"]}))
    scope = own if "check" in own or "standards" in own else dossier
    if "check" in scope and "standards" in scope:
        fix = "keep one; to run a check under another edition, add `editions: [ID@EDITION]`"
        raise error("both `check` and `standards` are given", scope.span_of("standards"), fix)
    check = check or _read_check(scope, own, library)
    editions = own.get("editions") or scope.get("editions")
    return Item(item_id, check, read_selections(editions) if editions else (), tuple(data))


def _read_check(scope: Mapping, own: Mapping, library: Library) -> Check:
    if "check" in scope:
        return library.check(scope["check"].scalar())
    if "standards" in scope:
        return Check("", "", read_selections(scope["standards"]))
    fix = f"add `standards: [...]`, or `check:` with one of: {', '.join(library.check_ids)}"
    raise error("nothing says what to check", own.span, fix)


def _settle_convention(
    path: Path, content: Mapping, items: list[Item], conceded_values: list[Node], library: Library
) -> Convention:
    """Finds the dossier's decimal mark, and then gives a workbook's cells their final text."""
    layers: list[Node] = []
    for item in items:
        layers += item.data
    # The items share the common layer.
    layers = list(dict.fromkeys(layers))
    declarations = Declarations(library, [item.check for item in items])
    texts: set[Scalar] = set()
    for layer in layers:
        for declaration, node in declarations.fields_in(layer):
            texts.update(declaration.texts_in(node))
            if declaration.is_series:
                name_own_workbook(node, path.name)
    convention: Convention
    if "decimal" in content:
        convention = read_mark(content["decimal"])
    else:
        typed = _typed_values(layers, texts)
        convention = infer_convention(typed, _typed_values(conceded_values, texts))
    problems = Problems()
    for layer in layers:
        settle_cells(layer, texts, convention.startswith("point"), problems)
    problems.raise_any()
    return convention


def _typed_values(nodes: list[Node], texts: set[Scalar]) -> Iterator[str]:
    """Every value under these nodes, but for the texts and the cells that hold a number."""
    for node in nodes:
        for value in scalars_in(node):
            if not isinstance(value, NumberCell) and value not in texts:
                yield value.text
