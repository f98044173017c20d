"""railnorm approve and railnorm verify."""

import datetime
import os
import sys
from pathlib import Path

import click

from railnorm.base import limits
from railnorm.base.diagnostics import error
from railnorm.base.files import read_bytes, write_atomically
from railnorm.cli.common import (
    date_option,
    dossier_argument,
    exit_status,
    print_lines,
    rules_option,
)

_PASSWORD = "RAILNORM_KEY_PASSWORD"
_PATH = click.Path(path_type=Path)


@click.command()
@dossier_argument
@click.option("--by", required=True, metavar="NAME", help="The person who approves.")
@click.option("-o", "--output", required=True, metavar="FILE", type=_PATH, help="The PDF to write.")
@click.option("--number", metavar="N", help="The default is the date and a digest of the inputs.")
@click.option("--date", metavar="DATE", help="As 2026-03-31 or 31.03.2026. The default is today.")
@click.option("--issuer", metavar="NAME", help="The body that issues it.")
@click.option("--logo", metavar="FILE", type=_PATH, help="The issuer's logo: PNG, JPEG or SVG.")
@rules_option
@click.option(
    "--sign",
    "key_file",
    metavar="KEY.p12",
    type=_PATH,
    help=f"Sign it. The password is taken from {_PASSWORD}, or asked for.",
)
def approve(
    dossier: Path,
    by: str,
    output: Path,
    number: str | None,
    date: str | None,
    issuer: str | None,
    logo: Path | None,
    rule_folders: tuple[Path, ...],
    key_file: Path | None,
) -> None:
    """Issue an approval: a PDF that holds all that is needed to verify it.

    Unless every requirement in scope passes or is covered by a deviation, it writes nothing and
    exits as `check` does. It also refuses if data outside the check fail, if two items have one
    recording, or if the test or a deviation is dated after the approval.
    """
    if output.suffix.lower() != ".pdf":
        raise error(f"an approval is a PDF, and {output} is not", fix="end the name with .pdf")

    from railnorm.approval import issuing, signatures
    from railnorm.approval.obstacles import obstacles, remedies
    from railnorm.report.model import Approval
    from railnorm.report.wording import one_line
    from railnorm.rules.library import Library

    approval = Approval(
        number=issuing.plain_name("--number", number),
        date=datetime.date.today().isoformat() if date is None else date_option("--date", date),
        by=issuing.plain_name("--by", by),
        issuer=issuing.plain_name("--issuer", issuer),
        logo=read_bytes(logo, limits.YAML_BYTES) if logo else None,
        record_sha256="",
    )
    if approval.logo == b"":
        raise error(f"{logo} is empty", fix="give a PNG, JPEG or SVG")
    key = None
    if key_file:
        signatures.require_pyhanko()  # Before anybody is asked for a password.
        key = signatures.load_key(key_file, _password(key_file))
    draft, assessment, report = issuing.assess_and_record(
        dossier, Library(rule_folders), approval, signed=bool(key_file)
    )
    inputs = [*(dossier.parent / name for name in draft.manifest.files), logo, key_file]
    if output.exists() and any(output.samefile(path) for path in inputs if path):
        raise error(f"{output} is an input of this approval", fix="write to another file")
    found = obstacles(report, approval.date)
    if found:
        lines = ["Not approved, and nothing was written:"]
        lines += [f"  {one_line(obstacle)}" for obstacle in found]
        lines += remedies(assessment, report, approval.date)
        lines.append("`railnorm check` gives the details.")
        print_lines(lines)
        raise SystemExit(exit_status(report.verdict) or exit_status("undetermined"))
    pdf = issuing.issue(issuing.with_results(draft, report))
    if key_file:
        pdf = signatures.sign(pdf, key)
    write_atomically(output, pdf)
    signed = "signed" if key_file else "not signed"
    lines = [
        f"Wrote {output}: approval {draft.manifest.number} for {report.product['id']}, {signed}."
    ]
    notes = list(report.qualifications)
    for deviation in report.deviations:
        notes.append(f"with a deviation: {deviation.item}: {deviation.requirement}: {deviation}")
    lines += [f"  {one_line(note)}" for note in notes]
    print_lines(lines)


@click.command()
@click.argument("file", type=_PATH)
@rules_option
@click.option(
    "--trust",
    "certificates",
    multiple=True,
    metavar="CERT",
    type=_PATH,
    help="Require a signature by this certificate, or by one that it issued. May be repeated.",
)
@click.option(
    "--extract", "folder", metavar="DIR", type=_PATH, help="Unpack the record into a new folder."
)
def verify(
    file: Path, rule_folders: tuple[Path, ...], certificates: tuple[Path, ...], folder: Path | None
) -> None:
    """Verify an approval, and say what that proves and what it does not.

    Exits with 0 if all holds, 1 if something does not, 2 if FILE is no approval, and 3 if its
    results or the look of its pages cannot be proved. A superseded approval still exits with 0:
    the first line says if it would not be approved today.
    """
    from railnorm.approval.archive import extract
    from railnorm.approval.document import open_approval
    from railnorm.approval.signatures import load_trusted
    from railnorm.approval.verifier import verify_approval
    from railnorm.rules.library import Library

    document, packed = open_approval(file)
    own = Library(rule_folders)
    trusted = load_trusted(certificates)
    if folder:
        extract(packed, folder)
    verification = verify_approval(document, packed, own, trusted)
    print_lines(verification.lines())
    if folder:
        print_lines(["", f"Unpacked the record into {folder}"])
    if verification.faults:
        raise SystemExit(1)
    if verification.may_be_drawn_over or verification.is_read_otherwise:
        raise SystemExit(3)


def _password(key_file: Path) -> str:
    """The key's password, from the environment or else from a prompt."""
    if _PASSWORD in os.environ:
        return os.environ[_PASSWORD]
    fix = f"set {_PASSWORD}; leave it empty for a key without a password"
    if not sys.stdin.isatty():
        raise error(f"there is no terminal to ask for the password of {key_file}", fix=fix)
    try:
        prompt = f"Password of {key_file}"
        return str(click.prompt(prompt, "", hide_input=True, show_default=False, err=True))
    except click.Abort:
        # Left to click, this would exit with 1, which means that the product failed.
        raise error("no password was given", fix=fix) from None
