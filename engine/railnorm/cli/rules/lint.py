"""railnorm rules lint."""

from pathlib import Path

import click

from railnorm.base.diagnostics import InputError, list_names
from railnorm.cli.common import UNUSABLE_INPUT, print_for_people, rules_option


@click.command()
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
@rules_option
def lint(folder: Path | None, rule_folders: tuple[Path, ...]) -> None:
    """Find faults in the rule files and checks under DIR, or in ours.

    Reports whatever stops a file from loading, gaps and overlaps in tables and cases, limits that
    no value can meet, a `when` that is never true, requirements that always hold or exclude each
    other, unused entries, dossier paths that are declared in two ways, and changes without a note.
    Warns of the ways in which a bad product could pass.

    Exit status: 0 nothing found or only warnings, 1 findings, 2 a file cannot be loaded.
    """
    from railnorm.analysis.lint.run import lint_folder

    result = lint_folder(folder, rule_folders)
    if result.errors:
        print_for_people(f"{InputError(*result.errors)}\n\n", err=True)
    for finding in (*result.findings, *result.warnings):
        print_for_people(f"{finding}\n\n")
    counts = []
    if result.errors:
        counts.append(_count_in_words(len(result.errors), "error"))
    counts.append(_count_in_words(len(result.findings), "finding"))
    if result.warnings:
        counts.append(_count_in_words(len(result.warnings), "warning"))
    files = _count_in_words(result.files, "rule file")
    checks = _count_in_words(result.checks, "check")
    print_for_people(f"{files} and {checks}: {', '.join(counts)}.\n")
    if result.errors:
        print_for_people("A file is searched for findings only once it loads.\n")
    if result.undecided:
        print_for_people(
            f"Too complex to decide in full: {list_names(sorted(result.undecided))}.\n"
        )
    if result.errors:
        raise SystemExit(UNUSABLE_INPUT)
    raise SystemExit(1 if result.findings else 0)


def _count_in_words(count: int, noun: str) -> str:
    """As in "no errors", "1 error" or "2 errors"."""
    ending = "" if count == 1 else "s"
    return f"{count or 'no'} {noun}{ending}"
