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
from railnorm.batch.results.columns import STATUS_WORDS, Layout, numbers, problems_of
from railnorm.formula.runtime.exact import Array
from railnorm.tables.arrays import from_texts, parts_of

_NOTHING, _COMMA, _NEWLINE = from_texts(["", ",", "\n"])
_NEEDS_QUOTES = b',"\r\n'
# A spreadsheet may skip blanks before it looks for the sign of a formula.
_FORMULA = r"^(\s*[=+\-@]|[\t\r])"
_MAY_START_FORMULA = np.isin(np.arange(256), list(b"=+-@ \t\r\n\f"))
_STATUSES_IN_A_BYTE = 3
_WRITE_BACK_BYTES = 8_000_000


@contextmanager
def csv_writer(file: BinaryIO, layout: Layout) -> Iterator["_CsvWriter"]:
    file.write((",".join(_as_cells(from_texts(layout.headings)).to_pylist()) + "\n").encode())
    yield _CsvWriter(file, layout)


class _CsvWriter:
    def __init__(self, file: BinaryIO, layout: Layout) -> None:
        self._file, self._layout, self._written_back = file, layout, 0

    def prepare(self, results: Results) -> Array:
        if not (count := len(results.verdicts)):
            return np.empty(0, np.uint8)
        columns = [results.verdicts, *results.statuses]
        samples, combinations = _combinations(columns)
        words = (STATUS_WORDS.take(numbers(column[samples])) for column in columns)
        statuses = _joined(_COMMA, _NOTHING, *words, _NOTHING)
        each = np.arange(count, dtype=np.int32)
        pieces = [(_as_cells(results.ids), each)]
        if not (self._layout.measures or results.problems or results.cautions or results.limits):
            ends = _joined(_NOTHING, statuses, _COMMA, _NEWLINE)
            return _woven([*pieces, (ends, combinations)])
        pieces.append((statuses, combinations))
        if margins := [numbers(m).cast(pa.string()) for m in self._layout.margins(results)]:
            pieces.append((_joined(_COMMA, *margins, _NOTHING), each))
        cautions, positions = cautions_of(results)
        if not results.problems:
            ends = _joined(_NOTHING, _as_cells(cautions), _COMMA, _NEWLINE)
            return _woven([*pieces, (ends, positions)])
        pieces.append((_joined(_NOTHING, _as_cells(cautions), _COMMA), positions))
        problems, positions = problems_of(results)
        return _woven([*pieces, (_joined(_NOTHING, _as_cells(problems), _NEWLINE), positions)])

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


def _woven(pieces: list[tuple[Any, Array]]) -> Array:
    """Each row is one text from each of the pieces. A single `take` copies every byte once."""
    order, start = np.empty((len(pieces[0][1]), len(pieces)), np.int32), 0
    for place, (choices, positions) in enumerate(pieces):
        np.add(positions, start, out=order[:, place])
        start += len(choices)
    everything = pa.concat_arrays([choices for choices, _ in pieces])
    return parts_of(pc.take(everything, numbers(order.ravel()), boundscheck=False))[1]


def _joined(separator: Any, *parts: Any) -> Any:
    return pc.binary_join_element_wise(*parts, separator, null_handling="replace")


def _as_cells(values: Any) -> Any:
    """Looking at the bytes first spares nearly every block the regular expressions."""
    starts, content = parts_of(values)
    if not len(content):
        return values
    if _MAY_START_FORMULA.take(content.take(starts[:-1], mode="clip")).any():
        values = pc.replace_substring_regex(values, _FORMULA, r"'\1")
    if any((content == sign).any() for sign in _NEEDS_QUOTES):
        values = pc.replace_substring(values, '"', '""')
        values = pc.replace_substring_regex(values, r'(?s)^(.*[,"\r\n].*)$', r'"\1"')
    return values
