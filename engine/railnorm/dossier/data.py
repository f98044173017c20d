"""Matches a dossier's data to the inputs of the rules."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import sympy

from railnorm.base.diagnostics import Problems, error, list_names, nearest_name
from railnorm.base.nodes import FIX_QUOTE_COMMA, Mapping, Node, Scalar
from railnorm.base.problem_kinds import TooManyValues
from railnorm.dossier.overrides import (
    FIX_MOVE_TO_TOP,
    check_left_to_part,
    check_not_filled,
    check_same_value,
    inputs_read,
)
from railnorm.evidence import sentences
from railnorm.evidence.cells import read_uncertainties
from railnorm.evidence.certificate.joining import CertificateJoiner, StatedValue
from railnorm.evidence.certificate.reading import Certificate, read_certificate
from railnorm.evidence.documents import named_document, read_document
from railnorm.evidence.given import Given
from railnorm.evidence.series import read_series
from railnorm.formula.runtime.columns import Frame, from_exacts, number
from railnorm.formula.runtime.unknown import Need, Reason, Unknown
from railnorm.quantities.numbers import Convention
from railnorm.rules.fields import read_value
from railnorm.rules.library import Library
from railnorm.rules.model import Input
from railnorm.rules.ruleset import RuleSet

CERTIFICATE = "certificate"


@dataclass(frozen=True)
class ItemData:
    """What a dossier gives for one item."""

    # The value of each input that has one.
    given: dict[Input, Given]
    # Its other fields, which only rule files outside the item's check know.
    foreign_paths: list[str]
    # By path, where each field is last written.
    written: dict[str, Node] = field(default_factory=dict)


class DataReader:
    """Reads the data of a dossier's items. What several items share is read only once.

    File names are relative to `folder`. Faults go to `problems`. With `is_example`, the data
    are those of a rule file's example, in which a document counts once it is named.
    """

    def __init__(
        self,
        library: Library,
        folder: Path,
        convention: Convention,
        problems: Problems,
        *,
        is_example: bool = False,
    ) -> None:
        self._is_example = is_example
        self._library = library
        self._folder = folder
        self._convention = convention
        self._problems = problems
        self._values: dict[tuple[Node, Input], Given] = {}
        # None stands for an entry that is empty or cannot be read.
        self._certificates: dict[Node, Certificate | None] = {}

    def read(self, layers: Iterable[Mapping], rules: RuleSet) -> dict[Input, Given]:
        """The values of `read_item` alone."""
        return self.read_item(layers, rules).given

    def read_item(self, layers: Iterable[Mapping], rules: RuleSet) -> ItemData:
        """Reads an item's layers of data. A later one wins, but all must fit any certificate."""
        inputs = rules.inputs_by_path
        given: dict[Input, Given] = {}
        typed: dict[Input, list[StatedValue]] = {rule: [] for rule in rules.inputs()}
        certificates: list[Certificate] = []
        last_written: dict[str, Node] = {}
        for layer in layers:
            seen: dict[str, Node] = {}
            for path, node in self._walk_fields(layer, "", set(inputs)):
                if path == CERTIFICATE and path not in inputs:
                    certificate = self._read_certificate(node)
                    if certificate:
                        certificates.append(certificate)
                    continue
                with self._problems.collecting(path):
                    if path in seen:
                        fix = f"keep this or {seen[path].span.within_file}"
                        raise error(f"`{path}` is given twice", node.span, fix)
                    seen[path] = node
                    last_written[path] = node
                    for rule in inputs.get(path, ()):
                        check_not_filled(rule, node, rules)
                        if node.is_empty:
                            given.pop(rule, None)
                            continue
                        given[rule] = self._read_once(node, rule)
                        typed[rule].append(StatedValue(node, self._convention))
        if certificates:
            CertificateJoiner(self._read_value, self._problems).join(certificates, typed, given)
        foreign_paths = []
        for path, node in last_written.items():
            if path not in inputs and not node.is_empty:
                foreign_paths.append(path)
        return ItemData(given, foreign_paths, last_written)

    def read_part(
        self, layers: Iterable[Mapping], part: str, whole_rules: RuleSet, whole: ItemData
    ) -> ItemData:
        """Reads a part of this kind, and refuses what contradicts the data of the whole."""
        part_rules = whole_rules.parts[part]
        data = self.read_item(layers, part_rules.rules)
        for rule in part_rules.rules.inputs():
            if rule.path in whole_rules.shared_paths:
                with self._problems.collecting(rule.path):
                    self._check_shared(rule, data.written.get(rule.path), whole)
        for rule in inputs_read(whole_rules):
            node = data.written.get(rule.path)
            if node is None or node is whole.written.get(rule.path):
                continue
            if (
                rule.path in whole_rules.shared_paths
                and rule.path in part_rules.rules.inputs_by_path
            ):
                continue
            with self._problems.collecting(rule.path):
                check_not_filled(rule, node, whole_rules)
                own = None if node.is_empty else self._read_once(node, rule)
                if rule in whole.given:
                    check_same_value(rule, node, own, whole.given[rule])
                elif own is not None:
                    check_left_to_part(rule, node, whole_rules, part_rules)
        return data

    def _check_shared(self, rule: Input, node: Node | None, whole: ItemData) -> None:
        """Raises InputError unless a part's entry for a shared field is that of the product."""
        common = whole.written.get(rule.path)
        if node is None or node is common:
            return
        own = None if node.is_empty else self._read_once(node, rule)
        if common is not None and not common.is_empty:
            check_same_value(rule, node, own, self._read_once(common, rule))
        elif own is not None:
            message = f"`{rule.path}` has one value for the whole product"
            raise error(message, node.span, FIX_MOVE_TO_TOP)

    @property
    def has_certificate(self) -> bool:
        return any(self._certificates.values())

    def fork(self) -> "DataReader":
        """A reader that knows what was read so far, and keeps its own values and faults apart."""
        other = DataReader(self._library, self._folder, self._convention, Problems())
        other._is_example = self._is_example
        other._values = dict(self._values)
        other._certificates = dict(self._certificates)
        return other

    def raise_any(self) -> None:
        self._problems.raise_any()

    def _read_once(self, node: Node, rule: Input) -> Given:
        if (node, rule) not in self._values:
            self._values[node, rule] = self._read_value(node, rule, self._convention)
        return self._values[node, rule]

    def _read_certificate(self, node: Node) -> Certificate | None:
        if node not in self._certificates:
            self._certificates[node] = None
            if not node.is_empty:
                # A record is replayed under its own rules alone, without the bounds shipped today.
                bounded = self._library.with_shipped
                with self._problems.collecting():
                    self._certificates[node] = read_certificate(node, self._folder, bounded=bounded)
        return self._certificates[node]

    def _walk_fields(
        self, data: Mapping, prefix: str, in_use: set[str]
    ) -> Iterator[tuple[str, Node]]:
        """Yields the path and the node of each field in nested groups.

        `prefix` is the path of `data`, and `in_use` has the paths that the item's rules know.
        """
        for key, node in data:
            with self._problems.collecting():
                written = prefix + key.text
                if written.casefold() == CERTIFICATE and not _match_path(written, in_use):
                    yield CERTIFICATE, node
                    continue
                # The other rule files are opened only for a field that those in use do not know.
                found = _match_path(written, in_use)
                if not found:
                    found = _match_path(written, self._library.input_paths)
                if not found:
                    fix = _fix_for_unknown_field(key, node, prefix, in_use, self._library)
                    raise error(f"no rule file knows the field `{written}`", key.span, fix)
                path, is_field = found
                if is_field:
                    yield path, node
                elif isinstance(node, Mapping) or node.is_empty:
                    yield from self._walk_fields(node.mapping(), f"{path}.", in_use)
                else:
                    inside = _names_in_group(f"{path}.", in_use, self._library)
                    fix = f"put its fields under it, as `name: value`: {list_names(inside)}"
                    raise error(f"`{path}` is a group of fields, not a value", node.span, fix)

    def _read_value(self, node: Node, rule: Input, convention: Convention) -> Given:
        if rule.is_series:
            return read_series(node, rule, self._folder, convention)
        if rule.fields[""].is_document:
            return named_document(node) if self._is_example else read_document(node, self._folder)
        if rule.least_count:
            return self._read_list(node, rule, rule.least_count, convention)
        value = read_value(node.scalar(), rule.fields[""], convention)
        if isinstance(value, str | bool):
            return Given(value, node.span, node.scalar().text)
        uncertainties = read_uncertainties([node.scalar()], [value], rule.fields[""], convention)
        return Given(number(value), node.span, node.scalar().text, uncertainty=uncertainties)

    def _read_list(self, node: Node, rule: Input, least: int, convention: Convention) -> Given:
        """Reads a list of readings, of which the rule needs at least `least`."""
        items = [item.scalar() for item in node.one_or_more()]
        values = []
        problems = Problems()
        for item in items:
            with problems.collecting():
                value = read_value(item, rule.fields[""], convention)
                assert not isinstance(value, str | bool), "a list holds only numbers"
                values.append(value)
        problems.raise_any()
        if rule.most_count and len(items) > rule.most_count:
            message = f"{len(items)} values are given, and the rule takes exactly {least}"
            fix = "give each further set an item of its own"
            raise error(message, node.span, fix, TooManyValues())
        if not items:
            reason = Reason(sentences.EMPTY_LIST())
            empty = Unknown((Need(rule.path),), (reason,), is_series=True)
            return Given(empty, node.span, "")
        # The absent readings are unknown rows, so that one bad reading can already fail.
        size = max(least, len(items))
        frame = Frame(size, lambda row: sentences.PLACE_OF_READING(number=row + 1))
        placeholders = [sympy.S.Zero] * (size - len(items))
        column = from_exacts(frame, values + placeholders)
        if size > len(items):
            reason = Reason(sentences.TOO_FEW_VALUES(needed=least, found=len(items)), rule.path)
            why = Unknown((Need(rule.path),), (reason,))
            column = column.mark_unknown(np.arange(size) >= len(items), why)
        uncertainties = read_uncertainties(items, values, rule.fields[""], convention)
        written = "; ".join(item.text for item in items)
        return Given(column, node.span, written, uncertainty=uncertainties)


def _match_path(written: str, paths: set[str]) -> tuple[str, bool] | None:
    """The path or group that is meant, in its own letter case, and whether it is a field."""
    if written in paths:
        return written, True
    depth = written.count(".") + 1
    starts = {".".join(path.split(".")[:depth]) for path in paths}
    if written in starts:
        return written, False
    alike = [start for start in starts if start.casefold() == written.casefold()]
    if len(alike) != 1:
        return None
    return alike[0], alike[0] in paths


def _next_names(prefix: str, paths: set[str]) -> list[str]:
    """The names that come straight after `prefix` in these paths."""
    names = set()
    for path in paths:
        if path.startswith(prefix):
            names.add(path.removeprefix(prefix).split(".")[0])
    return sorted(names)


def _names_in_group(prefix: str, in_use: set[str], library: Library) -> list[str]:
    """The members of a group that the rules in use know, or else those that any rule file does."""
    return _next_names(prefix, in_use) or _next_names(prefix, library.input_paths)


def _fix_for_unknown_field(
    key: Scalar, node: Node, prefix: str, in_use: set[str], library: Library
) -> str:
    """The likeliest correction: of a stray comma, of the spelling, or of the indentation."""
    if node.is_empty and key.span.follows_comma:
        return FIX_QUOTE_COMMA
    close = nearest_name(key.text, _next_names(prefix, library.input_paths | {CERTIFICATE}))
    if close:
        return f"did you mean `{prefix}{close}`?"
    elsewhere = sorted(path for path in in_use if path.endswith(f".{key.text}"))
    if elsewhere:
        paths = " or ".join(f"`{path}`" for path in elsewhere)
        return f"did you mean {paths}? Check the indentation"
    if "." in key.text:
        close = nearest_name(prefix + key.text, in_use)
        if close:
            return f"did you mean `{close}`?"
    return f"the fields here are {list_names(_names_in_group(prefix, in_use, library))}"
