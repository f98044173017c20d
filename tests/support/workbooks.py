"""Writes small workbooks, and edits their XML."""

import io
import zipfile

import xlsxwriter

SHEET = "xl/worksheets/sheet1.xml"


def workbook(**sheets):
    """A cell is a value, a (number, format) or a (formula, stored result)."""
    with xlsxwriter.Workbook(content := io.BytesIO(), {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if not isinstance(cell, tuple):
                        sheet.write(row, column, cell)
                    elif isinstance(cell[0], str):
                        sheet.write_formula(row, column, cell[0], None, cell[1])
                    else:
                        sheet.write(row, column, cell[0], book.add_format({"num_format": cell[1]}))
    return content.getvalue()


def edited(content, part, old, new):
    source = zipfile.ZipFile(io.BytesIO(content))
    assert old in source.read(part)
    with zipfile.ZipFile(result := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name in source.namelist():
            xml = source.read(name)
            archive.writestr(name, xml.replace(old, new) if name == part else xml)
    return result.getvalue()
