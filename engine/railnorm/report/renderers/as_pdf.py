"""PDF/A-3b through typst. Whatever a user wrote reaches it as JSON or as a file, not as source."""

import datetime
import json
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from railnorm.base.diagnostics import error
from railnorm.base.files import shipped_folder, write_atomically
from railnorm.report.model import Report
from railnorm.report.renderers.pdf_data import page_data
from railnorm.report.renderers.pdf_glyphs import spell_missing_glyphs

__all__ = ["LAYOUT", "as_pdf", "page_data", "typeset_pages"]

# A released layout is never changed or removed: old approvals are typeset with it again.
LAYOUT: int = 2

# PDF/A demands a date, and the clock would make each run's bytes differ.
_UNDATED = "1970-01-01"
_MEDIA_TYPES = {".json": "application/json", ".zip": "application/zip"}
_LOGO_ALONE = b'#set document(title: "Logo")\n#image(read("/logo", encoding: none), width: 4cm)'


def as_pdf(report: Report) -> bytes:
    return typeset_pages(page_data(report))


def typeset_pages(
    data: dict[str, Any],
    layout: int = LAYOUT,
    logo: bytes | None = None,
    attachments: Mapping[str, bytes] = {},
    date: str | None = None,
) -> bytes:
    """Page data as a PDF. The same arguments give the same bytes.

    `date` is the file's own, as 2026-03-31.
    """
    folder = shipped_folder("templates") / "pdf"
    name = f"layout-{layout}"
    if type(layout) is not int or not (folder / f"{name}.typ").is_file():
        raise error(f"this release has no PDF layout {layout}", fix="install a later railnorm")
    moment = _midnight(date or _UNDATED)
    files = {f"{name}/{path.name}": path.read_bytes() for path in (folder / name).glob("*.typ")}
    files["main.typ"] = (folder / f"{name}.typ").read_bytes()
    if logo is not None:
        _check_logo(logo, moment)
        files["logo"] = logo
    names = sorted(attachments)
    for number, one in enumerate(names):
        files[f"attachment-{number}"] = attachments[one]
    given = {
        "data": spell_missing_glyphs(data, folder / name / "characters.txt"),
        "has_logo": logo is not None,
        "attachments": [[one, _media_type(one)] for one in names],
    }
    files["given.json"] = json.dumps(given, sort_keys=True).encode()
    try:
        return _compile(files, moment)
    except typst.TypstError as failure:
        message = f"the PDF cannot be typeset: {failure.message}"
        raise error(message, fix="write the report as .html, and report this fault") from None


def _media_type(name: str) -> str:
    # Not from `mimetypes`, whose answers differ from one machine to the next.
    return _MEDIA_TYPES.get(Path(name).suffix, "application/octet-stream")


def _midnight(date: str) -> datetime.datetime:
    try:
        day = datetime.date.fromisoformat(date)
    except ValueError:
        raise error(f"`{date}` is not a date", fix="write it as 2026-03-31") from None
    return datetime.datetime.combine(day, datetime.time(), datetime.UTC)


def _check_logo(logo: bytes, moment: datetime.datetime) -> None:
    """Typesets the logo alone, so that a fault in it is not taken for one of ours."""
    try:
        _compile({"main.typ": _LOGO_ALONE, "logo": logo}, moment)
    except typst.TypstError as failure:
        fix = "give a PNG, a JPEG, or a self-contained SVG with its text as outlines"
        why = failure.message.partition(" (file not found")[0]
        raise error(f"the logo cannot be used: {why}", fix=fix) from None


def _compile(files: dict[str, bytes], moment: datetime.datetime) -> bytes:
    """Runs typst in a temporary folder, outside which it can read nothing."""
    # Files given in memory would have to be UTF-8.
    with TemporaryDirectory() as folder:
        for name, content in files.items():
            write_atomically(Path(folder, name), content)
        return typst.compile(
            Path(folder, "main.typ"),
            root=Path(folder),
            pdf_standards="a-3b",
            ignore_system_fonts=True,
            timestamp=moment,
        )
