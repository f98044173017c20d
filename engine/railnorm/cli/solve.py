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
    from railnorm.report.renderers import solve_result
    from railnorm.solve import solution

    items = assess_dossier(dossier, rule_folders).items
    if item_id is not None:
        ids = [item.id for item in items]
        if item_id not in ids:
            raise error(f"the dossier has no item `{item_id}`", fix=suggest(item_id, ids))
        items = [item for item in items if item.id == item_id]
    readers = _items_that_read(path, items)
    # All items are answered in one unit.
    _, first_input = readers[0]
    unit = first_input.type.unit
    try:
        solutions = [solution.solve(item, rule, unit) for item, rule in readers]
    except RecursionError:
        fix = "use shorter formulas, or fewer steps that depend on one another"
        raise error("the rules nest too deeply to be solved", fix=fix, kind=TooDeep()) from None
    verdicts = [one.verdict for one in solutions if one.has_effect]
    if not verdicts:
        fix = "`railnorm explain DOSSIER ID` shows the fields that a requirement rests on"
        raise error(f"no requirement that applies here depends on {path}", fix=fix)
    if printed_format == "json":
        click.echo(solve_result.as_json(solutions).encode(), nl=False)
    else:
        print_for_people(solve_result.as_text(solutions, paint))
    raise SystemExit(exit_status(worst(verdicts)))


def _items_that_read(
    path: str, items: list["ItemAssessment"]
) -> list[tuple["ItemAssessment", "Input"]]:
    """The items whose rules read this path, each with an input that does."""
    from railnorm.solve.trials import is_single_number

    readers = {}
    solvable_paths = []
    for item in items:
        for rule in item.rules.inputs():
            if is_single_number(rule):
                solvable_paths.append(rule.path)
            elif rule.path == path:
                fix = "name a field that holds one number, not a choice, a list or a series"
                raise error(f"{path} is not a single number", fix=fix)
            if rule.path == path:
                readers[item.id] = (item, rule)
    if not readers:
        raise error(f"the rules in scope read no field `{path}`", fix=suggest(path, solvable_paths))
    return list(readers.values())
