"""railnorm register: list, show, export and recheck what was saved."""

import json
import os
import sys
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from railnorm.base.diagnostics import error, list_names, printable
from railnorm.base.files import write_atomically
from railnorm.cli.check import ENDINGS
from railnorm.cli.common import (
    UNUSABLE_INPUT,
    data_option,
    date_option,
    format_option,
    paint,
    print_for_people,
    print_lines,
    rules_option,
)

if TYPE_CHECKING:
    from railnorm.register import Entry, Register

FORMAT = 1
_VERDICTS = ("pass", "conditional_pass", "undetermined", "conditional_fail", "fail")
_HEADINGS = ("No.", "Date", "Verdict", "Product", "Name", "Check", "Approval")
_WIDEST = 40
_number_argument = click.argument("number", metavar="N", type=int)


@click.group()
def register() -> None:
    """Find and export saved assessments.

    `railnorm check --save DIR` and the workbench save them.
    """


@register.command("list")
@data_option
@click.option("--product", default="", metavar="TEXT", help="Part of a product's id or name.")
@click.option("--item", default="", metavar="TEXT", help="Part of an item's id.")
@click.option("--check", default="", metavar="TEXT", help="Part of a check's or standard's name.")
@click.option("--verdict", type=click.Choice(_VERDICTS, case_sensitive=False))
@click.option("--since", metavar="DATE", help="This day or later, as in 2026-03-31.")
@click.option("--until", metavar="DATE", help="This day or earlier.")
@click.option("--page", default=1, metavar="N", type=click.IntRange(1), help="Each page has 50.")
@format_option("text", "json")
def list_(
    data: Path,
    product: str,
    item: str,
    check: str,
    verdict: str | None,
    since: str | None,
    until: str | None,
    page: int,
    printed_format: str,
) -> None:
    """List saved assessments, newest first."""
    from railnorm.register import Query

    first = _day("--since", since)
    last = _day("--until", until)
    if first and last and first > last:
        raise error(f"--since {first} is after --until {last}", fix="swap the two")
    found = _open_register(data).search(
        Query(product, item, check, verdict or "", first, last), page
    )
    if printed_format == "json":
        listing = {
            "format": FORMAT,
            "total": found.total,
            "pages": found.pages,
            "assessments": [asdict(entry) for entry in found.entries],
        }
        click.echo(json.dumps(listing, ensure_ascii=False, indent=2).encode())
    elif not found.total:
        print_lines(["No saved assessment matches."])
    elif not found.entries:
        print_lines([f"There is no page {page}. The last is {found.pages}."])
    else:
        more = f" For the next, add --page {page + 1}." if page < found.pages else ""
        place = f", page {page} of {found.pages}" if found.pages > 1 else ""
        print_lines([*_table(found.entries), "", f"{found.total} found{place}.{more}"])


@register.command()
@_number_argument
@data_option
def show(number: int, data: Path) -> None:
    """Print the report of assessment N, from the rules that were saved with it.

    Exits with 1 if this release finds another result than the recorded one.
    """
    from railnorm.approval.archive import unpack
    from railnorm.approval.recorded_results import replay_and_compare
    from railnorm.report.renderers.as_text import as_text
    from railnorm.report.wording import one_line

    store = _open_register(data)
    entry = store.entry(number)
    _, report, differences = replay_and_compare(unpack(store.packed(number)))
    approval = f" Approval {entry.approval}, by {entry.approved_by}." if entry.approved_by else ""
    print_lines([one_line(f"Number {number}, of {entry.date}, saved {entry.saved}.{approval}"), ""])
    print_for_people(as_text(report, paint))
    _exit_if_result_differs(differences, entry)


@register.command()
@_number_argument
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="FILE",
    help="A .zip for the record, a report's name as for `check`, or a new folder to unpack into.",
)
@data_option
def export(number: int, output: str, data: Path) -> None:
    """Write the record or a report of assessment N.

    Exits with 1 if a report shows another result than the recorded one.
    """
    from railnorm.approval.archive import extract, unpack

    store = _open_register(data)
    packed = store.packed(number)
    path = Path(output)
    ending = path.suffix.lower()
    differences: list[str] = []
    if not ending or output.endswith(("/", os.sep)) or path.is_dir():
        if path.exists() and (not path.is_dir() or any(path.iterdir())):
            raise error(f"{path} is not an empty folder", fix="give -o a new folder")
        extract(packed, path)
    elif ending == ".zip":
        write_atomically(path, packed)
    elif ending in ENDINGS:
        from railnorm.approval.recorded_results import replay_and_compare
        from railnorm.report.formats import render

        assessment, report, differences = replay_and_compare(unpack(packed))
        write_atomically(path, render(ENDINGS[ending], report, assessment))
    else:
        fix = f"use one of: {list_names(['.zip', *ENDINGS])}; or end a folder's name with /"
        raise error(f"the ending of {path} names no format", fix=fix)
    print_for_people(f"Wrote {path}\n", err=True)
    _exit_if_result_differs(differences, store.entry(number))


@register.command()
@data_option
@rules_option
@format_option("text", "json")
def recheck(data: Path, rule_folders: tuple[Path, ...], printed_format: str) -> None:
    """Assess every saved dossier under today's rules, and list those that come out otherwise.

    Nothing is saved. Exits with 0 if none is affected, 1 if one is, and 2 if one could not be
    assessed. The others are still assessed.
    """
    from railnorm.register.recheck import recheck as recheck_saved
    from railnorm.rules.library import Library

    store = _open_register(data)
    library = Library(rule_folders)
    is_piped = not sys.stderr.isatty()
    with click.progressbar(
        store.numbers(), label="Assessing", file=sys.stderr, show_pos=True, hidden=is_piped
    ) as numbers:
        found = recheck_saved(store, numbers, library)
    if printed_format == "json":
        click.echo(json.dumps(found.as_data(), ensure_ascii=False, indent=2).encode())
    else:
        print_lines(line.replace("\n", " ") for line in found.lines())
        if found.errors and not rule_folders:
            print_lines(["", "Your own rule files and checks need --rules DIR."])
    if found.errors:
        raise SystemExit(UNUSABLE_INPUT)
    if found.affected:
        raise SystemExit(1)


def _open_register(folder: Path) -> "Register":
    from railnorm.register import Register

    return Register(folder, create=False)


def _day(option: str, text: str | None) -> str:
    return "" if text is None else date_option(option, text)


def _table(entries: list["Entry"]) -> Iterator[str]:
    """The lines of a table of entries, with aligned columns."""
    from railnorm.report.wording import one_line, status_word

    def shorten(text: str) -> str:
        return text if len(text) <= _WIDEST else f"{text[: _WIDEST - 3]}..."

    rows = [list(_HEADINGS)]
    for entry in entries:
        texts = (
            entry.product,
            shorten(entry.name),
            shorten(", ".join(entry.checks)),
            entry.approval,
        )
        rows.append(
            [str(entry.number), entry.date, status_word(entry.verdict), *map(one_line, texts)]
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for number, *cells in rows:
        yield "  ".join([number.rjust(widths[0]), *map(str.ljust, cells, widths[1:])]).rstrip()


def _exit_if_result_differs(differences: list[str], entry: "Entry") -> None:
    if differences:
        lines = [
            f"warning: this report is what this release finds. {' '.join(differences)}",
            f"The recorded verdict is {entry.verdict}. To read the recorded result, unpack it: "
            f"`railnorm register export {entry.number} -o FOLDER`.\n",
        ]
        print_for_people(printable("\n".join(lines)), err=True)
        raise SystemExit(1)
