"""Holds a recording to the number of points that a title above it states."""

import re

from railnorm.base.diagnostics import error
from railnorm.base.source import Span
from railnorm.tables import sentences
from railnorm.tables.table import OpenTable

_POINT_COUNT = re.compile(
    r"\W*(?:(?:(?:number|no\.?) of )?(?:measur\w+ |data )?points"
    r"|(?:anzahl (?:der )?)?(?:mess|daten)punkte|anzahl (?:der )?(?:punkte|messwerte)"
    r"|liczba (?:punktów|pomiarów)(?: pomiarowych)?)"
    r"[\s:=;,|\"]+(?P<count>\d{1,3}(?:[ .,\xa0]\d{3}){1,3}|\d{1,12})(?:[.,]0{1,2})?[\s;,|\"]*",
    re.I,
)


def check_point_count(table: OpenTable, row_count: int, last_row: Span) -> None:
    """Refuses a recording with fewer rows than the nearest such title states, and warns of more."""
    for line, text in reversed(table.titles.items()):
        found = _POINT_COUNT.fullmatch(text[:500])
        if not found:
            continue
        stated = int(re.sub(r"\D", "", found["count"]))
        title = table.places.extent(line, line)
        if row_count < stated:
            facts = f"{title} states {stated} points, and the table has {row_count}"
            fix = "export or copy the whole file again"
            raise error(f"the file is truncated: {facts}", last_row, fix)
        if row_count > stated:
            opening = table.places.opening_extent(line, line)
            notice = sentences.MORE_POINTS_THAN_STATED(
                lines=title, opening_lines=opening, stated=stated, found=row_count
            )
            table.notices.warnings.append(notice)
        return
