"""A series in a dossier: finds its format, and lets that read it.

To add a format, define a `Format` in a module of its own and list it in `FORMATS`.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import copy_context
from dataclasses import replace
from pathlib import Path

from railnorm.base import limits
from railnorm.base.files import check_size, read_bytes, redirect_reads
from railnorm.base.keys import Key, Keys
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.base.source import Span
from railnorm.evidence.bench.mdf import MDF4
from railnorm.evidence.bench.tdms import TDMS
from railnorm.evidence.details import read_details
from railnorm.evidence.format import Format, SeriesEntry, path_of
from railnorm.evidence.given import Given
from railnorm.evidence.inline import INLINE, ROWS, file_or_values_error
from railnorm.evidence.solvers import ANSYS, CALCULIX
from railnorm.evidence.table_file import TABLE
from railnorm.quantities.numbers import Convention
from railnorm.rules.model import Input

# The entry is asked first, and then the file's first bytes. A file that none claims is a table.
FORMATS = (CALCULIX, ANSYS, ROWS, INLINE, TDMS, MDF4, TABLE)


def _joined_keys(formats: Iterable[Format]) -> Keys:
    """One table with the keys of all these formats. The first to have a key describes it."""
    keys: dict[str, Key] = {}
    for format_ in formats:
        for key in format_.key_table:
            keys.setdefault(key.name, key)
    return Keys(*keys.values(), any_case=True)


_ALL_KEYS = _joined_keys(FORMATS)
# The keys that give a series its rows.
ROW_KEYS = ("file", *(format_.own_key for format_ in FORMATS if format_.own_key))
# The others, which say how to read the rows. Those of a table come first.
OPTION_KEYS = _joined_keys(reversed(FORMATS)).without(*ROW_KEYS).names


def general_keys() -> Keys:
    """The keys of the formats that can give any series. Those of a table come first."""
    return _joined_keys(format_ for format_ in reversed(FORMATS) if not format_.fixed_columns)


def special_keys(rule: Input) -> list[Keys]:
    """The tables of keys of the formats whose fixed columns are those of this series."""
    tables = []
    for format_ in FORMATS:
        if set(format_.fixed_columns) == set(rule.fields) and format_.key_table not in tables:
            tables.append(format_.key_table)
    return tables


def read_series(node: Node, rule: Input, folder: Path, convention: Convention) -> Given:
    """Reads the series that a dossier gives at `node`: a file's name, its rows, or keys."""
    if isinstance(node, Scalar):
        node = Mapping(node.span, {"file": (Scalar(node.span, "file"), node)})
    elif isinstance(node, Sequence):
        node = Mapping(node.span, {"rows": (Scalar(node.span, "rows"), node)})
    entry = node.mapping().with_lower_case_keys()

    def read_as(format_: Format) -> Given:
        given = format_.read(SeriesEntry(_own_keys(entry, format_), rule, folder, convention))
        return replace(given, details=read_details(entry))

    for format_ in FORMATS:
        if format_.matches_entry(entry):
            return read_as(format_)
    if "file" not in entry:
        _ALL_KEYS.check(entry)
        raise file_or_values_error(entry)
    with _detect_format(entry["file"].scalar(), folder) as format_:
        return read_as(format_)


def _own_keys(entry: Mapping, format_: Format) -> Mapping:
    """The entry without the empty keys of other formats, which a template may leave there."""
    own = Mapping(entry.span)
    for key, node in entry:
        is_of_other_format = key.text in _ALL_KEYS and key.text not in format_.key_table
        if not (node.is_empty and is_of_other_format):
            own.add(key, node)
    return own


@contextmanager
def _detect_format(file_name: Scalar, folder: Path) -> Iterator[Format]:
    """Yields the format that a file's first bytes show.

    Inside the block, `read_bytes` gives the bytes that were read for this, and no second copy.
    """
    path = path_of(file_name, folder)
    already_read = {path: read_bytes(path, limits.EVIDENCE_BYTES, file_name.span)}
    outside = copy_context()

    def fetch(wanted: Path, most: int, named_at: Span | None) -> bytes:
        if wanted in already_read:
            # Given away and not kept, so that the reader can free a large file.
            return check_size(already_read.pop(wanted), wanted, most, named_at)
        return outside.run(read_bytes, wanted, most, named_at)

    with redirect_reads(path, fetch):
        yield _format_of(already_read[path])


def _format_of(content: bytes) -> Format:
    for format_ in FORMATS:
        if format_.matches_content(content):
            return format_
    return TABLE
