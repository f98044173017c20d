"""The benchmark's three tables. All data are made up, and the same in every run."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from .joints import LUBRICANTS, joints

BLOCK = 100_000
Cells = dict[str, pa.Array]


def decimals(digits: np.ndarray, places: int = 0, given: np.ndarray | None = None) -> pa.Array:
    """185270 with three places is 185.270. Cells that are not given stay empty."""
    text = pa.array(digits, mask=None if given is None else ~given).cast(pa.string())
    if not places:
        return text
    return pc.binary_replace_slice(pc.ascii_lpad(text, places + 1, "0"), -places, -places, ".")


def words(choices: Sequence[str], places: np.ndarray, given: np.ndarray | None = None) -> pa.Array:
    return pa.array(choices).take(
        pa.array(places.astype(int), mask=None if given is None else ~given)
    )


def seats(joint: dict[str, np.ndarray]) -> Cells:
    return {
        "seat.diameter [mm]": decimals(joint["dm"], 3),
        "seat.length [mm]": decimals(joint["L"], 2),
        "hub.bore [mm]": decimals(joint["bore"], 3),
    }


def four_requirements(size: int, random: np.random.Generator) -> Cells:
    joint = joints(size, random)
    hub = joint["dm"] // 100 + random.integers(550, 1200, size)
    return seats(joint) | {
        "press.final_force [kN]": decimals(joint["force"], 2),
        "press.lubricant": words(LUBRICANTS, joint["lubricant"]),
        "hub.outer_diameter [mm]": decimals(hub, 1),
        "wheel.load [kN]": decimals(random.integers(900, 1700, size), 1),
        "wheel.diameter [mm]": decimals(random.integers(8400, 9240, size), 1),
    }


def all_of_en13260(size: int, random: np.random.Generator) -> Cells:
    """Every single value that has no default, and the final force. One row in five is shrunk."""

    def sometimes(share: float) -> np.ndarray:
        return random.random(size) < share

    def mostly(usual: Sequence[int], rare: int) -> np.ndarray:
        return np.where(sometimes(0.002), rare, random.choice(usual, size))

    joint = joints(size, random)
    dm, shrink = joint["dm"], sometimes(0.2)
    press = ~shrink
    shrunk_bore = dm - np.rint(dm * random.normal(0.0012, 0.0001, size)).astype(int)
    joint["bore"] = np.where(shrink, shrunk_bore, joint["bore"])
    designed, design_force = sometimes(0.1), dm // 2500 * 10
    # The proof force is F, rounded up to the last digit or to the next 50 kN.
    step = random.choice([1, 500], size)
    proof_force = -(-np.where(designed, 250 * design_force, dm) // (25 * step)) * step
    lot = random.choice([10, 20, 24, 30, 50, 64, 100], size)
    speed = random.choice([100, 120, 160, 200, 250], size, p=[0.3, 0.5, 0.1, 0.07, 0.03])
    imbalance = np.where(sometimes(0.02), 750, random.integers(50, 505, size))
    return seats(joint) | {
        "assembly.method": words(("press", "shrink"), shrink),
        "assembly.design_force [kN]": decimals(design_force, 0, designed),
        "press.final_force [kN]": decimals(joint["force"], 2, press),
        "press.groove [mm]": decimals(random.integers(90, 121, size), 0, press & sometimes(0.6)),
        "shrink.temperature [°C]": decimals(mostly([220, 230, 240, 250], 251), 0, shrink),
        "proof_test.force [kN]": decimals(proof_force - sometimes(0.002), 1),
        "proof_test.duration [s]": decimals(mostly([30, 30, 30, 35, 60], 29)),
        "proof_test.delay [h]": decimals(mostly([480, 480, 505, 720], 479), 1, press),
        "proof_test.moved": words(("no", "yes"), sometimes(0.002)),
        "proof_test.temperatures_equal": words(("yes", "no"), sometimes(0.002), shrink),
        "proof_test.tested": decimals(-(-lot // 10) + mostly([0, 0, 1], -1), 0, shrink),
        "proof_test.lot_size": decimals(lot, 0, shrink),
        "recorder.force_resolution [kN]": decimals(mostly([5, 10, 25], 50)),
        "recorder.travel_resolution [mm]": decimals(mostly([1, 5, 10], 20), 1),
        "recorder.force_accuracy [kN]": decimals(mostly([5, 10, 10], 12)),
        "recorder.travel_scale": decimals(mostly([5, 10, 10], 4), 1),
        "vehicle.max_speed [km/h]": decimals(speed),
        "wheelset.resistance [Ω]": decimals(mostly(range(5, 101), 101), 4),
        "wheelset.imbalance [g*m]": decimals(imbalance, 1),
    }


def write_cells(file: object, cells: Cells, header: bool = True) -> None:
    if header:
        file.write((",".join(cells) + "\n").encode())
    options = csv.WriteOptions(include_header=False, quoting_style="none")
    csv.write_csv(pa.table(cells), file, options)


def with_curves(folder: Path, size: int, random: np.random.Generator) -> Cells:
    """Type A joints, each with a file of 500 samples. One curve in twenty slips."""
    folder.mkdir(exist_ok=True)
    names = [f"{folder.name}/{random.bytes(6).hex()}.csv" for _ in range(size)]
    travel = np.linspace(0, 185, 500)
    for name in names:
        force = random.normal(860, 45) * np.clip((travel - 5) / 180, 0, 1)
        force -= 60 * np.clip(1 - abs(travel - 116) / 6, 0, 1)  # the oil groove
        force -= 70 * (random.random() < 0.05) * (abs(travel - 70) < 3)
        force = np.maximum(force + random.normal(0, 1, travel.size), 0)
        with (folder.parent / name).open("wb") as file:
            cells = {
                "travel [mm]": decimals(np.rint(100 * travel).astype(int), 2),
                "force [kN]": decimals(np.rint(10 * force).astype(int), 1),
            }
            write_cells(file, cells)
    dm = 185_000 + random.integers(284, 314, size)
    joint = {"dm": dm, "L": np.full(size, 18_500), "bore": 185_000 + random.integers(0, 47, size)}
    return seats(joint) | {
        "press.lubricant": words(LUBRICANTS, random.integers(0, 4, size)),
        "press.curve": pa.array(names),
    }


def write_table(path: Path, rows: int, make: Callable[[int, np.random.Generator], Cells]) -> None:
    random = np.random.default_rng(1)
    with path.open("wb") as file:
        for start in range(0, rows, BLOCK):
            size = min(BLOCK, rows - start)
            numbers = pc.ascii_lpad(decimals(np.arange(size) + start + 1), 7, "0")
            ids = pc.binary_join_element_wise("W", numbers, "")
            write_cells(file, {"id": ids} | make(size, random), header=not start)
