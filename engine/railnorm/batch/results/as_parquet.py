"""Results as Parquet, with a row group for each block."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
from pyarrow import parquet

from railnorm.batch.evaluation.results import Results
from railnorm.batch.results.cautions import cautions_of
from railnorm.batch.results.columns import STATUS_WORDS, ResultColumns, problems_of, to_arrow

_CODED = pa.dictionary(pa.int32(), pa.string())


@contextmanager
def parquet_writer(file: BinaryIO, layout: ResultColumns) -> Iterator["_ParquetWriter"]:
    coded = layout.status_headings
    fields = [(heading, pa.string()) for heading in layout.name_headings]
    fields += [(heading, _CODED) for heading in coded]
    fields += [(heading, pa.float64()) for heading in layout.margin_headings]
    fields += [("cautions", _CODED), ("problem", pa.string())]
    schema = pa.schema(fields)
    # Without Arrow's own schema in the file, readers see plain text and not categories.
    options = {"use_dictionary": [*coded, "cautions"], "store_schema": False}
    with parquet.ParquetWriter(file, schema, **options) as sink:
        yield _ParquetWriter(sink, schema, layout)


class _ParquetWriter:
    def __init__(self, sink: Any, schema: Any, layout: ResultColumns) -> None:
        self._sink = sink
        self._schema = schema
        self._layout = layout

    def prepare(self, results: Results) -> Any:
        if not len(results.verdicts):
            return None
        columns = self._layout.names(results)
        for codes in self._layout.statuses(results):
            positions = to_arrow(codes.astype(np.int32))
            columns.append(pa.DictionaryArray.from_arrays(positions, STATUS_WORDS))
        columns += map(to_arrow, self._layout.margins(results))
        cautions, positions = cautions_of(results)
        columns.append(pa.DictionaryArray.from_arrays(to_arrow(positions), cautions))
        problems, positions = problems_of(results)
        columns.append(problems.take(to_arrow(positions)))
        return pa.Table.from_arrays(columns, schema=self._schema)

    def write(self, payload: Any) -> None:
        if payload is not None:
            self._sink.write_table(payload)
