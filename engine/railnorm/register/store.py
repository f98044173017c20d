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
from railnorm.register.database import FILE_NAME, RESTORE, create_if_absent, transaction
from railnorm.register.entries import Entry, Index, Page, Query, folded, index_of, searchable
from railnorm.register.readings import Reading, unpacked_readings
from railnorm.report.model import Report

PAGE_SIZE = 50
_GREATEST = 2**63 - 1
# SQLite takes a bare column from the row that has the maximum.
_LATEST = """
    SELECT number FROM (
        SELECT number, max(date || printf('%020d', number)) FROM uses
        WHERE standard = ? GROUP BY product, scope
    )"""


class Register:
    """Any thread and any process may use it, also at the same time."""

    def __init__(self, folder: Path, create: bool = True) -> None:
        self.path = Path(folder) / FILE_NAME
        if create:
            create_if_absent(self.path)
        elif not os.path.lexists(self.path):
            fix = "name its folder with --data, or start one: `railnorm check DOSSIER --save DIR`"
            raise error(f"there is no register in {folder}", fix=fix)
        self.holds(1)  # A file that cannot be used is refused at once.

    def save(self, record: Record, assessment: Assessment, report: Report) -> int:
        """Returns its number once it is on the disk. The same record is kept only once."""
        packed, index = pack(record), index_of(record, assessment, report)
        with transaction(self.path, writing=True) as db:
            same = "SELECT number FROM records WHERE sha256 = ?"
            if (found := db.execute(same, [digest(packed)]).fetchone()) is None:
                return insert(db, packed, index)
        self.packed(found[0])  # A damaged copy must not pass for saved.
        return int(found[0])

    def holds(self, number: int) -> bool:
        return bool(self._rows("SELECT 1 FROM records WHERE number = ?", _bounded(number)))

    def numbers(self) -> list[int]:
        return [number for (number,) in self._rows("SELECT number FROM entries ORDER BY number")]

    def packed(self, number: int) -> bytes:
        sql = "SELECT sha256, packed FROM records WHERE number = ?"
        for expected, packed in self._rows(sql, _bounded(number)):
            if not isinstance(packed, bytes) or digest(packed) != expected:
                raise self._damaged(number, "its bytes are not those that were saved")
            return packed
        raise self._absent(number)

    def entry(self, number: int) -> Entry:
        for row in self._rows("SELECT * FROM entries WHERE number = ?", _bounded(number)):
            return self._entry(row)
        raise self._absent(number)

    def search(self, query: Query, page: int = 1, size: int = PAGE_SIZE) -> Page:
        """Newest first: by date, and within a day by number."""
        tests = {
            "date >= ?": query.since,
            "date <= ?": query.until,
            "verdict = ?": query.verdict,
            "instr(product, ?)": folded(query.product),
            "instr(items, ?)": folded(query.item),
            "instr(checks, ?)": folded(query.check),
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
        return Page(entries, len(numbers), math.ceil(len(numbers) / size))

    def history(self, product: str) -> list[tuple[Entry, list[Reading]]]:
        """Of the product with exactly this id, oldest first."""
        sql = """SELECT entries.*, packed FROM entries JOIN readings USING (number)
            WHERE product = ? ORDER BY date, number"""
        found = []
        for *row, packed in self._rows(sql, product):
            try:
                found.append((self._entry(row), unpacked_readings(packed)))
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
        return int(self._rows(f"SELECT count(DISTINCT number) FROM ({_LATEST})", standard_id)[0][0])

    def _rows(self, sql: str, *values: object) -> list[Any]:
        with transaction(self.path) as db:
            return db.execute(sql, values).fetchall()

    def _entry(self, row: Any) -> Entry:
        try:
            return Entry(*[*row[:-2], *map(json.loads, row[-2:])])
        except (ValueError, TypeError):
            raise self._damaged(row[0], "its entry cannot be read") from None

    def _absent(self, number: int) -> InputError:
        fix = "`railnorm register list` shows the numbers"
        return error(f"the register in {self.path.parent} has no assessment {number}", fix=fix)

    def _damaged(self, number: int, how: str) -> InputError:
        return error(f"assessment {number} in {self.path} is damaged: {how}", fix=RESTORE)


def insert(db: sqlite3.Connection, packed: bytes, index: Index) -> int:
    """Within a transaction that the caller holds."""

    def add(table: str, *values: object) -> int:
        marks = ", ".join("?" * len(values))
        return db.execute(f"INSERT INTO {table} VALUES ({marks})", values).lastrowid or 0

    entry, number = index.entry, add("records", None, digest(packed), packed)
    add("readings", number, index.readings)
    add("entries", number, *astuple(entry)[1:-2], json.dumps(entry.items), json.dumps(entry.checks))
    texts = ([entry.product, entry.name], index.check_names, entry.items)
    add("search", entry.date, number, entry.verdict, *map(searchable, texts))
    for standard, scope in index.uses:
        add("uses", standard, entry.product, scope, entry.date, number)
    return number


def _bounded(number: int) -> int:
    """SQLite refuses a larger whole number, and 0 is no assessment's."""
    return max(0, min(number, _GREATEST))
