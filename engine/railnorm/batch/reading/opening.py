"""Opens a table of items."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from railnorm.base import limits
from railnorm.base.files import opened
from railnorm.batch.reading.assembling import assemble
from railnorm.batch.reading.blocks import Block, Fleet
from railnorm.batch.reading.layout import lay_out
from railnorm.batch.reading.mapping import ColumnMap, read_column_map
from railnorm.batch.reading.measurements import open_measurements
from railnorm.batch.reading.naming import Names
from railnorm.rules.library import Library
from railnorm.rules.ruleset import RuleSet
from railnorm.tables.opening import open_table
from railnorm.tables.table import Rows, TableFile


def open_fleet(
    path: Path, mapping: Path | None, rules: RuleSet, library: Library, folder: Path
) -> Fleet:
    """The data of each row name their files relative to `folder`."""
    inputs = rules.inputs_by_path
    mapped = read_column_map(mapping, inputs, library) if mapping else ColumnMap()
    names = Names(inputs, mapped, library)
    file = TableFile(path, partial(opened, path, limits.TABLE_BYTES), str(path))
    if mapped.measurements:
        table = open_measurements(file, names, mapped.measurements)
    else:
        table = open_table(file, names)
    layout = lay_out(table.columns, names, path, folder)

    def block(read: Callable[[], Rows]) -> Block:
        return assemble(read(), layout)

    def blocks() -> Iterator[Callable[[], Block]]:
        return (partial(block, read) for read in table.blocks())

    def place(line: int) -> str:
        return f"{path}:{table.places.row(line, [layout.id.position])}"

    return Fleet(layout.inputs, blocks, table.notices.all, place)
