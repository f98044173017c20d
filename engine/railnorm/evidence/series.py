"""A series in a dossier: finds its format, and lets that read it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import copy_context
from pathlib import Path

from railnorm.base import limits
from railnorm.base.files import fetching, read_bytes, within_limit
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.source import Span
from railnorm.evidence.bench.mdf import MDF4
from railnorm.evidence.bench.tdms import TDMS
from railnorm.evidence.format import Format, SeriesEntry, path_of
from railnorm.evidence.given import Given
from railnorm.evidence.inline import INLINE, file_or_values
from railnorm.evidence.solvers import ANSYS, CALCULIX
from railnorm.evidence.table_file import KEYS as TABLE_KEYS
from railnorm.evidence.table_file import read_table_file
from railnorm.quantities.numbers import Convention
from railnorm.rules.model import Input

TABLE = Format(
    "table",
    ("file", *TABLE_KEYS),
    lambda series: read_table_file(series.keys, series.rule, series.folder),
)
# The entry is asked first, and then the file's first bytes. A file that none claims is a table.
FORMATS = (CALCULIX, ANSYS, INLINE, TDMS, MDF4, TABLE)
KEYS = tuple(dict.fromkeys(key for format_ in FORMATS for key in format_.keys))


def read_series(node: Node, rule: Input, folder: Path, convention: Convention) -> Given:
    if isinstance(node, Scalar):
        node = Mapping(node.span, {"file": (Scalar(node.span, "file"), node)})
    entry = node.mapping().with_lower_case_keys()

    def read_as(format_: Format) -> Given:
        return format_.read(SeriesEntry(_own_keys(entry, format_), rule, folder, convention))

    for format_ in FORMATS:
        if format_.is_named_by(entry):
            return read_as(format_)
    if "file" not in entry:
        entry.only(*KEYS)
        raise file_or_values(entry)
    with _recognised(entry["file"].scalar(), folder) as format_:
        return read_as(format_)


def _own_keys(entry: Mapping, format_: Format) -> Mapping:
    """Without the empty keys of other formats, which a template may leave there."""
    own = Mapping(entry.span)
    for key, node in entry:
        if not (node.is_empty and key.text in KEYS and key.text not in format_.keys):
            own.add(key, node)
    return own


@contextmanager
def _recognised(written: Scalar, folder: Path) -> Iterator[Format]:
    """The format that a file's first bytes show. Meanwhile they need no second read."""
    path = path_of(written, folder)
    unclaimed = {path: read_bytes(path, limits.EVIDENCE_BYTES, written.span)}
    outside = copy_context()

    def fetch(wanted: Path, most: int, named_at: Span | None) -> bytes:
        if wanted in unclaimed:
            # Given away and not kept, so that the reader can free a large file.
            return within_limit(unclaimed.pop(wanted), wanted, most, named_at)
        return outside.run(read_bytes, wanted, most, named_at)

    with fetching(path, fetch):
        yield next((format_ for format_ in FORMATS if format_.starts(unclaimed[path])), TABLE)
