"""A table in a Parquet file. Its rows are numbered from 1."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from railnorm.base.diagnostics import error
from railnorm.base.source import Span
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.columns import Sample, describe_columns
from railnorm.tables.headings import visible
from railnorm.tables.pages import extent
from railnorm.tables.preamble import SAMPLE_ROWS, choose_columns, no_rows
from railnorm.tables.row_kinds import RowKinds
from railnorm.tables.sifting import flag_summaries
from railnorm.tables.table import Header, Notices, Places, Request, Rows, Table, TableFile

_BLOCK_ROWS = 100_000
_BUFFER_BYTES = 1_000_000
_IN_SECONDS = {"s": " s", "ms": "e-3 s", "us": "e-6 s", "ns": "e-9 s"}
_PLACES = Places(lambda line, _: f"row {line}", partial(extent, "row", ""), lambda p: str(p + 1))


def open_parquet(file: TableFile, request: Request) -> Table:
    with _opened(file) as content:
        own_names, total = content.schema_arrow.names, content.metadata.num_rows
    headings, notices = [visible(name).strip() for name in own_names], Notices()

    def span_of(position: int | None) -> Span:
        text = " | ".join(headings) if position is None else headings[position]
        return Span.at_place(str(file.path), "columns", text)

    header = Header(headings, span_of)
    wanted = choose_columns(header, request, notices)
    names = {column.position: own_names[column.position] for column in wanted}
    kinds, last = RowKinds(header, wanted, request), min(total, request.last_line or total)
    if last < total:
        notices.sentences.append(
            f"The key `last_line` leaves out {_PLACES.extent(last + 1, total)}."
        )

    def block(batch: dict[int, Arrow], lines: range) -> Rows:
        columns = {
            p: _usable(own[: len(lines)], file.name, headings[p]) for p, own in batch.items()
        }
        for position in kinds.names - kinds.numbers:
            if pa.types.is_floating(batch[position].type):
                columns[position] = _as_ids(batch[position][: len(lines)])

        def cell_span(line: int, position: int | None) -> Span:
            value = columns[wanted[0].position if position is None else position][line - lines[0]]
            text = str(value.as_py()) if value.is_valid else ""
            return Span.at_place(str(file.path), f"row {line}", text)

        numbers = np.arange(lines.start, lines.stop)
        rows = Rows(numbers, columns, lambda line: partial(cell_span, line), lines[-1] / last)
        return flag_summaries(rows, kinds)

    def blocks() -> Iterator[Callable[[], Rows]]:
        line = 1
        for batch in _batches(file, names, _BLOCK_ROWS):
            if line <= last:
                end = line + len(batch[wanted[0].position])
                yield partial(block, batch, range(line, min(end, last + 1)))
                line = end

    if not (first := next(_batches(file, names, SAMPLE_ROWS), None)):
        raise no_rows(span_of(None))
    rows = block(first, range(1, len(first[wanted[0].position]) + 1))
    texts = {p: arrays.trimmed(arrays.as_text(own)).to_pylist() for p, own in rows.columns.items()}
    sample = Sample(rows.spans)
    for position, own in texts.items():
        cells = sample.typed if _is_typed(first[position].type) else sample.stored
        cells[position] = {line: text for line, text in enumerate(own, 1) if text}
    width, count = len(headings), len(rows.lines)
    kinds.learn([[texts[p][i] if p in texts else "" for p in range(width)] for i in range(count)])
    # The text of a stored number is ours and not the user's.
    columns = [
        replace(column, convention="point only") if column.position in sample.stored else column
        for column in describe_columns(header, wanted, sample, request)
    ]
    return Table(header, columns, blocks, notices, _PLACES)


@contextmanager
def _opened(file: TableFile) -> Iterator[Any]:
    with file.open() as stream:
        try:
            yield parquet.ParquetFile(stream, buffer_size=_BUFFER_BYTES, pre_buffer=False)
        except (pa.ArrowException, OSError, ValueError, KeyError):
            message = f"{file.name} is damaged, or is not a Parquet file"
            raise error(message, file.named_at, "export or copy the whole file again") from None


def _batches(file: TableFile, names: dict[int, str], size: int) -> Iterator[dict[int, Arrow]]:
    with _opened(file) as content:
        for batch in content.iter_batches(size, columns=list(names.values()), use_threads=False):
            if batch.num_rows:
                yield {position: batch.column(name) for position, name in names.items()}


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


def _usable(column: Arrow, name: str, heading: str) -> Arrow:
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
                    f"a list in the column `{heading}` of {name} has a null", fix="remove it"
                )
            column = pc.binary_join(items, arrays.from_texts([";"])[0])
        texts = arrays.as_text(column)
        texts.validate(full=True)
    except pa.ArrowException:
        message = f"the column `{heading}` of {name} cannot be read: it holds {column.type}"
        raise error(message, fix="store it as numbers, or as text in UTF-8") from None
    return texts
