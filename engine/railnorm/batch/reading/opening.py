"""Opens a table of items."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from railnorm.base import limits
from railnorm.base.files import open_for_reading
from railnorm.batch.reading.block_reader import read_items
from railnorm.batch.reading.blocks import ItemBlock, ItemTable
from railnorm.batch.reading.groups import PartTable
from railnorm.batch.reading.item_columns import ItemColumns, group_columns
from railnorm.batch.reading.labels import labels_for, refuse_labels
from railnorm.batch.reading.mapping_file import MappingFile, read_mapping_file
from railnorm.batch.reading.measurements import open_measurements
from railnorm.batch.reading.request import ItemRequest
from railnorm.rules.library import Library
from railnorm.rules.model import Input
from railnorm.rules.ruleset import RuleSet
from railnorm.tables.opening import open_table
from railnorm.tables.table import OpenTable, ReadBlock, TableFile


def open_item_table(
    path: Path, mapping_path: Path | None, rules: RuleSet, library: Library, folder: Path
) -> ItemTable:
    """Opens a table of items. The data of each row will name their files relative to `folder`."""
    inputs = rules.inputs_by_path
    mapping = read_mapping_file(mapping_path, inputs, library) if mapping_path else MappingFile()
    refuse_labels(mapping)
    request = ItemRequest(inputs, mapping, library, {})
    table = _open(path, request)
    columns = group_columns(table.columns, request, path, folder)

    def read_item_block(read_block: ReadBlock) -> ItemBlock:
        return read_items(read_block(), columns)

    def blocks() -> Iterator[Callable[[], ItemBlock]]:
        for read_block in table.blocks():
            yield partial(read_item_block, read_block)

    place = partial(_place, path, table, columns)
    return ItemTable(columns.inputs, blocks, table.notices.all, place, mapping.files)


def open_part_table(
    path: Path,
    mapping_path: Path | None,
    rules: RuleSet,
    library: Library,
    folder: Path,
    group: str | None,
) -> PartTable:
    """Reads the whole of a table with one part in each row. `group` heads the products' column."""
    inputs: dict[str, list[Input]] = {}
    for rule_set in (rules, *(part.rules for part in rules.parts.values())):
        for rule in rule_set.inputs():
            inputs.setdefault(rule.path, []).append(rule)
    mapping = read_mapping_file(mapping_path, inputs, library) if mapping_path else MappingFile()
    request = ItemRequest(inputs, mapping, library, labels_for(rules.check, mapping, group))
    table = _open(path, request)
    columns = group_columns(table.columns, request, path, folder)
    return PartTable(table, columns, rules, partial(_place, path, table, columns), mapping.files)


def _open(path: Path, request: ItemRequest) -> OpenTable:
    file = TableFile(path, partial(open_for_reading, path, limits.TABLE_BYTES), str(path))
    if request.mapping.measurements:
        return open_measurements(file, request, request.mapping.measurements)
    return open_table(file, request)


def _place(path: Path, table: OpenTable, columns: ItemColumns, line: int) -> str:
    return f"{path}:{table.places.row(line, [columns.id.position])}"
