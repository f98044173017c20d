"""How a rule changes through what its inputs declare: what a dossier may state, and how much."""

from collections.abc import Hashable, Iterator

from railnorm.analysis.diff.model import ChangePart, Direction
from railnorm.analysis.proving import interval_of_field
from railnorm.formula.syntax.types import Type
from railnorm.rules.model import Field, Input, Rule, closure


def declaration_parts(old: Rule, new: Rule) -> Iterator[ChangePart]:
    """The changes in the declarations of the inputs below a rule. No formula shows these."""
    for path, old_inputs, new_inputs in inputs_on_shared_paths(old, new):
        if set(map(input_signature, old_inputs)) == set(map(input_signature, new_inputs)):
            continue
        if len(old_inputs) == len(new_inputs) == 1:
            yield from _input_parts(old_inputs[0], new_inputs[0])
        else:
            yield ChangePart(f"how {path} is declared", "unknown")


def _input_parts(old: Input, new: Input) -> Iterator[ChangePart]:
    path = new.path
    # Too few values or rows leave a failure undetermined too, so neither has a direction.
    if (old.least_count, old.most_count) != (new.least_count, new.most_count):
        yield ChangePart(f"how many values of {path} it needs", "unknown")
    if set(old.one_row_for_each) != set(new.one_row_for_each):
        yield ChangePart(f"which rows of {path} it needs", "unknown")
    if old.part != new.part:
        yield ChangePart(f"which parts fill {path}", "unknown")
    if old.fields.keys() != new.fields.keys():
        yield ChangePart(f"which columns {path} must have", "unknown")
    for column, after in new.fields.items():
        before = old.fields.get(column)
        if before is None:
            continue
        name = f"{path}.{column}".rstrip(".")
        if _how_it_is_read(before, column) != _how_it_is_read(after, column):
            yield ChangePart(f"how {name} is read", "unknown")
        elif _what_it_accepts(before) != _what_it_accepts(after):
            what = f"which values of {name} a dossier may state"
            yield ChangePart(what, direction_of_values(before, after))


def direction_of_values(old: Field, new: Field) -> Direction:
    """Tighter if the field accepts only some of the values that it did, and looser if more."""
    accepts_no_more = _accepts_all_of(old, new)
    if accepts_no_more == _accepts_all_of(new, old):
        return "unknown"
    return "tighter" if accepts_no_more else "looser"


def _accepts_all_of(wide: Field, narrow: Field) -> bool:
    """Whether the first field can be shown to accept every value that the second does."""
    if not (_has_rational_bounds(wide) and _has_rational_bounds(narrow)):
        return False
    if wide.pattern not in ("", narrow.pattern):
        return False
    if narrow.type.others_like not in ("", wide.type.others_like):
        return False
    if wide.whole and _whole_unit(wide) != _whole_unit(narrow):
        return False
    values = interval_of_field(narrow)
    has_all_numbers = (values & interval_of_field(wide)) == values
    return has_all_numbers and set(narrow.type.choices) <= set(wide.type.choices)


def inputs_on_shared_paths(old: Rule, new: Rule) -> Iterator[tuple[str, list[Input], list[Input]]]:
    """Each dossier path that both read, with the old and the new inputs that read it."""
    before = _inputs_by_path(old)
    after = _inputs_by_path(new)
    for path in sorted(before.keys() & after):
        yield path, before[path], after[path]


def _inputs_by_path(reader: Rule) -> dict[str, list[Input]]:
    inputs: dict[str, list[Input]] = {}
    for rule in sorted(closure([reader]), key=lambda rule: rule.id):
        if isinstance(rule, Input):
            inputs.setdefault(rule.path, []).append(rule)
    return inputs


# A signature is what a rule declares, whatever the units and the order that it is written in.


def type_signature(type_: Type) -> Hashable:
    return type_.kind, type_.dimension, type_.unit.scale, type_.is_text


def input_signature(rule: Input) -> Hashable:
    fields = set()
    for column, field in rule.fields.items():
        fields.add((column, _how_it_is_read(field, column), _what_it_accepts(field)))
    rows = (rule.least_count, rule.most_count, frozenset(rule.one_row_for_each), rule.part)
    return rule.path, frozenset(fields), rows


def _how_it_is_read(field: Field, column: str) -> Hashable:
    source = (frozenset(field.aliases), field.of or column)
    return type_signature(field.type), field.labels, field.is_document, source


def _what_it_accepts(field: Field) -> Hashable:
    bounds: Hashable = frozenset((bound.relation, bound.limit) for bound in field.bounds)
    if _has_rational_bounds(field):
        bounds = interval_of_field(field)
    texts = (frozenset(field.type.choices), field.type.others_like, field.pattern)
    return bounds, _whole_unit(field), texts


def _has_rational_bounds(field: Field) -> bool:
    return all(bound.limit.is_Rational for bound in field.bounds)


def _whole_unit(field: Field) -> Hashable:
    """The unit in which it is a whole number, or None if it need not be one."""
    return (field.type.unit.factor, field.type.unit.offset) if field.whole else None
