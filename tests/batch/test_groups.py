"""A table whose rows are the parts of products, held to `check` on the same products."""

import csv
import json
import random

import pytest
from pyarrow import parquet
from python_calamine import CalamineWorkbook

import railnorm
from railnorm.assess.assessment import assess_dossier
from railnorm.assess.status import worst
from railnorm.base import limits
from railnorm.batch.evaluation import workers
from railnorm.batch.evaluation.margins import margin_of_item, measures_of
from support import ROOT, run, write
from support.seeds import seeds

OWN_RULES = ROOT / "tests" / "batch" / "rules"
FLEET = ROOT / "examples" / "wheelset-fleet"
DISCS = "product,id,disc.size [mm],disc.hardness,grade,set.duty\n"
SET = "product,id,part,set.span [mm],disc.size [mm],shaft.length [mm],grade,set.duty\n"


def start(folder, table, check, *options):
    path = write(folder / "t.csv", table)
    return run("batch", path, "--check", check, "--rules", OWN_RULES, *options)


def batch(folder, table, check, *options):
    result = start(folder, table, check, "-o", folder / "r.csv", *options)
    assert (folder / "r.csv").exists(), result.output
    return list(csv.DictReader((folder / "r.csv").open(encoding="utf-8")))


def verdicts(results):
    return ["bad" if row["problem"] else row["verdict"] for row in results]


def whole_set(name, spans=("15", "", "")):
    return (
        f"{name},L,disc,{spans[0]},10,,hard,light\n"
        f"{name},R,Disc,{spans[1]},11,,hard,\n"
        f"{name},S,shaft,{spans[2]},,16,forged,\n"
    ).replace(",hard,\n", ",hard,light\n")


CELLS = {
    "whole": {"set.span": ["11 mm", "12 ± 0.5 mm", "20 mm", "21 mm"], "set.most": ["1 mm", ""]},
    "disc": {
        "disc.size": ["10 mm", "11 mm", "12 mm", "10 ± 0.4 mm", "11.5 ± 0.4 mm", "<11 mm"],
        "disc.hardness": ["4", "5", "9"],
        "grade": ["soft", "hard", "hard"],
        "set.duty": ["light", "heavy"],
        "disc.serial": [f"{n:03}" for n in range(9)],
    },
    "shaft": {"shaft.length": ["12 mm", "30 mm"], "grade": ["forged", "forged", "rolled"]},
}
WHEELSET = {
    "whole": {
        "wheelset.back_to_back": ["1357 mm", "1360 mm", "1362.5 mm", "1360 ± 1.5 mm"],
        "wheelset.gauge": ["1435 mm"] * 5 + ["1520 mm"],
        "wheelset.front_to_front": ["", "", "1420 mm"],
    },
    "wheel": {
        "wheel.diameter": ["920 mm", "840 mm", "841 mm", "760 mm"],
        "wheel.flange_thickness": ["32 mm", "33 mm", "26.5 mm", "24 mm", "32 ± 0.6 mm"],
        "wheel.flange_height": ["28 mm", "32 mm"],
        "wheel.qR": ["10 mm", "10 mm", "6.4 mm"],
        "wheel.rim_width": ["135 mm"],
        "wheel.burr": ["0 mm"],
    },
}


def seeded_products(chance, cells, kinds):
    """By id, each product's own fields and its parts. Some lack a part, or have one too many."""

    def fields(kind):
        return {
            path: chance.choice(options) if chance.random() < 0.93 else ""
            for path, options in cells[kind].items()
        }

    products = {}
    for number in range(8):
        own_kinds = chance.choice([kinds] * 5 + [kinds[1:], [*kinds, kinds[0]]])
        parts = [(f"p{index}", kind, fields(kind)) for index, kind in enumerate(own_kinds)]
        products[f"P-{number}"] = (fields("whole"), parts)
    return products


def as_table(chance, products):
    """The rows in any order. The first part gives the whole's fields, and any other may."""
    rows = []
    for name, (whole, parts) in products.items():
        for index, (id_, kind, data) in enumerate(parts):
            shared = whole if not index or chance.random() < 0.5 else {}
            rows.append({"product": name, "id": id_, "part": kind} | shared | data)
    chance.shuffle(rows)
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    lines = [headings, *([row.get(heading, "") for heading in headings] for row in rows)]
    return rows, "".join(",".join(line) + "\n" for line in lines)


def by_check(folder, head, name, whole, parts):
    """The product's items by id, or None if `check` refuses it."""
    items = [{"id": id_, "part": kind, "data": data} for id_, kind, data in parts]
    content = head | {"product": {"id": name}, "data": whole, "items": items}
    try:
        assessment = assess_dossier(write(folder / "one.yaml", json.dumps(content)), [OWN_RULES])
    except railnorm.InputError:
        return None
    return assessment


@pytest.mark.slow
@pytest.mark.parametrize("seed", seeds(3, quick=1))
@pytest.mark.parametrize(
    ("check", "cells", "kinds"),
    [
        ("set-check", CELLS, ["disc", "shaft", "disc"]),
        ("heat-check", CELLS, ["disc", "disc"]),
        ("wagon-wheelset-geometry", WHEELSET, ["wheel", "wheel"]),
    ],
    ids=["set", "heat", "wheelset"],
)
def test_each_product_gets_what_check_gives(tmp_path, check, cells, kinds, seed):
    chance = random.Random(seed)
    rule = ("guard_band", "simple", "non_binary")[seed % 3]
    head = {"format": 1, "check": check, "decision_rule": rule}
    products = seeded_products(chance, cells, kinds)
    rows, table = as_table(chance, products)
    common = write(tmp_path / "common.yaml", json.dumps(head))
    results = batch(tmp_path, table, check, "--common", common, "--margins")
    assert [(r["product"], r["id"]) for r in results] == [(r["product"], r["id"]) for r in rows]
    for name, product in products.items():
        assessment = by_check(tmp_path, head, name, *product)
        for result in (row for row in results if row["product"] == name):
            assert bool(result["problem"]) == (assessment is None), result
            if assessment:
                assert_row_agrees(result, assessment)
            else:
                assert result["verdict"] == result["product_verdict"] == "undetermined"


def assert_row_agrees(result, assessment):
    whole = assessment.items[0]
    own = next(item for item in assessment.items if item.id == result["id"])
    missing = [item for item in assessment.items if item.is_missing]
    assert result["product_verdict"] == assessment.verdict
    assert result["verdict"] == worst(item.verdict for item in (whole, own, *missing))
    expected = {name: "not_applicable" for name in result if "." in name and " " not in name}
    for outcome in (*whole.outcomes, *own.outcomes):
        expected[outcome.requirement.id] = outcome.status
        for measure in measures_of(outcome.requirement):
            cell = result[f"{outcome.requirement.id} margin [{measure.unit.text}]"]
            margin = margin_of_item(outcome, measure.unit)
            assert float(cell or "nan") == pytest.approx(margin, nan_ok=True)
    assert expected.items() <= result.items()


@pytest.mark.slow
@pytest.mark.parametrize("seconds", [0, 1000], ids=["in other processes", "in this one"])
def test_the_example_has_the_verdicts_of_table_3(tmp_path, monkeypatch, seconds):
    """Above 840 mm, front to front is from 1410 to 1426 mm, and qR is at least 6.5 mm."""
    monkeypatch.setattr(workers, "WORTH_STARTING_SECONDS", seconds)
    rows = list(csv.DictReader((FLEET / "table.csv").open()))
    expected = {}
    for name in {row["product"] for row in rows}:
        wheels = [row for row in rows if row["product"] == name]
        fronts = float(wheels[0]["wheelset.back_to_back [mm]"])
        fronts += sum(float(row["wheel.flange_thickness [mm]"]) for row in wheels)
        is_good = 1410 <= fronts <= 1426 and all(float(w["wheel.qR [mm]"]) >= 6.5 for w in wheels)
        expected[name] = "undetermined" if len(wheels) < 2 else "pass" if is_good else "fail"
    output = tmp_path / "r.csv"
    result = run("batch", FLEET / "table.csv", "--common", FLEET / "dossier.yaml", "-o", output)
    found = {row["product"]: row["product_verdict"] for row in csv.DictReader(output.open())}
    assert found == expected
    assert result.exit_code == 1
    assert "40 products: 3 fail, 1 undetermined, 36 pass" in result.output
    assert "WS-023: add a row for the missing part (wheel)" in result.output


def test_a_row_shares_the_verdict_of_the_whole_and_not_that_of_its_sibling(tmp_path):
    rows = "A,1,10,9,soft,light\nB,1,10,5,hard,light\nA,2,12,5,soft,light\nB,2,12.1,5,hard,light\n"
    results = batch(tmp_path, DISCS + rows, "heat-check")
    assert verdicts(results) == ["fail", "fail", "pass", "fail"]
    assert [row["product_verdict"] for row in results] == ["fail"] * 4
    assert [row["grouped.spread"] for row in results] == ["pass", "fail", "pass", "fail"]


def test_a_missing_part_rules_out_a_pass_that_no_requirement_doubts(tmp_path):
    table = SET + "A,F,front,15,,,hard,light\nB,F,front,15,,,hard,light\nB,R,rear,,,,hard,light\n"
    results = batch(tmp_path, table, "span-check")
    assert verdicts(results) == ["undetermined", "pass", "pass"]
    assert results[0]["grouped.span"] == results[0]["front/grouped.graded"] == "pass"
    assert results[0]["rear/grouped.graded"] == "not_applicable"
    assert "lacks 1 part (rear)" in results[0]["cautions"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (whole_set("A") + "A,X,disc,,10,,hard,light\n", "one `disc` too many"),
        (whole_set("A").replace(",R,", ",l,"), "already has a part `L`"),
        (whole_set("A").replace(",11,", ",-11,"), "is impossible"),
        (whole_set("A").replace("forged", "hard"), "`hard` is not one of the choices"),
        (whole_set("A").replace("shaft", "axle"), "no part `axle`"),
        (whole_set("A").replace("shaft", ""), "does not say which part"),
        (whole_set("A", ("15", "", "15.1")), "is 15.1 mm here but 15 mm"),
        (whole_set("A", ("15", "15 ± 1", "")), "belongs to the whole product"),
        (whole_set("A 1").replace("A 1,R", "a1,R"), "differs only in letter case, spacing"),
    ],
    ids=lambda value: value[:25],
)
def test_one_bad_row_spoils_its_product_and_no_other(tmp_path, rows, words):
    results = batch(tmp_path, SET + rows + whole_set("B", ("15", "15.0", "")), "set-check")
    assert verdicts(results) == ["bad"] * rows.count("\n") + ["pass"] * 3
    assert {row["product_verdict"] for row in results[:-3]} == {"undetermined"}
    assert any(words in row["problem"] for row in results)


@pytest.mark.parametrize("stray", [",3,99,5,hard,light", "x,A,3,99,5,hard,light"])
def test_a_row_without_a_product_may_belong_to_any_that_has_room(tmp_path, stray):
    rows = f"A,1,10,5,hard,light\n{stray}\nA,2,10,5,hard,light\n"
    results = batch(tmp_path, DISCS + rows, "heat-check")
    assert verdicts(results)[1] == "bad"
    assert {row["verdict"] for row in results} == {"undetermined"}
    full = batch(tmp_path, SET + whole_set("A") + ",X,disc,,99,,hard,light\n", "set-check")
    assert verdicts(full) == ["pass", "pass", "pass", "bad"]


def test_cells_that_lie_one_above_the_other_have_uncertainties_of_their_own(tmp_path):
    """The difference of 1.4 mm is uncertain by 0.4 mm times the root of 2, and may be 2 mm."""
    common = write(tmp_path / "common.yaml", "format: 1\ndecision_rule: guard_band\n")
    rows = "A,1,10.0 ± 0.4,5,hard,light\nA,2,11.4 ± 0.4,5,hard,light\n"
    rows += "B,1,10.0 ± 0.4,5,hard,light\nB,2,11.5 ± 0.4,5,hard,light\n"
    results = batch(tmp_path, DISCS + rows, "heat-check", "--common", common)
    assert [row["verdict"] == "pass" for row in results] == [True, True, False, False]


def test_the_group_may_be_a_field_too(tmp_path):
    table = DISCS.replace("product", "disc.heat") + "007,a,10,5,hard,light\n007,b,11,5,hard,light\n"
    result = start(tmp_path, table, "heat-check", "--group", "disc.heat")
    assert "1 product: 1 pass" in result.output
    assert "disc.heat" not in result.output


def test_a_mapping_file_names_the_group_and_the_parts(tmp_path):
    table = (SET + whole_set("A")).replace("product,id,part", "Satz,id,Teil")
    mapping = "format: 1\ngroup: satz\npart: {heading: Teil, values: {Welle: shaft}}\n"
    mapping += "columns: {grade: {heading: grade, values: {hart: hard}}}\n"
    table = table.replace("hard,", "hart,")
    options = ("--columns", write(tmp_path / "m.yaml", mapping))
    results = batch(tmp_path, table.replace(",shaft,", ",Welle,"), "set-check", *options)
    assert [(row["part"], row["verdict"]) for row in results][1:] == [
        ("disc", "pass"),
        ("shaft", "pass"),
    ]


def test_measurements_are_gathered_into_parts_and_these_into_products(tmp_path):
    table = "set;side;feature;value\nS-1;L;size;10,5 mm\nS-2;L;size;10 mm\n"
    table += "S-1;R;size;12,6 mm\nS-2;R;size;12 mm\n"
    mapping = """\
        format: 1
        group: set
        measurements: {name: feature, value: value, per: [side]}
        columns: {id: set, disc.size: size}
        """
    results = batch(tmp_path, table, "heat-check", "--columns", write(tmp_path / "m.yaml", mapping))
    found = [(row["id"], row["product"], row["grouped.spread"]) for row in results]
    assert found[:2] == [("S-1 L", "S-1", "fail"), ("S-2 L", "S-2", "pass")]


@pytest.mark.parametrize(
    ("table", "check", "options", "words"),
    [
        (DISCS.replace("product", "lot"), "heat-check", [], "--group COLUMN"),
        (DISCS, "heat-check", ["--group", "lot"], "there is no column `lot`"),
        (DISCS, "set-check", [], "there is no column `part`"),
        (DISCS, "disc-check", ["--group", "product"], "the check disc-check has no parts"),
        (DISCS, "heat-check", ["--explain", "Z"], "no product and no row"),
    ],
    ids=["no group", "another group", "no kinds", "no parts", "no such id"],
)
def test_a_table_that_does_not_fit_its_check_is_refused(tmp_path, table, check, options, words):
    result = start(tmp_path, table + "A,1,10,5,hard,light\n", check, *options)
    assert result.exit_code == 2
    assert words in result.output


def test_the_rows_held_in_memory_are_limited(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "PART_ROWS", 2)
    assert "over 2 parts" in start(tmp_path, SET + whole_set("A"), "set-check").output


def test_explain_traces_a_product_or_one_row_with_the_whole(tmp_path):
    table = SET + whole_set("A").replace("forged", "rolled")
    product = start(tmp_path, table, "set-check", "--explain", "A")
    row = start(tmp_path, table, "set-check", "--explain", "A L")
    assert (product.exit_code, row.exit_code) == (1, 0)
    assert "shaft.forged: " in product.output
    assert "shaft.forged: " not in row.output
    assert "grouped.spread: " in row.output
    assert "Verdict of the row A L: pass" in row.output
    assert "Verdict of the product A, with all its parts: fail" in row.output


@pytest.mark.slow
def test_every_format_has_the_same_columns(tmp_path):
    outputs = [
        word for end in ("xlsx", "parquet", "html") for word in ("-o", tmp_path / f"r.{end}")
    ]
    results = batch(tmp_path, SET + whole_set('"=A,1"'), "set-check", *outputs)
    assert list(results[0])[:5] == ["id", "product", "part", "verdict", "product_verdict"]
    assert results[0]["product"] == "'=A,1"
    expected = [row | {"product": "=A,1"} for row in results]
    assert parquet.read_table(tmp_path / "r.parquet").to_pylist() == expected
    headings, *rows = (
        CalamineWorkbook.from_path(tmp_path / "r.xlsx").get_sheet_by_index(0).to_python()
    )
    assert [dict(zip(headings, row, strict=True)) for row in rows] == expected
    assert "1 product" in (tmp_path / "r.html").read_text()
