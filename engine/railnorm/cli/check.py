"""railnorm check and railnorm explain."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from railnorm.base.diagnostics import error, list_names
from railnorm.base.files import write_atomically
from railnorm.cli.common import (
    dossier_argument,
    exit_status,
    format_option,
    paint,
    print_for_people,
    rules_option,
)

if TYPE_CHECKING:
    from railnorm.approval.archive import Record
    from railnorm.assess.assessment import Assessment
    from railnorm.report.model import Report

ENDINGS = {
    ".txt": "text",
    ".json": "json",
    ".html": "html",
    ".htm": "html",
    ".md": "md",
    ".xml": "junit",
    ".xlsx": "xlsx",
    ".pdf": "pdf",
}
_PRINTABLE = ("text", "json", "html", "md", "junit")


@click.command()
@dossier_argument
@rules_option
@format_option(*_PRINTABLE)
@click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="Also write a report: .html, .pdf, .json, .md, .xlsx, .xml (JUnit) or .txt. Repeatable.",
)
@click.option(
    "--templates",
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Use the templates in DIR in place of ours.",
)
@click.option(
    "--save",
    "register_folder",
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Also keep the assessment in the register in DIR, whatever its verdict.",
)
def check(
    dossier: Path,
    rule_folders: tuple[Path, ...],
    printed_format: str,
    outputs: tuple[Path, ...],
    templates: Path | None,
    register_folder: Path | None,
) -> None:
    """Assess a dossier, in YAML or a workbook, and report the verdict.

    Exits with 0 for pass, 1 for fail, 2 if the input cannot be used, and 3 for any other verdict.
    """
    formats = {path: _format_of(path) for path in outputs}

    from railnorm.assess.assessment import assess_dossier
    from railnorm.report.building import build_report
    from railnorm.report.formats import render
    from railnorm.report.renderers.as_text import as_text

    wanted = {printed_format, *formats.values()}
    if register_folder:
        draft, assessment, report = _assess_for_saving(dossier, rule_folders)
        inputs = {dossier.parent / name for name in draft.manifest.files}
    else:
        assessment = assess_dossier(dossier, rule_folders)
        report = build_report(
            assessment,
            with_figures=bool(wanted & {"html", "pdf"}),
            with_would_pass="md" in wanted,
        )
        inputs = assessment.files_read if outputs else set()
    _refuse_overwriting_inputs(outputs, inputs)
    rendered = {name: render(name, report, assessment, templates) for name in wanted - {"text"}}
    painted_text = ""
    if "text" in wanted:
        painted_text = as_text(report, paint)
        rendered["text"] = click.unstyle(painted_text).encode()
    done = []
    if register_folder:
        done.append(_save(register_folder, draft, assessment, report))
    try:
        for path, name in formats.items():
            write_atomically(path, rendered[name])
            done.append(f"Wrote {path}")
        if printed_format == "text":
            print_for_people(painted_text)
        else:
            click.echo(rendered[printed_format], nl=False)
    finally:
        print_for_people("".join(f"{line}\n" for line in done), err=True)
    raise SystemExit(exit_status(report.verdict))


@click.command()
@dossier_argument
@click.argument("name", metavar="ID")
@click.option("--item", metavar="ITEM", help="Explain it for this item only.")
@rules_option
def explain(dossier: Path, name: str, item: str | None, rule_folders: tuple[Path, ...]) -> None:
    """Trace a value or a requirement down to its inputs.

    ID is an id from the table that `check` prints, a value's id, or a dossier path.
    """
    from railnorm.assess.assessment import assess_dossier
    from railnorm.report.renderers import explanation

    assessment = assess_dossier(dossier, rule_folders)
    print_for_people(explanation.explain(assessment, name, item, paint))


def _format_of(path: Path) -> str:
    if path.suffix.lower() not in ENDINGS:
        raise error(
            f"the ending of {path} names no format", fix=f"use one of: {list_names(ENDINGS)}"
        )
    return ENDINGS[path.suffix.lower()]


def _assess_for_saving(
    dossier: Path, rule_folders: tuple[Path, ...]
) -> tuple["Record", "Assessment", "Report"]:
    """Assesses the dossier, and drafts its record on the way.

    Each file is read once, so what is reported is what is saved, even if a file changes.
    """
    from railnorm.approval.issuing import assess_and_record
    from railnorm.report.model import Approval
    from railnorm.rules.library import Library

    return assess_and_record(dossier, Library(rule_folders), Approval.unissued(), signed=False)


def _save(folder: Path, draft: "Record", assessment: "Assessment", report: "Report") -> str:
    """Keeps the assessment in the register, and returns the line that says so."""
    from railnorm.approval.issuing import with_results
    from railnorm.register import Register

    number = Register(folder).save(with_results(draft, report), assessment, report)
    return f"Saved as number {number} in the register in {folder}"


def _refuse_overwriting_inputs(outputs: tuple[Path, ...], inputs: Iterable[Path]) -> None:
    for path in outputs:
        if path.exists() and any(path.samefile(source) for source in inputs):
            raise error(f"{path} is an input of this check", fix="write the report to another file")
