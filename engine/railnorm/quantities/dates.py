"""Dates as people write them. Every date that a user gives is read here."""

import calendar
import datetime
import re

from railnorm.base.diagnostics import TextError

# A workbook's date cell comes with a time.
_TIME = r"(?:[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?"
_YEAR_FIRST = r"(?P<year>\d{4})(?P<gap>[-./])(?P<month>\d\d?)(?P=gap) ?(?P<day>\d\d?)"
# No slashes and no short years: 03/04/26 is three different days. Polish adds "r." for the year.
_DAY_FIRST = r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})(?: ?r\.)?"
_FORMS = [re.compile(form + _TIME, re.ASCII) for form in (_YEAR_FIRST, _DAY_FIRST)]
_EITHER_ORDER = re.compile(r"(\d\d?)[/-](\d\d?)[/-](\d{4})", re.ASCII)


def iso_date(text: str) -> str | None:
    """The day, as 2026-03-31. None unless the text names one day beyond doubt."""
    text = " ".join(text.split())
    try:
        for form in _FORMS:
            found = form.fullmatch(text)
            if found:
                year, month, day = map(int, found.group("year", "month", "day"))
                return datetime.date(year, month, day).isoformat()
        # The other forms of ISO 8601: 20260331 and 2026-W14-2.
        return datetime.date.fromisoformat(text).isoformat()
    except ValueError:
        return None


def read_date(text: str) -> str:
    """As `iso_date`, but any other text is an error that says how to write it."""
    day = iso_date(text)
    if day:
        return day
    if any(form.fullmatch(" ".join(text.split())) for form in _FORMS):
        raise TextError(
            f"`{text}` is not a date: there is no such day", "check the day and the month"
        )
    if _both_readings(text):
        message = f"`{text}` is ambiguous: the day or the month may come first"
    else:
        message = f"`{text}` is not a date that names one day beyond doubt"
    raise TextError(message, date_fix(text))


def day_number(date: str) -> int:
    """The number of a day such as 2026-03-31. The first day of the year 1 has the number 1."""
    return datetime.date.fromisoformat(date).toordinal()


def date_of_day(number: int) -> str:
    """The inverse of `day_number`. A day outside the years 1 to 9999 is given as "?"."""
    if not 1 <= number <= datetime.date.max.toordinal():
        return "?"
    return datetime.date.fromordinal(number).isoformat()


def months_later(number: int, months: int) -> int | None:
    """The number of the same day so many months later, or of that month's last day.

    None if either day is outside the years 1 to 9999.
    """
    if not 1 <= number <= datetime.date.max.toordinal():
        return None
    start = datetime.date.fromordinal(number)
    year, months_before = divmod(12 * start.year + start.month - 1 + months, 12)
    if not datetime.MINYEAR <= year <= datetime.MAXYEAR:
        return None
    _, last_day = calendar.monthrange(year, months_before + 1)
    return datetime.date(year, months_before + 1, min(start.day, last_day)).toordinal()


def date_fix(text: str) -> str:
    """How to write a text that `iso_date` does not read."""
    days = _both_readings(text)
    if days:
        return f"write {days[0]} or {days[1]}, whichever is meant"
    return "write it as year-month-day or day.month.year, such as 2026-03-31 or 31.03.2026"


def _both_readings(text: str) -> tuple[str, str] | None:
    """The two days that a text such as 01/02/2026 may be."""
    found = _EITHER_ORDER.fullmatch(text.strip())
    if not found:
        return None
    first, second, year = found.groups()
    day_first = iso_date(f"{year}-{second}-{first}")
    month_first = iso_date(f"{year}-{first}-{second}")
    if day_first and month_first and day_first != month_first:
        return day_first, month_first
    return None
