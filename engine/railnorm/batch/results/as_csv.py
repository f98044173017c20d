"""Results as CSV. Rows share few combinations of statuses, so each is put into words once."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from railnorm.batch.evaluation.results import STATUSES, Results
from railnorm.batch.results.cautions import cautions_of
from railnorm.batch.results.columns import STATUS_WORDS, ResultColumns, problems_of, to_arrow
from railnorm.formula.runtime.exact import Array
from railnorm.tables.arrays import from_texts, string_buffers

_NOTHING, _COMMA, _NEWLINE = from_texts(["", ",", "\n"])
_NEEDS_QUOTES = b',"\r\n'
# A spreadsheet may skip blanks before it looks for the sign of a formula.
_FORMULA = r"^(\s*[=+\-@]|[\t\r])"
_MAY_START_FORMULA = np.isin(np.arange(256), list(b"=+-@ \t\r\n\f"))
_STATUSES_IN_A_BYTE = 3
_WRITE_BACK_BYTES = 8_000_000


@contextmanager
def csv_writer(file: BinaryIO, layout: ResultColumns) -> Iterator["_CsvWriter"]:
    headings = _as_cells(from_texts(layout.headings)).to_pylist()
    file.write((",".join(headings) + "\n").encode())
    yield _CsvWriter(file, layout)


class _CsvWriter:
    def __init__(self, file: BinaryIO, layout: ResultColumns) -> None:
        self._file = file
        self._layout = layout
        self._written_back = 0

    def prepare(self, results: Results) -> Array:
        """The block's lines as bytes. Separators are joined to the few distinct texts."""
        count = len(results.verdicts)
        if not count:
            return np.empty(0, np.uint8)
        columns = self._layout.statuses(results)
        samples, combinations = _combinations(columns)
        words = [STATUS_WORDS.take(to_arrow(column[samples])) for column in columns]
        statuses = _join(_COMMA, _NOTHING, *words, _NOTHING)
        each = np.arange(count, dtype=np.int32)
        names = [_as_cells(column) for column in self._layout.names(results)]
        pieces = [(_join(_COMMA, *names) if len(names) > 1 else names[0], each)]
        if not (self._layout.measures or results.problems or results.cautions or results.limits):
            ends = _join(_NOTHING, statuses, _COMMA, _NEWLINE)
            return _concatenate_rows([*pieces, (ends, combinations)])
        pieces.append((statuses, combinations))
        margins = [to_arrow(column).cast(pa.string()) for column in self._layout.margins(results)]
        if margins:
            pieces.append((_join(_COMMA, *margins, _NOTHING), each))
        cautions, positions = cautions_of(results)
        if not results.problems:
            ends = _join(_NOTHING, _as_cells(cautions), _COMMA, _NEWLINE)
            return _concatenate_rows([*pieces, (ends, positions)])
        pieces.append((_join(_NOTHING, _as_cells(cautions), _COMMA), positions))
        problems, positions = problems_of(results)
        ends = _join(_NOTHING, _as_cells(problems), _NEWLINE)
        return _concatenate_rows([*pieces, (ends, positions)])

    def write(self, payload: Array) -> None:
        self._file.write(payload.data)
        waiting = self._file.tell() - self._written_back
        if waiting >= _WRITE_BACK_BYTES and hasattr(os, "posix_fadvise"):
            # This sets the disk to work now, which leaves little for the final fsync to wait for.
            with suppress(OSError):
                advice = os.POSIX_FADV_DONTNEED
                os.posix_fadvise(self._file.fileno(), self._written_back, waiting, advice)
            self._written_back += waiting


def _combinations(columns: list[Array]) -> tuple[Array, Array]:
    """A sample row for each distinct combination, and each row's position among the samples."""
    count = len(columns[0])
    varying = [column for column in columns if column.min() != column.max()]
    # A row's statuses are packed into one key, of 8 bytes where that is enough.
    starts = range(0, len(varying), _STATUSES_IN_A_BYTE)
    width = max(len(starts), 8)
    keys = np.zeros((count, width), np.uint8)
    for place, start in enumerate(starts):
        packed = np.zeros(count, np.uint8)
        for column in varying[start : start + _STATUSES_IN_A_BYTE]:
            packed *= len(STATUSES)
            packed += column.astype(np.uint8, copy=False)
        keys[:, place] = packed
    type_ = pa.uint64() if width == 8 else pa.binary(width)
    encoded = pa.Array.from_buffers(type_, count, [None, pa.py_buffer(keys)]).dictionary_encode()
    positions = np.frombuffer(encoded.indices.buffers()[1], np.int32, count)
    samples = np.empty(len(encoded.dictionary), np.intp)
    samples[positions] = np.arange(count)
    return samples, positions


def _concatenate_rows(pieces: list[tuple[Any, Array]]) -> Array:
    """The bytes of all rows. Each piece has some texts, and each row's position among them.

    A single `take` copies every byte once.
    """
    row_count = len(pieces[0][1])
    order = np.empty((row_count, len(pieces)), np.int32)
    start = 0
    for place, (choices, positions) in enumerate(pieces):
        np.add(positions, start, out=order[:, place])
        start += len(choices)
    everything = pa.concat_arrays([choices for choices, _ in pieces])
    return string_buffers(pc.take(everything, to_arrow(order.ravel()), boundscheck=False))[1]


def _join(separator: Any, *parts: Any) -> Any:
    return pc.binary_join_element_wise(*parts, separator, null_handling="replace")


def _as_cells(values: Any) -> Any:
    """Texts quoted where CSV needs it, and kept from being taken for formulas."""
    # Looking at the bytes first spares nearly every block the regular expressions.
    starts, content = string_buffers(values)
    if not len(content):
        return values
    first_bytes = content.take(starts[:-1], mode="clip")
    if _MAY_START_FORMULA.take(first_bytes).any():
        values = pc.replace_substring_regex(values, _FORMULA, r"'\1")
    if any((content == sign).any() for sign in _NEEDS_QUOTES):
        values = pc.replace_substring(values, '"', '""')
        values = pc.replace_substring_regex(values, r'(?s)^(.*[,"\r\n].*)$', r'"\1"')
    return values
