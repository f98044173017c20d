"""A dossier's outline: the product, its items, and what each is checked for."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from railnorm.base import limits
from railnorm.base.diagnostics import Problems, error
from railnorm.base.files import read_bytes
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.base.yaml_reader import yaml_in
from railnorm.dossier.coverage import USUAL_COVERAGE, read_coverage_factor
from railnorm.dossier.deviations import Concession, read_concession
from railnorm.dossier.workbook_dossier import NumberCell, dossier_in
from railnorm.quantities.decimal_mark import settle_mark
from railnorm.quantities.numbers import Convention
from railnorm.rules.checks import Check, Selection, read_selections
from railnorm.rules.fields import read_mark
from railnorm.rules.library import Library
from railnorm.tables.workbooks.sheets import is_workbook

FORMAT = 1
DECISION_RULES = ("simple", "guard_band", "non_binary")
_DATA_KEYS = ("data", "certificate")
_HEAD_KEYS = ("format", "product", "decimal", "decision_rule", "coverage_factor")
_SCOPE_KEYS = ("check", "standards", "editions")


@dataclass(frozen=True)
class Item:
    id: str
    check: Check
    editions: tuple[Selection, ...]
    # The common data, then the item's own, which wins.
    data: tuple[Mapping, ...]


@dataclass(frozen=True)
class Dossier:
    path: Path
    sha256: str
    product: dict[str, str]
    items: list[Item]
    convention: Convention
    decision_rule: str = "simple"
    # By item.
    concessions: dict[str, list[Concession]] = field(default_factory=dict)
    coverage_factor: Fraction | None = None


def read_dossier(path: Path, library: Library, problems: Problems) -> Dossier:
    """Faults that leave the rest readable go to `problems`."""
    written = read_bytes(path, limits.YAML_BYTES)
    content = _content(path, written).with_lower_case_keys()
    with problems.caught():
        content.check_format(FORMAT)
    with problems.caught():
        content.only(*_HEAD_KEYS, *_SCOPE_KEYS, *_DATA_KEYS, "items", "deviations")
    product = {"id": path.stem}
    with problems.caught():
        product = _product(content)
    items: dict[str, Item] = {}
    for node in _item_nodes(content):
        with problems.caught():
            item = _item(node, content, library, product["id"])
            if items.setdefault(item.id, item) is not item:
                raise error(f"two items have the id `{item.id}`", node.span, "rename one of them")
    layers = list(dict.fromkeys(layer for item in items.values() for layer in item.data))
    concessions: dict[str, list[Concession]] = {}
    conceded: list[Node] = []
    for node in content.each("deviations") if items else ():
        with problems.caught():
            item_id, concession = read_concession(node, list(items))
            concessions.setdefault(item_id, []).append(concession)
            if concession.value:
                conceded.append(concession.value)
    convention = _convention(content, layers, conceded)
    for node in (*layers, *conceded):
        _protect_number_cells(node, convention.startswith("point"))
    rule, coverage = _decision_rule(content), read_coverage_factor(content)
    digest = hashlib.sha256(written).hexdigest()
    return Dossier(
        path, digest, product, list(items.values()), convention, rule, concessions, coverage
    )


def read_common(path: Path, library: Library, check: Check | None) -> Dossier:
    """What all rows of a batch share, as one item. `check` takes the place of the file's own."""
    written = read_bytes(path, limits.YAML_BYTES)
    content = _content(path, written).with_lower_case_keys()
    content.check_format(FORMAT)
    for key in ("items", "deviations"):
        if key in content.entries:
            fix = f"remove `{key}`: the table's rows are the items"
            raise error(f"the common data of a batch cannot have {key}", content.span_of(key), fix)
    content.only(*_HEAD_KEYS, *_SCOPE_KEYS, *_DATA_KEYS)
    item = _item(content, content, library, path.stem, check)
    convention = _convention(content, item.data, ())
    for layer in item.data:
        _protect_number_cells(layer, convention.startswith("point"))
    digest = hashlib.sha256(written).hexdigest()
    rule, coverage = _decision_rule(content), read_coverage_factor(content)
    if coverage is not None and coverage < USUAL_COVERAGE:
        message = f"a batch takes no coverage factor below {USUAL_COVERAGE}"
        fix = f"expand the uncertainties to k = {USUAL_COVERAGE}, and state that"
        raise error(message, content["coverage_factor"].span, fix)
    return Dossier(path, digest, {"id": item.id}, [item], convention, rule, {}, coverage)


def _decision_rule(content: Mapping) -> str:
    written = re.sub(r"[ -]", "_", content.text("decision_rule", DECISION_RULES[0]).lower())
    span = (content.get("decision_rule") or content).span
    return Scalar(span, written).choice(DECISION_RULES, "decision rule")


def _content(path: Path, content: bytes) -> Mapping:
    if is_workbook(content) or path.suffix.lower() == ".xlsx":
        return dossier_in(content, str(path))
    return yaml_in(content, str(path))


def _product(content: Mapping) -> dict[str, str]:
    if "product" not in content:
        raise error("`product` is missing", content.span, "add `product: {id: ..., name: ...}`")
    entry = content["product"].mapping().with_lower_case_keys()
    for key, node in entry:
        if node.is_empty and key.span.follows_comma:
            fix = "inside { }, a comma ends a value: put the whole value in quotes"
            raise error(f"`{key.span.text}` has no value", key.span, fix)
    details = {key.text: node.scalar().text for key, node in entry if not node.is_empty}
    return {"id": entry.text("id")} | details


def _item_nodes(content: Mapping) -> list[Node]:
    if "items" not in content.entries:
        return [content]
    if not content.each("items"):
        raise error("there are no items", content.span_of("items"), "add one, or remove `items`")
    return content.each("items")


def _item(
    node: Node, dossier: Mapping, library: Library, product_id: str, check: Check | None = None
) -> Item:
    if node is dossier:
        own, id_, data = dossier, product_id, [dossier.section("data")]
    else:
        own = node.mapping().with_lower_case_keys().only("id", *_SCOPE_KEYS, *_DATA_KEYS)
        id_, data = own.text("id"), [dossier.section("data"), own.section("data")]
    for holder in dict.fromkeys((dossier, own)):
        if "certificate" in holder:
            data.append(Mapping(holder.span, {"certificate": holder.entries["certificate"]}))
    scope = own if "check" in own or "standards" in own else dossier
    if "check" in scope and "standards" in scope:
        fix = "keep one; to run a check under another edition, add `editions: [ID@EDITION]`"
        raise error("both `check` and `standards` are given", scope.span_of("standards"), fix)
    check = check or _check_of(scope, own, library)
    editions = own.get("editions") or scope.get("editions")
    return Item(id_, check, read_selections(editions) if editions else (), tuple(data))


def _check_of(scope: Mapping, own: Mapping, library: Library) -> Check:
    if "check" in scope:
        return library.check(scope["check"].scalar())
    if "standards" in scope:
        return Check("", "", read_selections(scope["standards"]))
    fix = f"add `standards: [...]`, or `check:` with one of: {', '.join(library.check_ids)}"
    raise error("nothing says what to check", own.span, fix)


def _convention(content: Mapping, data: Iterable[Node], conceded: Iterable[Node]) -> Convention:
    if "decimal" in content:
        return read_mark(content["decimal"])
    return settle_mark(_typed_texts(data), _typed_texts(conceded))


def _protect_number_cells(node: Node, is_point_safe: bool) -> None:
    """The decimal mark of a workbook's text must not change what its numbers mean."""
    if isinstance(node, Mapping):
        has_own_mark = any(key.lower() == "decimal" for key in node.entries)
        for _, child in node:
            _protect_number_cells(child, is_point_safe and not has_own_mark)
    elif isinstance(node, Sequence):
        for child in node.items:
            _protect_number_cells(child, is_point_safe)
    elif isinstance(node, NumberCell) and not is_point_safe:
        node.rule_out_thousands()


def _typed_texts(nodes: Iterable[Node]) -> Iterator[str]:
    """Every value under these nodes, but for cells that hold a number."""
    for node in nodes:
        if isinstance(node, Mapping):
            yield from _typed_texts(value for _, value in node)
        elif isinstance(node, Sequence):
            yield from _typed_texts(node.items)
        elif not isinstance(node, NumberCell):
            yield node.scalar().text
