"""The register's pages, and the histories that they plot."""

import datetime
import re
from dataclasses import replace
from xml.etree.ElementTree import fromstring

import pytest

from railnorm.register.history import quantity_histories
from railnorm.report.plots.history import HistoryPoint, history_svg
from support import ROOT, write
from support.register import assessed, demo

FIELD_TEST = (ROOT / "examples" / "wheel-field-test" / "dossier.yaml").read_text(encoding="utf-8")


def points(workbench, key, product="P"):
    return quantity_histories(workbench.register.history(product))[key].points()


def inspection(folder, product, date, stresses):
    text = FIELD_TEST.replace("id: W-920-F", f"id: {product}\n  date: {date}")
    return write(folder / f"{date}.yaml", text.replace("149 MPa, 174 MPa, 163 MPa", stresses))


@pytest.mark.slow
def test_residual_stress_from_one_inspection_to_the_next(workbench, client, tmp_path):
    for date, stresses in (
        ("2026-02-01", "150 MPa, 210 MPa, 180 MPa"),
        ("2025-02-01", "100 MPa, 110 MPa, 150 MPa"),
    ):
        workbench.register.save(
            *assessed(inspection(tmp_path, "W", date, stresses), workbench.library)
        )
    for key, expected in {
        "en13979.field_new_mean": [(120, 150, "pass"), (180, 150, "fail")],
        "en13979.field_new_stress_each:field_new_stress": [(150, 200, "pass"), (210, 200, "fail")],
    }.items():
        assert [
            (p.value, p.limits[0][1], p.status) for p in points(workbench, key, "W")
        ] == expected
    assert [p.value for p in points(workbench, "en13979.field_new_stress:least", "W")] == [100, 150]
    text = client.get("/register/history?product=W").text
    assert "<h2>Mean residual stress, field test, new rim</h2>" in text
    assert "2026-02-01, number 1, W: 180 MPa; limit ≤ 150 MPa; fail" in text


@pytest.mark.parametrize(
    ("earlier", "later", "expected"),
    [
        (("1.5 mm", "mm", "2 [mm]"), ("1900 µm", "µm", "1800 [µm]"), [(1500, 2000), (1900, 1800)]),
        (("20 °C", "°C", "30 [°C]"), ("300 K", "K", "310 [K]"), [(293.15, 303.15), (300, 310)]),
        (("1 mm", "mm", "2 [mm]"), ("5 kN", "kN", "6 [kN]"), [(5, 6)]),
    ],
)
def test_units_and_limits_may_change(workbench, tmp_path, earlier, later, expected):
    for x, unit, limit in (earlier, later):
        workbench.register.save(*demo(tmp_path, x, unit=unit, require=f"x <= {limit}"))
    assert [(p.value, p.limits[0][1]) for p in points(workbench, "demo.x")] == expected


@pytest.mark.parametrize(
    ("x", "require", "shown"),
    [
        ("2.000000001 mm", "x <= 2 [mm]", ("2.000000001 mm", "fail", "")),
        ("9 mm", "x <= 2 [mm] or x >= 8 [mm]", ("9 mm", "pass", "an alternative is met")),
        ("<1 mm", "x <= 2 [mm]", ("?", "pass", "known only as")),
        ("1.9 ± 0.2 mm", "x <= 2 [mm]", ("1.9 mm", "fail", "uncertainty decides")),
    ],
)
def test_a_point_claims_no_more_than_the_assessment(workbench, client, tmp_path, x, require, shown):
    rule = {"decision_rule": "guard_band"}
    workbench.register.save(*demo(tmp_path, x, require=require, more=rule))
    (point,) = points(workbench, "demo.x")
    assert (point.value_text, point.status) == shown[:2]
    assert shown[2] in point.note
    assert client.get("/register/history?product=P").status_code == 200


def test_a_fraction_with_thousands_of_digits(workbench, tmp_path):
    workbench.register.save(*demo(tmp_path, "1.000001", unit="1", require="x^1000 <= 2"))
    (quantity, _) = quantity_histories(workbench.register.history("P")).values()
    assert quantity.points()[0].value == pytest.approx(1.000001**1000)


@pytest.mark.parametrize("width", [350, 860])
@pytest.mark.parametrize("days", [[0], [0, 0, 0], [0, 1, 1, 40], [0, 9, 400, 400, 9000], range(99)])
def test_each_point_is_inside_the_plot_in_its_order_with_its_own_limit(days, width):
    first = HistoryPoint(0, datetime.date(2020, 1, 31), "a", 5.0, [], "pass", "5", "", "")
    drawn = [
        replace(first, number=n, date=first.date + datetime.timedelta(day), limits=[("≤", 5 + n)])
        for n, day in enumerate(days)
    ]
    svg = fromstring(history_svg("T", "mm", drawn, str, width))
    centres = [(float(c.get("cx")), float(c.get("cy"))) for c in svg.iterfind("a/circle")]
    assert all(0 < x < width and 0 < y < 316 for x, y in centres)
    assert [x for x, _ in centres] == sorted({x for x, _ in centres})
    limits = [re.findall(r"[\d.]+", p.get("d")) for p in svg.iterfind("path[@stroke-dasharray]")]
    for (x, _), (start, _, end) in zip(centres, limits, strict=True):
        assert float(start) <= x <= float(end)
    assert float(limits[0][1]) == centres[0][1]


def test_search_page(workbench, client, tmp_path):
    assert "Nothing is saved yet" in client.get("/register").text
    record, *rest = demo(tmp_path, {"<i>": "1 mm"}, id="<b>&x", by="A. Example")
    for number in range(51):
        manifest = replace(record.manifest, number=str(number))
        workbench.register.save(replace(record, manifest=manifest), *rest)
    text = client.get("/register?item=I").text
    assert re.findall(r"/results/(\d+)", text) == [str(n) for n in range(51, 1, -1)]
    assert "Approved by A. Example" in text
    assert "/register?item=I&amp;page=2" in text
    assert client.get("/register?page=9").location == "/register?page=2"
    assert "No assessment matches" in client.get("/register?verdict=fail").text
    history = client.get("/register/history", query_string={"product": "<b>&x", "value": "?"}).text
    assert "Another is shown" in history
    assert not re.search("<i>|<b>&x", text + history)
    assert client.get("/register/history?product=other").status_code == 404


@pytest.mark.parametrize("query", ["since=3/4/25", "verdict=ok", "since=2.1.2025&until=1.1.2025"])
def test_a_faulty_filter_is_marked(client, query):
    response = client.get(f"/register?{query}")
    assert (response.status_code, response.text.count("aria-invalid")) == (422, 1)


@pytest.mark.slow
def test_from_the_register_through_the_plot_to_a_result(tab, tmp_path):
    for date in ("2025-02-01", "2026-02-01"):
        tab.goto("/")
        dossier = inspection(tmp_path, "Koło-7", date, "100 MPa, 110 MPa, 150 MPa")
        tab.set_input_files("input[type=file]", dossier)
        tab.locator("form:has(input[type=file])").evaluate("form => form.requestSubmit()")
        tab.get_by_role("button", name="Save to the register").click()
    tab.set_viewport_size({"width": 380, "height": 800})
    tab.goto("/register")
    tab.get_by_label("Product id or name").fill("KOŁO")
    with tab.expect_navigation():
        tab.keyboard.press("Enter")
    tab.get_by_role("link", name="History of Koło-7").first.click()
    tab.get_by_label("Value to follow").select_option("en13979.field_worn_mean")
    with tab.expect_navigation():
        tab.get_by_role("button", name="Plot").click()
    assert tab.evaluate("document.documentElement.scrollWidth") <= 380
    tab.get_by_role("link", name=re.compile("2026-02-01.*194 MPa")).focus()
    tab.keyboard.press("Enter")
    tab.wait_for_url(re.compile(r"/results/\d+$"))
