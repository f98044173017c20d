"""The four requirements in hand-written NumPy: 64-bit floats, constants folded, nothing exact."""

import numpy as np

from .peer_io import FAIL, LUBRICANTS, UNDETERMINED, Columns, run

LEAST, GREATEST = np.array(list(LUBRICANTS.values())).T.copy()


def status(holds: np.ndarray, valid: np.ndarray | None = None) -> np.ndarray:
    statuses = ~holds * FAIL
    if valid is not None:
        statuses[~valid] = UNDETERMINED
    return statuses


def assess(rows: Columns) -> list[np.ndarray]:
    dm, L, force, hub = rows["dm"], rows["L"], rows["force"], rows["hub"]
    D, j, F = np.floor(dm), dm - rows["bore"], 4 * dm
    least, greatest = LEAST.take(rows["lubricant"]), GREATEST.take(rows["lubricant"])
    # For a solid axle of the wheel's steel, p = j / D * E * (1 - (D / hub)^2) / 2.
    capacity = np.pi * 206 * 0.08 / 4 * L * j * D * (1 - (D / hub) ** 2)
    carries = capacity >= 0.35 / 2 * rows["load"] * rows["wheel"]
    return [
        status((0.001 * dm <= j) & (j <= 0.0015 * dm + 0.06)),
        status((force >= 0.85 * F) & (force <= 1.45 * F), (0.8 * dm < L) & (1.1 * dm > L)),
        status((least * D <= force) & (force <= 1.1 * greatest * D)),
        status(carries, (hub > D) & (~carries | (j <= 0.0015 * D + 0.06))),
    ]


if __name__ == "__main__":
    run(assess)
