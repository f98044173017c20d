"""Opens a table of items."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from railnorm.base import limits
from railnorm.base.files import open_for_reading
from railnorm.batch.reading.block_reader import read_items
from railnorm.batch.reading.blocks import ItemBlock, ItemTable
from railnorm.batch.reading.item_columns import group_columns
from railnorm.batch.reading.mapping_file import MappingFile, read_mapping_file
from railnorm.batch.reading.measurements import open_measurements
from railnorm.batch.reading.request import ItemRequest
from railnorm.rules.library import Library
from railnorm.rules.ruleset import RuleSet
from railnorm.tables.opening import open_table
from railnorm.tables.table import ReadBlock, TableFile


def open_item_table(
    path: Path, mapping_path: Path | None, rules: RuleSet, library: Library, folder: Path
) -> ItemTable:
    """Opens a table of items. The data of each row will name their files relative to `folder`."""
    inputs = rules.inputs_by_path
    mapping = read_mapping_file(mapping_path, inputs, library) if mapping_path else MappingFile()
    request = ItemRequest(inputs, mapping, library)
    file = TableFile(path, partial(open_for_reading, path, limits.TABLE_BYTES), str(path))
    if mapping.measurements:
        table = open_measurements(file, request, mapping.measurements)
    else:
        table = open_table(file, request)
    columns = group_columns(table.columns, request, path, folder)

    def read_item_block(read_block: ReadBlock) -> ItemBlock:
        return read_items(read_block(), columns)

    def blocks() -> Iterator[Callable[[], ItemBlock]]:
        for read_block in table.blocks():
            yield partial(read_item_block, read_block)

    def place(line: int) -> str:
        return f"{path}:{table.places.row(line, [columns.id.position])}"

    return ItemTable(columns.inputs, blocks, table.notices.all, place)
