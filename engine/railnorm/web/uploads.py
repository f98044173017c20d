"""Files that a user brought. They stay in memory, so a dossier can name nothing but them."""

import io
import posixpath
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Literal

from railnorm.approval.archive import Record, as_bytes, digest, portable
from railnorm.base import limits
from railnorm.base.diagnostics import InputError, error, list_names, nearest_name
from railnorm.base.files import check_size, compose_accents, twin_names_error
from railnorm.base.source import Span
from railnorm.base.yaml_reader import parse_yaml_bytes
from railnorm.dossier.workbook_dossier import holds_dossier
from railnorm.rules.library import kind_of_file
from railnorm.tables.workbooks.sheets import WORKBOOK_ENDINGS, is_workbook, read_sheets
from railnorm.web.zip_names import may_be_named, name_of

# "broken" is YAML that cannot be read, and "unclear" any other file that may be a dossier.
FileKind = Literal["dossier", "rules", "evidence", "broken", "unclear"]

_YAML = (".yaml", ".yml")
_TOO_MUCH = (
    f"an upload may hold {limits.UPLOAD_FILES} files and {limits.UPLOAD_BYTES // 10**6} MB at most"
)


@dataclass(frozen=True)
class Upload:
    """A dossier and its evidence in memory: the content of each file, by its path."""

    files: dict[str, bytes]
    # The dossier's name. Empty until it is known which file it is.
    dossier: str = ""

    @classmethod
    def of_record(cls, record: Record) -> "Upload":
        """The dossier and evidence of a record, under the paths that the dossier writes."""
        names = record.manifest.files.items()
        files = {_normalise(name): record.members[member] for name, member in names}
        return cls(files, _normalise(record.manifest.dossier))

    def zipped(self) -> bytes:
        """The files as a zip. The dossier lies deep enough that a path with ../ stays inside."""
        depth = max(name.split("/").count("..") for name in self.files)
        taken: set[str] = set()
        for name in self.files:
            taken.update(name.casefold().split("/"))
        folder = "dossier"
        while folder in taken:
            folder += "_"
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in self.files.items():
                parts = _normalise(f"{folder}/" * depth + name).lstrip("/").split("/")
                archive.writestr("/".join(map(portable, parts)), content)
        return buffer.getvalue()

    @cached_property
    def key(self) -> str:
        """The name of the upload in addresses: a digest of all that it holds."""
        digests = {name: digest(content) for name, content in sorted(self.files.items())}
        return "u" + digest(as_bytes([self.dossier, digests]))[:32]

    @property
    def size(self) -> int:
        return sum(map(len, self.files.values()))

    @cached_property
    def kinds(self) -> dict[str, FileKind]:
        return {name: _file_kind(name, content) for name, content in self.files.items()}

    @property
    def dossiers(self) -> list[str]:
        """The files that may be the dossier.

        One with a fault counts too, or an older one beside it would be taken unasked.
        """
        kinds = ("dossier", "broken") if "dossier" in self.kinds.values() else ("broken", "unclear")
        return [name for name, kind in self.kinds.items() if kind in kinds]

    def with_files(self, brought: Iterable[tuple[str, bytes]]) -> "Upload":
        """The upload with more files. Zips are unpacked, and a file replaces one of its name."""
        added: dict[str, bytes] = {}
        # How each name's accents were stored.
        spellings: dict[str, str] = {}
        for name, content in brought:
            room = limits.UPLOAD_BYTES - sum(map(len, added.values()))
            for path, file_content in _unpack(name, content, room):
                if spellings.setdefault(compose_accents(path), path) != path:
                    raise twin_names_error(compose_accents(path))
                path = self._place_for(_normalise(path))
                if added.setdefault(path, file_content) != file_content:
                    raise error(f"two different files are called {path}", fix="bring one of them")
        upload = Upload(self.files | added, self.dossier)
        if len(upload.files) > limits.UPLOAD_FILES or upload.size > limits.UPLOAD_BYTES:
            raise error(_TOO_MUCH, fix="bring one dossier with its evidence")
        # Whoever adds another dossier does not expect the result of the one before.
        if self.dossier and (not added or added.keys().isdisjoint(upload._other_dossiers())):
            return upload
        is_clear = len(upload.dossiers) == 1
        return replace(upload, dossier=upload.dossiers[0] if is_clear else "")

    def _other_dossiers(self) -> set[str]:
        return set(self.dossiers) - {self.dossier}

    def _place_for(self, name: str) -> str:
        """The path of the file that this one replaces, in any folder, or else by the dossier."""
        beside = _normalise(posixpath.join(posixpath.dirname(self.dossier), name))
        if beside in self.files:
            return beside
        if name in self.files:
            return name
        ending = f"/{name}".casefold()
        alike = [old for old in self.files if f"/{old}".casefold().endswith(ending)]
        if len(alike) > 1:
            fix = "bring it in its folder, or in a zip that has the folder"
            raise error(
                f"{name} could take the place of any of these: {list_names(alike)}", fix=fix
            )
        return alike[0] if alike else beside


@dataclass
class UploadReader:
    """A `Fetch` that finds the files that a dossier names in its upload, and notes which."""

    upload: Upload
    # A browser tells no folders for loose files. These were found by their last name alone.
    found_by_name: dict[str, str] = field(default_factory=dict)
    # The path that each file was read for.
    used: dict[str, str] = field(default_factory=dict)

    def __call__(self, path: Path, most: int, named_at: Span | None) -> bytes:
        wanted = _normalise(path.as_posix())
        name = self._name(wanted, named_at)
        other = self.used.setdefault(name, wanted)
        if other.casefold() != wanted.casefold():
            fix = "bring the files in a zip, which keeps their folders"
            raise error(f"{name} may be {other} or {wanted}", named_at, fix)
        return check_size(self.upload.files[name], path, most, named_at)

    def _name(self, wanted: str, named_at: Span | None) -> str:
        """The name in the upload of the file that the dossier calls `wanted`."""
        names = self.upload.files
        if wanted in names:
            return wanted
        alike = [name for name in names if compose_accents(name).casefold() == wanted.casefold()]
        # A zip may not say which code page its names are in. Then the dossier's spelling does.
        alike = alike or [name for name in names if may_be_named(name, wanted)]
        if len(alike) == 1:
            return alike[0]
        last = posixpath.basename(wanted)
        if "/" in wanted and last in names and not any("/" in name for name in names):
            self.found_by_name.setdefault(last, wanted)
            return last
        close = nearest_name(wanted, (name for name in names if name != self.upload.dossier))
        fix = f"add it, or did you mean `{close}`?" if close else "add it"
        raise error(f"the upload holds no file {wanted}", named_at, fix)


def _normalise(name: str) -> str:
    return posixpath.normpath(compose_accents(name).replace("\\", "/"))


def _unpack(name: str, content: bytes, room: int) -> Iterable[tuple[str, bytes]]:
    """The files of a zip, which may have `room` bytes in all, or else the file itself."""
    if name.lower().endswith(".zip"):
        return _zip_members(name, content, room)
    return [(name, content)]


def _zip_members(name: str, content: bytes, room: int) -> Iterator[tuple[str, bytes]]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = [entry for entry in archive.infolist() if not _is_system_file(entry)]
            if len(entries) > limits.UPLOAD_FILES or sum(e.file_size for e in entries) > room:
                raise error(f"{name} is too large: {_TOO_MUCH}", fix="zip one dossier's files")
            if not entries:
                raise error(f"{name} holds no files", fix="zip the dossier with its evidence")
            for entry in entries:
                # The other methods unpack without regard to the size that is asked for.
                if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise NotImplementedError
                with archive.open(entry) as file:
                    yield name_of(entry), file.read(entry.file_size)
    except InputError:
        raise
    except Exception:  # zipfile and zlib have many ways to refuse damaged bytes.
        fix = "zip the files again in the usual way, without a password"
        raise error(f"{name} is damaged, encrypted or packed in an unusual way", fix=fix) from None


def _is_system_file(entry: zipfile.ZipInfo) -> bool:
    """Whether the entry is a folder, or something that an operating system or Office left."""
    parts = _normalise(entry.filename).split("/")
    is_hidden = parts[-1].startswith((".", "~$")) or "__MACOSX" in parts
    return entry.filename.endswith(("/", "\\")) or is_hidden


def _file_kind(name: str, content: bytes) -> FileKind:
    if name.lower().endswith(_YAML):
        return _yaml_kind(name, content)
    if name.lower().endswith(WORKBOOK_ENDINGS):
        try:
            if is_workbook(content) and holds_dossier(read_sheets(content, name)):
                return "dossier"
        except InputError:
            return "unclear"
    return "evidence"


def _yaml_kind(name: str, content: bytes) -> FileKind:
    if len(content) > limits.YAML_BYTES:
        return "unclear"
    try:
        parsed = parse_yaml_bytes(content, name)
    except InputError:
        return "broken"
    if kind_of_file(parsed):
        return "rules"
    return "dossier" if "product" in map(str.lower, parsed.entries) else "unclear"
