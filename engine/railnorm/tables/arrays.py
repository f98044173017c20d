"""Between pyarrow and NumPy, by their buffers. pyarrow's own ways import pandas, which is slow."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from railnorm.formula.runtime.exact import Array

Arrow: TypeAlias = Any


def numbers_in(array: Arrow, kind: type) -> Array:
    """Whatever lies under a null is returned too."""
    whole: Array = np.frombuffer(array.buffers()[1], kind, array.offset + len(array))
    return whole[array.offset :]


def is_valid(array: Arrow) -> Array:
    if not array.null_count:
        return np.ones(len(array), dtype=bool)
    bits = np.unpackbits(np.frombuffer(array.buffers()[0], np.uint8), bitorder="little")
    return bits[array.offset : array.offset + len(array)].view(bool)


def is_true(truths: Arrow) -> Array:
    return numbers_in(pc.cast(truths, pa.uint8()), np.uint8).view(bool)


def parts_of(texts: Arrow) -> tuple[Array, Array]:
    """Where each text starts and the last one ends, and the bytes of all."""
    _, offsets, content = texts.buffers()
    starts = np.frombuffer(offsets, np.int32, texts.offset + len(texts) + 1)[texts.offset :]
    written = np.frombuffer(content or b"", np.uint8)[starts[0] : starts[-1]]
    return starts - starts[0] if starts[0] else starts, written


def from_parts(starts: Array, written: Array | bytes, valid: Array | None = None) -> Arrow:
    bits = None if valid is None else pa.py_buffer(np.packbits(valid, bitorder="little"))
    buffers = [bits, pa.py_buffer(starts), pa.py_buffer(written)]
    return pa.Array.from_buffers(pa.string(), len(starts) - 1, buffers)


def from_texts(texts: list[str]) -> Arrow:
    encoded = [text.encode(errors="replace") for text in texts]
    return from_parts(np.cumsum([0, *map(len, encoded)], dtype=np.int32), b"".join(encoded))


def as_text(array: Arrow) -> Arrow:
    """A null becomes an empty text."""
    texts = array if array.type == pa.string() else pc.cast(array, pa.string())
    return pc.coalesce(texts, from_texts([""])[0]) if texts.null_count else texts


def trimmed(texts: Arrow) -> Arrow:
    # As signed bytes, those beyond ASCII are below the space too.
    may_have_spaces = parts_of(texts)[1].view(np.int8).min(initial=127) <= ord(" ")
    return pc.utf8_trim_whitespace(texts) if may_have_spaces else texts


def is_filled(texts: Arrow) -> Array:
    return np.diff(parts_of(texts)[0]) > 0


def taken(array: Arrow, rows: Array) -> Arrow:
    buffers = [None, pa.py_buffer(rows.astype(np.int64))]
    return array.take(pa.Array.from_buffers(pa.int64(), len(rows), buffers))


def distinct(texts: Arrow) -> tuple[list[str], Array]:
    """Row i has the text `distinct[codes[i]]`."""
    encoded = texts.dictionary_encode()
    return encoded.dictionary.to_pylist(), numbers_in(encoded.indices, np.int32)


def rows_with(codes: Array, by_code: list[Any]) -> Iterator[tuple[int, Any]]:
    """Each row whose code stands for something, with that thing."""
    if any(by_code):
        rows = np.flatnonzero(np.array([bool(thing) for thing in by_code])[codes])
        yield from zip(rows.tolist(), [by_code[c] for c in codes[rows].tolist()], strict=True)
