"""railnorm solve."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from railnorm.base.diagnostics import error, suggest
from railnorm.cli.common import (
    dossier_argument,
    exit_status,
    format_option,
    paint,
    print_for_people,
    rules_option,
)

if TYPE_CHECKING:
    from railnorm.assess.assessment import ItemAssessment
    from railnorm.rules.model import Input


@click.command()
@dossier_argument
@click.argument("path", metavar="PATH")
@click.option("--item", "item_id", metavar="ITEM", help="Solve for this item only.")
@format_option("text", "json")
@rules_option
def solve(
    dossier: Path,
    path: str,
    item_id: str | None,
    printed_format: str,
    rule_folders: tuple[Path, ...],
) -> None:
    """Find the values of one field that would pass, all else equal.

    PATH is a dossier path that holds one number. Exits with 0 if some value passes for each item,
    1 if none does, 2 if the input cannot be used, and 3 if the dossier says too little to tell.
    """
    from railnorm.assess.assessment import TooDeep, assess_dossier
    from railnorm.assess.outcome import worst
    from railnorm.report import solved
    from railnorm.solve import solution

    items = assess_dossier(dossier, rule_folders).items
    if item_id not in (None, *(ids := [item.id for item in items])):
        raise error(f"the dossier has no item `{item_id}`", fix=suggest(str(item_id), ids))
    readers = _readers([item for item in items if item_id in (None, item.id)], path)
    unit = readers[0][1].type.unit
    try:
        solutions = [solution.solve(item, rule, unit) for item, rule in readers]
    except RecursionError:
        fix = "use shorter formulas, or fewer steps that depend on one another"
        raise error("the rules nest too deeply to be solved", fix=fix, kind=TooDeep()) from None
    if not any(one.has_effect for one in solutions):
        fix = "`railnorm explain DOSSIER ID` shows the fields that a requirement rests on"
        raise error(f"no requirement that applies here depends on {path}", fix=fix)
    if printed_format == "json":
        click.echo(solved.as_json(solutions).encode(), nl=False)
    else:
        print_for_people(solved.as_text(solutions, paint))
    raise SystemExit(exit_status(worst(one.verdict for one in solutions if one.has_effect)))


def _readers(items: list["ItemAssessment"], path: str) -> list[tuple["ItemAssessment", "Input"]]:
    """The items whose rules read this path, each with an input that does."""
    from railnorm.solve.trials import is_single_number

    inputs = [(item, rule) for item in items for rule in item.rules.inputs()]
    found = [(item, rule) for item, rule in inputs if rule.path == path]
    if not found:
        numbers = dict.fromkeys(rule.path for _, rule in inputs if is_single_number(rule))
        raise error(f"the rules in scope read no field `{path}`", fix=suggest(path, numbers))
    if not all(is_single_number(rule) for _, rule in found):
        fix = "name a field that holds one number, not a choice, a list or a series"
        raise error(f"{path} is not a single number", fix=fix)
    return list({item.id: (item, rule) for item, rule in found}.values())
