"""Reads one rule file's YAML into the model. Names in formulas are left for `linking`."""

import re
from collections.abc import Callable
from dataclasses import replace

from railnorm.base.diagnostics import Problems, error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.formula.syntax import tree
from railnorm.quantities.dates import read_date
from railnorm.rules import keys, model
from railnorm.rules.editions import MergedEdition
from railnorm.rules.entries import RuleEntry
from railnorm.rules.formulas import read_conditions, read_formula, read_optional_formula
from railnorm.rules.inputs import read_input
from railnorm.rules.model import Edition, FormulaCase, Rule, RuleFile
from railnorm.rules.plots import read_plot
from railnorm.rules.tables import read_table
from railnorm.rules.values import read_definition


def read_rule_file(merged: MergedEdition, problems: Problems) -> RuleFile:
    """Reads an edition. Faulty entries go to `problems`, and the others are still read."""
    content = merged.content
    file = RuleFile(
        edition=_read_edition(content),
        uses=[node.scalar() for node in content.each("uses")],
        examples=content.each("examples"),
        misprints=[_read_misprint(node) for node in content.each("misprints")],
        removed=merged.removed_requirements,
        added=merged.added_requirements,
    )
    for section, section_keys in keys.SECTIONS.items():
        for name, node in content.section(section):
            with problems.collecting(_context(file.edition, name, node)):
                entry = RuleEntry(
                    file.edition,
                    name,
                    sources=content.section("sources"),
                    # A fault of the whole entry is shown at its name.
                    content=replace(node.mapping(), span=name.span),
                    history=merged.histories[section, name.text],
                )
                rule = _READERS[section](entry)
                section_keys.check_required(entry.content)
                _add_rule(file, rule)
    keys.RULE_FILE.check_required(content)
    return file


def _read_edition(content: Mapping) -> Edition:
    id_ = content["id"].scalar()
    if not re.fullmatch(keys.ID_PATTERN, id_.text):
        fix = "use lower-case letters, digits and _, and start with a letter"
        raise error(f"`{id_.text}` cannot be used as an id", id_.span, fix)
    applies_from = _read_day(content, "applies_from")
    applies_until = _read_day(content, "applies_until")
    if applies_until and applies_until < applies_from:
        message = "the edition ends before it starts to apply"
        raise error(message, content["applies_until"].span, "check both dates")
    return Edition(
        id=id_.text,
        standard=content.text("standard"),
        edition=content.text("edition"),
        revision=content["revision"].scalar().whole_number() if "revision" in content else 1,
        title=content.text("title"),
        not_covered=tuple(item.scalar().text for item in content.each("not_covered")),
        is_layered="extends" in content,
        applies_from=applies_from,
        applies_until=applies_until,
    )


def _read_day(content: Mapping, key: str) -> str:
    if key not in content:
        return ""
    written = content[key].scalar()
    with written.locate_errors():
        return read_date(written.text)


def _read_misprint(node: Node) -> model.Misprint:
    with keys.MISPRINT.reading(node) as entry:
        return model.Misprint(
            entry.text("at"), entry.text("printed"), entry.text("right"), entry.text("why")
        )


def _context(edition: Edition, name: Scalar, node: Node) -> str:
    """How errors name an entry that may not be readable."""
    context = f"{edition.id}.{name.text}"
    clause = node.get("clause") if isinstance(node, Mapping) else None
    if isinstance(clause, Scalar):
        context += f", clause {clause.text}"
    return context


def _add_rule(file: RuleFile, rule: Rule) -> None:
    if isinstance(rule, model.Requirement):
        file.requirements[rule.name] = rule
    elif isinstance(rule, model.Caution):
        file.cautions.append(rule)
    elif isinstance(rule, model.Plot):
        file.plots.append(rule)
    elif rule.name in file.named:
        first = file.named[rule.name]
        raise error(f"`{rule.name}` is already defined at {first.span}", rule.span, "rename one")
    else:
        file.named[rule.name] = rule


def _read_requirement(entry: RuleEntry) -> model.Requirement:
    content = entry.content
    common = entry.read_common(keys.REQUIREMENT)
    valid = read_optional_formula(content, "valid")
    outside = content.text("outside", "")
    declines_evidence = "evidence" in content and not content.each("evidence")
    condition = read_formula(content["require"])
    for_each = read_optional_formula(content, "for_each")
    if for_each:
        # So everything that knows `all` knows the status of the whole requirement.
        condition.tree = tree.Call(condition.tree.at, "all", (condition.tree,))
    return model.Requirement(
        **common,
        test=FormulaCase(None, condition, valid, outside, None),
        for_each=for_each,
        when=read_optional_formula(content, "when"),
        evidence=read_conditions(content.each("evidence")),
        advisory=content.flag("advisory"),
        waived=("evidence",) if declines_evidence else (),
    )


def _read_caution(entry: RuleEntry) -> model.Caution:
    common = entry.read_common(keys.CAUTION)
    common["title"] = entry.content.text("say")
    return model.Caution(**common, when=read_formula(entry.content["when"]))


_READERS: dict[str, Callable[[RuleEntry], Rule]] = {
    "inputs": read_input,
    "tables": read_table,
    "values": read_definition,
    "requirements": _read_requirement,
    "cautions": _read_caution,
    "plots": read_plot,
}
