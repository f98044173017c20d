"""Writes a dossier as a workbook."""

import xlsxwriter

HEADINGS = ["Field", "Unit", "All items"]


def save(path, rows, merge=None):
    """A cell is a value, or a value and its number format."""
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Dossier")
        if merge:
            sheet.merge_range(merge, "")
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                value, code = cell if isinstance(cell, tuple) else (cell, "General")
                sheet.write(row, column, value, book.add_format({"num_format": code}))
    return path


def workbook(folder, *rows, check="press-fitted-wheel", items=(), merge=None):
    """The given rows start at row 5."""
    outline = [["format", "", 1], ["product.id", "", "P"], ["check", "", check]]
    return save(folder / "d.xlsx", [[*HEADINGS, *items], *outline, *rows], merge)
