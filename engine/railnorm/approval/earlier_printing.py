"""Numbers that 0.1.0 printed with fewer digits than this release does, as 20261000 for 20261201."""

import re
from decimal import Decimal

from railnorm.quantities.rounding import USUAL_DIGITS

_NUMBER = re.compile(r"([0-9]+(?:\.[0-9]+)?(?:e-?[0-9]{1,3})?)")
# Smaller numbers are printed as they always were.
_LEAST_CHANGED = 10**7


def is_earlier_printing(recorded: str, today: str) -> bool:
    """Whether two texts differ only in large numbers, which the recorded one has rounded."""
    old_pieces = _NUMBER.split(recorded)
    new_pieces = _NUMBER.split(today)
    # Words and numbers take turns.
    if old_pieces[::2] != new_pieces[::2]:
        return False
    numbers = zip(old_pieces[1::2], new_pieces[1::2], strict=True)
    return all(old == new or _is_rounded(Decimal(old), Decimal(new)) for old, new in numbers)


def _is_rounded(old: Decimal, new: Decimal) -> bool:
    if new < _LEAST_CHANGED:
        return False
    digits = max(len(old.normalize().as_tuple().digits), USUAL_DIGITS)
    last_digit = Decimal(10) ** (new.adjusted() + 1 - digits)
    return abs(old - new) <= last_digit / 2
