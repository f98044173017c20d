"""The column `cautions`. Each distinct text is put together once, by Arrow and not by Python."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from railnorm.batch.evaluation.results import Results, StatedValues
from railnorm.batch.results.columns import to_arrow
from railnorm.batch.results.margins import round_margins
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.rounding import with_unit
from railnorm.report import sentences
from railnorm.report.model import StatedLimit
from railnorm.report.wording import one_line
from railnorm.rules.model import Input
from railnorm.tables.arrays import from_texts, to_numpy

_BETWEEN = " | "
_NOTHING = from_texts([""])
# Up to this many combinations, counting them is quicker than hashing.
_MOST_COUNTED = 1 << 16
# It stands on both sides of a field's name, where a sentence is to take each row's own number.
_SLOT = "\0"


class _Addition(NamedTuple):
    """Text to add to some rows' cells: each of `rows` gets the one of `texts` at its position."""

    rows: Array
    texts: Any
    positions: Array | int


def cautions_of(results: Results) -> tuple[Any, Array]:
    """The column's texts, and each row's position among them."""
    size = len(results.verdicts)
    texts = _NOTHING
    positions = np.zeros(size, np.int32)
    for addition in _additions(results):
        # One code stands for a row's text so far and for what is added, which is 0 for nothing.
        count = len(addition.texts) + 1
        codes = positions * np.int64(count)
        rows = addition.rows if len(addition.rows) < size else slice(None)
        codes[rows] += addition.positions + 1
        distinct, positions = _distinct_codes(codes, len(texts) * count)
        starts = texts.take(to_arrow(distinct // count))
        ends = pa.concat_arrays([_NOTHING, addition.texts]).take(to_arrow(distinct % count))
        texts = pc.binary_join_element_wise(starts, ends, _NOTHING[0])
    return pc.utf8_replace_slice(texts, 0, len(_BETWEEN), ""), positions


def _additions(results: Results) -> Iterator[_Addition]:
    for limit in results.limits:
        yield from _limit_additions(limit)
    for text, rows in results.cautions.items():
        yield _Addition(rows, from_texts([_BETWEEN + one_line(text)]), 0)
        earlier = results.earlier_ids.get(text)
        if earlier:
            notes = [f" {sentences.FIRST_RECORDING(id=one_line(id_))}" for id_ in earlier.values()]
            yield _Addition(np.array(list(earlier)), from_texts(notes), np.arange(len(notes)))


def _limit_additions(limit: StatedValues) -> Iterator[_Addition]:
    """The sentence of a `StatedLimit` for each row. Its form depends on which numbers there are."""
    amounts = {"value": limit.values, "replaced": limit.replaced}
    has_value = np.isfinite(limit.values)
    has_replaced = np.isfinite(limit.replaced)
    for fields, fits in (
        (["value", "replaced"], has_value & has_replaced),
        (["value"], has_value & ~has_replaced),
        (["replaced"], ~has_value & has_replaced),
        ([], ~has_value & ~has_replaced),
    ):
        if not fits.any():
            continue
        chosen = slice(None) if fits.all() else fits
        rows = limit.rows[chosen]
        # Fixed words and the names of fields take turns.
        start, *rest = _sentence_with_slots(limit.rule, fields).split(_SLOT)
        before = _BETWEEN + start
        if not fields:
            yield _Addition(rows, from_texts([before]), 0)
        for field, after in zip(rest[::2], rest[1::2], strict=True):
            yield _Addition(rows, *_number_texts(amounts[field][chosen], before, after))
            before = ""


def _sentence_with_slots(rule: Input, fields: list[str]) -> str:
    unit = with_unit("0", rule.type.unit.label).removeprefix("0")
    slots = {field: f"{_SLOT}{field}{_SLOT}{unit}" for field in fields}
    limit = StatedLimit(
        path=rule.path,
        title=rule.title,
        value=slots.get("value", ""),
        replaced=slots.get("replaced", ""),
        is_stricter_only=rule.sets_limit == "stricter_only",
    )
    return str(limit)


def _number_texts(amounts: Array, before: str, after: str) -> tuple[Any, Array]:
    """Each distinct number between two texts, and each amount's position among them."""
    encoded = to_arrow(amounts.view(np.int64)).dictionary_encode()
    distinct = round_margins(to_numpy(encoded.dictionary, np.float64))
    digits = to_arrow(distinct).cast(pa.string())
    start, end, nothing = from_texts([before, after, ""])
    texts = pc.binary_join_element_wise(start, digits, end, nothing)
    return texts, to_numpy(encoded.indices, np.int32)


def _distinct_codes(codes: Array, count: int) -> tuple[Array, Array]:
    """The distinct codes, which are all below `count`, and each row's position among them."""
    if count <= _MOST_COUNTED:
        occurs = np.zeros(count, dtype=bool)
        occurs[codes] = True
        return np.flatnonzero(occurs), (np.cumsum(occurs, dtype=np.int32) - 1)[codes]
    encoded = to_arrow(codes).dictionary_encode()
    return to_numpy(encoded.dictionary, np.int64), to_numpy(encoded.indices, np.int32)
