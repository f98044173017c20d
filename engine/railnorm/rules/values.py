"""Reads the entries under `values`."""

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Mapping
from railnorm.formula.syntax.types import Type
from railnorm.rules import keys
from railnorm.rules.entries import RuleEntry
from railnorm.rules.fields import read_types, read_unit
from railnorm.rules.formulas import read_formula, read_optional_formula
from railnorm.rules.model import Citation, Definition, FormulaCase
from railnorm.rules.names import check_callable_name


def read_definition(entry: RuleEntry) -> Definition:
    content = entry.content
    common = entry.read_common(keys.VALUE)
    if ("formula" in content) == ("cases" in content):
        raise error("a value has either `formula` or `cases`", content.span, "give one of them")
    if "parameters" in content:
        check_callable_name(entry.name)
    if "formula" in content:
        cases = [FormulaCase(None, read_formula(content["formula"]), None, "", None)]
    else:
        cases = _read_cases(entry, common["citation"])
    every_case = content.flag("every_case")
    ends_with_otherwise = len(cases) > 1 and not cases[-1].when
    if every_case and ("parameters" in content or not ends_with_otherwise):
        message = "`every_case` needs cases that end with `otherwise`, and no parameters"
        fix = "end the cases with `- otherwise: FORMULA`, so that one of them always holds"
        raise error(message, content.span_of("every_case"), fix)
    declared = None
    if "unit" in content:
        declared = Type("number", read_unit(content["unit"].scalar()))
    return Definition(
        **common,
        declared=declared,
        parameters=read_types(content.section("parameters"), keys.KIND),
        cases=cases,
        valid=read_optional_formula(content, "valid"),
        outside=content.text("outside", ""),
        informative=content.flag("informative"),
        every_case=every_case,
    )


def _read_cases(entry: RuleEntry, citation: Citation | None) -> list[FormulaCase]:
    """Reads the `cases` of the value whose own source is `citation`."""
    node = entry.content["cases"]
    written_cases = [keys.CASE.check(item) for item in node.sequence()]
    if not written_cases:
        raise error("there are no cases", node.span, "add one, or use `formula`")
    cases = []
    for written in written_cases:
        if "otherwise" in written:
            _check_otherwise(written, is_last=written is written_cases[-1])
            when = None
            formula = read_formula(written["otherwise"])
        else:
            when = read_formula(written["when"])
            formula = read_formula(written["formula"])
        case = FormulaCase(
            when,
            formula,
            read_optional_formula(written, "valid"),
            written.text("outside", ""),
            None,
        )
        if "source" in written:
            case.citation = entry.read_citation(written["source"], citation)
        keys.CASE.check_required(written)
        cases.append(case)
    return cases


def _check_otherwise(case: Mapping, is_last: bool) -> None:
    if not is_last or "when" in case.entries or "formula" in case.entries:
        fix = "end the list with `- otherwise: FORMULA`"
        raise error("`otherwise` stands alone, in the last case", case.span, fix)
