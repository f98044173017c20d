"""A table in a Parquet file. Its rows are numbered from 1."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from railnorm.base.diagnostics import error
from railnorm.base.source import Span
from railnorm.tables import arrays, sentences
from railnorm.tables.arrays import Arrow, ArrowType, ParquetFile
from railnorm.tables.conversion.columns import describe_columns
from railnorm.tables.conversion.sample import CellSample
from railnorm.tables.headings import clean_headings
from railnorm.tables.structure.preamble import SAMPLE_ROWS, choose_columns, no_rows_error
from railnorm.tables.structure.row_filter import flag_summary_ids
from railnorm.tables.structure.row_kinds import RowKinds
from railnorm.tables.table import (
    Header,
    Notices,
    OpenTable,
    PlaceNames,
    ReadBlock,
    RowBlock,
    SpanOf,
    TableFile,
    TableRequest,
)
from railnorm.tables.views import describe_extent

_BLOCK_ROWS = 100_000
_BUFFER_BYTES = 1_000_000
# By the unit of a duration, what to write after its number to give it in seconds.
_IN_SECONDS = {"s": " s", "ms": "e-3 s", "us": "e-6 s", "ns": "e-9 s"}
_PLACES = PlaceNames(
    row=lambda line, _: sentences.ROW(number=line),
    extent=partial(describe_extent, sentences.ROWS),
    opening_extent=partial(describe_extent, sentences.OPENING_ROWS),
    column=lambda position: str(position + 1),
)


def open_parquet(file: TableFile, request: TableRequest) -> OpenTable:
    """Opens a Parquet file. The names in its schema are the header."""
    return _ParquetReader(file, request).table()


class _ParquetReader:
    """Reads the schema at once, and the chosen columns a batch of rows at a time."""

    def __init__(self, file: TableFile, request: TableRequest) -> None:
        self._file = file
        self._request = request
        self._notices = Notices()
        with _open(file) as content:
            names = content.schema_arrow.names
            row_count = content.metadata.num_rows
        self._header = Header(clean_headings(names), self._heading_span)
        self._chosen = choose_columns(self._header, request, self._notices)
        self._names = {column.position: names[column.position] for column in self._chosen}
        self._kinds = RowKinds(self._header, self._chosen, request)
        self._last_line = min(row_count, request.last_line or row_count)
        if self._last_line < row_count:
            left_out = _PLACES.extent(self._last_line + 1, row_count)
            self._notices.warnings.append(sentences.LAST_LINE_LEAVES_OUT(lines=left_out))

    def table(self) -> OpenTable:
        """Describes the columns by the first rows, and returns the open table."""
        first_batch = next(self._batches(SAMPLE_ROWS), None)
        if first_batch is None:
            raise no_rows_error(self._heading_span(None))
        batch, lines = first_batch
        block = self._read_block(batch, lines)
        sample = CellSample(block.spans)
        rows = [[""] * len(self._header.cells) for _ in lines]
        for position, values in block.columns.items():
            filled = {}
            for line, text in enumerate(arrays.as_trimmed_text(values).to_pylist(), 1):
                if text:
                    filled[line] = text
                    rows[line - 1][position] = text
            if _holds_numbers(batch[position].type):
                sample.stored[position] = filled
            else:
                sample.typed[position] = filled
        self._kinds.learn(rows)
        columns = describe_columns(self._header, self._chosen, sample, self._request)
        for index, column in enumerate(columns):
            # The text of a stored number is ours and not the user's.
            if column.position in sample.stored:
                columns[index] = replace(column, convention="point only")
        return OpenTable(self._header, columns, self._blocks, self._notices, _PLACES)

    def _heading_span(self, position: int | None) -> Span:
        headings = self._header.cells
        text = " | ".join(headings) if position is None else headings[position]
        return Span.at_place(str(self._file.path), "columns", text)

    def _batches(self, size: int) -> Iterator[tuple[dict[int, Arrow], range]]:
        """The chosen columns by position, with their lines, at most `size` rows at a time."""
        line = 1
        names = list(self._names.values())
        with _open(self._file) as content:
            for batch in content.iter_batches(size, columns=names, use_threads=False):
                if not batch.num_rows:
                    continue
                columns = {position: batch.column(name) for position, name in self._names.items()}
                yield columns, range(line, line + batch.num_rows)
                line += batch.num_rows

    def _blocks(self) -> Iterator[ReadBlock]:
        for batch, lines in self._batches(_BLOCK_ROWS):
            lines = range(lines.start, min(lines.stop, self._last_line + 1))
            if lines:
                yield partial(self._read_block, batch, lines)

    def _read_block(self, batch: dict[int, Arrow], lines: range) -> RowBlock:
        name_positions = self._kinds.name_positions - self._kinds.number_positions
        columns = {}
        for position, values in batch.items():
            values = values[: len(lines)]
            heading = self._header.cells[position]
            columns[position] = _as_numbers_or_text(values, self._file.name, heading)
            if position in name_positions and pa.types.is_floating(values.type):
                columns[position] = _floats_as_ids(values)

        def cell_span(line: int, position: int | None) -> Span:
            if position is None:
                position = self._chosen[0].position
            value = columns[position][line - lines.start]
            text = str(value.as_py()) if value.is_valid else ""
            return Span.at_place(str(self._file.path), f"row {line}", text)

        def spans(line: int) -> SpanOf:
            return partial(cell_span, line)

        progress = lines[-1] / self._last_line
        block = RowBlock(np.arange(lines.start, lines.stop), columns, spans, progress)
        flag_summary_ids(block, self._kinds)
        return block


@contextmanager
def _open(file: TableFile) -> Iterator[ParquetFile]:
    """The open file. Whatever pyarrow raises while it is read becomes an InputError."""
    with file.open() as stream:
        try:
            yield parquet.ParquetFile(stream, buffer_size=_BUFFER_BYTES, pre_buffer=False)
        except (pa.ArrowException, OSError, ValueError, KeyError):
            message = f"{file.name} is damaged, or is not a Parquet file"
            raise error(message, file.named_at, "export or copy the whole file again") from None


def _item_type(data_type: ArrowType) -> ArrowType:
    """The type of the single values in a list or a dictionary, or else the type itself."""
    while hasattr(data_type, "value_type"):
        data_type = data_type.value_type
    return data_type


def _holds_numbers(data_type: ArrowType) -> bool:
    """Whether a column stores numbers, and not text whose decimal mark is in doubt."""
    item = _item_type(data_type)
    return bool(
        pa.types.is_floating(item) or pa.types.is_integer(item) or pa.types.is_decimal(item)
    )


def _floats_as_ids(floats: Arrow) -> Arrow:
    """Whole floats with all their digits.

    pandas stores whole numbers as floats once one is missing, and 3.18e+11 names no wagon.
    """
    values = arrays.to_numpy(pc.cast(floats, pa.float64()), np.float64).tolist()
    texts = arrays.as_text(floats).to_pylist()
    # Beyond this, the float has lost digits, and must not look as if it had them.
    largest_exact = 2.0**53 if floats.type == pa.float64() else 2.0**24
    ids = []
    for text, value in zip(texts, values, strict=True):
        if text in ("", "nan"):
            ids.append("")
        elif value.is_integer() and abs(value) < largest_exact:
            ids.append(str(int(value)))
        else:
            ids.append(text)
    return arrays.from_texts(ids)


def _with_time_unit(durations: Arrow) -> Arrow:
    """Durations as text in seconds. As a bare number, 35 ms would take its heading's unit."""
    suffix, no_separator = arrays.from_texts([_IN_SECONDS[durations.type.unit], ""])
    return pc.binary_join_element_wise(pc.cast(durations, pa.string()), suffix, no_separator)


def _as_numbers_or_text(values: Arrow, file_name: str, heading: str) -> Arrow:
    """Doubles and integers as they are, and anything else as text.

    A narrower float goes by its text too: widened, 0.1 would be 0.10000000149.
    """
    if values.type == pa.float64() or pa.types.is_integer(values.type):
        return values
    try:
        if pa.types.is_duration(values.type):
            values = _with_time_unit(values)
        elif pa.types.is_duration(_item_type(values.type)):
            raise pa.ArrowNotImplementedError
        if pa.types.is_list(values.type) or pa.types.is_large_list(values.type):
            lists = pc.cast(values, pa.list_(pa.string()))
            # A null among the items must not turn the whole list into an empty cell.
            if lists.flatten().null_count:
                message = f"a list in the column `{heading}` of {file_name} has a null"
                raise error(message, fix="remove it")
            values = pc.binary_join(lists, arrays.from_texts([";"])[0])
        texts = arrays.as_text(values)
        texts.validate(full=True)
    except pa.ArrowException:
        message = f"the column `{heading}` of {file_name} cannot be read: it holds {values.type}"
        raise error(message, fix="store it as numbers, or as text in UTF-8") from None
    return texts
