"""railnorm batch."""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from railnorm.base.diagnostics import InputError, error, list_names
from railnorm.base.files import open_for_atomic_write
from railnorm.batch.results.tables import ENDINGS, open_table
from railnorm.cli.common import UNUSABLE_INPUT, exit_status, paint, print_for_people, rules_option

if TYPE_CHECKING:
    from railnorm.batch.evaluation.opening import AnyBatch
    from railnorm.batch.evaluation.results import Results
    from railnorm.batch.results.tally import BatchTally

_PAGES = (".html", ".htm")
_PROGRESS_STEPS = 1000
_FILE = click.Path(path_type=Path)


class _SeveralStandards(click.Command):
    """Lets `--standards a b` stand for `--standards a --standards b`, which click would need."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        spelt_out: list[str] = []
        for word in args:
            follows_standard = spelt_out[-2:-1] == ["--standards"]
            is_file = Path(word).suffix[1:].isalpha() and "@" not in word
            if follows_standard and not word.startswith("-") and not is_file:
                spelt_out.append("--standards")
            spelt_out.append(word)
        return super().parse_args(ctx, spelt_out)


@click.command(cls=_SeveralStandards)
@click.argument("table", type=_FILE)
@click.option("--check", metavar="NAME", default="", help="The check that every row is held to.")
@click.option("--standards", metavar="ID...", multiple=True, help="Or whole standards instead.")
@click.option("--common", metavar="DOSSIER", type=_FILE, help="The data that all rows share.")
@click.option("--columns", metavar="FILE", type=_FILE, help="Maps your headings to dossier paths.")
@click.option(
    "--group",
    metavar="COLUMN",
    help="For a check with parts: the column that says which product a row is a part of. "
    "By default, the one headed `product`.",
)
@rules_option
@click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    metavar="FILE",
    type=_FILE,
    help="Write the results (.csv, .xlsx, .parquet) or a summary (.html). Repeatable.",
)
@click.option("--margins", is_flag=True, help="Add each requirement's margin to the results.")
@click.option("--explain", metavar="ID", help="Print the full trace of a row or a product.")
def batch(
    table: Path,
    check: str,
    standards: tuple[str, ...],
    common: Path | None,
    columns: Path | None,
    group: str | None,
    rule_folders: tuple[Path, ...],
    outputs: tuple[Path, ...],
    margins: bool,
    explain: str | None,
) -> None:
    """Assess a table in CSV, a workbook or Parquet that has one item in each row.

    Under a check with parts, each row is one part, and --group says of which product.

    Exits with 0 if all rows pass, 1 if one fails, 2 if the table or one of its rows cannot be
    used, and 3 otherwise.
    """
    if check and standards:
        raise error("both --check and --standards are given", fix="keep one")
    _check_outputs(outputs, [table, *filter(None, [common, columns])])

    from railnorm.assess.assessment import too_deep
    from railnorm.batch.evaluation.job import Job
    from railnorm.batch.evaluation.opening import open_batch
    from railnorm.cli.allocator import keep_freed_memory

    keep_freed_memory()
    ids = _standard_ids(standards)
    # A summary page has histograms of the margins, even if the tables are not to have them.
    needs_margins = margins or any(map(_is_page, outputs))
    job = Job(table, check, ids, common, columns, rule_folders, needs_margins, outputs, group)
    try:
        rows = open_batch(job)
        status = 0
        if explain is not None:
            status = _explain(rows, explain)
        if outputs or explain is None:
            status = _assess(rows, outputs, margins)
    except RecursionError:
        raise too_deep() from None
    raise SystemExit(status)


def _standard_ids(options: tuple[str, ...]) -> tuple[str, ...]:
    """Each option may name several, with commas between them."""
    ids = ",".join(options).split(",")
    return tuple(id_ for id_ in ids if id_.strip())


def _is_page(path: Path) -> bool:
    return path.suffix.lower() in _PAGES


def _check_outputs(outputs: tuple[Path, ...], inputs: list[Path]) -> None:
    """Refuses an output that is named twice, has no known format, or is one of the inputs."""
    places = [os.path.realpath(path) for path in outputs]
    for path, place in zip(outputs, places, strict=True):
        if places.count(place) > 1:
            raise error(f"{path} is named twice as an output", fix="give each its own name")
        if path.suffix.lower() not in (*ENDINGS, *_PAGES):
            fix = f"use one of: {list_names((*ENDINGS, _PAGES[0]))}"
            raise error(f"the ending of {path} names no format", fix=fix)
        if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
            raise error(f"{path} is an input of this batch", fix="write to another file")


def _explain(rows: "AnyBatch", id_: str) -> int:
    """Prints the trace of each row or product with this id, and returns the exit status."""
    from railnorm.assess.status import worst
    from railnorm.report.renderers.explanation import explain_whole
    from railnorm.report.wording import one_line

    explanations = list(rows.explain(id_))
    traces = []
    for explanation in explanations:
        for item in explanation.items:
            traces.append(explain_whole(item, rows.library.confirmations, paint))
        if explanation.notes:
            traces.append("".join(f"{one_line(note)}\n" for note in explanation.notes))
    print_for_people("\n".join(traces))
    return exit_status(worst(explanation.verdict for explanation in explanations))


def _assess(rows: "AnyBatch", outputs: tuple[Path, ...], with_margins: bool) -> int:
    """Assesses all rows, writes the outputs, prints the summary, and returns the exit status."""
    from railnorm.batch.results.summary import summary_html, summary_text

    with _sigterm_as_interrupt(), ExitStack() as files:
        pages = [
            files.enter_context(open_for_atomic_write(path)) for path in outputs if _is_page(path)
        ]
        tables = [path for path in outputs if not _is_page(path)]
        tally = _write_tables(rows, tables, with_margins, files)
        if pages:
            content = summary_html(rows.scope, tally, rows.gaps, rows.notices).encode()
            for page in pages:
                page.write(content)
    if tally.problems:
        print_for_people(f"{InputError(*tally.problems)}\n\n", err=True)
    print_for_people(summary_text(rows.scope, tally, rows.gaps, rows.notices, paint))
    for path in outputs:
        print_for_people(f"Wrote {path}\n", err=True)
    return UNUSABLE_INPUT if tally.bad_rows else exit_status(tally.verdict)


def _write_tables(
    rows: "AnyBatch", paths: list[Path], with_margins: bool, files: ExitStack
) -> "BatchTally":
    """Assesses block by block, writes each to the tables, and returns the counts of all."""
    from railnorm.batch.results.tally import BatchTally

    writers = [files.enter_context(open_table(path, rows.scope, with_margins)) for path in paths]

    def prepare(results: "Results") -> tuple[BatchTally, list[Any]]:
        return BatchTally.of(rows.scope, results), [writer.prepare(results) for writer in writers]

    total = BatchTally.empty(rows.scope)
    with _progress_bar() as show, closing(rows.run(prepare, show)) as blocks:
        for tally, payloads in blocks:
            total.add(tally)
            for writer, payload in zip(writers, payloads, strict=True):
                writer.write(payload)
    return total


@contextmanager
def _progress_bar() -> Iterator[Callable[[float], None]]:
    """Gives a function that takes the share of the table that is done."""
    is_hidden = not sys.stderr.isatty()
    with click.progressbar(
        length=_PROGRESS_STEPS, label="Assessing", file=sys.stderr, hidden=is_hidden
    ) as bar:
        yield lambda share: bar.update(int(share * _PROGRESS_STEPS) - bar.pos)


@contextmanager
def _sigterm_as_interrupt() -> Iterator[None]:
    """Treats SIGTERM as Ctrl-C, so that a scheduler's signal also removes unfinished files."""
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, earlier)
