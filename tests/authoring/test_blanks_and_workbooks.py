"""Blank dossiers, dossiers in workbooks, and results as a workbook."""

import datetime
import json
import re
import shutil
import zipfile

import pytest

import railnorm
from railnorm.assess.assessment import Assessor
from railnorm.authoring.blank_workbook import blank_workbook
from railnorm.authoring.blank_yaml import blank_yaml
from railnorm.base.diagnostics import InputError
from railnorm.base.nodes import Mapping, Sequence
from railnorm.base.yaml_reader import read_yaml
from railnorm.quantities.quantity import split_quantity
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from railnorm.rules.ruleset import compile_rules
from railnorm.tables.workbooks.sheets import read_sheets
from support import ROOT, dossier, rule_file, run, write
from support.dossier_workbooks import HEADINGS, save, workbook

LIBRARY = Library()


def values_of(path, item=0):
    return {one["id"]: one for one in railnorm.check(path).as_dict()["items"][item]["values"]}


def value_at(path, field, item=0):
    return next(v["value"] for v in values_of(path, item).values() if v.get("path") == field)


def texts(path, sheet=0):
    return [[cell.text for cell in row] for row in read_sheets(path.read_bytes(), "")[sheet].rows]


def xml_of(path):
    with zipfile.ZipFile(path) as archive:
        return archive.read("xl/worksheets/sheet1.xml").decode()


@pytest.mark.slow
@pytest.mark.parametrize("check", LIBRARY.check_ids)
def test_a_blank_dossier_is_usable_and_undetermined(tmp_path, check):
    rules = compile_rules(LIBRARY, LIBRARY.check(Selection.named(check).name))
    assessor = Assessor(LIBRARY)
    for name, blank in (("b.yaml", blank_yaml), ("b.xlsx", blank_workbook)):
        (tmp_path / name).write_bytes(blank(rules, "0042: #1"))
        result = assessor.assess(tmp_path / name)
        assert (result.verdict, result.dossier.product) == ("undetermined", {"id": "0042: #1"})
    offered = {path for path, _ in flattened(read_yaml(tmp_path / "b.yaml")["data"])}
    for item in read_yaml(tmp_path / "b.yaml").each("items"):
        offered |= {path for path, _ in flattened(item["data"])}
    assert not any(item.is_missing for item in result.items)
    # The whole names what its parts lack in words of its own.
    for item in result.items[bool(rules.parts) :]:
        assert {path for outcome in item.outcomes for path in outcome.missing} <= offered


def test_a_blank_dossier_describes_only_the_fields_in_scope(tmp_path):
    for name in ("b.yaml", "b.xlsx"):
        assert run("new", "press-fitted-wheel", "-o", tmp_path / name).exit_code == 0
    rows = {row[0]: row for row in texts(tmp_path / "b.xlsx")}
    assert rows["press.noise"][1:3] == ["Noise of the force signal", "kN"]
    assert "Default: 10 kN" in rows["press.noise"][-2]
    assert "EN 13260: 3.1.2" in rows["hub.bore"][-1]
    assert not any(field.startswith("proof") for field in rows)
    assert "<formula1>Choices!" in xml_of(tmp_path / "b.xlsx")
    assert ["press", "shrink"] in [row[:2] for row in texts(tmp_path / "b.xlsx", 1)]
    text = (tmp_path / "b.yaml").read_text(encoding="utf-8")
    assert "# Assembly method: one of press, shrink." in text
    assert "proof" not in text


def test_new_never_overwrites_and_names_what_it_does_not_know(tmp_path):
    mine = write(tmp_path / "mine.yaml", "mine")
    assert run("new", "wheelset", "-o", mine).exit_code == 2
    assert mine.read_text() == "mine"
    assert "did you mean `wheelset`" in run("new", "weelset", "-o", tmp_path / "a.yaml").output
    assert ".xlsx" in run("new", "wheelset", "-o", tmp_path / "a.xls").output
    assert list(tmp_path.iterdir()) == [mine]


def test_own_rules_may_have_a_field_named_like_a_key_of_the_outline(tmp_path):
    rules = rule_file(tmp_path, {"check": {"unit": "mm", "title": "=A"}}, {"r": "check < 2 [mm]"})
    write(rules / "c.yaml", "format: 1\nid: mine\ntitle: Mine\nstandards: [demo]\n")
    run("new", "mine", "-o", tmp_path / "b.xlsx", "--rules", rules)
    rows = texts(tmp_path / "b.xlsx")
    assert rows[-1][:2] == ["data.check", "=A"]
    rows[-1][3] = 1.5
    assert railnorm.check(save(tmp_path / "d.xlsx", rows), [rules]).verdict == "pass"


def flattened(node, path=""):
    if isinstance(node, Mapping):
        for key, child in node:
            yield from flattened(child, f"{path}.{key.text}".lstrip("."))
    elif isinstance(node, Sequence):
        for number, child in enumerate(node.items, 1):
            yield from flattened(child, f"{path}[{number}]")
    else:
        # A workbook has a short series as a list for each column.
        yield re.sub(r"\.rows(\[\d+\])\.(\w+)", r".values.\2\1", path), node.text


def retyped(source, target):
    """The YAML dossier as someone would type it: numbers as numbers, and units in their column."""
    content = read_yaml(source)
    parts = [content, *content.each("items")]
    rows = {}
    for column, part in enumerate(parts, 2):
        for path, text in flattened(part):
            if path.startswith("items") or path == "id":
                continue
            field = path.removeprefix("data.")
            row = rows.setdefault(field, [field, None] + [""] * len(parts))
            number, unit = split_quantity(text) or ("", "")
            is_number = number and path.startswith("data.") and row[1] in (None, unit)
            row[column], row[1] = (float(number), unit) if is_number else (text, row[1])
    return save(target, [[*HEADINGS, *(item.text("id") for item in parts[1:])], *rows.values()])


def findings(path):
    return [
        (
            item["id"],
            item["verdict"],
            [(r["id"], r["status"], r["missing"]) for r in item["requirements"]],
            [(v["id"], v["value"]) for v in item["values"]],
        )
        for item in railnorm.check(path).as_dict()["items"]
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["faulty-wheelset", "incomplete-wheelset", "whole-wheelset", "brake-pad", "brake-disc"]
)
def test_a_workbook_gives_the_same_result_as_the_yaml(tmp_path, name):
    source = shutil.copytree(ROOT / "examples" / name, tmp_path / name) / "dossier.yaml"
    assert findings(retyped(source, source.with_suffix(".xlsx"))) == findings(source)


@pytest.mark.parametrize(
    ("unit", "cell", "percent"),
    [
        ("%", 0.52, 0.52),
        ("%", (0.0052, "0.00%"), 0.52),
        ("", (0.0052, "0.00%"), 0.52),
        ("%", (0.52, '0.00" %"'), 0.52),
        ("%", "0,52", 0.52),
        ("[%]", " 0.52\u00a0", 0.52),
        ("%", "5.2 ‰", 0.52),
        ("%", 0.18500000000000003, 0.185),
    ],
)
def test_cells_read_as_the_user_sees_them(tmp_path, unit, cell, percent):
    path = workbook(tmp_path, ["chemistry.C", unit, cell], check="wheel-material")
    assert value_at(path, "chemistry.C") == percent


def test_a_fraction_takes_the_inch_of_its_row(tmp_path):
    path = workbook(tmp_path, ["seat.diameter", "in", "7 1/4"])
    assert value_at(path, "seat.diameter") == pytest.approx(7.25 * 25.4)


def test_a_range_takes_the_unit_of_its_row(tmp_path):
    rows = ["steel.grade", "", "ER7"], ["chemistry.S", "%", "<0.005"]
    path = workbook(tmp_path, *rows, check="wheel-material")
    same = dossier(tmp_path, "{steel.grade: ER7, chemistry.S: <0.005 %}", "check: wheel-material")
    assert findings(path) == findings(same)


@pytest.mark.parametrize(
    "other", [["decimal", "", "comma"], ["seat.length", "mm", "185,5"], ["seat.length", "mm", 18.5]]
)
def test_a_numeric_cell_is_never_ambiguous(tmp_path, other):
    path = workbook(tmp_path, ["seat.diameter", "mm", 185.125], other)
    assert value_at(path, "seat.diameter") == 185.125


@pytest.mark.slow
def test_a_value_keeps_its_cell_and_an_item_wins_over_the_common_column(tmp_path):
    row = ["seat.length", "mm", 185, "0.19 m", "", "~"]
    path = workbook(tmp_path, row, items=["left", "right", "spare", "Item 4"])
    assert [item["id"] for item in railnorm.check(path).as_dict()["items"]][2:] == ["spare"]
    assert [value_at(path, "seat.length", item) for item in (0, 1)] == [190, 185]
    assert not any(one.get("path") == "seat.length" for one in values_of(path, 2).values())
    assert "d.xlsx:Dossier!D5" in run("explain", path, "seat.length", "--item", "left").output


def test_a_list_is_read_from_rows_and_from_semicolons(tmp_path):
    rows = ["impact.KU[2]", "J", "21,5; 19 J"], ["impact.KU[1]", "J", 18]
    path = workbook(tmp_path, *rows, check="wheel-material")
    assert value_at(path, "impact.KU") == [18, 21.5, 19]


def test_a_common_last_line_serves_the_file_of_each_item(tmp_path):
    write(tmp_path / "a.csv", "travel [mm],force [kN]\n0,0\n185,700\n,900\n")
    rows = ["press.curve.last_line", "", 3], ["press.curve.file", "", "", "a.csv"]
    path = workbook(tmp_path, *rows, items=["left"])
    assert "2 rows" in run("explain", path, "press.curve").output


def test_a_common_mapping_serves_the_file_of_each_item(tmp_path):
    write(tmp_path / "a.csv", "travel [mm],force [kN],Kraft\n0,0,0\n185,1,0.7\n")
    rows = [
        ["seat.length", "mm", 185],
        ["press.curve.file", "", "", "a.csv"],
        ["press.curve.columns.force", "", "Kraft"],
        ["press.curve.units.force", "", "MN"],
    ]
    assert value_at(workbook(tmp_path, *rows, items=["a", "b"]), "press.final_force") == 700


@pytest.mark.parametrize(
    ("rows", "cell", "words"),
    [
        ([["seat.length", "mm", (datetime.date(2026, 5, 1), "d.m")]], "C5", "holds a date"),
        ([["seat.length", "mm", "1,250"], ["hub.bore", "mm", 184.5]], "C5", "may mean"),
        ([["seat.length", "", 185]], "C5", "has no unit"),
        ([["seat.length", "100 mm", 1]], "B5", "is not a unit"),
        ([["seat.length", "mm", (0.5, "0%")]], "C5", "is needed"),
        ([["seat.length", "mm", "=1+1"]], "C5", "may be out of date"),
        ([["seat.lenght", "mm", 185]], "A5", "did you mean `seat.length`"),
        ([["", "mm", 185]], "C5", "names no field"),
        ([["seat.length", "mm", "", 185]], "D5", "no heading"),
        ([["seat.length", "mm", 185], ["seat.length", "mm", 186]], "A6", "given twice"),
        ([["seat", "mm", 185], ["seat.length", "mm", 186]], "A6", "given twice"),
        ([["impact.KU[1]", "J", 18], ["impact.KU[1]", "J", 19]], "A6", "given twice"),
        ([["impact.KU[1]", "J", 18], ["impact.KU[3]", "J", 19]], "C6", "value 2 is empty"),
        ([["impact.KU[1]", "J", "18;;19"]], "C5", "is empty"),
    ],
)
def test_a_fault_is_reported_with_its_cell(tmp_path, rows, cell, words):
    with pytest.raises(InputError, match=f"d.xlsx:Dossier!{cell}") as caught:
        railnorm.check(workbook(tmp_path, *rows))
    assert words in str(caught.value)


def test_a_value_that_only_seems_to_count_is_refused(tmp_path):
    merged = workbook(tmp_path, ["press.noise", "kN", "", 1], items=["a", "b"], merge="D5:E5")
    assert "merged cell" in run("check", merged).output
    astray = workbook(tmp_path, ["press.noise", "kN", "", 1], items=["Notes"])
    assert "among the notes" in run("check", astray).output
    remark = workbook(tmp_path, ["product.name", "", "", "checked"], items=["Uwagi"])
    assert "head it `Notes`" in run("check", remark).output
    assert "not a workbook" in run("check", write(tmp_path / "empty.xlsx", "")).output
    assert "railnorm new" in run("check", save(tmp_path / "other.xlsx", [["a", 1]])).output


def test_a_workbook_stored_in_format_1_still_opens():
    stored = ROOT / "tests" / "stored"
    result = railnorm.check(stored / "format-1-workbook" / "dossier.xlsx", [stored / "format-1"])
    assert [(item.id, item.verdict) for item in result.items] == [("a", "pass"), ("b", "fail")]


def test_impact_finds_workbook_dossiers_and_passes_over_other_workbooks(tmp_path):
    workbook(tmp_path, ["seat.length", "mm", 185])
    save(tmp_path / "log.xlsx", [["travel", "force"], [1, 2]])
    write(tmp_path / "~$d.xlsx", "a lock file")
    result = run("rules", "impact", "--from=en13260", "--to=en13260", tmp_path, "--format=json")
    assert (result.exit_code, json.loads(result.stdout)["assessed"]) == (0, 1)


def test_the_results_have_a_row_for_each_requirement_with_numbers(tmp_path):
    data = (
        "{seat: {diameter: 185 mm}, hub: {bore: 184.8 mm}, "
        "assembly: {method: press, interference: 345.6789012 µm}}"
    )
    path, output = dossier(tmp_path, data), tmp_path / "r.xlsx"
    assert run("check", path, "-o", output).exit_code == 1
    (headline, *_), headings, *rows = texts(output)
    item = railnorm.check(path).as_dict()["items"][0]
    assert [row[1] for row in rows] == [one["id"] for one in item["requirements"]]
    first = dict(zip(headings, read_sheets(output.read_bytes(), "")[0].rows[2], strict=True))
    # 0.001 × 185 mm, and 0.0015 × 185 mm + 0.06 mm.
    numbers = {"Value": 0.3456789012, "Lower limit": 0.185, "Upper limit": 0.3375}
    numbers["Margin"] = -0.0081789012
    assert {key: float(cell.text) for key, cell in first.items() if cell.is_number} == numbers
    assert (first["Status"].text, first["Unit"].text) == ("FAIL", "mm")
    assert headline == "FAIL · P · 1 caution on the sheet Summary"
    assert [row[2] for row in texts(output, 1) if row[0] == "Caution"] == item["cautions"]
    assert f'<autoFilter ref="A2:N{len(rows) + 2}"' in xml_of(output)
    assert 'state="frozen"' in xml_of(output)


def test_a_value_that_a_cell_would_round_to_its_limit_stays_text(tmp_path):
    rules = rule_file(tmp_path, {"a": {"unit": "mm", "title": "A"}}, {"r": "a <= 2 [mm]"})
    path = dossier(tmp_path, "{a: 2.00000000000000000001 mm}", "standards: [demo]")
    run("check", path, "--rules", rules, "-o", tmp_path / "r.xlsx")
    assert texts(tmp_path / "r.xlsx")[2][4] == "2.00000000000000000001 mm"


def test_text_in_the_results_stays_text(tmp_path):
    ids = ["=1+1", "+1", "-1", "@SUM(A1)", "{=A1}", "0042", "https://example.org", "<r>&</r>"]
    items = json.dumps([{"id": id_} for id_ in ids])
    path = dossier(tmp_path, "{}", f"check: wheel-geometry\nitems: {items}")
    run("check", path, "-o", tmp_path / "r.xlsx")
    assert list(dict.fromkeys(row[0] for row in texts(tmp_path / "r.xlsx")[2:])) == ids
    assert "<f" not in xml_of(tmp_path / "r.xlsx").replace("<fit", "")
    assert "hyperlink" not in xml_of(tmp_path / "r.xlsx")


def test_the_results_are_no_format_to_print_and_never_replace_the_dossier(tmp_path):
    path = workbook(tmp_path)
    assert run("check", path, "--format", "xlsx").exit_code == 2
    assert "is an input" in run("check", path, "-o", path).output


def test_a_format_that_scales_its_number_gets_advice_on_the_format(tmp_path):
    result = run("check", workbook(tmp_path, ["seat.diameter", "mm", (185000, "#,##0,")]))
    assert "give the cell a plain number format" in result.stderr
