"""The record as one zip file: a manifest, and the members that it lists with their SHA-256."""

import hashlib
import io
import json
import re
import zipfile
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any, get_origin

from railnorm.base.diagnostics import InputError, error, printable
from railnorm.base.files import write_atomically

FORMAT = 1
ATTACHMENT = "railnorm-record.zip"
MANIFEST = "manifest.json"
RESULT = "result.json"
PAGES = "pages.json"
LOGO = "logo"
# pypdf unpacks no stream above 75 MB.
PACKED_BYTES = 70_000_000
UNPACKED_BYTES = 1_000_000_000
MEMBERS = 10_000
_UNPORTABLE = re.compile(r'[\\/:*?"<>|\t\n]|^[. ]|[. ]$')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.I)
_LONGEST_PART = 200


@dataclass(frozen=True)
class Manifest:
    """A record's manifest.json: who made it and with what, and where each file lies in it."""

    # The version of railnorm.
    engine: str
    # The approval's. `by` is empty in a record that was only saved.
    number: str
    date: str
    by: str
    issuer: str
    # So that a signature cannot be cut off unnoticed.
    signed: bool
    # The number of the PDF layout, and the version of the typesetter.
    layout: int
    typst: str
    # The dossier's file name.
    dossier: str
    # The member that holds the dossier, and each file by the path that the dossier writes.
    files: dict[str, str]
    # The edition that was taken where none is named.
    defaults: dict[str, str]
    # Fields of the dossier that a rule file outside the record may be the only one to know.
    fields: list[str]
    # The digest of each member. `pack` fills it in.
    sha256: dict[str, str]


@dataclass(frozen=True)
class Record:
    """An assessment whole: its dossier, evidence, rules and result.

    `members` has the content of each file but the manifest, by its name in the zip.
    """

    manifest: Manifest
    members: dict[str, bytes]

    def under(self, folder: str) -> dict[str, bytes]:
        """The members in a folder, by their full names."""
        prefix = f"{folder}/"
        return {name: content for name, content in self.members.items() if name.startswith(prefix)}

    def altered(self) -> list[str]:
        """Members that are changed, missing or not listed."""
        listed = self.manifest.sha256
        found = _digests(self.members)
        return sorted(name for name in listed | found if listed.get(name) != found.get(name))


def pack(record: Record) -> bytes:
    """The record as a zip, with fresh digests. Nothing of the clock or the machine goes in."""
    manifest = replace(record.manifest, sha256=_digests(record.members))
    members = {MANIFEST: as_bytes({"format": FORMAT, **asdict(manifest)})}
    members |= sorted(record.members.items())
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # Unix, on whatever system it is written.
            entry.external_attr = 0o100644 << 16  # A plain file, rw-r--r--.
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    if _is_too_large(buffer.tell(), [len(content) for content in members.values()]):
        raise error(f"the record would be too large: {_LIMITS}", fix="use smaller evidence files")
    return buffer.getvalue()


def unpack(packed: bytes) -> Record:
    """The record in a zip that nobody vouches for. Its digests are not checked: see `altered`."""
    try:
        with zipfile.ZipFile(io.BytesIO(packed)) as archive:
            entries = archive.infolist()
            _refuse_hostile(len(packed), entries)
            members = {}
            for entry in entries:
                with archive.open(entry) as file:
                    # With a size, so that a member that lies about its own is never unpacked.
                    members[entry.filename] = file.read(entry.file_size)
        manifest = _read_manifest(json.loads(members.pop(MANIFEST)))
    except InputError:
        raise
    except Exception:  # zipfile, zlib and json have many ways to refuse damaged bytes.
        raise error("the embedded record is damaged", fix="ask the issuer for the file") from None
    return Record(manifest, members)


def extract(packed: bytes, folder: Path) -> None:
    """Unpacks a record into a new or empty folder, which can hold no link that leads out of it."""
    record = unpack(packed)
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise error(f"{folder} is not an empty folder", fix="give --extract a new folder")
    with zipfile.ZipFile(io.BytesIO(packed)) as archive, archive.open(MANIFEST) as file:
        manifest = file.read(archive.getinfo(MANIFEST).file_size)
    for name, content in {MANIFEST: manifest, **record.members}.items():
        write_atomically(folder / name, content)


def portable(part: str) -> str:
    """A name that is one plain file on every system."""
    part = part.encode(errors="replace")[-_LONGEST_PART:].decode(errors="ignore")
    part = _UNPORTABLE.sub("_", printable(part)) or "_"
    return f"_{part[1:]}" if _DEVICE.match(part) else part


def is_portable(name: str) -> bool:
    """Whether each part of the path is a plain name on every system."""
    return all(part == portable(part) for part in name.split("/"))


def as_bytes(data: object) -> bytes:
    """The data as JSON, in the one form that a record has."""
    return (json.dumps(data, ensure_ascii=False, indent=1, allow_nan=False) + "\n").encode()


def digest(content: bytes) -> str:
    """The SHA-256, in hexadecimal."""
    return hashlib.sha256(content).hexdigest()


_LIMITS = (
    f"the limits are {PACKED_BYTES // 10**6} MB packed, {UNPACKED_BYTES // 10**6} MB unpacked "
    f"and {MEMBERS} files"
)


def _digests(members: dict[str, bytes]) -> dict[str, str]:
    return {name: digest(content) for name, content in sorted(members.items())}


def _is_too_large(packed: int, sizes: list[int]) -> bool:
    return packed > PACKED_BYTES or sum(sizes) > UNPACKED_BYTES or len(sizes) > MEMBERS


def _refuse_hostile(size: int, entries: list[zipfile.ZipInfo]) -> None:
    """Refuses a zip that is too large, or has a member that `pack` would not write."""
    if _is_too_large(size, [entry.file_size for entry in entries]):
        raise error(f"the embedded record is too large: {_LIMITS}")
    seen = set()
    for entry in entries:
        name = entry.orig_filename
        is_plain = entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        if not (is_plain and is_portable(name)) or name.casefold() in seen:
            message = f"the embedded record has a member that railnorm never writes: {name!r}"
            raise error(message, fix="do not unpack it; ask the issuer for the file")
        seen.add(name.casefold())


def _read_manifest(data: Any) -> Manifest:
    if data["format"] != FORMAT:
        message = f"the record has format {data['format']}, and this release reads {FORMAT}"
        raise error(message, fix="install a later release")
    for field in fields(Manifest):
        if not _has_type(data[field.name], get_origin(field.type) or field.type):
            raise TypeError(field.name)
    return Manifest(**{field.name: data[field.name] for field in fields(Manifest)})


def _has_type(value: object, expected: object) -> bool:
    """Whether the value is of exactly this type. A list or a dict must hold only text."""
    if type(value) is not expected:
        return False
    if isinstance(value, dict):
        return all(isinstance(entry, str) for entry in value.values())
    if isinstance(value, list):
        return all(isinstance(entry, str) for entry in value)
    return True
