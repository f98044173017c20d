"""railnorm rules schema."""

import json
from pathlib import Path

import click

from railnorm.base.diagnostics import error, printable
from railnorm.base.files import write_atomically
from railnorm.cli.common import print_for_people, rules_option


@click.command()
@click.option(
    "-o",
    "--output",
    "folder",
    default=".",
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Write into DIR, not into the current folder.",
)
@rules_option
def schema(folder: Path, rule_folders: tuple[Path, ...]) -> None:
    """Write JSON Schemas for editors.

    With them, an editor completes and validates rule files, checks and dossiers. Run this again
    when a field, a requirement, an edition or a check is added.
    """
    from railnorm.authoring.schema.files import schema_files
    from railnorm.rules.library import Library

    if folder.is_file():
        raise error(f"{folder} is a file", fix="give -o a folder: there are three schemas")
    for name, content in schema_files(Library(rule_folders)).items():
        text = json.dumps(content, ensure_ascii=False, indent=1) + "\n"
        write_atomically(folder / name, text.encode())
        print_for_people(f"Wrote {printable(str(folder / name))}\n")
    print_for_people(
        "To use one, start a YAML file with this line, giving the path from that file:\n"
        "  # yaml-language-server: $schema=dossier.schema.json\n"
    )
