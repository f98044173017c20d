"""The day that an assessment is filed under."""

import datetime
import re

from railnorm.dossier.workbook_dossier import dossier_in
from railnorm.ground.diagnostics import error
from railnorm.ground.source import Span
from railnorm.ground.yaml_reader import yaml_in
from railnorm.record.archive import Record
from railnorm.tables.workbooks.sheets import is_workbook

DATE_FIX = "write it as year-month-day or day.month.year, such as 2026-03-31 or 31.03.2026"
_TIME = r"(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?)?"
# No slashes and no short years: 03/04/26 is three different days.
_FORMS = (
    re.compile(r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)" + _TIME, re.ASCII),
    re.compile(r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})" + _TIME, re.ASCII),
)


def iso_date(text: str) -> str | None:
    """None unless the text names one day beyond doubt."""
    for form in _FORMS:
        if found := form.fullmatch(text.strip()):
            try:
                return datetime.date(*map(int, found.group("year", "month", "day"))).isoformat()
            except ValueError:
                return None
    return None


def date_of(record: Record, product: dict[str, str]) -> str:
    """Inspections are often entered later, so the dossier's own date comes first."""
    if not (written := product.get("date", "").strip()):
        return record.manifest.date
    if date := iso_date(written):
        return date
    message = f"not saved: the register cannot tell which day the product's date `{written}` is"
    raise error(message, _place_of_date(record), DATE_FIX)


def _place_of_date(record: Record) -> Span:
    name = record.manifest.dossier
    content = record.members[record.manifest.files[name]]
    dossier = (dossier_in if is_workbook(content) else yaml_in)(content, name)
    return dossier.with_lower_case_keys()["product"].mapping().with_lower_case_keys()["date"].span
