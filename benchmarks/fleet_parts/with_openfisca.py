"""The four requirements as OpenFisca variables. Its numbers are 32-bit floats.

The limits stand in the formulas and not in a tree of parameters, which spares it the look-ups.
"""

import numpy as np
from openfisca_core.entities import build_entity
from openfisca_core.indexed_enums import Enum
from openfisca_core.periods import DateUnit, period
from openfisca_core.simulations import Simulation
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

from .peer_io import FAIL, LUBRICANTS, NUMBERS, UNDETERMINED, Columns, run

Joint = build_entity("joint", "joints", "A wheel on its seat", is_person=True)
SYSTEM = TaxBenefitSystem([Joint])
YEAR = period("2026")
LEAST, GREATEST = np.array(list(LUBRICANTS.values()), np.float32).T.copy()


class Lubricant(Enum):
    oil = "Vegetable oil"
    tallow = "Tallow"
    oil_tallow = "Oil and tallow"
    mos2 = "Molybdenum disulphide"


def declare(name: str, value_type: type, **more: object) -> None:
    """Adds the usual `class name(Variable)`, without repeating the entity and the period."""
    members = {"value_type": value_type, "entity": Joint, "definition_period": DateUnit.YEAR}
    SYSTEM.add_variable(type(name, (Variable,), members | more | {"__module__": __name__}))


def variable(value_type: type):
    return lambda formula: declare(formula.__name__, value_type, formula=formula)


for given in NUMBERS:
    declare(given, float)
declare("lubricant", Enum, possible_values=Lubricant, default_value=Lubricant.oil)


@variable(float)
def nominal_diameter(joint, year):
    return np.floor(joint("dm", year))


@variable(float)
def interference(joint, year):
    return joint("dm", year) - joint("bore", year)


@variable(bool)
def interference_holds(joint, year):
    dm, j = joint("dm", year), joint("interference", year)
    return (0.001 * dm <= j) & (j <= 0.0015 * dm + 0.06)


@variable(bool)
def length_in_range(joint, year):
    dm, length = joint("dm", year), joint("L", year)
    return (0.8 * dm < length) & (length < 1.1 * dm)


@variable(bool)
def final_force_holds(joint, year):
    F, force = 4 * joint("dm", year), joint("force", year)
    return (force >= 0.85 * F) & (force <= 1.45 * F)


@variable(bool)
def press_force_holds(joint, year):
    D, force = joint("nominal_diameter", year), joint("force", year)
    lubricant = np.asarray(joint("lubricant", year))
    return (LEAST.take(lubricant) * D <= force) & (force <= 1.1 * GREATEST.take(lubricant) * D)


@variable(bool)
def torque_is_decided(joint, year):
    D = joint("nominal_diameter", year)
    is_elastic = joint("interference", year) <= 0.0015 * D + 0.06
    return (joint("hub", year) > D) & (is_elastic | ~joint("torque_holds", year))


@variable(float)
def torque_capacity(joint, year):
    D, j = joint("nominal_diameter", year), joint("interference", year)
    return np.pi * 206 * 0.08 / 4 * joint("L", year) * j * D * (1 - (D / joint("hub", year)) ** 2)


@variable(bool)
def torque_holds(joint, year):
    return joint("torque_capacity", year) >= 0.35 / 2 * joint("load", year) * joint("wheel", year)


def assess(rows: Columns) -> list[np.ndarray]:
    # SimulationBuilder would also number the joints, in a Python loop.
    simulation = Simulation(SYSTEM, SYSTEM.instantiate_entities())
    simulation.persons.count = len(rows["dm"])
    for name, column in rows.items():
        simulation.set_input(name, YEAR, column)

    def status(holds: str, valid: str | None = None) -> np.ndarray:
        statuses = ~simulation.calculate(holds, YEAR) * FAIL
        if valid:
            statuses[~simulation.calculate(valid, YEAR)] = UNDETERMINED
        return statuses

    return [
        status("interference_holds"),
        status("final_force_holds", "length_in_range"),
        status("press_force_holds"),
        status("torque_holds", "torque_is_decided"),
    ]


if __name__ == "__main__":
    run(assess)
