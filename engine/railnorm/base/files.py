"""Reading and writing whole files."""

import os
import secrets
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import BinaryIO

from railnorm.base.diagnostics import InputError, error, nearest_name
from railnorm.base.source import Span

# Stands in for the disk. It takes the arguments of `read_bytes`, and returns the content.
Fetch = Callable[[Path, int, Span | None], bytes]
_redirection: ContextVar[tuple[Path, Fetch] | None] = ContextVar("redirection", default=None)


def shipped_folder(folder: str) -> Path:
    """The path of a data folder: in the package when installed, beside engine/ in a checkout."""
    package = Path(__file__).resolve().parent.parent
    return package / folder if (package / folder).is_dir() else package.parent.parent / folder


@contextmanager
def redirect_reads(document: Path, fetch: Fetch) -> Iterator[None]:
    """Redirects reads to `fetch`: of `document`, and of each file that a user's text names."""
    token = _redirection.set((document, fetch))
    try:
        yield
    finally:
        _redirection.reset(token)


def read_bytes(path: Path, most: int, named_at: Span | None = None) -> bytes:
    """Reads a file of at most `most` bytes, from the disk unless reads are redirected.

    `named_at` must be given for a path that comes from a user's file. Otherwise the read is not
    redirected, and an approval would neither embed nor replay it.
    """
    redirection = _redirection.get()
    if redirection:
        document, fetch = redirection
        if named_at or path == document:
            return fetch(path, most, named_at)
    return read_from_disk(path, most, named_at)


def check_size(content: bytes, path: Path, most: int, named_at: Span | None) -> bytes:
    """Returns the content unless it is too large. For a `Fetch` whose files are in memory."""
    if len(content) > most:
        raise error(f"{path} is larger than the limit of {most // 10**6} MB", named_at)
    return content


def read_from_disk(path: Path, most: int, named_at: Span | None = None) -> bytes:
    with open_for_reading(path, most, named_at) as file:
        return file.read()


@contextmanager
def open_for_reading(path: Path, most: int, named_at: Span | None = None) -> Iterator[BinaryIO]:
    """Opens a file on the disk, to be read in parts. Every failure is an InputError."""
    try:
        path = _spelling_on_disk(path, named_at)
        if not path.exists():
            raise error(f"there is no file {path}", named_at, _fix_for_missing_file(path))
        if not path.is_file():
            raise error(f"{path} is not a file", named_at, "name a file, not a folder or a device")
        if path.stat().st_size > most:
            message = f"{path} is larger than the limit of {most // 1_000_000} MB"
            raise error(message, named_at, "split it into smaller files")
        with path.open("rb") as file:
            yield file
    except (OSError, ValueError) as failure:
        raise error(f"cannot read {path}: {_cause(failure)}", named_at) from None


def compose_accents(name: str) -> str:
    """The name with each accented letter as one character. macOS may store ż as z and a dot."""
    return unicodedata.normalize("NFC", name)


def twin_names_error(name: str, named_at: Span | None = None) -> InputError:
    """The error for two files whose names differ only in how their accents are stored."""
    message = f"two files are called {name}: their names differ only in how the accents are stored"
    return error(message, named_at, "remove or rename one of them")


def _spelling_on_disk(path: Path, named_at: Span | None) -> Path:
    """The path as the disk spells it, whose accents may be stored in the other way."""
    found = Path()
    for part in path.parts:
        alike = []
        if not part.isascii():
            # A folder may let us open its files, and not list them.
            with suppress(OSError):
                names = [file.name for file in found.iterdir()]
                alike = [name for name in names if compose_accents(name) == compose_accents(part)]
        if len(alike) > 1:
            raise twin_names_error(str(found / part), named_at)
        found /= alike[0] if alike else part
    return found


def write_atomically(path: Path, content: bytes) -> None:
    with open_for_atomic_write(path) as file:
        file.write(content)


@contextmanager
def open_for_atomic_write(path: Path) -> Iterator[BinaryIO]:
    """Opens a file to write in parts. Readers see the old file or the whole new one."""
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
    """The system's words for a failure, to go inside a message."""
    return str(getattr(failure, "strerror", None) or failure).lower()


def _fix_for_missing_file(path: Path) -> str:
    others = [file.name for file in path.parent.iterdir()] if path.parent.is_dir() else []
    close = nearest_name(path.name, others)
    return f"did you mean `{close}`?" if close else "check the name and the folder"
