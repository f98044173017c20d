"""What the commands share. Heavy libraries are imported inside commands, to keep --help quick."""

import os
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click

from railnorm.base.diagnostics import TextError, error, printable
from railnorm.quantities.dates import read_date

UNUSABLE_INPUT = 2
_PLAIN_SIGNS = str.maketrans(
    {"≤": "<=", "≥": ">=", "≠": "!=", "✗": "x", "│": "|", "├": "|", "└": "`", "─": "-"}
)
_STYLES: dict[str, dict[str, Any]] = {
    "pass": {"fg": "green"},
    "fail": {"fg": "red", "bold": True},
    "conditional_fail": {"fg": "red"},
    "conditional_pass": {"fg": "yellow"},
    "undetermined": {"fg": "yellow"},
    "strong": {"bold": True},
}

rules_option = click.option(
    "--rules",
    "rule_folders",
    multiple=True,
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Add the rule files and checks under DIR, or in a pack. May be repeated.",
)
data_option = click.option(
    "--data",
    metavar="DIR",
    type=click.Path(path_type=Path),
    default=lambda: click.get_app_dir("railnorm"),
    help="The folder of the register. The default is railnorm's folder among your settings.",
)
dossier_argument = click.argument("dossier", type=click.Path(path_type=Path))


def format_option(*names: str) -> Callable[[Any], Any]:
    """The option --format, with these choices."""
    return click.option(
        "--format",
        "printed_format",
        type=click.Choice(names, case_sensitive=False),
        default="text",
        help="What to print. The default is text.",
    )


def exit_status(verdict: str) -> int:
    """0 for pass, 1 for fail, and 3 for any other verdict."""
    return {"pass": 0, "fail": 1}.get(verdict, 3)


def paint(text: str, style: str) -> str:
    """The text in the terminal colours of a status or a style. Any other is dimmed."""
    return click.style(text, **_STYLES.get(style, {"dim": True}))


def print_for_people(text: str, err: bool = False) -> None:
    """Prints in the terminal's own encoding, and in colour only where that is wanted."""
    encoding = getattr(sys.stderr if err else sys.stdout, "encoding", None) or "utf-8"
    if not encoding.lower().startswith("utf"):
        text = text.translate(_PLAIN_SIGNS).encode(encoding, "replace").decode(encoding)
    click.echo(text, nl=False, err=err, color=False if os.environ.get("NO_COLOR") else None)


def print_lines(lines: Iterable[str]) -> None:
    """Prints lines that may hold users' text, without its control characters."""
    print_for_people(printable("".join(f"{line}\n" for line in lines)))


def date_option(option: str, text: str) -> str:
    """The day that an option names, as 2026-03-31."""
    try:
        return read_date(text)
    except TextError as fault:
        raise error(f"{option} {fault.message}", fix=fault.fix) from None
