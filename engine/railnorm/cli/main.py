"""The railnorm command."""

import atexit
import gc
from typing import Any

import click

from railnorm.base.diagnostics import InputError
from railnorm.base.recursion import raised_recursion_limit
from railnorm.base.version import VERSION
from railnorm.cli.approve import approve, verify
from railnorm.cli.batch import batch
from railnorm.cli.check import check, explain
from railnorm.cli.common import UNUSABLE_INPUT, print_for_people
from railnorm.cli.example import example
from railnorm.cli.new import new
from railnorm.cli.register import register
from railnorm.cli.rules.group import rules
from railnorm.cli.serve import serve
from railnorm.cli.solve import solve

_INTERRUPTED = 130


class _Commands(click.Group):
    """The group of commands. It turns errors into a message and an exit status."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with raised_recursion_limit():
                return super().invoke(ctx)
        except InputError as failure:
            print_for_people(f"{failure}\n", err=True)
            raise SystemExit(UNUSABLE_INPUT) from None
        except OSError as failure:
            print_for_people(f"error: {failure}\n", err=True)
            raise SystemExit(UNUSABLE_INPUT) from None
        except KeyboardInterrupt:
            # Left to click, this would exit with 1, which means that the product failed.
            raise SystemExit(_INTERRUPTED) from None


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
    commands=[check, explain, solve, batch, serve, register, approve, verify, new, example, rules],
)
@click.version_option(VERSION, prog_name="railnorm")
def commands() -> None:
    """Check railway wheelsets and brakes against their standards, with every value traced.

    Start with `railnorm example`.
    """


def main() -> None:
    """The entry point of the installed command."""
    # Importing SymPy makes very many objects and no garbage: do not keep searching them for it.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    commands(prog_name="railnorm")
