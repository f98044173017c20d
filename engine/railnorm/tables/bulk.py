"""Reads long regular stretches of a table with pyarrow.

It accepts only what the line-by-line reader would read the same way. Anything else it declines,
and that reader then deals with it or names the line.
"""

from typing import Any

import numpy as np

from railnorm.formula.exact import Array
from railnorm.ground import limits
from railnorm.quantities.numbers import Mark
from railnorm.tables.cells import FAITHFUL_LENGTH, convention_of, label_numbers
from railnorm.tables.endings import SUMMARY_WORDS, has_no_words
from railnorm.tables.lines import Lines
from railnorm.tables.pages import SPACES, WIDE_SPACES, TextPage
from railnorm.tables.table import Stretch, Table

# The first rows show the decimal mark, and the last ones may be a footer.
_HEAD_ROWS, _TAIL_LINES = 500, 200
_WORTH_THE_IMPORT = 20_000
_SHORTEST, _LONGEST = 1000, 500_000


class BulkReader:
    def __init__(self, stated: Mark | None) -> None:
        self._stated = stated
        self._length, self._declined_until = _SHORTEST, 0

    def __call__(self, table: Table, first: int) -> int:
        """Reads a stretch from this line on if it can, and returns the next line to read."""
        is_due = len(table.numbers) >= _HEAD_ROWS and first >= self._declined_until
        if not is_due or not isinstance(table.page, TextPage):
            return first
        lines = table.page.lines
        if len(lines) < _WORTH_THE_IMPORT or table.header.separator in (SPACES, WIDE_SPACES):
            return first
        while (end := min(first + self._length, len(lines) - _TAIL_LINES)) > first:
            if stretch := self._stretch(table, lines, first, end):
                table.stretches.append(stretch)
                self._length = min(8 * self._length, _LONGEST)
                return int(stretch.numbers[-1]) + 1
            if self._length == _SHORTEST:
                break
            self._length = _SHORTEST
        self._declined_until = first + _SHORTEST
        return first

    def _stretch(self, table: Table, lines: Lines, first: int, end: int) -> Stretch | None:
        import pyarrow as pa

        starts = lines.starts[first - 1 : end]
        stretch = Stretch(first + np.flatnonzero(np.diff(starts) > 1))
        try:
            cells = _cells(table, memoryview(lines.content)[starts[0] : starts[-1]])
            if cells is None or not 0 < len(stretch.numbers) == cells.num_rows:
                return None
            for position in table.cells:
                column = cells[str(position)].combine_chunks()
                if position in table.label_positions:
                    stretch.floats[position] = _labels(table, position, column)
                elif not self._add_numbers(stretch, table, position, column):
                    return None
        except pa.ArrowException:
            return None
        return stretch

    def _add_numbers(self, stretch: Stretch, table: Table, position: int, column: Any) -> bool:
        import pyarrow as pa
        import pyarrow.compute as pc

        written = column.buffers()[2].to_pybytes()
        convention = self._stated or convention_of(table, position)
        mark: Mark | None = "point" if b"." in written else "comma" if b"," in written else None
        if mark and not convention.startswith(mark):
            return False
        if b" " in written:
            column = pc.ascii_trim(column, " ")
        if mark == "comma":
            column = pc.replace_substring(column, ",", ".")
        floats = pc.cast(column, pa.float64()).to_numpy()
        lengths, sizes = pc.binary_length(column).to_numpy(), np.abs(floats)
        largest = 10.0 ** (limits.NUMBER_EXPONENT - limits.NUMBER_DIGITS)
        is_ordinary = (sizes < largest) & ((sizes > 1 / largest) | (sizes == 0))
        if not is_ordinary.all() or lengths.max() > limits.NUMBER_DIGITS:
            return False
        stretch.floats[position], stretch.is_long[position] = floats, lengths > FAITHFUL_LENGTH
        if mark:
            stretch.marks[position] = mark
        return True


def _cells(table: Table, content: memoryview) -> Any:
    import pyarrow as pa
    import pyarrow.compute as pc
    from pyarrow import csv

    separator = table.header.separator
    width = len(table.header.cells)
    # Some exports end every row with a separator, which makes one more, empty, column.
    spare = [str(width)] if table.page.text(table.numbers[0]).endswith(separator) else []
    taken = [*map(str, sorted({0, *table.cells})), *spare]
    cells = csv.read_csv(
        pa.py_buffer(content),
        csv.ReadOptions(column_names=[*map(str, range(width)), *spare]),
        csv.ParseOptions(delimiter=separator),
        csv.ConvertOptions(column_types=dict.fromkeys(taken, pa.string()), include_columns=taken),
    )
    if 0 not in table.cells and _has_remark(table, cells["0"]):
        return None
    return None if spare and pc.max(pc.binary_length(cells[spare[0]])).as_py() else cells


def _has_remark(table: Table, first_column: Any) -> bool:
    """A comment or a summary may have numbers in all the wanted columns."""
    import pyarrow.compute as pc

    written = (np.frombuffer(chunk.buffers()[2], dtype=np.uint8) for chunk in first_column.chunks)
    if not any(((text >= ord("A")) | (text == ord("#"))).any() for text in written):
        return False
    start = rf"^(# |\s*({SUMMARY_WORDS}))" if has_no_words(table, 0) else "^# "
    return bool(pc.any(pc.match_substring_regex(first_column, start, ignore_case=True)).as_py())


def _labels(table: Table, position: int, column: Any) -> Array:
    import pyarrow as pa

    encoded = column.dictionary_encode()
    names = [name.strip() for name in encoded.dictionary.to_pylist()]
    if not all(names) or any(name.startswith("# ") for name in names):
        raise pa.ArrowInvalid("an empty label, or a comment")
    known = table.labels.setdefault(position, {})
    label_numbers(table.cells[position], known)
    return label_numbers(names, known)[encoded.indices.to_numpy()]  # type: ignore[no-any-return]
