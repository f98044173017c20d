"""Reading and writing whole files."""

import os
import secrets
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import BinaryIO

from railnorm.base.diagnostics import InputError, error, nearest
from railnorm.base.source import Span

Fetch = Callable[[Path, int, Span | None], bytes]
_diverted: ContextVar[tuple[Path, Fetch] | None] = ContextVar("diverted", default=None)


def shipped(folder: str) -> Path:
    """A data folder: inside the package when installed, beside engine/ in a checkout."""
    package = Path(__file__).resolve().parent.parent
    return package / folder if (package / folder).is_dir() else package.parent.parent / folder


@contextmanager
def fetching(document: Path, fetch: Fetch) -> Iterator[None]:
    """Meanwhile the document, and every file that a user's text names, comes from `fetch`."""
    token = _diverted.set((document, fetch))
    try:
        yield
    finally:
        _diverted.reset(token)


def read_bytes(path: Path, most: int, named_at: Span | None = None) -> bytes:
    """`named_at` must be given for a path that comes from a user's file: see `fetching`."""
    if (diverted := _diverted.get()) and (named_at or path == diverted[0]):
        return diverted[1](path, most, named_at)
    return read_from_disk(path, most, named_at)


def within_limit(content: bytes, path: Path, most: int, named_at: Span | None) -> bytes:
    """For a `Fetch` whose files are in memory."""
    if len(content) > most:
        raise error(f"{path} is larger than the limit of {most // 10**6} MB", named_at)
    return content


def read_from_disk(path: Path, most: int, named_at: Span | None = None) -> bytes:
    with opened(path, most, named_at) as file:
        return file.read()


@contextmanager
def opened(path: Path, most: int, named_at: Span | None = None) -> Iterator[BinaryIO]:
    """A file to read in parts."""
    try:
        path = _as_stored(path, named_at)
        if not path.exists():
            raise error(f"there is no file {path}", named_at, _similar_file(path))
        if not path.is_file():
            raise error(f"{path} is not a file", named_at, "name a file, not a folder or a device")
        if path.stat().st_size > most:
            message = f"{path} is larger than the limit of {most // 1_000_000} MB"
            raise error(message, named_at, "split it into smaller files")
        with path.open("rb") as file:
            yield file
    except (OSError, ValueError) as failure:
        raise error(f"cannot read {path}: {_cause(failure)}", named_at) from None


def composed(name: str) -> str:
    """With each accented letter as one character. macOS may store ż as z and a dot above."""
    return unicodedata.normalize("NFC", name)


def twin_names(name: str, named_at: Span | None = None) -> InputError:
    """The error for two files that `composed` gives one name."""
    message = f"two files are called {name}: their names differ only in how the accents are stored"
    return error(message, named_at, "remove or rename one of them")


def _as_stored(path: Path, named_at: Span | None) -> Path:
    """The path as the disk spells it, whose accents may be stored in the other way."""
    found = Path()
    for part in path.parts:
        alike = []
        if not part.isascii():
            # A folder may let us open its files, and not list them.
            with suppress(OSError):
                names = [file.name for file in found.iterdir()]
                alike = [name for name in names if composed(name) == composed(part)]
        if len(alike) > 1:
            raise twin_names(str(found / part), named_at)
        found /= alike[0] if alike else part
    return found


def write_atomically(path: Path, content: bytes) -> None:
    with drafted(path) as file:
        file.write(content)


@contextmanager
def drafted(path: Path) -> Iterator[BinaryIO]:
    """A file to write in parts. Readers see the old file or the whole new one, never a part."""
    draft = path.parent / f".{secrets.token_hex(8)}.part"
    try:
        if path.exists() and not path.is_file():
            raise error(f"cannot write {path}: it is not a file", fix="give a file's name")
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as failure:
        raise error(f"cannot write {path}: {_cause(failure)}") from None


def _cause(failure: Exception) -> str:
    return str(getattr(failure, "strerror", None) or failure).lower()


def _similar_file(path: Path) -> str:
    others = [file.name for file in path.parent.iterdir()] if path.parent.is_dir() else []
    close = nearest(path.name, others)
    return f"did you mean `{close}`?" if close else "check the name and the folder"
