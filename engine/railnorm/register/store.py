"""Saves records and finds them again. Nothing here updates or deletes."""

import json
import math
import os
import sqlite3
import zlib
from dataclasses import astuple
from pathlib import Path
from typing import Any

from railnorm.approval.archive import Record, digest, pack
from railnorm.assess.assessment import Assessment
from railnorm.base.diagnostics import InputError, error
from railnorm.register.database import FILE_NAME, RESTORE_FIX, create_if_absent, transaction
from railnorm.register.entries import (
    Entry,
    Query,
    RecordIndex,
    SearchPage,
    fold,
    index_of,
    searchable,
)
from railnorm.register.values import SavedValue, unpack_values
from railnorm.report.model import Report

PAGE_SIZE = 50
_GREATEST_INTEGER = 2**63 - 1
# SQLite takes a bare column from the row that has the maximum.
_LATEST = """
    SELECT number FROM (
        SELECT number, max(date || printf('%020d', number)) FROM uses
        WHERE standard = ? GROUP BY product, scope
    )"""


class Register:
    """The saved assessments in a folder. Any threads and processes may use it at the same time."""

    def __init__(self, folder: Path, create: bool = True) -> None:
        self.path = Path(folder) / FILE_NAME
        if create:
            create_if_absent(self.path)
        elif not os.path.lexists(self.path):
            fix = "name its folder with --data, or start one: `railnorm check DOSSIER --save DIR`"
            raise error(f"there is no register in {folder}", fix=fix)
        self.holds(1)  # A file that cannot be used is refused at once.

    def save(self, record: Record, assessment: Assessment, report: Report) -> int:
        """Saves a record, and returns its number once it is on the disk. The same is kept once."""
        packed = pack(record)
        index = index_of(record, assessment, report)
        with transaction(self.path, writing=True) as db:
            sql = "SELECT number FROM records WHERE sha256 = ?"
            same = db.execute(sql, [digest(packed)]).fetchone()
            if same is None:
                return insert(db, packed, index)
        number = int(same[0])
        self.packed(number)  # A damaged copy must not pass for saved.
        return number

    def holds(self, number: int) -> bool:
        return bool(self._rows("SELECT 1 FROM records WHERE number = ?", _bounded(number)))

    def numbers(self) -> list[int]:
        return [number for (number,) in self._rows("SELECT number FROM entries ORDER BY number")]

    def packed(self, number: int) -> bytes:
        """The record as it was saved, checked against its digest."""
        sql = "SELECT sha256, packed FROM records WHERE number = ?"
        rows = self._rows(sql, _bounded(number))
        if not rows:
            raise self._absent(number)
        expected, packed = rows[0]
        if not isinstance(packed, bytes) or digest(packed) != expected:
            raise self._damaged(number, "its bytes are not those that were saved")
        return packed

    def entry(self, number: int) -> Entry:
        rows = self._rows("SELECT * FROM entries WHERE number = ?", _bounded(number))
        if not rows:
            raise self._absent(number)
        return self._entry(rows[0])

    def search(self, query: Query, page: int = 1, size: int = PAGE_SIZE) -> SearchPage:
        """A page of the matching entries, newest first: by date, and within a day by number."""
        tests = {
            "date >= ?": query.since,
            "date <= ?": query.until,
            "verdict = ?": query.verdict,
            "instr(product, ?)": fold(query.product),
            "instr(items, ?)": fold(query.item),
            "instr(checks, ?)": fold(query.check),
        }
        given = {test: value for test, value in tests.items() if value}
        newest = "ORDER BY date DESC, number DESC"
        matching = f"SELECT number FROM search WHERE {' AND '.join(given) or 1} {newest}"
        # One scan gives both the total and the page, and one text is quicker than many rows.
        ((joined,),) = self._rows(f"SELECT group_concat(number) FROM ({matching})", *given.values())
        numbers = joined.split(",") if joined else []
        shown = list(map(int, numbers[(page - 1) * size : page * size]))
        sql = f"SELECT * FROM entries WHERE number IN ({', '.join('?' * len(shown))}) {newest}"
        entries = [self._entry(row) for row in self._rows(sql, *shown)]
        return SearchPage(entries, len(numbers), math.ceil(len(numbers) / size))

    def history(self, product: str) -> list[tuple[Entry, list[SavedValue]]]:
        """The entries and values of the product with exactly this id, oldest first."""
        sql = """SELECT entries.*, packed FROM entries JOIN readings USING (number)
            WHERE product = ? ORDER BY date, number"""
        found = []
        for *row, packed in self._rows(sql, product):
            try:
                found.append((self._entry(row), unpack_values(packed)))
            except (zlib.error, ValueError, TypeError, KeyError):
                raise self._damaged(row[0], "its values cannot be read") from None
        return found

    def latest_using(self, standard_id: str, after: int = 0, limit: int = PAGE_SIZE) -> list[Entry]:
        """The latest of each product and check that uses the standard, by rising number."""
        sql = f"""SELECT * FROM entries WHERE number IN ({_LATEST} WHERE number > ?)
            ORDER BY number LIMIT ?"""
        rows = self._rows(sql, standard_id, _bounded(after), _bounded(limit))
        return [self._entry(row) for row in rows]

    def count_latest_using(self, standard_id: str) -> int:
        ((count,),) = self._rows(f"SELECT count(DISTINCT number) FROM ({_LATEST})", standard_id)
        return int(count)

    def _rows(self, sql: str, *values: object) -> list[Any]:
        with transaction(self.path) as db:
            return db.execute(sql, values).fetchall()

    def _entry(self, row: Any) -> Entry:
        try:
            *plain, items, checks = row
            values = [*plain, json.loads(items), json.loads(checks)]
            return Entry(*values)
        except (ValueError, TypeError):
            raise self._damaged(row[0], "its entry cannot be read") from None

    def _absent(self, number: int) -> InputError:
        fix = "`railnorm register list` shows the numbers"
        return error(f"the register in {self.path.parent} has no assessment {number}", fix=fix)

    def _damaged(self, number: int, how: str) -> InputError:
        return error(f"assessment {number} in {self.path} is damaged: {how}", fix=RESTORE_FIX)


def insert(db: sqlite3.Connection, packed: bytes, index: RecordIndex) -> int:
    """Adds a record and its index within the caller's transaction, and returns its number."""

    def add(table: str, *values: object) -> int:
        marks = ", ".join("?" * len(values))
        return db.execute(f"INSERT INTO {table} VALUES ({marks})", values).lastrowid or 0

    entry = index.entry
    number = add("records", None, digest(packed), packed)
    add("readings", number, index.readings)
    _, *plain, items, checks = astuple(entry)
    add("entries", number, *plain, json.dumps(items), json.dumps(checks))
    texts = ([entry.product, entry.name], index.check_names, entry.items)
    add("search", entry.date, number, entry.verdict, *map(searchable, texts))
    for standard, scope in index.uses:
        add("uses", standard, entry.product, scope, entry.date, number)
    return number


def _bounded(number: int) -> int:
    """The number within what SQLite takes. No assessment has 0 or the greatest."""
    return max(0, min(number, _GREATEST_INTEGER))
