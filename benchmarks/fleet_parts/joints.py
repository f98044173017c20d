"""Made-up wheel joints, as whole numbers of each column's last digit."""

import numpy as np

LUBRICANTS = ("oil", "tallow", "oil_tallow", "mos2")
ON_A_LIMIT, BESIDE_A_LIMIT = 0.02, 0.005


def joints(size: int, random: np.random.Generator) -> dict[str, np.ndarray]:
    """Diameters in µm, the length in 0.01 mm, the force in 0.01 kN, the lubricant by its place."""
    standard = random.choice([185, 200, 190, 205], size, p=[0.5, 0.35, 0.1, 0.05])
    D = np.where(random.random(size) < 0.7, standard, random.integers(160, 236, size))
    dm = 1000 * D + random.integers(200, 340, size)
    lubricant = random.choice(4, size, p=[0.15, 0.2, 0.15, 0.5])

    # Each of eight limits gets its share of rows, on a seat for which the limit can be written.
    draw = random.random(size)
    limit = np.where(draw < ON_A_LIMIT + BESIDE_A_LIMIT, random.integers(0, 8, size), -1)
    beside = (draw >= ON_A_LIMIT).astype(int)
    dm -= dm % np.array([1000, 2000, 50, 50, 1, 1, 100, 100, 1])[limit]
    dm -= 1000 * ((limit == 5) & (dm // 1000 % 2 == 1))
    D = dm // 1000

    j = np.rint(dm * random.normal(0.00138, 0.00014, size)).astype(int)
    j = np.where(random.random(size) < 0.004, random.integers(20, 120, size), j)  # a wrong bore
    force = np.rint(dm * random.normal(0.465, 0.045, size)).astype(int)
    L = np.rint(dm * random.normal(0.096, 0.005, size)).astype(int)
    least = np.array([400, 300, 350, 300])[lubricant]
    greatest = np.array([600, 550, 575, 550])[lubricant]
    placed = [
        (j, dm // 1000 - beside),
        (j, 15 * dm // 10_000 + 60 + beside),
        (force, 34 * dm // 100 - beside),
        (force, 58 * dm // 100 + beside),
        (force, least * D - beside),
        (force, 11 * greatest * D // 10 + beside),
        # The range of lengths is open, so the neighbour that differs lies inside.
        (L, 8 * dm // 100 + beside),
        (L, 11 * dm // 100 - beside),
    ]
    for number, (column, value) in enumerate(placed):
        np.copyto(column, value, where=limit == number)
    return {"dm": dm, "L": L, "bore": dm - j, "force": force, "lubricant": lubricant}
