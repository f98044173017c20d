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
from railnorm.base.keys import TEXT, Key, Keys
from railnorm.base.nodes import Mapping, Scalar
from railnorm.base.problem_kinds import OptionNeeded, OptionWrong
from railnorm.base.source import Span
from railnorm.evidence import sentences
from railnorm.evidence.bench.channels import Channel, ChannelGroup, as_floats, report_damage
from railnorm.evidence.bench.choosing import (
    check_one_time_base,
    choose_channels,
    unit_in_name,
)
from railnorm.evidence.bounds import check_bounds
from railnorm.evidence.details import DETAIL_KEYS
from railnorm.evidence.format import (
    COLUMNS_KEY,
    FILE_KEY,
    UNITS_KEY,
    SeriesEntry,
    column_names,
    path_of,
)
from railnorm.evidence.given import Evidence, Given
from railnorm.evidence.grid import check_full_grid
from railnorm.evidence.text_columns import holds_texts
from railnorm.formula.runtime.columns import Frame, from_decimals
from railnorm.formula.runtime.exact import Array
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import ONE, Unit, parse_unit
from railnorm.rules.model import Field
from railnorm.tables.cells import Numbering

RECORDING_KEYS = Keys(
    FILE_KEY,
    Key("group", TEXT, "The group to read, where a TDMS or MDF4 file has several that fit."),
    COLUMNS_KEY,
    UNITS_KEY,
    *DETAIL_KEYS,
    any_case=True,
)
# Opens a file as groups of channels, given its content and its name in the dossier.
GroupOpener: TypeAlias = Callable[[bytes, Scalar], AbstractContextManager[list[ChannelGroup]]]


def read_recording(format_name: str, open_groups: GroupOpener, series: SeriesEntry) -> Given:
    """Reads a series from a file of named channels. A format only has to supply `open_groups`."""
    entry = RECORDING_KEYS.check(series.keys)
    rule = series.rule
    for section in ("columns", "units"):
        entry.section(section).only(*rule.fields)
    file_name = entry["file"].scalar()
    for name, field in rule.fields.items():
        if holds_texts(field):
            message = f"a recording gives numbers, and the column `{name}` holds none"
            raise error(message, file_name.span, "export the rows as CSV, XLSX or Parquet")
    path = path_of(file_name, series.folder)
    content = read_bytes(path, limits.EVIDENCE_BYTES, file_name.span)
    with report_damage(format_name, file_name), open_groups(content, file_name) as groups:
        channels = choose_channels(groups, entry, rule)
        # Overflow in a scaling is reported as a sample that is not finite.
        with np.errstate(all="ignore"):
            samples, labels = _read_samples(channels, rule.fields, file_name)
            with _errors_about("a time base", file_name):
                check_one_time_base(list(channels.values()), entry)
    size = len(next(iter(samples.values())))
    frame = Frame(size, lambda row: sentences.PLACE_OF_SAMPLE(file=file_name.text, number=row + 1))

    def span_of(name: str, row: int) -> Span:
        place = f"{channels[name].path}, sample {row + 1}"
        return Span.at_place(str(path), place, _format_sample(samples[name][row]))

    columns = {}
    headings = {}
    problems = Problems()
    for name, names in column_names(entry, rule).items():
        with problems.collecting():
            field = rule.fields[name]
            floats = samples[name]
            unit = ONE if field.labels else _channel_unit(name, names, channels[name], field, entry)
            _check_finite(floats, partial(span_of, name))
            columns[name] = from_decimals(frame, floats, unit)
            check_bounds(name, field, columns[name], floats, partial(span_of, name))
            channel = channels[name].path
            if unit.label:
                headings[name] = sentences.CHANNEL_IN_UNIT(channel=channel, unit=unit.label)
            else:
                headings[name] = sentences.CHANNEL(channel=channel)
    problems.raise_any()
    check_full_grid(
        rule,
        columns,
        lambda name, row: _format_sample(samples[name][row]),
        lambda row: span_of(rule.one_row_for_each[0], row),
    )
    digest = hashlib.sha256(content).hexdigest()
    evidence = Evidence(path, file_name.text, digest, sentences.SAMPLES(last=size), headings, ())
    written = sentences.ROW_COUNT(count=size)
    return Given(columns, file_name.span, written, (evidence,), labels=labels)


def _read_samples(
    channels: dict[str, Channel], fields: dict[str, Field], file_name: Scalar
) -> tuple[dict[str, Array], dict[str, dict[int, str]]]:
    """The samples of each column as floats, equally many, and the names in columns of labels.

    A channel of numbers has no names: its labels are its numbers.
    """
    samples = {}
    labels = {}
    for name, channel in channels.items():
        with _errors_about(f"channel `{channel.path}`", file_name):
            values = channel.samples()
            if not len(values):
                raise TextError("has no samples", "choose another with `columns`, or record again")
            if fields[name].labels and values.dtype.kind in "OSU":
                values, labels[name] = _number_labels(values)
            samples[name] = as_floats(values)
    if len({len(values) for values in samples.values()}) > 1:
        counts = ", ".join(f"`{channels[name].path}` has {len(samples[name])}" for name in samples)
        message = f"the channels of {file_name.text} differ in their number of samples: {counts}"
        fix = "nothing is cut or resampled here: export the channels on one time base"
        raise error(message, file_name.span, fix)
    return samples, labels


def _number_labels(texts: Array) -> tuple[Array, dict[int, str]]:
    """A number for each sample of a channel that holds names, and the name of each number."""
    labels = []
    for text in texts.tolist():
        label = text.decode("latin-1") if isinstance(text, bytes) else str(text)
        labels.append(label.strip())
    if "" in labels:
        raise TextError(f"has no label in sample {labels.index('') + 1}", "give each sample one")
    numbering = Numbering()
    numbers = numbering.numbers(labels)
    return numbers, dict(enumerate(numbering.names, 1))


@contextmanager
def _errors_about(what: str, file_name: Scalar) -> Iterator[None]:
    """Turns a TextError such as "has no samples" into an error that names `what` and the file."""
    try:
        yield
    except TextError as fault:
        raise error(
            f"{what} of {file_name.text} {fault.message}", file_name.span, fault.fix, fault.kind
        ) from None


def _channel_unit(
    name: str, names: tuple[str, ...], channel: Channel, field: Field, entry: Mapping
) -> Unit:
    """The unit of a channel. All that the file and the dossier say about it must agree."""
    span = entry["file"].span
    given = entry.section("units")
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
    """Those of the texts that are units."""
    units = []
    for text in texts:
        bare = text.strip("[]- ")
        if bare:
            with suppress(TextError):
                units.append(parse_unit(bare))
    return units


def _check_finite(floats: Array, span_of: Callable[[int], Span]) -> None:
    # NaN fails this comparison too.
    is_real = np.abs(floats) <= 10.0**limits.NUMBER_EXPONENT
    if not is_real.all():
        count = f"{np.count_nonzero(~is_real)} of {len(floats)}"
        message = f"this sample is not a finite number ({count} in its channel)"
        fix = "no sample is skipped or filled in: export a stretch without gaps, or record again"
        raise error(message, span_of(int(is_real.argmin())), fix)


def _format_sample(sample: float) -> str:
    return repr(float(sample)).removesuffix(".0")
