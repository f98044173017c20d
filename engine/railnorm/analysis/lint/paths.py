"""A dossier path that two inputs declare differently, so that one dossier cannot serve both."""

from collections.abc import Iterable, Iterator

from railnorm.analysis.lint.findings import Finding
from railnorm.base.diagnostics import listed
from railnorm.quantities.quantity import measure
from railnorm.rules.model import Field, Input


def lint_path(rule: Input, others: Iterable[Input]) -> Iterator[Finding]:
    """Each difference once, against the first input that shows it."""
    seen = set()
    for other in others:
        if (difference := _difference(rule, other)) and difference not in seen:
            seen.add(difference)
            path, here, there = difference
            message = f"`{path}` is {here} here, but {there} in {other.edition} ({other.span})"
            fix = "declare both alike, or give one a path of its own; a limit belongs in `require`"
            yield Finding("conflict", rule, message, rule.span, fix, difference)


def _difference(one: Input, other: Input) -> tuple[str, str, str] | None:
    if other.path.startswith(f"{one.path}."):
        return one.path, _kind(one), "a group of fields"
    if one.path.startswith(f"{other.path}."):
        return other.path, "a group of fields", _kind(other)
    if one.path != other.path:
        return None
    if _kind(one) != _kind(other):
        return one.path, _kind(one), _kind(other)
    for column, field in one.fields.items():
        if column in other.fields and (words := _contrast(field, other.fields[column])):
            return f"{one.path}.{column}".rstrip("."), *words
    return None


def _kind(rule: Input) -> str:
    if rule.is_series or rule.least_count:
        return "a series" if rule.is_series else "a list"
    return {"number": "a number", "truth": "yes or no", "choice": "a choice"}[rule.type.kind]


def _contrast(one: Field, other: Field) -> tuple[str, str] | None:
    units = [(f.type.dimension, f.type.unit.scale) for f in (one, other)]
    if units[0] != units[1]:
        return measure(one.type.unit), measure(other.type.unit)
    choices = [(set(f.type.choices), bool(f.type.others_like)) for f in (one, other)]
    if choices[0] != choices[1]:
        return _choices(one), _choices(other)
    bounds = [({(b.relation, b.limit) for b in f.bounds}, f.whole, f.labels) for f in (one, other)]
    return (_bounds(one), _bounds(other)) if bounds[0] != bounds[1] else None


def _choices(field: Field) -> str:
    others = f" or others like {field.type.others_like}" if field.type.others_like else ""
    return f"one of [{listed(field.type.choices)}]{others}"


def _bounds(field: Field) -> str:
    words = [bound.words for bound in field.bounds]
    words += ["whole"] * field.whole + ["a column of labels"] * field.labels
    return " and ".join(words) or "without bounds"
