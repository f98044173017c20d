"""Opens an evidence file, and finds the text or the sheet that holds the wanted columns."""

import hashlib
from pathlib import Path

from railnorm.ground import limits
from railnorm.ground.decoding import readings, roughly
from railnorm.ground.diagnostics import error, listed, suggest
from railnorm.ground.files import read_bytes
from railnorm.ground.nodes import Scalar
from railnorm.tables.headings import Header, Wanted, find_header, is_complete, missing_columns
from railnorm.tables.lines import Lines
from railnorm.tables.pages import Page, SheetPage, TextPage
from railnorm.tables.workbooks.sheets import Sheet, is_workbook, read_sheets
from railnorm.tables.wrapped import with_cells_joined


def locate_table(
    path: Path, written: Scalar, sheet: Scalar | None, wanted: Wanted
) -> tuple[Page, Header, str]:
    """The page, its header, and the SHA-256 of the file."""
    content = read_bytes(path, limits.EVIDENCE_BYTES, written.span)
    digest = hashlib.sha256(content).hexdigest()
    if is_workbook(content):
        sheets = chosen_sheets(read_sheets(content, str(path)), written, sheet)
        return *_only_sheet([SheetPage(str(path), s) for s in sheets], written, wanted), digest
    if sheet:
        raise error(f"{written.text} is not a workbook", sheet.span, "remove `sheet`")
    texts = readings(content) or roughly(content)
    del content
    page = TextPage(str(path), with_cells_joined(Lines(_best_text(texts, written, wanted))))
    header = find_header(page, wanted)
    if not header or not is_complete(header, wanted):
        raise missing_columns(page, header, wanted)
    return page, header, digest


def _best_text(texts: list[str], written: Scalar, wanted: Wanted) -> str:
    if not texts:
        fix = "export it as CSV, plain text or XLSX"
        raise error(f"{written.text} is not a text file", written.span, fix)
    if not texts[0] or texts[0].isspace():
        raise error(f"{written.text} is empty", written.span, "export the data again")
    # Digits are the same in every code page. Only the headings can tell the readings apart.
    names = [name.casefold() for options in wanted.values() for name in options]
    return max(texts, key=lambda text: sum(name in text[:100_000].casefold() for name in names))


def chosen_sheets(sheets: list[Sheet], written: Scalar, name: Scalar | None) -> list[Sheet]:
    if name:
        names = [sheet.name for sheet in sheets]
        sheets = [s for s in sheets if s.name.strip().casefold() == name.text.strip().casefold()]
        if not sheets:
            message = f"{written.text} has no sheet `{name.text}`"
            raise error(message, name.span, suggest(name.text, names))
    if not (filled := [sheet for sheet in sheets if sheet.rows]):
        what = f"sheet `{name.text}` of {written.text}" if name else written.text
        raise error(f"{what} is empty", (name or written).span, "export the data again")
    return filled


def _only_sheet(pages: list[SheetPage], written: Scalar, wanted: Wanted) -> tuple[Page, Header]:
    headers = [(page, find_header(page, wanted)) for page in pages]
    fitting = [(page, found) for page, found in headers if found and is_complete(found, wanted)]
    if len(fitting) > 1:
        names = listed(p.sheet.name + " (hidden)" * p.sheet.is_hidden for p, _ in fitting)
        message = f"several sheets of {written.text} have these columns: {names}"
        raise error(message, written.span, "say which to take, with `sheet: NAME` beside `file`")
    if not fitting:
        page, header = max(headers, key=lambda pair: len(pair[1].found) if pair[1] else -1)
        others = [other.sheet.name for other in pages if other is not page]
        raise missing_columns(page, header, wanted, others)
    return fitting[0]
