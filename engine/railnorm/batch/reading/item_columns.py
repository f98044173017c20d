"""Which of a table's columns fill which dossier paths."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from railnorm.base.nodes import Node, Scalar
from railnorm.batch.reading.mapping_file import ID, MappingEntry
from railnorm.batch.reading.request import ItemRequest
from railnorm.rules.model import Input
from railnorm.tables.table import TableColumn


@dataclass(frozen=True, eq=False)
class MappedColumn(TableColumn):
    """One column of the table, with what the mapping file says that its words stand for."""

    # By the folded word.
    meanings: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class PathColumns:
    """The columns of one dossier path."""

    path: str
    # The inputs that read the path. There are none for a certificate.
    inputs: list[Input]
    # Only a list has several, in the order of its values.
    columns: list[MappedColumn]
    # How to read the files that its cells name, as the keys beside `file` in a dossier.
    options: dict[str, tuple[Scalar, Node]]

    @property
    def names_file(self) -> bool:
        """Whether its cells name files: of a series, or certificates."""
        return not self.inputs or any(rule.is_series for rule in self.inputs)

    @property
    def is_list(self) -> bool:
        return any(rule.least_count for rule in self.inputs)


@dataclass(frozen=True)
class ItemColumns:
    """The id's column, and the columns of each dossier path."""

    id: MappedColumn
    paths: list[PathColumns]
    # The table's folder, relative to the one that files are looked up in.
    table_folder: str

    @property
    def inputs(self) -> frozenset[Input]:
        """The inputs that have a column."""
        inputs: set[Input] = set()
        for group in self.paths:
            inputs.update(group.inputs)
        return frozenset(inputs)


def group_columns(
    columns: list[TableColumn], request: ItemRequest, table: Path, folder: Path
) -> ItemColumns:
    """Groups a table's columns by their dossier path."""
    groups: dict[str, PathColumns] = {}
    for column in columns:
        path = column.key
        entry = request.mapping.entries.get(path, MappingEntry([]))
        if path not in groups:
            groups[path] = PathColumns(path, request.inputs.get(path, []), [], entry.options)
        groups[path].columns.append(MappedColumn(**vars(column), meanings=entry.meanings))
    id_column = groups[ID].columns[0]
    if not groups[ID].inputs:
        del groups[ID]
    return ItemColumns(id_column, list(groups.values()), _relative_folder(table.parent, folder))


def _relative_folder(folder: Path, start: Path) -> str:
    """The path from `start` to `folder`, with forward slashes. It is empty if they are one."""
    try:
        path = Path(os.path.relpath(folder.resolve(), start.resolve()))
    except ValueError:
        # They are on different drives.
        path = folder.resolve()
    return path.as_posix() if path.parts else ""
