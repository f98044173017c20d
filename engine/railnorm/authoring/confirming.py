"""The rules that one name stands for in `railnorm rules confirm`."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from railnorm.authoring.describing import describe_rule, find_rules
from railnorm.base.diagnostics import error
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from railnorm.rules.model import Rule, RuleFile, closure
from railnorm.rules.ruleset import compile_rules

_CHECK_PREFIX = "check:"


def rules_to_confirm(name: str, folders: Sequence[Path]) -> list[tuple[Rule, list[str]]]:
    """The rules with a source that a rule, an edition or a check has, each with lines to print.

    A single rule is described in full, and one of many by a line.
    """
    library = Library(folders)
    if _names_check(name, library):
        return _with_one_line(_rules_of_check(name.removeprefix(_CHECK_PREFIX), library), name)
    opened, rules = find_rules(name, folders)
    if not rules:
        return _with_one_line(_confirmable(opened.file), name)
    cited = [rule for rule in rules if rule.citation]
    if not cited:
        fix = f"name a requirement, value or table: `railnorm rules show {opened.file.edition}`"
        raise error(f"`{name}` is not a rule that cites a clause", fix=fix)
    return [(rule, list(describe_rule(rule, opened))) for rule in cited]


def _names_check(name: str, library: Library) -> bool:
    if name.startswith(_CHECK_PREFIX):
        return True
    is_check = name.casefold() in library.check_ids
    if is_check and name.casefold() in library.ids:
        fix = f"write {name}@EDITION for the standard, or {_CHECK_PREFIX}{name} for the check"
        raise error(f"`{name}` is both a standard and a check", fix=fix)
    return is_check


def _rules_of_check(check_id: str, library: Library) -> list[Rule]:
    """The rules that the requirements of a check and of its parts rest on, in written order."""
    whole = compile_rules(library, library.check(Selection.named(check_id).name))
    needed = [(whole, closure(whole.in_scope))]
    needed += [(part.rules, part.rules_used) for part in whole.parts.values()]
    rules = []
    for rule_set, used in needed:
        for file in rule_set.files.values():
            rules += [rule for rule in _confirmable(file) if rule in used]
    return rules


def _confirmable(file: RuleFile) -> list[Rule]:
    return [rule for rule in (*file.named.values(), *file.requirements.values()) if rule.citation]


def _with_one_line(rules: Iterable[Rule], name: str) -> list[tuple[Rule, list[str]]]:
    """Each rule once, although the whole and its parts each have a copy of it."""
    described: dict[tuple[str, type[Rule]], tuple[Rule, list[str]]] = {}
    for rule in rules:
        assert rule.citation
        line = (
            f"{rule.id}@{rule.edition.edition}, clause {rule.marked_clause}: {rule.title} "
            f"({rule.citation.basis})"
        )
        described.setdefault((line, type(rule)), (rule, [line]))
    if not described:
        raise error(f"`{name}` has no rule that cites a clause", fix="there is nothing to confirm")
    return list(described.values())
