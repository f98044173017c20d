"""The register's SQLite file: its schema, its creation, and its faults in plain words."""

import os
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from railnorm.base.diagnostics import InputError, error

FILE_NAME = "register.sqlite"
FORMAT = 1
APPLICATION_ID = int.from_bytes(b"RNRG")
RESTORE_FIX = "keep the file as it is, and restore the register from a backup"
_WAIT_SECONDS = 60

# Large values have tables of their own, so that no search has to read past them.
_TABLES = {
    "records": "(number INTEGER PRIMARY KEY, sha256 TEXT NOT NULL UNIQUE, packed BLOB NOT NULL)",
    "readings": "(number INTEGER PRIMARY KEY, packed BLOB NOT NULL)",
    "entries": """(
        number INTEGER PRIMARY KEY, date TEXT NOT NULL, saved TEXT NOT NULL,
        product TEXT NOT NULL, name TEXT NOT NULL, verdict TEXT NOT NULL,
        approval TEXT NOT NULL, approved_by TEXT NOT NULL, items TEXT NOT NULL, checks TEXT NOT NULL
    )""",
    # Stored in the order of the results, with all text in one letter case.
    "search": """(
        date TEXT, number INTEGER, verdict TEXT NOT NULL,
        product TEXT NOT NULL, checks TEXT NOT NULL, items TEXT NOT NULL,
        PRIMARY KEY (date, number)
    ) WITHOUT ROWID""",
    "uses": """(
        standard TEXT, product TEXT, scope TEXT, date TEXT, number INTEGER,
        PRIMARY KEY (standard, product, scope, date, number)
    ) WITHOUT ROWID""",
}
_REFUSE = "BEGIN SELECT RAISE(ABORT, 'nothing in the register is ever changed'); END"


def create_if_absent(path: Path) -> None:
    """Creates an empty register, unless the file is there.

    The file appears whole or not at all, so an empty one is damage and never a new register.
    """
    try:
        has_journal = Path(f"{path}-journal").exists()
        if os.path.lexists(path):
            return
        if has_journal:
            raise error(f"{path} is gone, but its journal is still there", fix="put the file back")
        path.parent.mkdir(parents=True, exist_ok=True)
        with suppress(FileExistsError):
            _publish(path, _empty_register())
    except OSError as failure:
        is_file = isinstance(failure, FileExistsError | NotADirectoryError)
        cause = "it is not a folder" if is_file else str(failure.strerror or failure).lower()
        fix = "give a folder that you may write to, on a disk with room"
        raise error(f"cannot create a register in {path.parent}: {cause}", fix=fix) from None


@contextmanager
def transaction(path: Path, writing: bool = False) -> Iterator[sqlite3.Connection]:
    """A transaction on a connection of its own, so that any thread may have one.

    It never creates the file, and raises SQLite's errors as InputError.
    """
    # Readers too ask to write: the first to come after a crash rolls the journal back.
    address = f"{path.absolute().as_uri()}?mode=rw"
    try:
        with closing(sqlite3.connect(address, _WAIT_SECONDS, isolation_level=None, uri=True)) as db:
            db.execute("PRAGMA synchronous = EXTRA")
            db.execute("PRAGMA fullfsync = ON")
            db.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
            _check_format(db, path)
            yield db
            db.execute("COMMIT")
    except sqlite3.DatabaseError as failure:
        raise _explain(failure, path, writing) from None


def _schema() -> list[str]:
    """The statements that make a new register."""
    statements = [f"PRAGMA application_id = {APPLICATION_ID}", f"PRAGMA user_version = {FORMAT}"]
    for name, columns in _TABLES.items():
        statements.append(f"CREATE TABLE {name} {columns}")
    statements.append("CREATE INDEX entries_by_product ON entries (product, date)")
    for name in _TABLES:
        for action in ("UPDATE", "DELETE"):
            trigger = f"{name}_no_{action.lower()}"
            statements.append(f"CREATE TRIGGER {trigger} BEFORE {action} ON {name} {_REFUSE}")
    # INSERT OR REPLACE deletes without firing a DELETE trigger.
    statements.append(
        "CREATE TRIGGER records_no_replace BEFORE INSERT ON records WHEN EXISTS "
        f"(SELECT 1 FROM records WHERE number = NEW.number OR sha256 = NEW.sha256) {_REFUSE}"
    )
    return statements


def _empty_register() -> bytes:
    with closing(sqlite3.connect(":memory:")) as db:
        db.executescript(";".join(_schema()))
        return db.serialize()


def _publish(path: Path, content: bytes) -> None:
    """Creates the file whole, or raises FileExistsError.

    Unlike a rename, a link cannot replace what another process has just created.
    """
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        _write_new(draft, content)
        try:
            os.link(draft, path)
        except FileExistsError:
            raise
        except OSError:  # Some file systems have no links.
            _write_new(path, content)
    finally:
        with suppress(OSError):
            draft.unlink()
    for folder in (path.parent, path.absolute().parent.parent):
        with suppress(OSError):  # Windows cannot open a folder, and need not.
            handle = os.open(folder, os.O_RDONLY)
            try:
                os.fsync(handle)
            finally:
                os.close(handle)


def _write_new(path: Path, content: bytes) -> None:
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _check_format(db: sqlite3.Connection, path: Path) -> None:
    (application,) = db.execute("PRAGMA application_id").fetchone()
    (found,) = db.execute("PRAGMA user_version").fetchone()
    if application != APPLICATION_ID or found < 1:
        raise _not_a_register(path)
    if found > FORMAT:
        message = f"the register {path} has format {found}, and this release reads {FORMAT}"
        raise error(message, fix="install a later release")


def _not_a_register(path: Path) -> InputError:
    fix = f"give another folder or, if this was a register, {RESTORE_FIX}"
    return error(f"{path} is not a railnorm register, or is damaged", fix=fix)


def _explain(failure: sqlite3.DatabaseError, path: Path, writing: bool) -> InputError:
    """SQLite's error in plain words, chosen by its primary result code."""
    cannot = f"cannot {'save to' if writing else 'read'} the register {path}"
    match getattr(failure, "sqlite_errorcode", 0) & 0xFF:
        case sqlite3.SQLITE_NOTADB:
            return _not_a_register(path)
        case sqlite3.SQLITE_FULL:
            return error(f"{cannot}: the disk is full", fix="make room, and try again")
        case sqlite3.SQLITE_IOERR:
            fix = "see that the disk has room and is connected, and try again"
            return error(f"{cannot}: the disk refused it", fix=fix)
        case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_LOCKED:
            fix = "close the other program, and try again"
            return error(f"{cannot}: another program keeps it locked", fix=fix)
        case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_CANTOPEN | sqlite3.SQLITE_PERM:
            fix = "see that the file is there, and that you may write to it and to its folder"
            return error(f"{cannot}: it is read-only or cannot be opened", fix=fix)
    return error(f"the register {path} is damaged: {failure}", fix=RESTORE_FIX)
