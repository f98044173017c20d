"""Joins certificates to what the dossier itself gives. What is given twice must agree."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from railnorm.base.diagnostics import InputError, ProblemKind, Problems, error, list_names
from railnorm.base.nodes import Node, Scalar
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.base.source import Span
from railnorm.evidence import sentences
from railnorm.evidence.certificate.reading import Certificate
from railnorm.evidence.details import join_details
from railnorm.evidence.given import Evidence, Given
from railnorm.evidence.problem_kinds import CertificateWithoutResults, ContradictsCertificate
from railnorm.formula.runtime.ranges import Range
from railnorm.quantities.numbers import Convention
from railnorm.quantities.units import Exact
from railnorm.rules.fields import read_value
from railnorm.rules.model import Input

# A number, a range, a choice, or yes or no.
_Value: TypeAlias = Exact | Range | str | bool


@dataclass(frozen=True)
class StatedValue:
    """One place that gives an input."""

    node: Node
    convention: Convention
    # None for a value that is typed in the dossier.
    certificate: Certificate | None = None

    @property
    def text(self) -> str:
        return "; ".join(item.scalar().text for item in self.node.one_or_more())

    def values(self, rule: Input) -> list[_Value]:
        """Its values, with numbers in rising order: the order of readings does not matter."""
        field = rule.fields[""]
        items = self.node.one_or_more()
        values = [read_value(item.scalar(), field, self.convention) for item in items]
        return sorted(values, key=_ends) if rule.type.kind == "number" else values


class CertificateJoiner:
    """Fills an item's inputs from its certificates. `read` turns a node into an input's value."""

    def __init__(
        self, read: Callable[[Node, Input, Convention], Given], problems: Problems
    ) -> None:
        self._read = read
        self._problems = problems

    def join(
        self,
        certificates: list[Certificate],
        typed: dict[Input, list[StatedValue]],
        given: dict[Input, Given],
    ) -> None:
        """Adds the certificates' values to `given`.

        `typed` has every input in use, with what each layer of the dossier says of it.
        """
        # Each certificate's notices, by the place that names it. Joining may add some.
        notices: dict[Span, list[str]] = {}
        for certificate in certificates:
            notices[certificate.named_at] = list(certificate.evidence.notices)
        certified: dict[Input, list[StatedValue]] = {}
        for certificate in certificates:
            self._collect(certificate, typed, certified, notices[certificate.named_at])
        for rule, statements in certified.items():
            with self._problems.collecting(rule.path):
                best = _narrowest_agreed([*statements, *typed[rule]], rule, rule in given)
                value = self._read(best.node, rule, best.convention)
                given[rule] = _with_evidence(value, statements, notices)
        for rule, value in given.items():
            if not rule.is_series:
                counted = [*certified.get(rule, []), *typed[rule]]
                given[rule] = replace(value, set_aside=self._set_aside(certificates, rule, counted))

    def _collect(
        self,
        certificate: Certificate,
        typed: dict[Input, list[StatedValue]],
        certified: dict[Input, list[StatedValue]],
        notices: list[str],
    ) -> None:
        """Adds to `certified` what one certificate says of each input in use."""
        gives_any = bool(certificate.results)
        for rule in typed:
            if rule.is_series:
                continue
            nodes = list(certificate.results.get(rule.path, ()))
            names = certificate.designations.get(rule.path)
            if names:
                with self._problems.collecting(rule.path):
                    nodes += _match_designations(names, rule, typed[rule], certificate, notices)
            for node in nodes:
                certified.setdefault(rule, []).append(StatedValue(node, "point", certificate))
                gives_any = True
        if not gives_any:
            # No value could carry its cautions into the report.
            with self._problems.collecting():
                message = " ".join(notices)
                fix = "name a certificate with results, or remove `certificate` and type them"
                raise error(message, certificate.named_at, fix, CertificateWithoutResults())

    def _set_aside(
        self, certificates: list[Certificate], rule: Input, counted: list[StatedValue]
    ) -> tuple[Given, ...]:
        """What the certificates say of an input besides the values that count."""
        found = []
        for certificate in certificates:
            for node in certificate.everything.get(rule.path, ()):
                try:
                    values = StatedValue(node, "point").values(rule)
                    value = self._read(node, rule, "point")
                except InputError:
                    continue
                if not any(_all_within(stated.values(rule), values) for stated in counted):
                    found.append(replace(value, evidence=(certificate.evidence,)))
        return tuple(found)


def _with_evidence(
    value: Given, statements: list[StatedValue], notices: dict[Span, list[str]]
) -> Given:
    """The value, with the file and the notices of each certificate that states it."""
    evidence: dict[Span, Evidence] = {}
    kinds: dict[str, ProblemKind] = {}
    details = []
    for statement in statements:
        certificate = statement.certificate
        if certificate:
            own_notices = tuple(notices[certificate.named_at])
            evidence[certificate.named_at] = replace(certificate.evidence, notices=own_notices)
            kinds |= certificate.notice_kinds
            details.append(certificate.details)
    files = tuple(evidence.values())
    return replace(value, evidence=files, details=join_details(details), notice_kinds=kinds)


def _match_designations(
    names: list[Scalar],
    rule: Input,
    typed: list[StatedValue],
    certificate: Certificate,
    notices: list[str],
) -> list[Scalar]:
    """Those of the product's names that are choices of the rule.

    One product often has names in several standards. If none is a choice, a notice says so, and
    what the dossier types must be a word in one of them.
    """
    chosen = list(_valid_choices(names, rule))
    if chosen:
        return chosen
    shown = list_names(f"`{name.text[:60]}`" for name in names)
    for statement in typed:
        word = rf"(?<![\w+-]){re.escape(statement.text)}(?![\w+-])"
        if not any(re.search(word, name.text, re.I) for name in names):
            message = f"`{rule.path}` is `{statement.text}` here, but {shown} at {names[0].span}"
            fix = (
                "check that this is the right certificate; if both names mean the same, "
                f"add `ignore: [{rule.path}]` beside its `file`"
            )
            raise error(message, statement.node.span, fix, OptionNeeded("ignore"))
    notice = sentences.NOT_A_CHOICE(
        file=certificate.evidence.name,
        path=rule.path,
        names=shown,
        choices=list_names(rule.type.choices),
    )
    notices.append(notice)
    return []


def _valid_choices(names: list[Scalar], rule: Input) -> Iterator[Scalar]:
    for name in names:
        try:
            read_value(name, rule.fields[""])
        except InputError:
            continue
        yield name


def _narrowest_agreed(
    statements: list[StatedValue], rule: Input, typed_counts: bool
) -> StatedValue:
    """The narrowest of statements that must all agree, as 0.003 % does with <0.005 %.

    Of equal ones it is the first, which is a certificate's. A typed one is taken only if
    `typed_counts`: an item may have emptied the common field.
    """
    best = statements[0]
    narrowest = statements[0]
    for other in statements[1:]:
        ours = narrowest.values(rule)
        theirs = other.values(rule)
        if _all_within(ours, theirs):
            continue
        if not _all_within(theirs, ours):
            raise _disagreement_error(narrowest, other, rule)
        narrowest = other
        if other.certificate or typed_counts:
            best = other
    return best


def _disagreement_error(first: StatedValue, second: StatedValue, rule: Input) -> InputError:
    message = f"`{rule.path}` is {second.text} here, but {first.text} at {first.node.span}"
    span = second.node.span
    if first.certificate is second.certificate:
        fix = (
            "beside the certificate's `file`, say which counts, as in `inspections: {NAME: 1}`; "
            f"or add `ignore: [{rule.path}]` and type the value"
        )
        return error(message, span, fix, OptionNeeded("inspections"))
    if second.certificate:
        return error(message, span, "give each item its own certificate, and the common data none")
    fix = "correct the dossier or remove its value, and check that this is the right certificate"
    return error(message, span, fix, ContradictsCertificate())


def _all_within(inner: list[_Value], outer: list[_Value]) -> bool:
    """Whether each inner value equals the outer one at its position, or lies in its range."""
    return len(inner) == len(outer) and all(map(_lies_in, inner, outer))


def _lies_in(inner: _Value, outer: _Value) -> bool:
    if not isinstance(outer, Range):
        return bool(inner == outer)
    low, high = _ends(inner)
    least, most = _ends(outer)
    return bool(least <= low and high <= most)


def _ends(value: _Value) -> tuple[tuple[Exact, int], tuple[Exact, int]]:
    """The lower and upper end, as keys for sorting. An open end sorts just inside its number."""
    if isinstance(value, Range):
        return (value.low, int(value.low_open)), (value.high, -int(value.high_open))
    assert not isinstance(value, str | bool), "only numbers have ends"
    return (value, 0), (value, 0)
