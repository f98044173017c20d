"""railnorm rules diff."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import click

from railnorm.base.diagnostics import error, list_names
from railnorm.base.files import write_atomically
from railnorm.cli.common import format_option, paint, print_for_people, rules_option

_FORMATS_BY_ENDING = {".txt": "text", ".json": "json", ".html": "html", ".htm": "html"}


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
    if output and output.suffix.lower() not in _FORMATS_BY_ENDING:
        fix = f"use one of: {list_names(_FORMATS_BY_ENDING)}"
        raise error(f"the ending of {output} names no format", fix=fix)

    from railnorm.analysis.diff.comparison import compare
    from railnorm.analysis.diff.model import Diff
    from railnorm.analysis.diff.rendering import as_html, as_json, as_text
    from railnorm.rules.opening import open_named

    comparison = compare(open_named(old, rule_folders), open_named(new, rule_folders))
    renderers: dict[str, Callable[[Diff], str]] = {
        "text": as_text,
        "json": as_json,
        "html": as_html,
    }

    @cache
    def render(format_name: str) -> bytes:
        return renderers[format_name](comparison).encode()

    if output:
        write_atomically(output, render(_FORMATS_BY_ENDING[output.suffix.lower()]))
    if printed_format == "text":
        print_for_people(as_text(comparison, paint))
    else:
        click.echo(render(printed_format), nl=False)
    if output:
        print_for_people(f"Wrote {output}\n", err=True)
