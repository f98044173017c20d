"""What a format of evidence for a series is. `series.FORMATS` lists them."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from railnorm.base.nodes import Mapping, Scalar
from railnorm.evidence.given import Given
from railnorm.quantities.numbers import Convention
from railnorm.rules.model import Input


@dataclass(frozen=True)
class SeriesEntry:
    """A series as a dossier gives it, and what a reader needs beside that."""

    keys: Mapping
    rule: Input
    # File names are relative to this.
    folder: Path
    # How the dossier itself writes numbers.
    convention: Convention


@dataclass(frozen=True)
class Format:
    """One way to give a series: how it is recognised, its keys and its reader."""

    name: str
    # The keys that its entry may have. The reader refuses any other.
    keys: tuple[str, ...]
    # Reads files only with `files.read_bytes`, so that an approval embeds and replays them.
    read: Callable[[SeriesEntry], Given]
    # It is recognised by a key, by the ending of the file's name, or by the file's first bytes.
    own_key: str = ""
    endings: tuple[str, ...] = ()
    signature: re.Pattern[bytes] | None = None

    def is_named_by(self, keys: Mapping) -> bool:
        if self.own_key and self.own_key in keys:
            return True
        file = keys.get("file")
        return isinstance(file, Scalar) and file.text.lower().endswith(self.endings)

    def starts(self, content: bytes) -> bool:
        return bool(self.signature and self.signature.match(content))


def path_of(written: Scalar, folder: Path) -> Path:
    return folder / written.text.replace("\\", "/")
