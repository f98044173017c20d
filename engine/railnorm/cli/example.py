"""railnorm example."""

import shlex
from pathlib import Path

import click

from railnorm.cli.common import print_for_people
from railnorm.ground.diagnostics import error, suggest
from railnorm.ground.files import shipped, write_atomically

_DOSSIER, _TABLE = "dossier.yaml", "table.csv"


@click.command()
@click.argument("name", required=False)
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
def example(name: str | None, folder: Path | None) -> None:
    """List the examples, or copy one into DIR.

    DIR is a new folder with the example's name unless you give one.
    """
    examples = {
        path.parent.name: path for path in sorted(shipped("examples").glob(f"*/{_DOSSIER}"))
    }
    if name is None:
        width = max(map(len, examples))
        for known, dossier in examples.items():
            summary = dossier.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")
            print_for_people(f"{known:{width}}  {summary}\n")
        return
    if name not in examples:
        raise error(f"there is no example `{name}`", fix=suggest(name, examples))
    source, folder = examples[name].parent, folder or Path(name)
    files = (path for path in sorted(source.rglob("*")) if path.is_file())
    copies = {folder / path.relative_to(source): path.read_bytes() for path in files}
    for target, content in copies.items():
        if target.exists() and (not target.is_file() or target.read_bytes() != content):
            raise error(f"{target} exists, and differs from the example", fix="give another folder")
    for target, content in copies.items():
        write_atomically(target, content)
    command = f"railnorm check {shlex.quote(str(folder / _DOSSIER))} -o report.html"
    if folder / _TABLE in copies:
        table, common = (shlex.quote(str(folder / file)) for file in (_TABLE, _DOSSIER))
        command = f"railnorm batch {table} --common {common} -o results.csv -o summary.html"
    print_for_people(f"Copied {name} to {folder}. Now run:\n  {command}\n")
