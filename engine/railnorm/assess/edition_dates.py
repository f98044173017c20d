"""Cautions for a product whose date lies outside the time in which an edition applies."""

from railnorm.assess import sentences
from railnorm.assess.item import ItemAssessment
from railnorm.quantities.dates import date_fix, iso_date
from railnorm.rules.model import Edition


def note_edition_dates(items: list[ItemAssessment], written: str) -> None:
    """Adds each caution to every item that uses the edition. `written` is `product.date`."""
    for item in items:
        for edition in dict.fromkeys(step.rule.edition for step in item.steps):
            caution = date_caution(edition, written.strip())
            if caution and not item.is_missing:
                item.cautions.append(caution)


def date_caution(edition: Edition, written: str) -> str:
    """Empty if the edition applies on that day, if it states no dates, or if none is written."""
    if not (written and (edition.applies_from or edition.applies_until)):
        return ""
    date = iso_date(written)
    if date is None:
        fix = date_fix(written)
        return sentences.EDITION_DATES_UNCHECKED(written=written, edition=edition, fix=fix)
    if date < edition.applies_from:
        return sentences.BEFORE_EDITION(date=date, first_day=edition.applies_from, edition=edition)
    if edition.applies_until and date > edition.applies_until:
        return sentences.AFTER_EDITION(date=date, last_day=edition.applies_until, edition=edition)
    return ""
