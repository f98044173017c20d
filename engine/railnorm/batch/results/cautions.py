"""The column `cautions`. Each distinct text is put together once, by Arrow and not by Python."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from railnorm.batch.evaluation.results import Results, StatedValues
from railnorm.batch.results.columns import numbers
from railnorm.batch.results.margins import tidied
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.rounding import with_unit
from railnorm.report.as_text import APPLICANTS_LIMIT, one_line
from railnorm.tables.arrays import from_texts, numbers_in

_BETWEEN = " | "
_NOTHING = from_texts([""])
# Up to this many combinations, counting them is quicker than hashing.
_MOST_COUNTED = 1 << 16


def cautions_of(results: Results) -> tuple[Any, Array]:
    """The column's texts, and each row's position among them."""
    size = len(results.verdicts)
    texts, positions = _NOTHING, np.zeros(size, np.int32)
    for rows, endings, own_positions in _pieces(results):
        count = len(endings) + 1
        pairs = positions * np.int64(count)
        pairs[rows if len(rows) < size else slice(None)] += own_positions + 1
        distinct, positions = _encoded(pairs, len(texts) * count)
        starts = texts.take(numbers(distinct // count))
        ends = pa.concat_arrays([_NOTHING, endings]).take(numbers(distinct % count))
        texts = pc.binary_join_element_wise(starts, ends, _NOTHING[0])
    return pc.utf8_replace_slice(texts, 0, len(_BETWEEN), ""), positions


def _pieces(results: Results) -> Iterator[tuple[Array, Any, Array | int]]:
    """Some rows, texts to add to them, and for each of those rows the position of its text."""
    for limit in results.limits:
        yield from _limit_pieces(limit)
    for text, rows in results.cautions.items():
        yield rows, from_texts([_BETWEEN + one_line(text)]), 0
        if earlier := results.earlier_ids.get(text):
            ids = [f" The first was {one_line(id_)}." for id_ in earlier.values()]
            yield np.array(list(earlier)), from_texts(ids), np.arange(len(ids))


def _limit_pieces(limit: StatedValues) -> Iterator[tuple[Array, Any, Array | int]]:
    """In the words of `StatedLimit`."""
    rule = limit.rule
    unit = with_unit("0", rule.type.unit.label).removeprefix("0")
    yield limit.rows, from_texts([f"{_BETWEEN}{APPLICANTS_LIMIT}: {rule.path}"]), 0
    yield limit.rows, *_amounts(limit.values, " = ", unit, "")
    if rule.sets_limit == "stricter_only":
        lead = ", which counts only where it is stricter than"
        yield limit.rows, *_amounts(limit.replaced, f"{lead} our ", unit, f"{lead} ours")
    else:
        yield limit.rows, *_amounts(limit.replaced, ", in place of ", unit, "")


def _amounts(amounts: Array, before: str, after: str, otherwise: str) -> tuple[Any, Array]:
    """Each distinct number between two texts, or `otherwise` for NaN, and each one's position."""
    encoded = numbers(amounts.view(np.int64)).dictionary_encode()
    distinct = numbers(tidied(numbers_in(encoded.dictionary, np.float64))).cast(pa.string())
    start, end, nothing, other = from_texts([before, after, "", otherwise])
    texts = pc.coalesce(pc.binary_join_element_wise(start, distinct, end, nothing), other)
    return texts, numbers_in(encoded.indices, np.int32)


def _encoded(codes: Array, count: int) -> tuple[Array, Array]:
    """The distinct codes, which are all below `count`, and each row's position among them."""
    if count <= _MOST_COUNTED:
        occurs = np.zeros(count, dtype=bool)
        occurs[codes] = True
        return np.flatnonzero(occurs), (np.cumsum(occurs, dtype=np.int32) - 1)[codes]
    encoded = numbers(codes).dictionary_encode()
    return numbers_in(encoded.dictionary, np.int64), numbers_in(encoded.indices, np.int32)
