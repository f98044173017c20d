"""TDMS, which LabVIEW and other software of National Instruments writes, through npTDMS."""

import io
import re
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from types import SimpleNamespace
from typing import Any

import numpy as np

from railnorm.base.diagnostics import TextError, error
from railnorm.base.nodes import Scalar
from railnorm.evidence.bench.channels import (
    FIX_COPY_AGAIN,
    FIX_EXPORT_TABLE,
    Channel,
    ChannelGroup,
    SamplingAxis,
    check_within_table,
    import_library,
    scale_linearly,
)
from railnorm.evidence.bench.recording import RECORDING_KEYS, read_recording
from railnorm.evidence.bench.tdms_history import PropertyHistory, PropertySetting, read_history
from railnorm.evidence.format import Format
from railnorm.formula.runtime.exact import Array

_NAME = "TDMS"
# A segment opens with a tag, flags, a version, the length of the rest and that of its metadata.
_LEAD_IN = 28
_BIG_ENDIAN = 1 << 6
_NEVER_CLOSED = 2**64 - 1
# Time stamps count from this day, so it stands for a start that was not set.
_NO_START = "1904-01-01"
_SCALE_TYPE = re.compile(r"NI_Scale\[\d+\]_Scale_Type")
_SCALING = ("NI_Scale[", "NI_Scaling_Status", "NI_Number_Of_Scales")
_TIMING = ("wf_increment", "wf_start_offset", "wf_start_time", "wf_xunit_string")
_UNIT = re.compile(r"(NI_)?(units?|einheit)[_ ]?(string|description|name)?", re.IGNORECASE)


@contextmanager
def _open_groups(content: bytes, file_name: Scalar) -> Iterator[list[ChannelGroup]]:
    _check_segments(content, file_name)
    with import_library("nptdms", _NAME, file_name).TdmsFile.open(io.BytesIO(content)) as file:
        statuses = file.file_status.channel_statuses or {}
        if any(status.read_length != status.expected_length for status in statuses.values()):
            message = f"{file_name.text} is cut off: its last segment lacks samples"
            raise error(message, file_name.span, FIX_COPY_AGAIN)
        history = read_history(content, _is_watched)
        groups = []
        for group in file.groups():
            channels = [
                _read_channel(channel, group, file, history) for channel in group.channels()
            ]
            groups.append(ChannelGroup(group.name, channels))
        yield groups


def _check_segments(content: bytes, file_name: Scalar) -> None:
    """Refuses a file that does not consist of whole segments.

    npTDMS reads what there is of a broken file, and a curve would lose its end unnoticed.
    """
    if content.startswith(b"TDSh"):
        message = f"{file_name.text} is the index of a TDMS file, and has no samples"
        raise error(message, file_name.span, "name the .tdms file beside it")
    position = 0
    while position + _LEAD_IN <= len(content):
        order = ">" if content[position + 4] & _BIG_ENDIAN else "<"
        (length,) = struct.unpack_from(f"{order}Q", content, position + 12)
        if length == _NEVER_CLOSED:
            message = (
                f"{file_name.text} was not finalised: the program that wrote it did not finish"
            )
            raise error(message, file_name.span, FIX_COPY_AGAIN)
        position += _LEAD_IN + length
    if position != len(content):
        message = f"{file_name.text} is cut off: it ends inside a segment"
        raise error(message, file_name.span, FIX_COPY_AGAIN)


def _read_channel(channel: Any, group: Any, file: Any, history: PropertyHistory) -> Channel:
    properties = channel.properties
    unit = properties.get("unit_string") or properties.get("NI_UnitDescription") or ""

    def samples() -> Array:
        late = history.set_after_start(channel.path, [channel.path, group.path, "/"])
        besides_timing = [setting for setting in late if setting.key not in _TIMING]
        _check_unchanged([setting for setting in besides_timing if _is_change(setting)])
        return _read_samples(channel, [properties, group.properties, file.properties])

    own_units = _stated_units(properties)
    shared_units = _stated_units(group.properties) + _stated_units(file.properties)
    axis = _read_axis(channel, history)
    return Channel(channel.name, group.name, str(unit), samples, axis, own_units, shared_units)


def _stated_units(properties: dict[str, Any]) -> tuple[str, ...]:
    return tuple(str(value) for key, value in properties.items() if _UNIT.fullmatch(key))


def _is_watched(key: str) -> bool:
    """Whether a property bears on what the samples mean: their scale, timing or unit."""
    return key.startswith(_SCALING) or key in _TIMING or bool(_UNIT.fullmatch(key))


def _is_change(setting: PropertySetting) -> bool:
    """Whether a setting that comes after the first samples alters what those mean.

    Programs often state a unit or a step after the samples. That alone contradicts nothing.
    """
    if setting.old not in (None, ""):
        return True
    # Without a scale or an offset, the earlier samples had a meaning already.
    if setting.key == "wf_start_offset":
        return setting.new != 0
    return setting.key.startswith(_SCALING)


def _check_unchanged(changes: list[PropertySetting]) -> None:
    if changes:
        first = changes[0]
        how = "is first set" if first.old is None else f"changes from {first.old}"
        message = (
            f"has samples from before `{first.key}` {how} to {first.new} "
            f"in segment {first.segment}, so no one setting holds for all of them"
        )
        raise TextError(message, f"record with one setting for each file, or {FIX_EXPORT_TABLE}")


def _read_samples(channel: Any, inherited: list[dict[str, Any]]) -> Array:
    """The channel's physical values.

    `inherited` has the properties of the channel, its group and the file. The first scale counts.
    """
    from nptdms.scaling import RAW_DATA_INPUT_SOURCE, LinearScaling, get_scaling

    for properties in inherited:
        scaling = get_scaling(properties, {}, {})
        if scaling:
            scale = scaling.scalings[-1]
            if isinstance(scale, LinearScaling) and scale.input_source == RAW_DATA_INPUT_SOURCE:
                raw = channel.read_data(scaled=False)
                return scale_linearly(raw, scale.slope, scale.intercept)
            _check_within_tables(channel, scaling.scalings)
            break
        # For a scale that it does not know, npTDMS gives the raw values under the scaled unit.
        kinds = [str(kind) for key, kind in properties.items() if _SCALE_TYPE.fullmatch(key)]
        if kinds and properties.get("NI_Scaling_Status") != "scaled":
            raise TextError(
                f"has a scale that cannot be applied ({', '.join(kinds)})", FIX_EXPORT_TABLE
            )
    return np.asarray(channel.read_data())


def _check_within_tables(channel: Any, scales: list[Any]) -> None:
    from nptdms.scaling import RAW_DATA_INPUT_SOURCE, MultiScaling, TableScaling

    for scale in scales:
        if isinstance(scale, TableScaling) and len(channel):
            values = channel.read_data(scaled=False)
            if scale.input_source != RAW_DATA_INPUT_SOURCE:
                # The table is fed by an earlier scale. DAQmx gives raw values for each scaler.
                raw = SimpleNamespace(data=values, scaler_data=values)
                values = MultiScaling(scales[: scale.input_source + 1]).scale(raw)
            check_within_table(values, scale.input_values)


def _read_axis(channel: Any, history: PropertyHistory) -> SamplingAxis | None:
    """The steps that a waveform's properties imply. None for a channel that is no waveform."""
    properties = channel.properties
    if "wf_increment" not in properties:
        return None
    name = str(properties.get("wf_xname", ""))
    unit = str(properties.get("wf_xunit_string", ""))
    is_time = name.casefold() in ("", "time")
    origin = str(properties.get("wf_start_time", ""))
    # LabVIEW's own waveforms have a start time, and count in seconds without saying so.
    if is_time and origin and not unit:
        unit = "s"
    if origin.startswith(_NO_START):
        origin = ""
    late = history.set_after_start(channel.path, [channel.path])
    changes = [setting for setting in late if setting.key in _TIMING and _is_change(setting)]
    timing = [setting for setting in history.settings[channel.path] if setting.key in _TIMING]
    timing.sort(key=lambda setting: setting.key)

    def samples() -> Array:
        _check_unchanged(changes)
        step = properties["wf_increment"]
        start = properties.get("wf_start_offset", 0.0)
        if not step > 0:
            raise TextError(f"has a `wf_increment` of {step}", "record the time as a channel")
        return scale_linearly(np.arange(len(channel)), step, start)

    steps = Channel(name or "time", channel.group_name, unit, samples)
    return SamplingAxis(steps, is_time, origin, tuple(timing) if changes else ())


TDMS = Format(
    _NAME,
    RECORDING_KEYS,
    partial(read_recording, _NAME, _open_groups),
    signature=re.compile(rb"TDS[mh].\0\0\0", re.DOTALL),
)
