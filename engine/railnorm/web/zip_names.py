"""The names of a zip's files, which Windows and macOS store without saying how."""

import struct
import zipfile
import zlib
from contextlib import suppress

_IS_UTF_8 = 0x800
_UNICODE_PATH = 0x7075
_POLISH = set("ąćęłńóśźżĄĆĘŁŃÓŚŹŻ")
# Windows writes names in its DOS code page: American, Western or Central European.
_CODE_PAGES = ("cp437", "cp850", "cp852")


def name_of(entry: zipfile.ZipInfo) -> str:
    """The likeliest name. If the zip does not state it, `may_be_named` knows the others."""
    if entry.flag_bits & _IS_UTF_8:
        return entry.filename
    stored = entry.orig_filename.encode("cp437")
    stated = _unicode_path(entry.extra, stored)
    if stated:
        return stated
    with suppress(UnicodeError):
        return stored.decode()
    central = stored.decode("cp852")
    american = stored.decode("cp437")
    return central if set(central) - set(american) <= _POLISH else american


def may_be_named(shown: str, wanted: str) -> bool:
    """Whether the two paths are the same bytes, read in different code pages."""
    ours = shown.split("/")
    theirs = wanted.split("/")
    if len(ours) != len(theirs):
        return False
    return all(other.casefold() in _spellings(one) for one, other in zip(ours, theirs, strict=True))


def _spellings(name: str) -> set[str]:
    """In lower case, the name and what its bytes say in each code page."""
    found = {name.casefold()}
    # A few names in code page 852 happen to be valid UTF-8.
    for taken_for in ("utf-8", "cp437", "cp852"):
        with suppress(UnicodeError):
            stored = name.encode(taken_for)
            found.update(stored.decode(page).casefold() for page in _CODE_PAGES)
    return found


def _unicode_path(extra: bytes, stored: bytes) -> str | None:
    """The name in Info-ZIP's extra field: version 1, the CRC-32 of the stored name, and UTF-8."""
    # Another checksum shows that the file was renamed by a program that left the field alone.
    start = struct.pack("<BL", 1, zlib.crc32(stored))
    while len(extra) >= 4:
        tag, size = struct.unpack_from("<HH", extra)
        field = extra[4 : 4 + size]
        extra = extra[4 + size :]
        if tag == _UNICODE_PATH and field.startswith(start):
            with suppress(UnicodeError):
                return field.removeprefix(start).decode()
    return None
