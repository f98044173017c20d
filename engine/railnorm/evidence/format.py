"""What a format of evidence for a series is, and the keys that formats share.

`series.FORMATS` lists the formats.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from railnorm.base.keys import TEXT, Key, Keys, Special, Words
from railnorm.base.nodes import Mapping, Scalar
from railnorm.evidence.given import Given
from railnorm.quantities.numbers import Convention
from railnorm.rules.model import Input

# Mappings with a key for each column of the series. The schema fills them in from its input.
COLUMN_HEADINGS = Special("heading of each column")
COLUMN_UNITS = Special("unit of each column")
COLUMN_VALUES = Special("values of each column")
DECIMAL_MARK = Words(("point", "comma"), any_case=True)

FILE_KEY = Key("file", TEXT, "The evidence file, relative to the dossier.")
COLUMNS_KEY = Key(
    "columns",
    COLUMN_HEADINGS,
    "The file's headings, where it uses other names, or positions from 1.",
)
UNITS_KEY = Key(
    "units", COLUMN_UNITS, "The columns' units, where the file or the values state none."
)
DECIMAL_KEY = Key("decimal", DECIMAL_MARK, "The decimal mark, where the numbers leave it open.")


@dataclass(frozen=True)
class SeriesEntry:
    """A series as a dossier gives it, and what a reader needs beside that."""

    # What the dossier says under the series' path, with the keys in lower case.
    keys: Mapping
    # The input that declares the series, and so its columns.
    rule: Input
    # File names are relative to this.
    folder: Path
    # How the dossier itself writes numbers.
    convention: Convention


@dataclass(frozen=True)
class Format:
    """One way to give a series: how it is recognised, its keys and its reader."""

    name: str
    # The keys that its entry may have. The reader refuses any other, and the schema offers these.
    key_table: Keys
    # Reads files only with `files.read_bytes`, so that an approval embeds and replays them.
    read: Callable[[SeriesEntry], Given]
    # It is recognised by a key that gives the rows in place of `file`, by the ending of the file's
    # name, or by the file's first bytes.
    own_key: str = ""
    endings: tuple[str, ...] = ()
    signature: re.Pattern[bytes] | None = None
    # The columns that it always gives. Empty if it can give those of any series.
    fixed_columns: tuple[str, ...] = ()

    @property
    def keys(self) -> tuple[str, ...]:
        """The names of its keys."""
        return self.key_table.names

    def matches_entry(self, entry: Mapping) -> bool:
        """Whether the entry has this format's own key, or names a file with one of its endings."""
        if self.own_key and self.own_key in entry:
            return True
        file = entry.get("file")
        return isinstance(file, Scalar) and file.text.lower().endswith(self.endings)

    def matches_content(self, content: bytes) -> bool:
        """Whether a file starts with this format's signature."""
        return bool(self.signature and self.signature.match(content))


def path_of(file_name: Scalar, folder: Path) -> Path:
    """The path of a file that a dossier names, which may be written with backslashes."""
    return folder / file_name.text.replace("\\", "/")


def column_names(entry: Mapping, rule: Input) -> dict[str, tuple[str, ...]]:
    """For each column of a series, the names to look for in its file.

    That is the name which `columns` gives, or else the column's own name and then its aliases.
    """
    stated = entry.section("columns")
    names: dict[str, tuple[str, ...]] = {}
    for column, field in rule.fields.items():
        if column in stated:
            names[column] = (stated.text(column),)
        else:
            names[column] = (column, *field.aliases)
    return names
