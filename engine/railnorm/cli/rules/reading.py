"""railnorm rules list, show and confirm."""

from pathlib import Path

import click

from railnorm.base.diagnostics import error
from railnorm.cli.common import print_lines, rules_option


@click.command("list")
@rules_option
def list_(rule_folders: tuple[Path, ...]) -> None:
    """List the standards, their editions, and the checks."""
    from railnorm.authoring.describing import describe_library
    from railnorm.rules.library import Library

    print_lines(describe_library(Library(rule_folders)))


@click.command()
@click.argument("name", metavar="ID")
@rules_option
def show(name: str, rule_folders: tuple[Path, ...]) -> None:
    """Show a standard, or one rule with its clause, formula and source.

    ID is STANDARD or STANDARD.RULE, followed by @EDITION unless you mean the default.
    """
    from railnorm.authoring.describing import describe_rule, describe_standard, find_rules

    opened, rules = find_rules(name, rule_folders)
    if not rules:
        print_lines(describe_standard(opened))
    for rule in rules:
        print_lines(describe_rule(rule, opened))


@click.command()
@click.argument("names", metavar="ID...", nargs=-1, required=True)
@click.option("--by", required=True, metavar="NAME", help="Who made the comparison.")
@rules_option
def confirm(names: tuple[str, ...], by: str, rule_folders: tuple[Path, ...]) -> None:
    """Record that you compared rules with the standard's own text.

    ID is STANDARD.RULE or a whole STANDARD, followed by @EDITION unless you mean the default. Or it
    is a check, for all the rules that the check uses. The records go into the first --rules
    folder. Any later change to a rule, or to what it depends on, voids its record.
    """
    from railnorm.authoring.confirming import rules_to_confirm
    from railnorm.rules import confirmations

    if not rule_folders:
        raise error("the record needs a folder of yours", fix="add --rules DIR")
    folder = rule_folders[0]
    if folder.is_file():
        raise error(f"no record can go into the file {folder}", fix="name a folder first")
    # The folder for the records may be new.
    folders = rule_folders if folder.exists() else rule_folders[1:]
    chosen = []
    for name in names:
        chosen += rules_to_confirm(name, folders)
    for rule, description in chosen:
        path = confirmations.confirm(rule, by, folder)
        print_lines([*description, f"Recorded in {path}"])
