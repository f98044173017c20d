"""Which of a table's columns fill which dossier paths."""

import os
import posixpath
from collections.abc import Container
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath

from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.batch.reading.labels import PART, PRODUCT
from railnorm.batch.reading.mapping_file import ID, MappingEntry, file_of_nodes, is_file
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
        """Whether its cells name files: of a series, documents or certificates."""
        return not self.inputs or any(map(is_file, self.inputs))

    @property
    def names_document(self) -> bool:
        """Whether its cells name files of which the rules only ask that they are there."""
        return bool(self.inputs) and all(_is_plain_document(rule) for rule in self.inputs)

    @property
    def is_list(self) -> bool:
        return any(rule.least_count for rule in self.inputs)


@dataclass(frozen=True)
class ItemColumns:
    """The id's column, and the columns of each dossier path."""

    id: MappedColumn
    paths: list[PathColumns]
    # The folder that files are looked up in, and the table's own, relative to that.
    folder: Path
    table_folder: str
    # In a table of parts: the columns that say which product and which kind of part a row is.
    product: MappedColumn | None = None
    part: MappedColumn | None = None

    @property
    def inputs(self) -> frozenset[Input]:
        """The inputs that have a column."""
        inputs: set[Input] = set()
        for group in self.paths:
            inputs.update(group.inputs)
        return frozenset(inputs)

    def only_for(self, wanted: Container[Input]) -> "ItemColumns":
        """The same without the other inputs, and without the paths that only those read."""
        paths = []
        for group in self.paths:
            inputs = [rule for rule in group.inputs if rule in wanted]
            if inputs or not group.inputs:
                paths.append(replace(group, inputs=inputs))
        return replace(self, paths=paths)


def _is_plain_document(rule: Input) -> bool:
    return not (rule.is_series or rule.per_item) and rule.fields[""].is_document


def group_columns(
    columns: list[TableColumn], request: ItemRequest, table: Path, folder: Path
) -> ItemColumns:
    """Groups a table's columns by their dossier path."""
    groups: dict[str, PathColumns] = {}
    labels: dict[str, MappedColumn] = {}
    mapping_folder = _relative_folder(request.mapping.folder, folder)
    for column in columns:
        path = column.key
        if path in request.labels:
            labels[path] = MappedColumn(**vars(column), meanings=request.labels[path].meanings)
            continue
        entry = request.mapping.entries.get(path, MappingEntry([]))
        if path not in groups:
            options = _with_file_of_nodes(entry.options, mapping_folder)
            groups[path] = PathColumns(path, request.inputs.get(path, []), [], options)
        groups[path].columns.append(MappedColumn(**vars(column), meanings=entry.meanings))
    id_column = groups[ID].columns[0]
    if not groups[ID].inputs:
        del groups[ID]
    table_folder = _relative_folder(table.parent, folder)
    paths = list(groups.values())
    return ItemColumns(
        id_column, paths, folder, table_folder, labels.get(PRODUCT), labels.get(PART)
    )


def file_path(file_name: str, folder: str) -> str:
    """The path of a file that is named relative to a folder."""
    is_absolute = PureWindowsPath(file_name).anchor
    return file_name if is_absolute else posixpath.join(folder, file_name)


def _with_file_of_nodes(
    options: dict[str, tuple[Scalar, Node]], mapping_folder: str
) -> dict[str, tuple[Scalar, Node]]:
    """The options, with the path of any list of nodes that lies beside the mapping file."""
    name = file_of_nodes(options)
    if not name:
        return options
    key, _ = options["nodes"]
    path = Scalar(name.span, file_path(name.text, mapping_folder), plain=False)
    nodes = Mapping(name.span, {"file": (Scalar(name.span, "file"), path)})
    return options | {"nodes": (key, nodes)}


def _relative_folder(folder: Path, start: Path) -> str:
    """The path from `start` to `folder`, with forward slashes. It is empty if they are one."""
    try:
        path = Path(os.path.relpath(folder.resolve(), start.resolve()))
    except ValueError:
        # They are on different drives.
        path = folder.resolve()
    return path.as_posix() if path.parts else ""
