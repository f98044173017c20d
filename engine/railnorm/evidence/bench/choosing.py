"""Finds a channel for each of a rule's columns, and holds them to one time base."""

import numpy as np

from railnorm.base.diagnostics import error, listed, suggest
from railnorm.base.nodes import Mapping
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.evidence.bench.channels import Axis, Channel, Group
from railnorm.rules.model import Input
from railnorm.tables.headings import fold, unit_if_named

_TIME = "time"
_RESAMPLE = "nothing is resampled here: export the channels on one time base"


def wanted_names(entry: Mapping, rule: Input) -> dict[str, tuple[str, ...]]:
    """For each column, its own name and then its aliases, or the name that the dossier gives."""
    given = entry.section("columns")
    return {
        name: (given.text(name),) if name in given else (name, *field.aliases)
        for name, field in rule.fields.items()
    }


def choose_channels(groups: list[Group], entry: Mapping, rule: Input) -> dict[str, Channel]:
    wanted, written = wanted_names(entry, rule), entry["file"].scalar()
    channels = [one for group in _groups_to_search(groups, entry, wanted) for one in group.channels]
    found = {column: _bearing(names, channels) for column, names in wanted.items()}
    # An axis is implied only by the channels that are read, never by their neighbours.
    named = [channel for matches in found.values() for channel in matches]
    for column, names in wanted.items():
        found[column] = found[column] or _axes_bearing(names, named or channels)[:1]
    if absent := [column for column in wanted if not found[column]]:
        missing = " or ".join(f"`{wanted[column][0]}`" for column in absent)
        message = f"{written.text} has no channel {missing}; its channels are {_names(channels)}"
        mapping = ", ".join(f"{column}: NAME" for column in absent)
        fix = f"say which to take: `columns: {{{mapping}}}`"
        raise error(message, written.span, fix, OptionNeeded("columns"))
    for column, matches in found.items():
        if len(matches) > 1:
            paths = listed(f"`{channel.path}`" for channel in matches)
            message = f"several channels of {written.text} may be the `{column}`: {paths}"
            if len({channel.path for channel in matches}) == 1:
                fix = "give each channel its own name, and export the file again"
                raise error(message, written.span, fix)
            fix = f"say which to take: `columns: {{{column}: GROUP/NAME}}`"
            raise error(message, written.span, fix, OptionNeeded("columns"))
    chosen = {column: matches[0] for column, matches in found.items()}
    if len(set(chosen.values())) < len(chosen):
        span = entry.span_of("columns")
        raise error("one channel of the file is taken twice", span, "name different channels")
    return chosen


def unit_in_name(channel: Channel, names: tuple[str, ...]) -> str:
    """As in `Force [kN]`."""
    for name in names:
        for written in (channel.name, channel.path):
            if unit := unit_if_named(written, fold(name)):
                return unit
    return ""


def need_one_time_base(channels: list[Channel], entry: Mapping) -> None:
    """Channels of one group are its rows, unless their axes differ. Others must prove it."""
    span = entry["file"].span
    timed = [(channel, channel.axis) for channel in channels if channel.axis]
    for channel, axis in timed[1:]:
        first, first_axis = timed[0]
        if not _are_same(axis, first_axis):
            message = f"`{first.path}` and `{channel.path}` were not sampled at the same moments"
            raise error(message, span, _RESAMPLE)
    placed = {channel.group for channel, axis in timed if axis.origin}
    for channel in channels[1:]:
        pair = {channels[0].group, channel.group}
        if len(pair) > 1 and not pair <= placed:
            message = (
                f"`{channels[0].path}` and `{channel.path}` are in different groups, "
                "and nothing shows that they were sampled together"
            )
            raise error(message, span, "export them in one group")


def _are_same(one: Axis, other: Axis) -> bool:
    if one is other:
        return True
    if (one.origin, one.channel.unit) != (other.origin, other.channel.unit):
        return False
    if one.changes or other.changes:
        return one.changes == other.changes
    return np.array_equal(one.channel.samples(), other.channel.samples())


def _groups_to_search(
    groups: list[Group], entry: Mapping, wanted: dict[str, tuple[str, ...]]
) -> list[Group]:
    written = entry["file"].scalar()
    if "group" in entry:
        name = entry["group"].scalar()
        named = [group for group in groups if group.name == name.text]
        named = named or [group for group in groups if fold(group.name) == fold(name.text)]
        if not named:
            fix = suggest(name.text, [group.name for group in groups])
            raise error(f"{written.text} has no group `{name.text}`", name.span, fix)
        groups = named
    complete = [group for group in groups if _has_all(group, wanted)]
    if len(complete) > 1:
        names = listed(f"`{group.name}`" for group in complete)
        message = f"several groups of {written.text} have these channels: {names}"
        fix = "say which to take, with `group: NAME` beside `file`"
        raise error(message, written.span, fix, OptionNeeded("group"))
    return complete or groups


def _has_all(group: Group, wanted: dict[str, tuple[str, ...]]) -> bool:
    return all(
        _bearing(names, group.channels) or _axes_bearing(names, group.channels)
        for names in wanted.values()
    )


def _bearing(names: tuple[str, ...], channels: list[Channel]) -> list[Channel]:
    """A column's own name goes before its aliases."""
    own = [channel for channel in channels if _bears(channel, names[:1])]
    return own or [channel for channel in channels if _bears(channel, names[1:])]


def _axes_bearing(names: tuple[str, ...], channels: list[Channel]) -> list[Channel]:
    """An axis of time also answers to `time`, whatever the file calls it."""
    asks_for_time = _TIME in map(fold, names)
    axes = [channel.axis for channel in channels if channel.axis]
    return [a.channel for a in axes if _bears(a.channel, names) or (asks_for_time and a.is_time)]


def _bears(channel: Channel, names: tuple[str, ...]) -> bool:
    for name in map(fold, names):
        if unit_if_named(channel.name, name) is not None:
            return True
        if "/" in name and unit_if_named(channel.path, name) is not None:
            return True
    return False


def _names(channels: list[Channel]) -> str:
    axes = [channel.axis.channel for channel in channels if channel.axis]
    return listed(dict.fromkeys(channel.name for channel in [*channels, *axes])) or "none"
