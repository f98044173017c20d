"""The table of results: one row for each row that was read, in the same order."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Protocol

from railnorm.base.diagnostics import error
from railnorm.base.files import open_for_atomic_write

if TYPE_CHECKING:
    from railnorm.batch.evaluation.results import BatchScope, Results

ENDINGS = (".csv", ".xlsx", ".parquet")


class Writer(Protocol):
    """Writes the results in one format, block by block."""

    def prepare(self, results: "Results") -> Any:
        """Makes a block ready to be written. This is the heavy work, for any thread and order."""

    def write(self, payload: Any) -> None:
        """Writes what `prepare` made. It is called from one thread, in the order of the input."""


@contextmanager
def open_table(path: Path, scope: "BatchScope", with_margins: bool) -> Iterator[Writer]:
    """A writer for the path's format. The file appears, whole, only if no exception is raised."""
    ending = path.suffix.lower()
    if ending not in ENDINGS:
        fix = f"end its name with one of: {', '.join(ENDINGS)}"
        raise error(f"cannot tell which kind of table {path} is to be", fix=fix)
    with open_for_atomic_write(path) as file, _writer(ending, file, scope, with_margins) as writer:
        yield writer


def _writer(
    ending: str, file: BinaryIO, scope: "BatchScope", with_margins: bool
) -> AbstractContextManager[Writer]:
    from railnorm.batch.results.columns import ResultColumns

    layout = ResultColumns(scope, scope.measures if with_margins else [])
    if ending == ".xlsx":
        from railnorm.batch.results.as_xlsx import xlsx_writer

        return xlsx_writer(file, layout)
    if ending == ".parquet":
        from railnorm.batch.results.as_parquet import parquet_writer

        return parquet_writer(file, layout)
    from railnorm.batch.results.as_csv import csv_writer

    return csv_writer(file, layout)
