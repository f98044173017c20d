"""Results as Parquet, with a row group for each block."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
from pyarrow import parquet

from railnorm.batch.evaluation.results import Results
from railnorm.batch.results.cautions import cautions_of
from railnorm.batch.results.columns import STATUS_WORDS, Layout, numbers, problems_of

_CODED = pa.dictionary(pa.int32(), pa.string())


@contextmanager
def parquet_writer(file: BinaryIO, layout: Layout) -> Iterator["_ParquetWriter"]:
    coded = layout.status_headings
    schema = pa.schema(
        [
            ("id", pa.string()),
            *((heading, _CODED) for heading in coded),
            *((heading, pa.float64()) for heading in layout.margin_headings),
            ("cautions", _CODED),
            ("problem", pa.string()),
        ]
    )
    # Without Arrow's own schema in the file, readers see plain text and not categories.
    options = {"use_dictionary": [*coded, "cautions"], "store_schema": False}
    with parquet.ParquetWriter(file, schema, **options) as sink:
        yield _ParquetWriter(sink, schema, layout)


class _ParquetWriter:
    def __init__(self, sink: Any, schema: Any, layout: Layout) -> None:
        self._sink, self._schema, self._layout = sink, schema, layout

    def prepare(self, results: Results) -> Any:
        if not len(results.verdicts):
            return None
        codes = (numbers(one.astype(np.int32)) for one in (results.verdicts, *results.statuses))
        problems, positions = problems_of(results)
        cautions, caution_positions = cautions_of(results)
        columns = [
            results.ids,
            *(pa.DictionaryArray.from_arrays(column, STATUS_WORDS) for column in codes),
            *map(numbers, self._layout.margins(results)),
            pa.DictionaryArray.from_arrays(numbers(caution_positions), cautions),
            problems.take(numbers(positions)),
        ]
        return pa.Table.from_arrays(columns, schema=self._schema)

    def write(self, payload: Any) -> None:
        if payload is not None:
            self._sink.write_table(payload)
