"""railnorm new."""

import shlex
from pathlib import Path

import click

from railnorm.base.diagnostics import error, list_names
from railnorm.base.files import write_atomically
from railnorm.cli.common import print_lines, rules_option

_ENDINGS = (".yaml", ".yml", ".xlsx")


@click.command()
@click.argument("check")
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="The file to write: .yaml, or .xlsx for a workbook. It must not exist.",
)
@rules_option
def new(check: str, output: Path, rule_folders: tuple[Path, ...]) -> None:
    """Write a blank dossier for a check, to fill in.

    CHECK is a check's id, such as press-fitted-wheel.
    """
    if output.suffix.lower() not in _ENDINGS:
        raise error(
            f"the ending of {output} names no format", fix=f"use one of: {list_names(_ENDINGS)}"
        )

    from railnorm.authoring.blank_workbook import blank_workbook
    from railnorm.authoring.blank_yaml import blank_yaml
    from railnorm.rules.checks import Selection
    from railnorm.rules.library import Library
    from railnorm.rules.ruleset import compile_rules

    library = Library(rule_folders)
    rules = compile_rules(library, library.check(Selection.named(check).name))
    make_blank = blank_workbook if output.suffix.lower() == ".xlsx" else blank_yaml
    content = make_blank(rules, output.stem.strip() or "unnamed")
    if output.exists() or output.is_symlink():
        raise error(f"{output} exists already", fix="give another name")
    write_atomically(output, content)
    command = ["railnorm", "check", str(output)]
    for folder in rule_folders:
        command += ["--rules", str(folder)]
    print_lines([f"Wrote {output}. Fill it in, then run:", f"  {shlex.join(command)}"])
