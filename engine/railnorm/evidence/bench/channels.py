"""What the reader of a bench format gives: groups of channels, whose samples are read on demand."""

import importlib
import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from math import isfinite, lcm
from types import ModuleType

import numpy as np

from railnorm.base.diagnostics import InputError, TextError, error
from railnorm.base.nodes import Scalar
from railnorm.formula.runtime.columns import blocks
from railnorm.formula.runtime.exact import Array

FIX_COPY_AGAIN = "let the recording finish, and copy the whole file"
FIX_EXPORT_TABLE = "export the channels as a table, with their physical values"
# Every whole number up to this is a float.
_EXACT_WHOLE = 2**53


@dataclass(frozen=True, eq=False)
class Channel:
    """One named sequence of samples."""

    name: str
    # The name of its group, or its number where it has none.
    group: str
    # As the file states it, or empty.
    unit: str
    # The physical values. Raises a TextError that completes "channel `NAME` ...".
    samples: Callable[[], Array]
    # None where the file does not say when the samples were taken.
    axis: "SamplingAxis | None" = None
    # What else may state its unit. Those that are units must agree with it.
    other_units: tuple[str, ...] = ()
    # The same from its group or file, where a unit of another quantity is for other channels.
    shared_units: tuple[str, ...] = ()

    @property
    def path(self) -> str:
        return f"{self.group}/{self.name}"


@dataclass(frozen=True, eq=False)
class SamplingAxis:
    """What a channel was sampled along, usually time: an MDF master or a TDMS waveform's steps."""

    channel: Channel
    is_time: bool
    # The moment that its values count from. Empty if the file does not say.
    origin: str
    # Each setting of an axis that was changed while recording. Empty for a steady one.
    changes: tuple[object, ...] = ()


@dataclass(eq=False)
class ChannelGroup:
    """Channels that the file keeps together."""

    name: str
    channels: list[Channel] = field(default_factory=list)


def import_library(module: str, format_name: str, file_name: Scalar) -> ModuleType:
    """Imports a format's library only when it is needed: it is optional, and slow to import."""
    try:
        imported = importlib.import_module(module)
    except ImportError:
        message = f"{file_name.text} is in the format {format_name}, which needs the extra `bench`"
        fix = 'install it with `pip install "railnorm[bench]"`, or `".[bench]"` in a checkout'
        raise error(message, file_name.span, fix) from None
    # They log raw bytes of a damaged file to the terminal. What matters is refused here instead.
    for name in list(logging.root.manager.loggerDict):
        if name.partition(".")[0] == module:
            logging.getLogger(name).setLevel(logging.CRITICAL)
    return imported


@contextmanager
def report_damage(format_name: str, file_name: Scalar) -> Iterator[None]:
    """Turns whatever exception a library raises over a damaged file into an InputError."""
    try:
        yield
    except (InputError, TextError):
        raise
    except Exception as failure:
        cause = str(failure).partition("\n")[0][:100] or type(failure).__name__
        message = f"{file_name.text} cannot be read as {format_name}, and may be damaged ({cause})"
        raise error(
            message, file_name.span, f"copy the file again, or {FIX_EXPORT_TABLE}"
        ) from None


def as_floats(samples: Array) -> Array:
    """Doubles that print as the samples do: the float32 nearest to 0.1 becomes 0.1."""
    if samples.ndim != 1 or samples.dtype.kind not in "biuf":
        raise TextError("does not hold plain numbers", f"choose another, or {FIX_EXPORT_TABLE}")
    if samples.dtype.kind == "f" and samples.dtype.itemsize < 8:
        floats = np.empty(len(samples))
        for block in blocks(len(samples)):
            floats[block] = samples[block].astype("S20").astype(float)
        return floats
    floats = samples.astype(float)
    if samples.dtype.kind != "f" and np.abs(floats).max(initial=0) >= _EXACT_WHOLE:
        raise TextError("has whole numbers too large to be read exactly", FIX_EXPORT_TABLE)
    return floats


def check_within_table(raw: Array, table: Array) -> None:
    """Refuses a sample beyond a scale's table.

    The libraries give it the value at the table's end, which hides a peak.
    """
    floats = as_floats(raw)
    low, high = table.min(), table.max()
    # NaN is in no table either.
    is_covered = (low <= floats) & (floats <= high)
    rows = np.flatnonzero(~is_covered)
    if len(rows):
        message = (
            f"is over range in {len(rows)} of {len(raw)} samples: sample {rows[0] + 1} has the "
            f"raw value {floats[rows[0]]}, and the table of its scale covers {low} to {high}"
        )
        raise TextError(message, "extend the table to cover every sample, or record again")


def scale_linearly(raw: Array, slope: float, offset: float) -> Array:
    """Computes `raw * slope + offset`, rounded only once where that is possible.

    So 3 counts of 0.1 are 0.3, and not 0.30000000000000004.
    """
    floats = as_floats(raw)
    if isfinite(slope) and isfinite(offset) and (floats == np.floor(floats)).all():
        step = Fraction(repr(float(slope)))
        start = Fraction(repr(float(offset)))
        denominator = lcm(step.denominator, start.denominator)
        greatest = float(np.abs(floats).max(initial=1))
        if isfinite(greatest):
            greatest_numerator = (int(greatest) * abs(step) + abs(start) + 1) * denominator
            if greatest_numerator < _EXACT_WHOLE:
                numerators: Array = floats * int(step * denominator) + int(start * denominator)
                return numerators / denominator
    return floats * slope + offset
