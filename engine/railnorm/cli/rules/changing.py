"""railnorm rules new, test and impact."""

import json
import shlex
import sys
from pathlib import Path

import click

from railnorm.base.diagnostics import InputError, Problems
from railnorm.cli.common import UNUSABLE_INPUT, print_for_people, print_lines, rules_option


@click.command()
@click.argument("name", metavar="ID@EDITION")
@click.argument("folder", metavar="[DIR]", default="rules", type=click.Path(path_type=Path))
@click.option(
    "--extends", metavar="ID@EDITION", help="The edition to build on, if not the default."
)
@rules_option
def new(name: str, folder: Path, extends: str | None, rule_folders: tuple[Path, ...]) -> None:
    """Start a standard or, if ID exists, an edition that extends it.

    The file goes under DIR, which is `rules` unless you give another.
    """
    from railnorm.authoring.new_rule_file import write_new_rule_file
    from railnorm.rules.library import Library

    library = Library([*rule_folders, folder] if folder.is_dir() else rule_folders)
    path = write_new_rule_file(name, extends, folder, library)
    print_lines(
        [f"Wrote {path}. Edit it, then run:", f"  railnorm rules test {shlex.quote(str(folder))}"]
    )


@click.command()
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
@rules_option
def test(folder: Path | None, rule_folders: tuple[Path, ...]) -> None:
    """Run the examples in the rule files under DIR, or in ours, and report what they miss.

    Exits with 0 if all examples hold, 1 if one does not, and 2 if a file cannot be used.
    """
    from railnorm.authoring.coverage import run_examples
    from railnorm.rules.opening import editions_under, open_edition

    library, contents = editions_under(folder, rule_folders)
    problems = Problems()
    failed = 0
    for content in contents:
        with problems.collecting():
            results = run_examples(open_edition(library, content))
            failed += results.failed
            counts = f"{results.examples - results.failed} of {results.examples} examples hold"
            gaps = [f"  {gap}" for gap in results.gaps()]
            reach = "" if gaps else ", and reach all its own rules"
            print_lines([f"{results.file.edition}: {counts}{reach}", *gaps])
            if results.problems:
                print_for_people(f"{InputError(*results.problems)}\n\n", err=True)
    problems.raise_any()
    raise SystemExit(1 if failed else 0)


@click.command()
@click.argument(
    "paths", metavar="PATH...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@click.option("--from", "before", required=True, metavar="A", help="ID@EDITION, or a rule file.")
@click.option("--to", "after", required=True, metavar="B", help="ID@EDITION, or a rule file.")
@click.option("--format", "format_", type=click.Choice(["text", "json"]), default="text")
@rules_option
def impact(
    paths: tuple[Path, ...], before: str, after: str, format_: str, rule_folders: tuple[Path, ...]
) -> None:
    """Assess every dossier and approval under the paths with both editions, and list what changes.

    Exits with 0, or with 2 if a dossier could not be read. The others are still assessed.
    """
    from railnorm.authoring.impact import dossiers_under, impact_of
    from railnorm.rules.opening import open_named

    earlier = open_named(before, rule_folders)
    later = open_named(after, rule_folders)
    files = dossiers_under(paths)
    is_piped = not sys.stderr.isatty()
    with click.progressbar(
        files, label="Assessing", file=sys.stderr, show_pos=True, hidden=is_piped
    ) as bar:
        found = impact_of(earlier, later, bar)
    for name, message in found.errors.items():
        print_for_people(f"{name} was not assessed:\n{message}\n\n", err=True)
    if format_ == "json":
        click.echo(json.dumps(found.as_data(), indent=2))
    else:
        print_lines(found.lines())
    raise SystemExit(UNUSABLE_INPUT if found.errors else 0)
