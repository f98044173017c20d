"""What the provers of lint and diff share: a limit on their effort, and facts about relations."""

from dataclasses import dataclass
from fractions import Fraction

import sympy

from railnorm.quantities.units import Exact

# The relation that holds exactly where this one does not.
OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
# The relation that says the same with the two sides swapped.
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}


class TooComplexError(Exception):
    """The question cannot be settled within the effort allowed."""


@dataclass
class Budget:
    """The work left for one proof.

    Counted in steps and not in seconds, so that every machine gives the same answer.
    """

    steps_left: int

    def spend(self, steps: int = 1) -> None:
        """Raises TooComplexError once more has been spent than there was."""
        self.steps_left -= steps
        if self.steps_left < 0:
            raise TooComplexError


def to_fraction(number: Exact) -> Fraction:
    """Raises TooComplexError for a number that is not rational, such as an angle in degrees."""
    if not isinstance(number, sympy.Rational):
        raise TooComplexError
    return Fraction(number.p, number.q)
