"""How the properties of a TDMS file change from segment to segment.

npTDMS keeps only the last value of each, and applies it to the earlier samples too.
"""

import io
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class PropertySetting:
    """A property is given its first value, or a new one."""

    segment: int = field(compare=False)
    # How many samples its own channel had by then.
    samples_before: int
    key: str
    # None for the first value.
    old: object
    new: object


@dataclass
class PropertyHistory:
    """The settings of a file, by the TDMS path of their channel, their group or the file."""

    settings: dict[str, list[PropertySetting]] = field(default_factory=lambda: defaultdict(list))
    # For each channel, the first segment that has samples of it.
    starts: dict[str, int] = field(default_factory=dict)

    def set_after_start(self, channel: str, owners: list[str]) -> list[PropertySetting]:
        """What was set on any of the owners when the channel already had samples."""
        if channel not in self.starts:
            return []
        start = self.starts[channel]
        late = []
        for owner in owners:
            late += [setting for setting in self.settings[owner] if setting.segment > start]
        return late


def read_history(content: bytes, is_watched: Callable[[str], bool]) -> PropertyHistory:
    """Records every setting of the properties whose key `is_watched` accepts."""
    from nptdms.reader import TdmsReader

    # npTDMS has no public way to a segment's properties, so this listens to its reader.
    reader = TdmsReader(io.BytesIO(content))
    read_segment = reader._read_segment_metadata
    history = PropertyHistory()
    segment_number = 0
    previous: list[Any] = []

    def listen(*arguments: Any) -> Any:
        nonlocal segment_number, previous
        known = reader.object_metadata
        # By now the reader has counted the samples of the segment before.
        for channel in previous:
            if known[channel.path].num_values:
                history.starts.setdefault(channel.path, segment_number)
        segment, properties = read_segment(*arguments)
        segment_number += 1
        previous = segment.ordered_objects
        for path, pairs in (properties or {}).items():
            count = 0
            values = {}
            if path in known:
                count = known[path].num_values
                values = known[path].properties
            for key, value in dict(pairs).items():
                old = _comparable(values.get(key))
                new = _comparable(value)
                if is_watched(key) and old != new:
                    setting = PropertySetting(segment_number, count, key, old, new)
                    history.settings[path].append(setting)
        return segment, properties

    reader._read_segment_metadata = listen
    reader.read_metadata()
    if not segment_number:
        raise ValueError("this version of npTDMS does not show the segments")
    return history


def _comparable(value: object) -> object:
    """A time stamp as text, since it cannot be compared with a value of another kind."""
    return value if value is None or isinstance(value, int | float) else str(value).strip()
