"""Finds the few ids of a block that may label a summary, such as `Total`."""

import re

import numpy as np
import pyarrow.compute as pc

from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.endings import SUMMARY_WORDS

WORDS = rf"{SUMMARY_WORDS}|zwischensumme|gesamtsumme"
_LIKE_SUMMARY = rf"^[^\pL\pN]*(?:{WORDS})(?:[ :.*=-]*$|[ :][ :.*=-]*[^\s\d]+(?:\s|$))"
_LOWER_CASE = 0x20

# By an id's first two bytes. Looking at those first spares most rows the regular expression.
_MAY_START = np.zeros((256, 256), dtype=bool)
_MAY_START[[byte for byte in range(256) if not bytes([byte]).isalnum()]] = True
for _first, _second in re.findall(r"(?:^|[|(?])([a-z])([a-z])", WORDS):
    _MAY_START[np.ix_(*([ord(c), ord(c) - _LOWER_CASE] for c in (_first, _second)))] = True


def likely_summaries(ids: Arrow) -> list[int]:
    starts, written = arrays.parts_of(ids)
    if len(written) < 2:
        return []
    pairs = np.ndarray(len(written) - 1, ">u2", written, strides=(1,))
    rows = np.flatnonzero(_MAY_START.ravel()[pairs[np.minimum(starts[:-1], len(pairs) - 1)]])
    if not len(rows):
        return []
    is_like = pc.match_substring_regex(arrays.taken(ids, rows), _LIKE_SUMMARY, ignore_case=True)
    return list(rows[arrays.is_true(is_like)].tolist())
