"""The form's fields for texts, dates and documents, and checks with parts. All are made up."""

import io

from railnorm.web.app import create_app
from railnorm.web.workbench import Workbench
from support import rule_file, write
from support.web import verdict, words


def form_for(tmp_path):
    inputs = {
        "serial": {"type": "text", "title": "Serial"},
        "tested": {"type": "date", "title": "Day"},
        "report": {"type": "document", "title": "Report"},
    }
    requirements = {"a": 'serial == "1,250"', "b": "given(tested)", "c": "report"}
    rules = rule_file(tmp_path, inputs, requirements)
    write(rules / "pin.yaml", "{format: 1, id: pin, title: Pin, standards: [demo]}")
    return create_app(Workbench(tmp_path / "data", [rules])).test_client()


def test_a_text_a_date_and_a_document_reach_the_result(tmp_path):
    client = form_for(tmp_path)
    answers = {"product.id": "P", "data.serial": "1,250", "data.tested": "31.03.2026"}
    without_file = client.post("/checks/pin", data=answers, follow_redirects=True)
    assert verdict(without_file) == "undetermined"
    answers["file.report"] = (io.BytesIO(b"Made up."), "ut.pdf")
    result = client.post("/checks/pin", data=answers, follow_redirects=True)
    assert verdict(result) == "pass"
    assert "2026-03-31" in words(result)
    assert "ut.pdf" in words(result)


def test_a_check_with_parts_has_no_form_and_says_what_to_do(client):
    assert "/checks/wagon-wheelset-geometry" not in client.get("/").text
    assert "Bring a dossier" in words(client.get("/checks/wagon-wheelset-geometry"))
