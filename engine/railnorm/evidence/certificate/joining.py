"""Joins certificates to what the dossier itself gives. What is given twice must agree."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from railnorm.base.diagnostics import InputError, ProblemKind, Problems, error, listed
from railnorm.base.nodes import Node, Scalar
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.evidence.certificate.reading import Certificate
from railnorm.evidence.given import Given
from railnorm.evidence.problem_kinds import CertificateWithoutResults, ContradictsCertificate
from railnorm.formula.runtime.ranges import Range
from railnorm.quantities.numbers import Convention
from railnorm.quantities.units import Exact
from railnorm.rules.fields import read_value
from railnorm.rules.model import Input


@dataclass(frozen=True)
class Statement:
    """One place that gives an input."""

    node: Node
    convention: Convention
    certificate: Certificate | None = None

    @property
    def text(self) -> str:
        return "; ".join(item.scalar().text for item in self.node.one_or_more())

    def values(self, rule: Input) -> list[Exact]:
        items, field = self.node.one_or_more(), rule.fields[""]
        values = [read_value(item.scalar(), field, self.convention) for item in items]
        return values if rule.type.kind == "choice" else sorted(values, key=_ends)


class Joiner:
    def __init__(
        self, read: Callable[[Node, Input, Convention], Given], problems: Problems
    ) -> None:
        self._read, self._problems = read, problems

    def join(
        self,
        certificates: list[Certificate],
        typed: dict[Input, list[Statement]],
        given: dict[Input, Given],
    ) -> None:
        """`typed` has every input in use, with what each layer says of it. Adds to `given`."""
        notices = {one.named_at: list(one.evidence.notices) for one in certificates}
        stated: dict[Input, list[Statement]] = {}
        for certificate in certificates:
            gives_any = bool(certificate.results)
            for rule in (rule for rule in typed if not rule.is_series):
                nodes = list(certificate.results.get(rule.path, ()))
                if names := certificate.designations.get(rule.path):
                    with self._problems.caught(rule.path):
                        own = notices[certificate.named_at]
                        nodes += _designations(names, rule, typed[rule], certificate, own)
                for node in nodes:
                    stated.setdefault(rule, []).append(Statement(node, "point", certificate))
                    gives_any = True
            if not gives_any:
                # No value could carry its cautions into the report.
                with self._problems.caught():
                    message = " ".join(notices[certificate.named_at])
                    fix = "name a certificate with results, or remove `certificate` and type them"
                    raise error(message, certificate.named_at, fix, CertificateWithoutResults())
        for rule, statements in stated.items():
            with self._problems.caught(rule.path):
                best = _agreed([*statements, *typed[rule]], rule, rule in given)
                sources = {
                    s.certificate.named_at: s.certificate for s in statements if s.certificate
                }
                evidence = tuple(
                    replace(source.evidence, notices=tuple(notices[at]))
                    for at, source in sources.items()
                )
                value = self._read(best.node, rule, best.convention)
                kinds: dict[str, ProblemKind] = {}
                for source in sources.values():
                    kinds |= source.notice_kinds
                given[rule] = replace(value, evidence=evidence, notice_kinds=kinds)
        for rule, value in given.items():
            if not rule.is_series:
                counted = [*stated.get(rule, []), *typed[rule]]
                given[rule] = replace(value, set_aside=self._set_aside(certificates, rule, counted))

    def _set_aside(
        self, certificates: list[Certificate], rule: Input, counted: list[Statement]
    ) -> tuple[Given, ...]:
        """What the certificates say of an input besides the values that count."""
        found = []
        for certificate in certificates:
            for node in certificate.everything.get(rule.path, ()):
                try:
                    values = Statement(node, "point").values(rule)
                    value = self._read(node, rule, "point")
                except InputError:
                    continue
                if not any(_within(one.values(rule), values) for one in counted):
                    found.append(replace(value, evidence=(certificate.evidence,)))
        return tuple(found)


def _designations(
    names: list[Scalar],
    rule: Input,
    typed: list[Statement],
    certificate: Certificate,
    notices: list[str],
) -> list[Scalar]:
    """Those that are choices of the rule. One product often has names in several standards."""
    if chosen := list(_choices(names, rule)):
        return chosen
    shown = listed(f"`{name.text[:60]}`" for name in names)
    for statement in typed:
        word = rf"(?<![\w+-]){re.escape(statement.text)}(?![\w+-])"
        if not any(re.search(word, name.text, re.I) for name in names):
            message = f"`{rule.path}` is `{statement.text}` here, but {shown} at {names[0].span}"
            fix = (
                "check that this is the right certificate; if both names mean the same, "
                f"add `ignore: [{rule.path}]` beside its `file`"
            )
            raise error(message, statement.node.span, fix, OptionNeeded("ignore"))
    notices.append(
        f"In {certificate.evidence.name}, {rule.path} was not read: it is given as {shown}, "
        f"and the choices are {listed(rule.type.choices)}."
    )
    return []


def _choices(names: list[Scalar], rule: Input) -> Iterator[Scalar]:
    for name in names:
        try:
            read_value(name, rule.fields[""])
        except InputError:
            continue
        yield name


def _agreed(statements: list[Statement], rule: Input, typed_counts: bool) -> Statement:
    """The narrowest. Of equal ones the first, which is a certificate's."""
    best = narrowest = statements[0]
    for other in statements[1:]:
        ours, theirs = narrowest.values(rule), other.values(rule)
        if _within(ours, theirs):
            continue
        if not _within(theirs, ours):
            raise _disagreement(narrowest, other, rule)
        narrowest = other
        # An item may have emptied the common field.
        best = other if other.certificate or typed_counts else best
    return best


def _disagreement(first: Statement, second: Statement, rule: Input) -> InputError:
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


def _within(inner: list[Exact], outer: list[Exact]) -> bool:
    return len(inner) == len(outer) and all(map(_lies_in, inner, outer))


def _lies_in(inner: Exact, outer: Exact) -> bool:
    if not isinstance(outer, Range):
        return bool(inner == outer)
    (low, high), (least, most) = _ends(inner), _ends(outer)
    return bool(least <= low and high <= most)


def _ends(value: Exact) -> tuple[tuple[Exact, int], tuple[Exact, int]]:
    """An open end sorts just inside its number."""
    if isinstance(value, Range):
        return (value.low, int(value.low_open)), (value.high, -int(value.high_open))
    return (value, 0), (value, 0)
