"""railnorm rules pack."""

from pathlib import Path

import click

from railnorm.cli.common import print_lines, rules_option


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="The pack to write, such as our-rules.json.",
)
@rules_option
def pack(folder: Path, output: Path, rule_folders: tuple[Path, ...]) -> None:
    """Make one versioned file of the rules under DIR, which --rules accepts.

    It refuses an edition whose meaning has changed while its revision has not. It keeps the
    digests of all earlier versions, in the pack and in DIR, so that old approvals still verify.
    """
    from railnorm.authoring.packing import pack_folder

    made = pack_folder(folder, output, rule_folders)
    lines = [f"Wrote {output}: version {made.version}, digest {made.digest[:16]}"]
    lines += [f"  {name}" for name in made.files]
    print_lines(lines)
