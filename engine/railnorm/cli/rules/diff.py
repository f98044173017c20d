"""railnorm rules diff."""

from pathlib import Path

import click

from railnorm.base.diagnostics import error, listed
from railnorm.base.files import write_atomically
from railnorm.cli.common import format_option, paint, print_for_people, rules_option

_ENDINGS = {".txt": "text", ".json": "json", ".html": "html", ".htm": "html"}


@click.command()
@click.argument("old", metavar="A")
@click.argument("new", metavar="B")
@rules_option
@format_option("text", "json", "html")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="Also write the comparison: .html, .json or .txt.",
)
def diff(
    old: str, new: str, rule_folders: tuple[Path, ...], printed_format: str, output: Path | None
) -> None:
    """Compare the meaning of two editions, from A to B.

    Each is id@edition or a rule file. Exits with 0 whether or not they differ, and with 2 if one
    cannot be used.
    """
    if output and output.suffix.lower() not in _ENDINGS:
        raise error(
            f"the ending of {output} names no format", fix=f"use one of: {listed(_ENDINGS)}"
        )

    from railnorm.analysis.diff.comparison import compare
    from railnorm.analysis.diff.rendering import as_html, as_json, as_text
    from railnorm.rules.opening import open_named

    found = compare(open_named(old, rule_folders), open_named(new, rule_folders))

    def rendered(name: str) -> bytes:
        if name == "text":
            return as_text(found).encode()
        return (as_json(found) if name == "json" else as_html(found)).encode()

    if output:
        write_atomically(output, rendered(_ENDINGS[output.suffix.lower()]))
    if printed_format == "text":
        print_for_people(as_text(found, paint))
    else:
        click.echo(rendered(printed_format), nl=False)
    if output:
        print_for_people(f"Wrote {output}\n", err=True)
