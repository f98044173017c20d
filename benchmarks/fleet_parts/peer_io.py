"""The reader and the writer that all peers share. They trust every cell: no peer checks input."""

import itertools
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

STATUSES = ("pass", "undetermined", "fail")  # from best to worst
PASS, UNDETERMINED, FAIL = np.arange(3, dtype=np.uint8)
REQUIREMENTS = "en13260.interference,en13260.final_force,uic813.press_force,press_fit.torque"
NUMBERS = {
    "dm": "seat.diameter [mm]",
    "L": "seat.length [mm]",
    "bore": "hub.bore [mm]",
    "force": "press.final_force [kN]",
    "hub": "hub.outer_diameter [mm]",
    "load": "wheel.load [kN]",
    "wheel": "wheel.diameter [mm]",
}
# Least and greatest force in kN/mm, for a monobloc wheel on a wagon.
LUBRICANTS = {"oil": (4, 6), "tallow": (3, 5.5), "oil_tallow": (3.5, 5.75), "mos2": (3, 5.5)}
BLOCK_BYTES = 2 << 20

Columns = dict[str, np.ndarray]


def read(path: str) -> pa.Table:
    types = dict.fromkeys(NUMBERS.values(), pa.float64())
    types |= {"id": pa.string(), "press.lubricant": pa.dictionary(pa.int32(), pa.string())}
    return csv.read_csv(
        path,
        csv.ReadOptions(use_threads=True, block_size=BLOCK_BYTES),
        convert_options=csv.ConvertOptions(column_types=types),
    )


def columns_of(block: pa.RecordBatch) -> Columns:
    """The numbers by their short names, and the lubricant as its place in LUBRICANTS."""
    lubricant = block["press.lubricant"]
    places = np.array([list(LUBRICANTS).index(name) for name in lubricant.dictionary.to_pylist()])
    numbers = {name: block[heading].to_numpy() for name, heading in NUMBERS.items()}
    return numbers | {"lubricant": places.take(lubricant.indices.to_numpy())}


def line_endings() -> pa.Array:
    """What follows the id, for each number whose four digits in base 3 are the statuses."""
    return pa.array(
        "".join(f",{STATUSES[status]}" for status in (max(four), *four)) + ",,\n"
        for four in itertools.product(range(3), repeat=4)
    )


def run(assess: Callable[[Columns], Sequence[np.ndarray]]) -> None:
    """From the table named first on the command line to the result named second."""
    source, target = sys.argv[1:]
    endings = line_endings()
    with Path(target).open("wb") as file:
        file.write(f"id,verdict,{REQUIREMENTS},cautions,problem\n".encode())
        # Block by block, so that the columns need not be joined and stay in the cache.
        for block in read(source).to_batches():
            a, b, c, d = assess(columns_of(block))
            ending = endings.take(27 * a + 9 * b + 3 * c + d)
            lines = pc.binary_join_element_wise(block["id"], ending, "")
            _, offsets, text = lines.buffers()
            file.write(text[: np.frombuffer(offsets, np.int32)[len(lines)]])
        file.flush()
        os.fsync(file.fileno())
