"""railnorm example."""

import shlex
from pathlib import Path

import click

from railnorm.authoring.examples import DOSSIER, example_files, example_summaries
from railnorm.base.diagnostics import error, suggest
from railnorm.base.files import write_atomically
from railnorm.cli.common import print_for_people

_TABLE = "table.csv"


@click.command()
@click.argument("name", required=False)
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
def example(name: str | None, folder: Path | None) -> None:
    """List the examples, or copy one into DIR.

    DIR is a new folder with the example's name unless you give one.
    """
    examples = example_summaries()
    if name is None:
        width = max(map(len, examples))
        for known, summary in examples.items():
            print_for_people(f"{known:{width}}  {summary}\n")
        return
    if name not in examples:
        raise error(f"there is no example `{name}`", fix=suggest(name, examples))
    folder = folder or Path(name)
    copies = {folder / path: content for path, content in example_files(name).items()}
    for target, content in copies.items():
        if target.exists() and (not target.is_file() or target.read_bytes() != content):
            raise error(f"{target} exists, and differs from the example", fix="give another folder")
    for target, content in copies.items():
        write_atomically(target, content)
    command = _first_command(folder, has_table=folder / _TABLE in copies)
    print_for_people(f"Copied {name} to {folder}. Now run:\n  {command}\n")


def _first_command(folder: Path, has_table: bool) -> str:
    """The command with which to try an example."""
    dossier = shlex.quote(str(folder / DOSSIER))
    if not has_table:
        return f"railnorm check {dossier} -o report.html"
    table = shlex.quote(str(folder / _TABLE))
    return f"railnorm batch {table} --common {dossier} -o results.csv -o summary.html"
