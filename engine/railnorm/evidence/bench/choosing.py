"""Finds a channel for each of a rule's columns, and holds them to one time base."""

import numpy as np

from railnorm.base.diagnostics import error, list_names, suggest
from railnorm.base.nodes import Mapping
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.evidence.bench.channels import Channel, ChannelGroup, SamplingAxis
from railnorm.evidence.format import column_names
from railnorm.rules.model import Input
from railnorm.tables.headings import fold_name, unit_if_named

_TIME = "time"
_FIX_ONE_TIME_BASE = "nothing is resampled here: export the channels on one time base"


def choose_channels(groups: list[ChannelGroup], entry: Mapping, rule: Input) -> dict[str, Channel]:
    """The one channel for each column of the series. Raises InputError if that is unclear."""
    wanted = column_names(entry, rule)
    file_name = entry["file"].scalar()
    channels = []
    for group in _groups_to_search(groups, entry, wanted):
        channels += group.channels
    found = {column: _channels_named(names, channels) for column, names in wanted.items()}
    # An axis is implied only by the channels that are read, never by their neighbours.
    named = []
    for matches in found.values():
        named += matches
    for column, names in wanted.items():
        if not found[column]:
            found[column] = _axes_named(names, named or channels)[:1]
    absent = [column for column in wanted if not found[column]]
    if absent:
        missing = " or ".join(f"`{wanted[column][0]}`" for column in absent)
        present = _list_channels(channels)
        message = f"{file_name.text} has no channel {missing}; its channels are {present}"
        mapping = ", ".join(f"{column}: NAME" for column in absent)
        fix = f"say which to take: `columns: {{{mapping}}}`"
        raise error(message, file_name.span, fix, OptionNeeded("columns"))
    for column, matches in found.items():
        if len(matches) > 1:
            paths = list_names(f"`{channel.path}`" for channel in matches)
            message = f"several channels of {file_name.text} may be the `{column}`: {paths}"
            if len({channel.path for channel in matches}) == 1:
                fix = "give each channel its own name, and export the file again"
                raise error(message, file_name.span, fix)
            fix = f"say which to take: `columns: {{{column}: GROUP/NAME}}`"
            raise error(message, file_name.span, fix, OptionNeeded("columns"))
    chosen = {column: matches[0] for column, matches in found.items()}
    if len(set(chosen.values())) < len(chosen):
        span = entry.span_of("columns")
        raise error("one channel of the file is taken twice", span, "name different channels")
    return chosen


def unit_in_name(channel: Channel, names: tuple[str, ...]) -> str:
    """The unit that follows a channel's name, as in `Force [kN]`. Empty if there is none."""
    for name in names:
        for text in (channel.name, channel.path):
            unit = unit_if_named(text, fold_name(name))
            if unit:
                return unit
    return ""


def check_one_time_base(channels: list[Channel], entry: Mapping) -> None:
    """Refuses channels that may not have been sampled at the same moments.

    Channels of one group were, unless their axes differ. Those of different groups must prove it.
    """
    span = entry["file"].span
    timed = [(channel, channel.axis) for channel in channels if channel.axis]
    for channel, axis in timed[1:]:
        first, first_axis = timed[0]
        if not _are_same_axis(axis, first_axis):
            message = f"`{first.path}` and `{channel.path}` were not sampled at the same moments"
            raise error(message, span, _FIX_ONE_TIME_BASE)
    groups_with_origin = {channel.group for channel, axis in timed if axis.origin}
    for channel in channels[1:]:
        pair = {channels[0].group, channel.group}
        if len(pair) > 1 and not pair <= groups_with_origin:
            message = (
                f"`{channels[0].path}` and `{channel.path}` are in different groups, "
                "and nothing shows that they were sampled together"
            )
            raise error(message, span, "export them in one group")


def _are_same_axis(one: SamplingAxis, other: SamplingAxis) -> bool:
    if one is other:
        return True
    if (one.origin, one.channel.unit) != (other.origin, other.channel.unit):
        return False
    if one.changes or other.changes:
        return one.changes == other.changes
    return np.array_equal(one.channel.samples(), other.channel.samples())


def _groups_to_search(
    groups: list[ChannelGroup], entry: Mapping, wanted: dict[str, tuple[str, ...]]
) -> list[ChannelGroup]:
    """The one group that has every wanted channel, or else all that `group` allows."""
    file_name = entry["file"].scalar()
    if "group" in entry:
        name = entry["group"].scalar()
        named = [group for group in groups if group.name == name.text]
        if not named:
            named = [group for group in groups if fold_name(group.name) == fold_name(name.text)]
        if not named:
            fix = suggest(name.text, [group.name for group in groups])
            raise error(f"{file_name.text} has no group `{name.text}`", name.span, fix)
        groups = named
    complete = [group for group in groups if _has_all(group, wanted)]
    if len(complete) > 1:
        names = list_names(f"`{group.name}`" for group in complete)
        message = f"several groups of {file_name.text} have these channels: {names}"
        fix = "say which to take, with `group: NAME` beside `file`"
        raise error(message, file_name.span, fix, OptionNeeded("group"))
    return complete or groups


def _has_all(group: ChannelGroup, wanted: dict[str, tuple[str, ...]]) -> bool:
    return all(
        _channels_named(names, group.channels) or _axes_named(names, group.channels)
        for names in wanted.values()
    )


def _channels_named(names: tuple[str, ...], channels: list[Channel]) -> list[Channel]:
    """The channels that have the first of the names, or else those that have an alias."""
    own = [channel for channel in channels if _has_name(channel, names[:1])]
    return own or [channel for channel in channels if _has_name(channel, names[1:])]


def _axes_named(names: tuple[str, ...], channels: list[Channel]) -> list[Channel]:
    """The axes of these channels that have one of the names. Any axis of time answers to `time`."""
    asks_for_time = _TIME in map(fold_name, names)
    found = []
    for channel in channels:
        axis = channel.axis
        if axis and (_has_name(axis.channel, names) or (asks_for_time and axis.is_time)):
            found.append(axis.channel)
    return found


def _has_name(channel: Channel, names: tuple[str, ...]) -> bool:
    for name in map(fold_name, names):
        if unit_if_named(channel.name, name) is not None:
            return True
        if "/" in name and unit_if_named(channel.path, name) is not None:
            return True
    return False


def _list_channels(channels: list[Channel]) -> str:
    axes = [channel.axis.channel for channel in channels if channel.axis]
    return list_names(dict.fromkeys(channel.name for channel in [*channels, *axes])) or "none"
