"""The right statuses, from a table's text in whole numbers. It shares no code with railnorm."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

STATUSES = ("not_applicable", "pass", "undetermined", "fail")  # a verdict is the last that occurs
NOT_APPLICABLE, PASS, UNDETERMINED, FAIL = np.arange(4, dtype=np.int8)
PI_BELOW, PI_ABOVE, PI_SCALE = 3_141_592_653, 3_141_592_654, 10**9
# UIC 813 for a monobloc wheel on a wagon, in 0.01 kN/mm.
BY_LUBRICANT = {
    "oil": (400, 600),
    "tallow": (300, 550),
    "oil_tallow": (350, 575),
    "mos2": (300, 550),
}


class Rows:
    """Cells as text, and a note of which rows have met a limit exactly."""

    def __init__(self, cells: pa.RecordBatch) -> None:
        self.cells = cells.rename_columns([name.split(" [")[0] for name in cells.schema.names])
        self.on_a_limit = np.zeros(len(cells), bool)

    def digits(self, path: str, places: int = 0) -> np.ndarray:
        """The number times 10^places, or -1 for an empty cell."""
        text = self.cells[path]
        shape = rf"^\d+\.\d{{{places}}}$" if places else r"^\d+$"
        assert pc.all(pc.match_substring_regex(text, shape), min_count=0).as_py(), path
        return pc.replace_substring(text, ".", "").cast(pa.int64()).fill_null(-1).to_numpy()

    def says(self, path: str, word: str) -> np.ndarray:
        return pc.equal(self.cells[path], word).fill_null(False).to_numpy(zero_copy_only=False)

    def at_most(self, small: np.ndarray | int, large: np.ndarray | int) -> np.ndarray:
        self.on_a_limit |= small == large
        return small <= large

    def between(self, low: np.ndarray, value: np.ndarray, high: np.ndarray) -> np.ndarray:
        return self.at_most(low, value) & self.at_most(value, high)


def status(holds: object, known: object = True, when: object = True) -> np.ndarray:
    return np.where(
        when, np.where(known, np.where(holds, PASS, FAIL), UNDETERMINED), NOT_APPLICABLE
    )


def length_in_range(rows: Rows) -> np.ndarray:
    dm, L = rows.digits("seat.diameter", 3), 10 * rows.digits("seat.length", 2)
    return ~rows.at_most(10 * L, 8 * dm) & ~rows.at_most(11 * dm, 10 * L)


def torque(rows: Rows) -> np.ndarray:
    def exact(path: str, places: int) -> np.ndarray:
        return rows.digits(path, places).astype(object)  # the products pass 64 bits

    dm, hub = exact("seat.diameter", 3), exact("hub.outer_diameter", 1)
    D, j = dm // 1000, dm - exact("hub.bore", 3)
    # With c1 = 1 and like steels, 1 + c2 = 2 hub² / (hub² − D²). Both torques are in kN·mm,
    # times 4 · 10^7 hub², and the capacity lacks its factor pi.
    capacity = 206 * 8 * exact("seat.length", 2) * j * D * (hub * hub - 100 * D * D)
    demand = 35 * 2000 * exact("wheel.load", 1) * exact("wheel.diameter", 1) * hub * hub
    holds = capacity * PI_BELOW >= demand * PI_SCALE
    assert (holds == (capacity * PI_ABOVE >= demand * PI_SCALE)).all(), "a torque is too close"
    # Above the greatest interference the torque can fail, but not pass.
    is_elastic = 10 * j <= 15 * D + 600
    return status(holds, known=(hub > 10 * D) & (is_elastic | ~holds))


def four_requirements(rows: Rows) -> dict[str, np.ndarray]:
    dm, force = rows.digits("seat.diameter", 3), 10 * rows.digits("press.final_force", 2)  # µm, N
    j, D, F = dm - rows.digits("hub.bore", 3), dm // 1000, 4 * dm
    used = [rows.says("press.lubricant", name) for name in BY_LUBRICANT]
    least, greatest = (np.select(used, side) for side in zip(*BY_LUBRICANT.values(), strict=True))
    return {
        "en13260.interference": status(rows.between(10 * dm, 10_000 * j, 15 * dm + 600_000)),
        "en13260.final_force": status(
            rows.between(85 * F, 100 * force, 145 * F), known=length_in_range(rows)
        ),
        "uic813.press_force": status(rows.between(10 * least * D, force, 11 * greatest * D)),
        "press_fit.torque": torque(rows),
    }


def all_of_en13260(rows: Rows) -> dict[str, np.ndarray]:
    digits, at_most = rows.digits, rows.at_most
    press, shrink = rows.says("assembly.method", "press"), rows.says("assembly.method", "shrink")
    dm, force = digits("seat.diameter", 3), 10 * digits("press.final_force", 2)  # µm, N
    j, designed = dm - digits("hub.bore", 3), 1000 * digits("assembly.design_force")
    F, F_known = np.where(designed > 0, designed, 4 * dm), (designed > 0) | length_in_range(rows)
    F_proof = np.where(press & (100 * force < 85 * F), 13, 10) * F  # in 0.1 N
    tested, lot = digits("proof_test.tested"), digits("proof_test.lot_size")
    speed = digits("vehicle.max_speed")
    no_curve = status(False, known=False, when=press)
    statuses = {
        "interference": status(
            rows.between(np.where(press, 10, 9) * dm, 10_000 * j, 15 * dm + 600_000 * press)
        ),
        "final_force": status(rows.between(85 * F, 100 * force, 145 * F), F_known, press),
        **{f"curve_{name}": no_curve for name in ("start", "envelope", "rising", "end_drop")},
        "curve_groove": status(False, known=False, when=press & (digits("press.groove") > 0)),
        "shrink_temperature": status(at_most(digits("shrink.temperature"), 250), when=shrink),
        "proof_force": status(at_most(F_proof, 1000 * digits("proof_test.force", 1)), F_known),
        "proof_duration": status(at_most(30, digits("proof_test.duration"))),
        "proof_no_movement": status(rows.says("proof_test.moved", "no")),
        "proof_delay": status(at_most(480, digits("proof_test.delay", 1)), when=press),
        "proof_temperature": status(rows.says("proof_test.temperatures_equal", "yes"), when=shrink),
        "proof_share": status(at_most(lot, 10 * tested), tested <= lot, shrink),
        "recorder_force": status(at_most(digits("recorder.force_resolution"), 25)),
        "recorder_travel": status(at_most(digits("recorder.travel_resolution", 1), 10)),
        "recorder_accuracy": status(at_most(digits("recorder.force_accuracy"), 10)),
        "recorder_scale": status(at_most(5, digits("recorder.travel_scale", 1))),
        "resistance": status(at_most(digits("wheelset.resistance", 4), 100)),
        "imbalance": status(
            at_most(digits("wheelset.imbalance", 1), np.where(speed > 200, 500, 750)),
            when=speed > 120,
        ),
    }
    return {f"en13260.{name}": column for name, column in statuses.items()}
