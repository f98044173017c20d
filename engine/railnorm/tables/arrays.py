"""Between pyarrow and NumPy, by their buffers. pyarrow's own ways import pandas, which is slow."""

from collections.abc import Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from railnorm.formula.runtime.exact import Array

# pyarrow ships no types. These stand for an array, a data type and an open Parquet file.
Arrow: TypeAlias = Any
ArrowType: TypeAlias = Any
ParquetFile: TypeAlias = Any

_T = TypeVar("_T")


def to_numpy(array: Arrow, dtype: type) -> Array:
    """The numbers of an array, without a copy. Whatever lies under a null is returned too."""
    whole: Array = np.frombuffer(array.buffers()[1], dtype, array.offset + len(array))
    return whole[array.offset :]


def is_valid(array: Arrow) -> Array:
    """Which rows are not null."""
    if not array.null_count:
        return np.ones(len(array), dtype=bool)
    bits = np.unpackbits(np.frombuffer(array.buffers()[0], np.uint8), bitorder="little")
    return bits[array.offset : array.offset + len(array)].view(bool)


def is_true(booleans: Arrow) -> Array:
    """An array of booleans as a NumPy mask."""
    return to_numpy(pc.cast(booleans, pa.uint8()), np.uint8).view(bool)


def is_filled(texts: Arrow) -> Array:
    """Which texts are not empty."""
    offsets, _ = string_buffers(texts)
    return np.diff(offsets) > 0


def string_buffers(texts: Arrow) -> tuple[Array, Array]:
    """The offsets at which each text starts and the last one ends, and the bytes of all texts."""
    _, offset_buffer, byte_buffer = texts.buffers()
    offsets = np.frombuffer(offset_buffer, np.int32, texts.offset + len(texts) + 1)[texts.offset :]
    content = np.frombuffer(byte_buffer or b"", np.uint8)[offsets[0] : offsets[-1]]
    if offsets[0]:
        offsets = offsets - offsets[0]
    return offsets, content


def from_buffers(offsets: Array, content: Array | bytes, valid: Array | None = None) -> Arrow:
    """An array of texts from their offsets and bytes. Rows that are not `valid` become null."""
    validity = None
    if valid is not None:
        validity = pa.py_buffer(np.packbits(valid, bitorder="little"))
    buffers = [validity, pa.py_buffer(offsets), pa.py_buffer(content)]
    return pa.Array.from_buffers(pa.string(), len(offsets) - 1, buffers)


def from_texts(texts: list[str]) -> Arrow:
    encoded = [text.encode(errors="replace") for text in texts]
    offsets = np.cumsum([0, *map(len, encoded)], dtype=np.int32)
    return from_buffers(offsets, b"".join(encoded))


def as_text(array: Arrow) -> Arrow:
    """Any array as texts. A null becomes an empty text."""
    if array.type != pa.string():
        array = pc.cast(array, pa.string())
    if array.null_count:
        array = pc.coalesce(array, from_texts([""])[0])
    return array


def trim(texts: Arrow) -> Arrow:
    """The texts without white space at their ends."""
    _, content = string_buffers(texts)
    # As signed bytes, those beyond ASCII are below the space too.
    may_have_spaces = content.view(np.int8).min(initial=127) <= ord(" ")
    return pc.utf8_trim_whitespace(texts) if may_have_spaces else texts


def as_trimmed_text(array: Arrow) -> Arrow:
    return trim(as_text(array))


def take(array: Arrow, rows: Array) -> Arrow:
    """The values at these indices."""
    buffers = [None, pa.py_buffer(rows.astype(np.int64))]
    return array.take(pa.Array.from_buffers(pa.int64(), len(rows), buffers))


def distinct(texts: Arrow) -> tuple[list[str], Array]:
    """The distinct texts, and each row's code: the index of its text among them."""
    encoded = texts.dictionary_encode()
    return encoded.dictionary.to_pylist(), to_numpy(encoded.indices, np.int32)


def rows_with(codes: Array, by_code: Sequence[_T | None]) -> list[tuple[int, _T]]:
    """Each row whose code has an entry other than None in `by_code`, with that entry."""
    entries = {code: entry for code, entry in enumerate(by_code) if entry is not None}
    if not entries:
        return []
    has_entry = np.zeros(len(by_code), dtype=bool)
    has_entry[list(entries)] = True
    rows = np.flatnonzero(has_entry[codes])
    found = [entries[code] for code in codes[rows].tolist()]
    return list(zip(rows.tolist(), found, strict=True))
