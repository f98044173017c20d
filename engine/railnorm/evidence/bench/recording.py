"""The channels of a bench file as a series: one row for each sample."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import partial
from typing import TypeAlias

import numpy as np

from railnorm.base import limits
from railnorm.base.diagnostics import Problems, TextError, error
from railnorm.base.files import read_bytes
from railnorm.base.nodes import Mapping, Scalar
from railnorm.base.problem_kinds import OptionNeeded, OptionWrong
from railnorm.base.source import Span
from railnorm.evidence.bench.channels import Channel, Group, as_floats, damage_reported
from railnorm.evidence.bench.choosing import (
    choose_channels,
    need_one_time_base,
    unit_in_name,
    wanted_names,
)
from railnorm.evidence.bounds import need_possible
from railnorm.evidence.format import SeriesEntry, path_of
from railnorm.evidence.given import Evidence, Given
from railnorm.evidence.grid import need_full_grid
from railnorm.formula.runtime.columns import Frame, from_decimals
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import ONE, Unit, parse_unit
from railnorm.rules.model import Field
from railnorm.tables.cells import label_numbers

KEYS = ("file", "group", "columns", "units")
# From a file's content and its name in the dossier.
Opener: TypeAlias = Callable[[bytes, Scalar], AbstractContextManager[list[Group]]]


def read_recording(format_name: str, open_groups: Opener, series: SeriesEntry) -> Given:
    entry, rule = series.keys.only(*KEYS), series.rule
    for section in ("columns", "units"):
        entry.section(section).only(*rule.fields)
    written = entry["file"].scalar()
    path = path_of(written, series.folder)
    content = read_bytes(path, limits.EVIDENCE_BYTES, written.span)
    with damage_reported(format_name, written), open_groups(content, written) as groups:
        channels = choose_channels(groups, entry, rule)
        # Overflow in a scaling is reported as a sample that is not finite.
        with np.errstate(all="ignore"):
            samples = _samples(channels, rule.fields, written)
            with _blaming("a time base", written):
                need_one_time_base(list(channels.values()), entry)
    size = len(next(iter(samples.values())))
    frame = Frame(size, lambda row: f"{written.text}:sample {row + 1}")

    def span_of(name: str, row: int) -> Span:
        place = f"{channels[name].path}, sample {row + 1}"
        return Span.at_place(str(path), place, _printed(samples[name][row]))

    columns, headings, problems = {}, {}, Problems()
    for name, names in wanted_names(entry, rule).items():
        with problems.caught():
            field, floats = rule.fields[name], samples[name]
            unit = ONE if field.labels else _unit(name, names, channels[name], field, entry)
            _need_finite(floats, partial(span_of, name))
            columns[name] = from_decimals(frame, floats, unit)
            need_possible(name, field, columns[name], floats, partial(span_of, name))
            in_unit = unit.label and f", in {unit.label}"
            headings[name] = f"channel {channels[name].path}{in_unit}"
    problems.raise_any()
    need_full_grid(
        rule,
        columns,
        lambda name, row: _printed(samples[name][row]),
        lambda row: span_of(rule.one_row_for_each[0], row),
    )
    digest, extent = hashlib.sha256(content).hexdigest(), f"samples 1 to {size}"
    evidence = Evidence(path, written.text, digest, extent, headings, ())
    return Given(columns, written.span, f"{size} rows", (evidence,))


def _samples(
    channels: dict[str, Channel], fields: dict[str, Field], written: Scalar
) -> dict[str, Array]:
    samples = {}
    for name, channel in channels.items():
        with _blaming(f"channel `{channel.path}`", written):
            values = channel.samples()
            if not len(values):
                raise TextError("has no samples", "choose another with `columns`, or record again")
            if fields[name].labels and values.dtype.kind in "OSU":
                values = _numbered(values)
            samples[name] = as_floats(values)
    if len({len(values) for values in samples.values()}) > 1:
        counts = ", ".join(f"`{channels[n].path}` has {len(v)}" for n, v in samples.items())
        message = f"the channels of {written.text} differ in their number of samples: {counts}"
        fix = "nothing is cut or resampled here: export the channels on one time base"
        raise error(message, written.span, fix)
    return samples


def _numbered(texts: Array) -> Array:
    labels = [t.decode("latin-1") if isinstance(t, bytes) else str(t) for t in texts.tolist()]
    labels = [label.strip() for label in labels]
    if "" in labels:
        raise TextError(f"has no label in sample {labels.index('') + 1}", "give each sample one")
    return label_numbers(labels, {})


@contextmanager
def _blaming(what: str, written: Scalar) -> Iterator[None]:
    try:
        yield
    except TextError as fault:
        raise error(
            f"{what} of {written.text} {fault.message}", written.span, fault.fix, fault.kind
        ) from None


def _unit(
    name: str, names: tuple[str, ...], channel: Channel, field: Field, entry: Mapping
) -> Unit:
    span, given = entry["file"].span, entry.section("units")
    stated = [
        (channel.unit, span),
        (unit_in_name(channel, names), span),
        (given.text(name, ""), given.span_of(name)),
    ]
    units = []
    for text, place in stated:
        if not text.strip("- "):
            continue
        try:
            units.append(read_unit(text.strip(), field.type.unit))
        except TextError as fault:
            message = f"channel `{channel.path}`: {fault.message}"
            fix = "choose another channel with `columns`, or correct the unit where it is stated"
            raise error(message, place, fix) from None
    shared = _known_units(channel.shared_units)
    claimed = units + _known_units(channel.other_units)
    claimed += [unit for unit in shared if unit.dimension == field.type.unit.dimension]
    if len({(unit.factor, unit.offset, unit.dimension) for unit in claimed}) > 1:
        said = " and in ".join(dict.fromkeys(unit.text for unit in claimed))
        message = f"channel `{channel.path}` is said to be in {said}"
        raise error(
            message, span, "correct the file, or `units` in the dossier", OptionWrong("units")
        )
    if not units and (claimed or field.type.unit != ONE):
        fix = f"add the unit that it was recorded in: `units: {{{name}: UNIT}}`"
        raise error(f"channel `{channel.path}` has no unit", span, fix, OptionNeeded("units"))
    return units[0] if units else ONE


def _known_units(texts: tuple[str, ...]) -> list[Unit]:
    units = []
    for text in texts:
        if bare := text.strip("[]- "):
            with suppress(TextError):
                units.append(parse_unit(bare))
    return units


def _need_finite(floats: Array, span_of: Callable[[int], Span]) -> None:
    # NaN fails this comparison too.
    is_real = np.abs(floats) <= 10.0**limits.NUMBER_EXPONENT
    if not is_real.all():
        count = f"{np.count_nonzero(~is_real)} of {len(floats)}"
        message = f"this sample is not a finite number ({count} in its channel)"
        fix = "no sample is skipped or filled in: export a stretch without gaps, or record again"
        raise error(message, span_of(int(is_real.argmin())), fix)


def _printed(sample: float) -> str:
    return repr(float(sample)).removesuffix(".0")
