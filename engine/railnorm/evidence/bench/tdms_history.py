"""How the properties of a TDMS file change from segment to segment.

npTDMS keeps only the last value of each, and applies it to the earlier samples too.
"""

import io
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Setting:
    """A property is given its first value, or a new one."""

    segment: int = field(compare=False)
    # How many samples its own channel had by then.
    samples_before: int
    key: str
    # None for the first value.
    old: object
    new: object


@dataclass
class History:
    """The settings of a file, by the TDMS path of their channel, their group or the file."""

    settings: dict[str, list[Setting]] = field(default_factory=lambda: defaultdict(list))
    # For each channel, the first segment that has samples of it.
    starts: dict[str, int] = field(default_factory=dict)

    def after_start(self, channel: str, owners: list[str]) -> list[Setting]:
        """What was set on any of the owners when the channel already had samples."""
        if channel not in self.starts:
            return []
        settings = [setting for owner in owners for setting in self.settings[owner]]
        return [setting for setting in settings if setting.segment > self.starts[channel]]


def read_history(content: bytes, is_watched: Callable[[str], bool]) -> History:
    from nptdms.reader import TdmsReader

    # npTDMS has no public way to a segment's properties, so this listens to its reader.
    reader = TdmsReader(io.BytesIO(content))
    read_segment = reader._read_segment_metadata
    history, number = History(), 0
    previous: list[Any] = []

    def listen(*arguments: Any) -> Any:
        nonlocal number, previous
        known = reader.object_metadata
        # By now the reader has counted the samples of the segment before.
        for one in previous:
            if known[one.path].num_values:
                history.starts.setdefault(one.path, number)
        segment, properties = read_segment(*arguments)
        number, previous = number + 1, segment.ordered_objects
        for path, pairs in (properties or {}).items():
            count, values = 0, {}
            if path in known:
                count, values = known[path].num_values, known[path].properties
            for key, value in dict(pairs).items():
                old, new = _plain(values.get(key)), _plain(value)
                if is_watched(key) and old != new:
                    history.settings[path].append(Setting(number, count, key, old, new))
        return segment, properties

    reader._read_segment_metadata = listen
    reader.read_metadata()
    if not number:
        raise ValueError("this version of npTDMS does not show the segments")
    return history


def _plain(value: object) -> object:
    """A time stamp as text, since it cannot be compared with a value of another kind."""
    return value if value is None or isinstance(value, int | float) else str(value).strip()
