"""Opens a table of items, whatever kind of file holds it."""

from pathlib import Path

from railnorm.dossier.fleet.blocks import Fleet
from railnorm.dossier.fleet.mapping import ColumnMap, read_column_map
from railnorm.dossier.fleet.naming import Names
from railnorm.dossier.fleet.sheet_table import open_sheet
from railnorm.dossier.fleet.text_table import open_text
from railnorm.ground import limits
from railnorm.ground.decoding import evident_encoding
from railnorm.ground.diagnostics import error
from railnorm.ground.files import opened
from railnorm.rules.library import Library
from railnorm.rules.ruleset import RuleSet
from railnorm.tables.workbooks.sheets import is_workbook

_PARQUET = b"PAR1"


def open_fleet(
    path: Path, mapping: Path | None, rules: RuleSet, library: Library, folder: Path
) -> Fleet:
    """The data of each row name their files relative to `folder`."""
    inputs = rules.inputs_by_path
    mapped = read_column_map(mapping, inputs, library) if mapping else ColumnMap()
    names = Names(inputs, mapped, library)
    with opened(path, limits.TABLE_BYTES) as file:
        start = file.read(200)
    if is_workbook(start):
        return open_sheet(path, names, folder)
    if mapped.sheet:
        raise error(f"{path} is not a workbook", mapped.sheet.span, "remove `sheet`")
    if start.startswith(_PARQUET) and not start[4:5].decode("latin-1").isprintable():
        # Its library is slow to import.
        from railnorm.dossier.fleet.parquet_table import open_parquet

        return open_parquet(path, names, folder)
    return open_text(path, names, folder, is_marked=evident_encoding(start) is not None)
