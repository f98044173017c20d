"""A pack as it is stored: a folder's rule files in one JSON file, with their earlier digests."""

import hashlib
import json
import re
from dataclasses import dataclass, field
from pathlib import Path

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, error
from railnorm.base.files import read_bytes

FORMAT = 1
# The file in a rules folder that carries the history from one pack to the next.
HISTORY_FILE = "pack-history.json"
_REVISION = re.compile("[0-9]{1,9}")


@dataclass
class History:
    """Every meaning that some rule files and checks have been released with."""

    # For each `id@edition` in lower case: the digest of each revision, by its number as text.
    revisions: dict[str, dict[str, str]] = field(default_factory=dict)
    # For each check: the digest of every scope that it has had, the oldest first.
    scopes: dict[str, list[str]] = field(default_factory=dict)


@dataclass
class Pack:
    """One version of a pack. The history file of a folder is a pack without `files`."""

    # It rises by one whenever the content changes.
    version: int = 0
    # The digest of `files` and `defaults`.
    digest: str = ""
    history: History = field(default_factory=History)
    # The default edition of each standard that names one.
    defaults: dict[str, str] = field(default_factory=dict)
    # The text of each rule file, check and confirmation, by its path in the folder.
    files: dict[str, str] = field(default_factory=dict)

    def as_bytes(self) -> bytes:
        content = {
            "railnorm_pack": FORMAT,
            "version": self.version,
            "digest": self.digest,
            "revisions": self.history.revisions,
            "scopes": self.history.scopes,
            "defaults": self.defaults,
            "files": self.files,
        }
        return (json.dumps(content, indent=1, ensure_ascii=False) + "\n").encode()

    def content_digest(self) -> str:
        content = json.dumps([self.defaults, self.files], sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()


def read_pack(path: Path) -> Pack:
    """Reads a pack, and refuses one whose files were changed since it was made."""
    pack = read_history(path)
    if not pack.files:
        fix = "name the folder that it lies in, or a file that `railnorm rules pack` wrote"
        raise error(f"{path} holds no rule files", fix=fix)
    if pack.content_digest() != pack.digest:
        fix = "change the files in their folder, and run `railnorm rules pack` again"
        raise error(f"{path} was changed after it was packed", fix=fix)
    return pack


def read_history(path: Path) -> Pack:
    """Reads a pack or a folder's history file, whatever its files are."""
    try:
        content = json.loads(read_bytes(path, limits.PACK_BYTES))
    except (ValueError, RecursionError):
        raise _not_a_pack(path) from None
    if not isinstance(content, dict) or "railnorm_pack" not in content:
        raise _not_a_pack(path)
    if content["railnorm_pack"] != FORMAT:
        message = f"{path} is a pack of a format that this release does not know"
        raise error(message, fix="upgrade railnorm")
    if not _is_well_formed(content):
        raise _not_a_pack(path)
    history = History(content["revisions"], content["scopes"])
    return Pack(
        content["version"], content["digest"], history, content["defaults"], content["files"]
    )


def _is_well_formed(content: dict[str, object]) -> bool:
    revisions = content.get("revisions")
    scopes = content.get("scopes")
    if not (isinstance(revisions, dict) and isinstance(scopes, dict)):
        return False
    for digests in revisions.values():
        if not _maps_to_texts(digests) or not all(map(_REVISION.fullmatch, digests)):
            return False
    for digests in scopes.values():
        if not isinstance(digests, list) or not all(isinstance(one, str) for one in digests):
            return False
    return (
        isinstance(content.get("version"), int)
        and isinstance(content.get("digest"), str)
        and _maps_to_texts(content.get("defaults"))
        and _maps_to_texts(content.get("files"))
    )


def _maps_to_texts(value: object) -> bool:
    return isinstance(value, dict) and all(isinstance(text, str) for text in value.values())


def _not_a_pack(path: Path) -> InputError:
    fix = "name the folder that holds the rule files, or a file that `railnorm rules pack` wrote"
    return error(f"{path} is not a pack of rules, or is damaged", fix=fix)
