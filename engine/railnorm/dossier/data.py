"""Matches a dossier's data to the inputs of the rules."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from railnorm.base.diagnostics import InputError, Problems, error, listed, nearest
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.problem_kinds import TooManyValues
from railnorm.evidence.certificate.joining import Joiner, Statement
from railnorm.evidence.certificate.reading import Certificate, read_certificate
from railnorm.evidence.given import Given
from railnorm.evidence.series import read_series
from railnorm.formula.runtime.columns import Frame, from_exacts, number
from railnorm.formula.runtime.unknown import Need, Reason, Unknown
from railnorm.quantities.numbers import Convention
from railnorm.quantities.uncertainty import read_uncertainty
from railnorm.quantities.units import Exact
from railnorm.rules.fields import read_value
from railnorm.rules.library import Library
from railnorm.rules.model import Input
from railnorm.rules.ruleset import RuleSet

CERTIFICATE = "certificate"


@dataclass(frozen=True)
class ItemData:
    """What a dossier gives for one item."""

    given: dict[Input, Given]
    # Its other fields, which only rule files outside the item's check know.
    foreign_paths: list[str]


class DataReader:
    def __init__(
        self, library: Library, folder: Path, convention: Convention, problems: Problems
    ) -> None:
        self._library, self._folder = library, folder
        self._convention, self._problems = convention, problems
        self._read: dict[tuple[Node, Input], Given] = {}
        self._certificates: dict[Node, Certificate | None] = {}

    def read(self, layers: Iterable[Mapping], rules: RuleSet) -> dict[Input, Given]:
        return self.read_item(layers, rules).given

    def read_item(self, layers: Iterable[Mapping], rules: RuleSet) -> ItemData:
        """Later layers win, but each must agree with any certificate. Faults go to `problems`."""
        inputs = rules.inputs_by_path
        given: dict[Input, Given] = {}
        typed: dict[Input, list[Statement]] = {rule: [] for rule in rules.inputs()}
        certificates: list[Certificate] = []
        last_written: dict[str, Node] = {}
        for layer in layers:
            seen: dict[str, Node] = {}
            for path, node in self._fields(layer, "", set(inputs)):
                if path == CERTIFICATE and path not in inputs:
                    certificates += filter(None, [self._certificate(node)])
                    continue
                with self._problems.caught(path):
                    if path in seen:
                        fix = f"keep this or {seen[path].span.within_file}"
                        raise error(f"`{path}` is given twice", node.span, fix)
                    seen[path] = last_written[path] = node
                    for rule in inputs.get(path, ()):
                        if node.is_empty:
                            given.pop(rule, None)
                            continue
                        if (node, rule) not in self._read:
                            self._read[node, rule] = self._value(node, rule, self._convention)
                        given[rule] = self._read[node, rule]
                        typed[rule].append(Statement(node, self._convention))
        if certificates:
            Joiner(self._value, self._problems).join(certificates, typed, given)
        foreign = [p for p, node in last_written.items() if p not in inputs and not node.is_empty]
        return ItemData(given, foreign)

    @property
    def has_certificate(self) -> bool:
        return any(self._certificates.values())

    def fork(self) -> "DataReader":
        """Knows what was read so far, and keeps what it reads itself, and its faults, apart."""
        other = DataReader(self._library, self._folder, self._convention, Problems())
        other._read, other._certificates = dict(self._read), dict(self._certificates)
        return other

    def raise_any(self) -> None:
        self._problems.raise_any()

    def _certificate(self, node: Node) -> Certificate | None:
        if node not in self._certificates:
            self._certificates[node] = None
            if not node.is_empty:
                # A record is replayed under its own rules alone, without the bounds shipped today.
                bounded = self._library.with_shipped
                with self._problems.caught():
                    self._certificates[node] = read_certificate(node, self._folder, bounded=bounded)
        return self._certificates[node]

    def _fields(self, data: Mapping, prefix: str, in_use: set[str]) -> Iterator[tuple[str, Node]]:
        for key, node in data:
            with self._problems.caught():
                written = prefix + key.text
                if written.casefold() == CERTIFICATE and not _match(written, in_use):
                    yield CERTIFICATE, node
                    continue
                # The other rule files are opened only for a field that those in use do not know.
                found = _match(written, in_use) or _match(written, self._library.input_paths)
                if not found:
                    raise _unknown_field(key, node, prefix, in_use, self._library.input_paths)
                path, is_field = found
                if is_field:
                    yield path, node
                elif isinstance(node, Mapping) or node.is_empty:
                    yield from self._fields(node.mapping(), f"{path}.", in_use)
                else:
                    inside = _next_names(f"{path}.", in_use) or _next_names(
                        f"{path}.", self._library.input_paths
                    )
                    fix = f"put its fields under it, as `name: value`: {listed(inside)}"
                    raise error(f"`{path}` is a group of fields, not a value", node.span, fix)

    def _value(self, node: Node, rule: Input, convention: Convention) -> Given:
        if rule.is_series:
            return read_series(node, rule, self._folder, convention)
        if rule.least_count:
            return self._list(node, rule, rule.least_count, convention)
        value = read_value(node.scalar(), rule.fields[""], convention)
        if rule.type.kind != "number":
            return Given(value, node.span, node.scalar().text)
        doubts = _uncertainties([node.scalar()], [value], rule, convention)
        return Given(number(value), node.span, node.scalar().text, uncertainty=doubts)

    def _list(self, node: Node, rule: Input, least: int, convention: Convention) -> Given:
        items, values, problems = [item.scalar() for item in node.one_or_more()], [], Problems()
        for item in items:
            with problems.caught():
                values.append(read_value(item, rule.fields[""], convention))
        problems.raise_any()
        if rule.most_count and len(items) > rule.most_count:
            message = f"{len(items)} values are given, and the rule takes exactly {least}"
            raise error(
                message, node.span, "give each further set an item of its own", TooManyValues()
            )
        if not items:
            empty = Unknown((Need(rule.path),), (Reason("the list is empty"),), is_series=True)
            return Given(empty, node.span, "")
        # The absent readings are unknown rows, so that one bad reading can already fail.
        size = max(least, len(items))
        frame = Frame(size, lambda row: f"reading {row + 1}")
        column = from_exacts(frame, values + values[:1] * (size - len(items)))
        if size > len(items):
            reason = Reason(
                f"{least} values are needed, and the dossier has {len(items)}", rule.path
            )
            why = Unknown((Need(rule.path),), (reason,))
            column = replace(column, unknown=np.arange(size) >= len(items), why=why)
        doubts = _uncertainties(items, values, rule, convention)
        return Given(column, node.span, "; ".join(item.text for item in items), uncertainty=doubts)


def _uncertainties(
    nodes: list[Scalar], values: list[Exact], rule: Input, convention: Convention
) -> tuple[Exact | None, ...]:
    doubts = []
    for node, value in zip(nodes, values, strict=True):
        with node.located():
            doubts.append(read_uncertainty(node.text, value, rule.type.unit, convention))
    return tuple(doubts) if any(doubt is not None for doubt in doubts) else ()


def _match(written: str, paths: set[str]) -> tuple[str, bool] | None:
    """The path or group that is meant, in its own letter case, and whether it is a field."""
    if written in paths:
        return written, True
    depth = written.count(".") + 1
    starts = {".".join(path.split(".")[:depth]) for path in paths}
    alike = [start for start in starts if start.casefold() == written.casefold()]
    if written not in starts and len(alike) != 1:
        return None
    path = written if written in starts else alike[0]
    return path, path in paths


def _next_names(prefix: str, paths: set[str]) -> list[str]:
    return sorted({p.removeprefix(prefix).split(".")[0] for p in paths if p.startswith(prefix)})


def _unknown_field(
    key: Scalar, node: Node, prefix: str, in_use: set[str], known: set[str]
) -> InputError:
    beside = _next_names(prefix, in_use) or _next_names(prefix, known)
    elsewhere = sorted(path for path in in_use if path.endswith(f".{key.text}"))
    if node.is_empty and key.span.follows_comma:
        fix = "inside { }, a comma ends a value: put the whole value in quotes"
    elif close := nearest(key.text, _next_names(prefix, known | {CERTIFICATE})):
        fix = f"did you mean `{prefix}{close}`?"
    elif elsewhere:
        fix = (
            f"did you mean {' or '.join(f'`{path}`' for path in elsewhere)}? Check the indentation"
        )
    elif close := nearest(prefix + key.text, in_use) if "." in key.text else None:
        fix = f"did you mean `{close}`?"
    else:
        fix = f"the fields here are {listed(beside)}"
    return error(f"no rule file knows the field `{prefix}{key.text}`", key.span, fix)
