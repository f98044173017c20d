"""Which of a table's columns fill which dossier paths."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from railnorm.base.nodes import Node, Scalar
from railnorm.batch.reading.mapping import ID, Entry
from railnorm.batch.reading.naming import Names
from railnorm.rules.model import Input
from railnorm.tables.table import Column


@dataclass(frozen=True, eq=False)
class Slot(Column):
    """One column of the table, with what the mapping file says that its words stand for."""

    values: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Use:
    """The columns of one dossier path."""

    path: str
    # There are none for a certificate.
    inputs: list[Input]
    slots: list[Slot]
    options: dict[str, tuple[Scalar, Node]]

    @property
    def names_file(self) -> bool:
        return not self.inputs or any(rule.is_series for rule in self.inputs)

    @property
    def is_list(self) -> bool:
        return any(rule.least_count for rule in self.inputs)


@dataclass(frozen=True)
class Layout:
    """The id's column, and the columns of each dossier path."""

    id: Slot
    uses: list[Use]
    # The way from the folder that files are looked up in to the table's folder.
    table_folder: str

    @property
    def inputs(self) -> frozenset[Input]:
        return frozenset(rule for use in self.uses for rule in use.inputs)


def lay_out(columns: list[Column], names: Names, table: Path, folder: Path) -> Layout:
    uses: dict[str, Use] = {}
    for column in columns:
        path, entry = column.key, names.mapped.entries.get(column.key, Entry([]))
        use = uses.setdefault(path, Use(path, names.inputs.get(path, []), [], entry.options))
        use.slots.append(Slot(**vars(column), values=entry.values))
    with_data = [use for use in uses.values() if use.path != ID or use.inputs]
    return Layout(uses[ID].slots[0], with_data, _way(folder, table))


def _way(folder: Path, table: Path) -> str:
    try:
        way = Path(os.path.relpath(table.parent.resolve(), folder.resolve()))
    except ValueError:
        # They are on different drives.
        way = table.parent.resolve()
    return way.as_posix() if way.parts else ""
