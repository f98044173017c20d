"""A blank dossier as commented YAML."""

import json
import re
import textwrap
from collections.abc import Iterator

from railnorm.authoring.blank import (
    Question,
    columns_of,
    describe_field,
    part_ids,
    part_questions,
    questions_of,
    unit_of,
)
from railnorm.dossier.keys import FORMAT
from railnorm.report.wording import one_line
from railnorm.rules.ruleset import RuleSet

_WIDTH = 100
_INSTRUCTIONS = (
    "Write each value after its colon, with its unit, as in `diameter: 185 mm`. Any like unit will "
    "do. An empty field counts as not given, and `railnorm check` says which are still needed. "
    "† marks a clause number that no source at hand confirms."
)
_ABOUT_ITEMS = (
    "For several items, such as the two sides of a product, keep what they share above, and give "
    "each its own fields here:"
)
_ABOUT_PARTS = (
    "The product's parts. Give each an id of your own. A field that is the same for all of them "
    "may stand once under `data` above."
)


def blank_yaml(rules: RuleSet, product_id: str) -> bytes:
    """The file of a dossier with an empty, commented field for all that the check asks for."""
    groups = questions_of(rules)
    lines = [
        *_comment(rules.check.title),
        *_comment(_INSTRUCTIONS),
        f"format: {FORMAT}",
        "product:",
        f"  id: {_scalar(product_id)}",
        "  name:",
        "  manufacturer:",
        f"check: {_scalar(rules.check.id)}",
        "",
        "data:",
    ]
    for group, questions in groups.items():
        lines += [*_group(group, questions, "  "), ""]
    lines += _parts(rules) if rules.parts else _hint_at_items(groups)
    return "".join(f"{line}\n" for line in lines).encode()


def _hint_at_items(groups: dict[str, list[Question]]) -> list[str]:
    lines = [*_comment(_ABOUT_ITEMS), "# items:", "#   - id: left", "#     data:"]
    if groups:
        first_group = next(iter(groups.values()))
        lines.append(f"#       {_scalar(first_group[0].rule.path)}:")
    return lines


def _parts(rules: RuleSet) -> list[str]:
    """An item for each part that the product must have."""
    lines = [*_comment(_ABOUT_PARTS), "items:"]
    for name, part in rules.parts.items():
        groups = part_questions(rules, part)
        for id_ in part_ids(part):
            lines += [f"  - id: {_scalar(id_)}", f"    part: {_scalar(name)}", "    data:"]
            for group, questions in groups.items():
                lines += _group(group, questions, "      ")
            lines.append("")
    return lines[:-1]


def _group(name: str, questions: list[Question], indent: str) -> Iterator[str]:
    is_single_field = questions[0].rule.path == name
    if is_single_field:
        for question in questions:
            yield from _field(question, question.rule.path, indent)
        return
    yield f"{indent}{_scalar(name)}:"
    for question in questions:
        yield from _field(question, question.rule.path.partition(".")[2], f"{indent}  ")


def _field(question: Question, key: str, indent: str) -> Iterator[str]:
    rule = question.rule
    if rule.is_series:
        form = f"{{file: NAME.csv}}, with the columns {columns_of(rule)}"
        if any(field.type.is_text for field in rule.fields.values()):
            cells = ", ".join(f"{name}: ..." for name in rule.fields)
            form += f". Or row by row, as {{rows: [{{{cells}}}]}}"
    elif question.count:
        value = f"... {unit_of(rule.fields[''])}".strip()
        form = f"{question.count}, {describe_field(rule.fields[''])}, as [{value}, {value}]"
    else:
        form = describe_field(rule.fields[""])
    yield from _comment(" ".join([f"{question.title}: {form}.", *question.remarks]), indent)
    if question.clauses:
        yield from _comment(f"For {question.clauses}", indent)
    yield f"{indent}{_scalar(key)}:"


def _comment(text: str, indent: str = "") -> list[str]:
    start = f"{indent}# "
    return textwrap.wrap(
        one_line(text),
        _WIDTH,
        initial_indent=start,
        subsequent_indent=start,
        break_on_hyphens=False,
    )


def _scalar(text: str) -> str:
    """The text as YAML, in quotes if it needs them."""
    is_plain = re.fullmatch(r"\w[\w.-]*", text) and text.lower() != "null"
    return text if is_plain else json.dumps(one_line(text), ensure_ascii=False)
