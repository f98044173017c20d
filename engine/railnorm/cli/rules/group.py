"""railnorm rules."""

import click

from railnorm.cli.rules.changing import impact, new, test
from railnorm.cli.rules.diff import diff
from railnorm.cli.rules.lint import lint
from railnorm.cli.rules.pack import pack
from railnorm.cli.rules.reading import confirm, list_, show
from railnorm.cli.rules.schema import schema


@click.group(commands=[diff, lint, list_, show, new, test, impact, confirm, pack, schema])
def rules() -> None:
    """Read, test, compare and change rule files."""
