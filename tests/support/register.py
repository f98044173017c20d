"""Small records for the register's tests: a made-up standard with one limit."""

import json

from railnorm.approval.issuing import assess_and_record, with_results
from railnorm.report.model import Approval
from railnorm.rules.library import Library
from support import rule_file, write

RECORD_DATE = "2026-06-01"


def assessed(dossier, library, by=""):
    """The arguments of `Register.save`."""
    approval = Approval("", RECORD_DATE, by, "", None, "")
    draft, assessment, report = assess_and_record(dossier, library, approval, signed=False)
    return with_results(draft, report), assessment, report


def demo(folder, x="1 mm", *, unit="mm", require="x <= 2 [mm]", by="", more=None, **product):
    """`x` is one value, or one for each item by its id."""
    rules = rule_file(folder, {"x": {"unit": unit, "title": "Gap"}}, {"gap": require})
    content = {"format": 1, "product": {"id": "P"} | product, "standards": ["demo"]} | (more or {})
    if isinstance(x, dict):
        content["items"] = [{"id": id_, "data": {"x": value}} for id_, value in x.items()]
    else:
        content["data"] = {"x": x}
    dossier = write(folder / "dossier.yaml", json.dumps(content, ensure_ascii=False))
    return assessed(dossier, Library([rules], with_shipped=False), by)
