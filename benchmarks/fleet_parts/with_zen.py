"""The four requirements as one compiled zen-engine expression. Its decimals are exact.

Mapping it over rows that arrive as JSON arrays is faster than a call for each row, or than dicts.
"""

import math

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import zen

from .peer_io import LUBRICANTS, NUMBERS, Columns, run

ROWS_A_CALL = 200
NAMES = (*NUMBERS, "lubricant")
dm, L, bore, force, hub, load, wheel, lubricant = (f"#[{place}]" for place in range(len(NAMES)))
D, j = f"floor({dm})", f"({dm} - {bore})"
least = f"{[low for low, _ in LUBRICANTS.values()]}[{lubricant}]"
greatest = f"{[round(1.1 * high, 3) for _, high in LUBRICANTS.values()]}[{lubricant}]"
capacity = f"{math.pi * 206 * 0.08 / 4:.12f} * {L} * {j} * {D} * ({hub} * {hub} - {D} * {D})"
demand = f"0.175 * {load} * {wheel} * {hub} * {hub}"
# One number a row, whose four digits in base 3 are the statuses.
EXPRESSION = zen.compile_expression(
    f"""map(rows,
        ({j} in [0.001 * {dm}..0.0015 * {dm} + 0.06] ? 0 : 54)
      + ({L} in (0.8 * {dm}..1.1 * {dm}) ? ({force} in [3.4 * {dm}..5.8 * {dm}] ? 0 : 18) : 9)
      + ({force} / {D} in [{least}..{greatest}] ? 0 : 6)
      + ({hub} > {D} ? ({capacity} >= {demand} ? ({j} <= 0.0015 * {D} + 0.06 ? 0 : 1) : 2) : 1))"""
)


def assess(rows: Columns) -> list[np.ndarray]:
    # A float's shortest text is the decimal that was read.
    cells = (pa.array(rows[name]).cast(pa.string()) for name in NAMES)
    lines = pc.binary_join_element_wise(*cells, ",").to_pylist()
    results = []
    for start in range(0, len(lines), ROWS_A_CALL):
        some = "],[".join(lines[start : start + ROWS_A_CALL])
        results += EXPRESSION.evaluate(f'{{"rows":[[{some}]]}}'.encode())
    codes = np.array(results, np.uint8)
    return [codes // digit % 3 for digit in (27, 9, 3, 1)]


if __name__ == "__main__":
    run(assess)
