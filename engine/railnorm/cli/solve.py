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
    from railnorm.assess.item import ItemAssessment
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
    1 if none does, 2 if the input cannot be used, and 3 if the dossier says too little to tell or
    a scan finds none.
    """
    from railnorm.assess.assessment import TooDeep, assess_dossier
    from railnorm.assess.status import worst
    from railnorm.report.renderers import solve_result
    from railnorm.solve import solution
    from railnorm.solve.products import fields_to_solve

    items = assess_dossier(dossier, rule_folders).items
    if item_id is not None:
        ids = [item.id for item in items]
        if item_id not in ids:
            raise error(f"the dossier has no item `{item_id}`", fix=suggest(item_id, ids))
    # All items are answered in one unit.
    unit = _first_input_at(path, _bearing_on(item_id, items)).type.unit
    try:
        answers = fields_to_solve(items, path, unit, item_id)
        solutions = [solution.solve_together(fields) for fields in answers]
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


def _bearing_on(item_id: str | None, items: list["ItemAssessment"]) -> list["ItemAssessment"]:
    """The items that an answer for this one rests on. A whole and its parts go together."""
    chosen = [item for item in items if item_id in (None, item.id)]
    product = [item for item in items if item.part or item.rules.parts]
    return [*chosen, *product] if any(item is chosen[0] for item in product) else chosen


def _first_input_at(path: str, items: list["ItemAssessment"]) -> "Input":
    """Raises InputError unless these items' rules read the path, and as one number."""
    from railnorm.solve.trials import is_single_number

    inputs = []
    solvable_paths = []
    for item in items:
        inputs += item.rules.inputs_by_path.get(path, [])
        solvable_paths += [rule.path for rule in item.rules.inputs() if is_single_number(rule)]
    if not inputs:
        raise error(f"the rules in scope read no field `{path}`", fix=suggest(path, solvable_paths))
    if inputs[0].type.unit.is_date:
        fix = "`railnorm explain DOSSIER ID` shows the dates that a requirement compares"
        raise error(f"{path} is a date, and solve finds only numbers", fix=fix)
    if not all(map(is_single_number, inputs)):
        fix = "name a field that holds one number, not a choice, a text, a list or a series"
        raise error(f"{path} is not a single number", fix=fix)
    return inputs[0]
