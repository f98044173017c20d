"""A dossier path that two inputs declare differently, so that one dossier cannot serve both."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from railnorm.analysis.lint.findings import LintFinding
from railnorm.base.diagnostics import list_names
from railnorm.quantities.quantity import describe_unit
from railnorm.rules.model import Field, Input

_GROUP = "a group of fields"
_SHAPES = {
    "series": "a series",
    "list": "a list",
    "number": "a number",
    "truth": "yes or no",
    "choice": "a choice",
    "text": "a text",
    "document": "a document",
}


class _PathConflict(NamedTuple):
    """A path, and in words, what it is to the linted input and to the other one."""

    path: str
    here: str
    there: str


def lint_path(rule: Input, others: Iterable[Input]) -> Iterator[LintFinding]:
    """Finds each conflict once, against the first of the other inputs that shows it."""
    seen = set()
    for other in others:
        conflict = _find_conflict(rule, other)
        if conflict is None or conflict in seen:
            continue
        seen.add(conflict)
        path, here, there = conflict
        message = f"`{path}` is {here} here, but {there} in {other.edition} ({other.span})"
        fix = "declare both alike, or give one a path of its own; a limit belongs in `require`"
        yield LintFinding("conflict", rule, message, rule.span, fix, conflict)


def _find_conflict(one: Input, other: Input) -> _PathConflict | None:
    if other.path.startswith(f"{one.path}."):
        return _PathConflict(one.path, _describe_shape(one), _GROUP)
    if one.path.startswith(f"{other.path}."):
        return _PathConflict(other.path, _GROUP, _describe_shape(other))
    if one.path != other.path:
        return None
    if _shape(one) != _shape(other):
        return _PathConflict(one.path, _describe_shape(one), _describe_shape(other))
    for column, field in one.fields.items():
        if column not in other.fields:
            continue
        contrast = _contrast_fields(field, other.fields[column])
        if contrast:
            return _PathConflict(f"{one.path}.{column}".rstrip("."), *contrast)
    return None


def _shape(rule: Input) -> str:
    """One of `_SHAPES`."""
    if rule.is_series:
        return "series"
    if rule.least_count:
        return "list"
    if rule.fields[""].is_document:
        return "document"
    return "text" if rule.type.is_text else rule.type.kind


def _describe_shape(rule: Input) -> str:
    return _SHAPES[_shape(rule)]


def _contrast_fields(one: Field, other: Field) -> tuple[str, str] | None:
    """Each field in words, by the first property in which the two differ."""
    if (one.type.dimension, one.type.unit.scale) != (other.type.dimension, other.type.unit.scale):
        return describe_unit(one.type.unit), describe_unit(other.type.unit)
    if one.pattern and other.pattern and one.pattern != other.pattern:
        return f"a text like `{one.pattern}`", f"a text like `{other.pattern}`"
    if _choices(one) != _choices(other):
        return _describe_choices(one), _describe_choices(other)
    if _bounds(one) != _bounds(other):
        return _describe_bounds(one), _describe_bounds(other)
    return None


def _choices(field: Field) -> object:
    return set(field.type.choices), bool(field.type.others_like)


def _bounds(field: Field) -> object:
    return {(bound.relation, bound.limit) for bound in field.bounds}, field.whole, field.labels


def _describe_choices(field: Field) -> str:
    if not field.type.choices:
        return str(field.type)
    others = f" or others like {field.type.others_like}" if field.type.others_like else ""
    return f"one of [{list_names(field.type.choices)}]{others}"


def _describe_bounds(field: Field) -> str:
    words = [bound.words for bound in field.bounds]
    if field.whole:
        words.append("whole")
    if field.labels:
        words.append("a column of labels")
    return " and ".join(words) or "without bounds"
