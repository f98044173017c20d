"""A table in a Parquet file. Its rows are numbered from 1."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from railnorm.dossier.fleet.asides import Asides, Notices
from railnorm.dossier.fleet.assembling import Rows, assemble
from railnorm.dossier.fleet.blocks import Block, Fleet
from railnorm.dossier.fleet.heads import no_rows
from railnorm.dossier.fleet.layout import SAMPLE_ROWS, Top, lay_out
from railnorm.dossier.fleet.naming import Names
from railnorm.ground.diagnostics import error
from railnorm.ground.source import Span
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.headings import visible

_BLOCK_ROWS = 100_000
_BUFFER_BYTES = 1_000_000
_IN_SECONDS = {"s": " s", "ms": "e-3 s", "us": "e-6 s", "ns": "e-9 s"}


def open_parquet(path: Path, names: Names, folder: Path) -> Fleet:
    with _opened(path) as file:
        own_names, total = file.schema_arrow.names, file.metadata.num_rows
    headings, notices = [visible(name).strip() for name in own_names], Notices()

    def span_of(position: int | None) -> Span:
        text = " | ".join(headings) if position is None else headings[position]
        return Span.at_place(str(path), "columns", text)

    found = names.match(headings, span_of, notices.sentences)
    wanted = {m.position: own_names[m.position] for matches in found.values() for m in matches}
    if not (first := next(_batches(path, wanted, SAMPLE_ROWS), None)):
        raise no_rows(span_of(None))
    typed: dict[int, list[str]] = {}
    stored: dict[int, list[str]] = {}
    for position, column in first.items():
        texts = arrays.trimmed(arrays.as_text(_usable(column, path, headings[position])))
        (typed if _is_typed(column.type) else stored)[position] = [*filter(None, texts.to_pylist())]
    layout = lay_out(Top(headings, span_of, found, [], "", typed, stored), names, path, folder)
    with_numbers = {slot.position for slot in layout.slots if slot.holds_numbers}
    layout = layout.with_points_in(with_numbers & stored.keys())
    asides = Asides(headings, found, names)
    asides.learn_shapes(typed.get(layout.id.position, []))

    def block(batch: dict[int, Arrow], lines: range) -> Block:
        columns = {p: _usable(column, path, headings[p]) for p, column in batch.items()}
        if pa.types.is_floating((ids := batch[layout.id.position]).type):
            columns[layout.id.position] = _as_ids(ids)

        def cell_span(line: int, position: int | None) -> Span:
            value = columns[layout.id.position if position is None else position][line - lines[0]]
            text = str(value.as_py()) if value.is_valid else ""
            return Span.at_place(str(path), f"row {line}", text)

        numbers = np.arange(lines.start, lines.stop)
        rows = Rows(numbers, columns, lambda n: partial(cell_span, n), None, lines[-1] / total)
        return assemble(rows, layout, asides)

    def blocks() -> Iterator[Callable[[], Block]]:
        line = 1
        for batch in _batches(path, wanted, _BLOCK_ROWS):
            lines = range(line, line := line + len(batch[layout.id.position]))
            yield partial(block, batch, lines)

    return Fleet(layout.inputs, blocks, notices.all, lambda line: f"{path}:row {line}")


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    try:
        with parquet.ParquetFile(str(path), buffer_size=_BUFFER_BYTES, pre_buffer=False) as file:
            yield file
    except (pa.ArrowException, OSError, ValueError, KeyError):
        fix = "export or copy the whole file again"
        raise error(f"{path} is damaged, or is not a Parquet file", fix=fix) from None


def _batches(path: Path, wanted: dict[int, str], size: int) -> Iterator[dict[int, Arrow]]:
    with _opened(path) as file:
        for batch in file.iter_batches(size, columns=list(wanted.values()), use_threads=False):
            if batch.num_rows:
                yield {position: batch.column(name) for position, name in wanted.items()}


def _is_typed(kind: Any) -> bool:
    """Whether its cells are text, which has a decimal mark to doubt."""
    if hasattr(kind, "value_type"):
        return _is_typed(kind.value_type)
    return not (
        pa.types.is_floating(kind) or pa.types.is_integer(kind) or pa.types.is_decimal(kind)
    )


def _as_ids(floats: Arrow) -> Arrow:
    """pandas stores whole numbers as floats once one is missing. 3.18e+11 names no wagon."""
    values = arrays.numbers_in(pc.cast(floats, pa.float64()), np.float64)
    texts = arrays.as_text(floats).to_pylist()
    # Beyond this, the float has lost digits, and must not look as if it had them.
    most = 2.0**53 if floats.type == pa.float64() else 2.0**24

    def written(text: str, value: float) -> str:
        if text in ("", "nan"):
            return ""
        return str(int(value)) if value.is_integer() and abs(value) < most else text

    return arrays.from_texts(list(map(written, texts, values.tolist())))


def _with_time_unit(durations: Arrow) -> Arrow:
    """As a bare number, 35 ms would be read in the unit of its heading."""
    unit, nothing = arrays.from_texts([_IN_SECONDS[durations.type.unit], ""])
    return pc.binary_join_element_wise(pc.cast(durations, pa.string()), unit, nothing)


def _holds_durations(kind: Any) -> bool:
    inner = getattr(kind, "value_type", None)
    return bool(pa.types.is_duration(kind)) if inner is None else _holds_durations(inner)


def _usable(column: Arrow, path: Path, heading: str) -> Arrow:
    """A narrower float goes by its text: widened, 0.1 would be 0.10000000149."""
    if column.type == pa.float64() or pa.types.is_integer(column.type):
        return column
    try:
        if pa.types.is_duration(column.type):
            column = _with_time_unit(column)
        elif _holds_durations(column.type):
            raise pa.ArrowNotImplementedError
        if pa.types.is_list(column.type) or pa.types.is_large_list(column.type):
            items = pc.cast(column, pa.list_(pa.string()))
            # A null among the items must not turn the whole list into an empty cell.
            if items.flatten().null_count:
                raise error(
                    f"a list in the column `{heading}` of {path} has a null", fix="remove it"
                )
            column = pc.binary_join(items, arrays.from_texts([";"])[0])
        texts = arrays.as_text(column)
        texts.validate(full=True)
    except pa.ArrowException:
        message = f"the column `{heading}` of {path} cannot be read: it holds {column.type}"
        raise error(message, fix="store it as numbers, or as text in UTF-8") from None
    return texts
