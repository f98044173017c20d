"""Files that a user brought. They stay in memory, so a dossier can name nothing but them."""

import io
import posixpath
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from pathlib import Path

from railnorm.approval.archive import Record, as_bytes, digest, portable
from railnorm.base import limits
from railnorm.base.diagnostics import InputError, error, listed, nearest
from railnorm.base.files import composed, twin_names, within_limit
from railnorm.base.source import Span
from railnorm.base.yaml_reader import yaml_in
from railnorm.dossier.workbook_dossier import holds_dossier
from railnorm.rules.library import kind_of_file
from railnorm.tables.workbooks.sheets import WORKBOOK_ENDINGS, is_workbook, read_sheets
from railnorm.web.zip_names import may_be_named, name_of

_YAML = (".yaml", ".yml")
_TOO_MUCH = (
    f"an upload may hold {limits.UPLOAD_FILES} files and {limits.UPLOAD_BYTES // 10**6} MB at most"
)


@dataclass(frozen=True)
class Upload:
    files: dict[str, bytes]
    # Empty until it is known which file it is.
    dossier: str = ""

    @classmethod
    def of_record(cls, record: Record) -> "Upload":
        names = record.manifest.files.items()
        files = {_normal(name): record.members[member] for name, member in names}
        return cls(files, _normal(record.manifest.dossier))

    def zipped(self) -> bytes:
        """The dossier lies deep enough that a path with ../ stays inside the zip."""
        depth = max(name.split("/").count("..") for name in self.files)
        taken = {part.casefold() for name in self.files for part in name.split("/")}
        folder = next(name for n in count() if (name := "dossier" + "_" * n) not in taken)
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in self.files.items():
                parts = _normal(f"{folder}/" * depth + name).lstrip("/").split("/")
                archive.writestr("/".join(map(portable, parts)), content)
        return buffer.getvalue()

    @cached_property
    def key(self) -> str:
        digests = {name: digest(content) for name, content in sorted(self.files.items())}
        return "u" + digest(as_bytes([self.dossier, digests]))[:32]

    @property
    def size(self) -> int:
        return sum(map(len, self.files.values()))

    @cached_property
    def kinds(self) -> dict[str, str]:
        return {name: _kind(name, content) for name, content in self.files.items()}

    @property
    def dossiers(self) -> list[str]:
        """A dossier with a fault counts too, or an older one beside it would be taken unasked."""
        kinds = ("dossier", "broken") if "dossier" in self.kinds.values() else ("broken", "?")
        return [name for name, kind in self.kinds.items() if kind in kinds]

    def adding(self, brought: Iterable[tuple[str, bytes]]) -> "Upload":
        """A zip is unpacked. A file takes the place of an earlier one of its name."""
        added = dict[str, bytes]()
        # How each name's accents were stored.
        spellings = dict[str, str]()
        for name, content in brought:
            is_zip = name.lower().endswith(".zip")
            room = limits.UPLOAD_BYTES - sum(map(len, added.values()))
            for path, part in _members(name, content, room) if is_zip else [(name, content)]:
                if spellings.setdefault(composed(path), path) != path:
                    raise twin_names(composed(path))
                path = self._place_for(_normal(path))
                if added.setdefault(path, part) != part:
                    raise error(f"two different files are called {path}", fix="bring one of them")
        upload = Upload(self.files | added, self.dossier)
        if len(upload.files) > limits.UPLOAD_FILES or upload.size > limits.UPLOAD_BYTES:
            raise error(_TOO_MUCH, fix="bring one dossier with its evidence")
        # Whoever adds another dossier does not expect the result of the one before.
        if self.dossier and (not added or added.keys().isdisjoint(upload._other_dossiers())):
            return upload
        is_plain = len(upload.dossiers) == 1
        return replace(upload, dossier=upload.dossiers[0] if is_plain else "")

    def _other_dossiers(self) -> set[str]:
        return set(self.dossiers) - {self.dossier}

    def _place_for(self, name: str) -> str:
        """That of the file which it replaces, in whatever folder, or else beside the dossier."""
        beside = _normal(posixpath.join(posixpath.dirname(self.dossier), name))
        if beside in self.files:
            return beside
        if name in self.files:
            return name
        ending = f"/{name}".casefold()
        alike = [old for old in self.files if f"/{old}".casefold().endswith(ending)]
        if len(alike) > 1:
            fix = "bring it in its folder, or in a zip that has the folder"
            raise error(f"{name} could take the place of any of these: {listed(alike)}", fix=fix)
        return alike[0] if alike else beside


@dataclass
class UploadReader:
    """Finds the files that the dossier names."""

    upload: Upload
    # A browser tells no folders for loose files. These were found by their last name alone.
    found_by_name: dict[str, str] = field(default_factory=dict)
    # The path that each file was read for.
    used: dict[str, str] = field(default_factory=dict)

    def __call__(self, path: Path, most: int, named_at: Span | None) -> bytes:
        wanted = _normal(path.as_posix())
        name = self._name(wanted, named_at)
        if (other := self.used.setdefault(name, wanted)).casefold() != wanted.casefold():
            fix = "bring the files in a zip, which keeps their folders"
            raise error(f"{name} may be {other} or {wanted}", named_at, fix)
        return within_limit(self.upload.files[name], path, most, named_at)

    def _name(self, wanted: str, named_at: Span | None) -> str:
        names = self.upload.files
        if wanted in names:
            return wanted
        alike = [name for name in names if composed(name).casefold() == wanted.casefold()]
        # A zip may not say which code page its names are in. Then the dossier's spelling does.
        alike = alike or [name for name in names if may_be_named(name, wanted)]
        if len(alike) == 1:
            return alike[0]
        last = posixpath.basename(wanted)
        if "/" in wanted and last in names and not any("/" in name for name in names):
            self.found_by_name.setdefault(last, wanted)
            return last
        close = nearest(wanted, (name for name in names if name != self.upload.dossier))
        fix = f"add it, or did you mean `{close}`?" if close else "add it"
        raise error(f"the upload holds no file {wanted}", named_at, fix)


def _normal(name: str) -> str:
    return posixpath.normpath(composed(name).replace("\\", "/"))


def _members(name: str, content: bytes, room: int) -> Iterator[tuple[str, bytes]]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = [entry for entry in archive.infolist() if not _is_litter(entry)]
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


def _is_litter(entry: zipfile.ZipInfo) -> bool:
    parts = _normal(entry.filename).split("/")
    is_hidden = parts[-1].startswith((".", "~$")) or "__MACOSX" in parts
    return entry.filename.endswith(("/", "\\")) or is_hidden


def _kind(name: str, content: bytes) -> str:
    """ "dossier", "rules", "evidence", "broken" for unreadable YAML, or "?" for any other doubt."""
    try:
        if name.lower().endswith(_YAML):
            if len(content) > limits.YAML_BYTES:
                return "?"
            parsed = yaml_in(content, name)
            is_dossier = "product" in map(str.lower, parsed.entries)
            return "rules" if kind_of_file(parsed) else "dossier" if is_dossier else "?"
        if name.lower().endswith(WORKBOOK_ENDINGS):
            is_dossier = is_workbook(content) and holds_dossier(read_sheets(content, name))
            return "dossier" if is_dossier else "evidence"
    except InputError:
        return "broken" if name.lower().endswith(_YAML) else "?"
    return "evidence"
