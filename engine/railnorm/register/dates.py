"""The day that an assessment is filed under."""

from railnorm.approval.archive import Record
from railnorm.base.diagnostics import error
from railnorm.base.source import Span
from railnorm.base.yaml_reader import parse_yaml_bytes
from railnorm.dossier.workbook_dossier import read_workbook_dossier
from railnorm.quantities.dates import date_fix, iso_date
from railnorm.tables.workbooks.sheets import is_workbook


def filing_date(record: Record, product: dict[str, str]) -> str:
    """The product's date, or else the record's: inspections are often entered later."""
    written = product.get("date", "").strip()
    if not written:
        return record.manifest.date
    date = iso_date(written)
    if date:
        return date
    message = f"not saved: the register cannot tell which day the product's date `{written}` is"
    raise error(message, _place_of_date(record), date_fix(written))


def _place_of_date(record: Record) -> Span:
    name = record.manifest.dossier
    content = record.members[record.manifest.files[name]]
    dossier = (
        read_workbook_dossier(content, name)
        if is_workbook(content)
        else parse_yaml_bytes(content, name)
    )
    product = dossier.with_lower_case_keys()["product"].mapping()
    return product.with_lower_case_keys()["date"].span
