"""What qualifies a status is seen beside it, in every format. The rules and data are made up."""

import csv
import html
import re
from xml.etree import ElementTree

import pytest
from pyarrow import parquet
from python_calamine import CalamineWorkbook

from railnorm.web.app import create_app
from railnorm.web.workbench import Workbench
from support import run, write

RULES = """
    format: 1
    id: pins
    standard: Pins
    edition: "1"
    title: Made up
    inputs:
      kind: {path: kind, one_of: [solid, hollow]}
      outer: {path: outer, unit: mm}
      inner: {path: inner, unit: mm}
      gap: {path: gap, unit: mm, default: outer - inner, cross_check: given(inner)}
      play: {path: play, unit: mm, default: 0 mm, sets_limit: stricter_only}
      ordered: {path: ordered, unit: kN, default: 10 kN, sets_limit: yes}
      hardness: {path: hardness, unit: HB}
      load: {path: load, unit: kN}
      mass: {path: mass, unit: kg}
      log: {path: log, series: {t: s, F: kN}, per_item: yes}
    requirements:
      fit:
        <<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}
        require: "1 [mm] <= gap <= 2 [mm] + play"
      proof:
        <<: *rule
        require: load >= ordered
        evidence: [{require: "load < 99 [kN]", otherwise: the gauge ends at 99 kN}]
      hard: {<<: *rule, require: "hardness >= 250 [HB]", advisory: yes}
      light: {<<: *rule, require: "mass <= 1 [kg]"}
      steady: {<<: *rule, require: "all(log.F <= 5 [kN])"}
"""
CHECK = """
    format: 1
    id: solid-pin
    title: Solid pin
    standards: [{standard: pins, requirements: [fit, proof, hard]}]
    premises: [{require: pins.kind == "solid", otherwise: this check is for solid pins}]
"""
PASSING = "gap: 1.5 mm, load: 5 kN, ordered: 4 kN, hardness: 200 HB, mass: 0.5 kg"
LIMIT = "the applicant's limit: ordered = 4 kN, in place of 10 kN"
COVERAGE = "3 of 5 encoded requirements of Pins"


@pytest.fixture
def rules(tmp_path):
    write(tmp_path / "rules" / "check.yaml", CHECK)
    return write(tmp_path / "rules" / "pins.yaml", RULES).parent


@pytest.fixture
def command(tmp_path, rules):
    def command(name, data, *more):
        text = f"format: 1\nproduct: {{id: P}}\ncheck: solid-pin\ndata: {{kind: solid, {data}}}\n"
        return run(name, write(tmp_path / "dossier.yaml", text), *more, "--rules", rules)

    return command


def words(page):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def test_the_terminal_marks_limits_and_advice_and_counts_no_advice(command):
    result = command("check", PASSING)
    assert result.exit_code == 0
    assert result.stdout.startswith("PASS  P  (2 pass)\n")
    assert re.search(rf"pins.proof .* pass \(the applicant's limit\)\n +{LIMIT}\n", result.stdout)
    assert re.search(r"^  pins.hard .* fail \(advice\)$", result.stdout, re.M)
    assert "Given, but not assessed: mass" in result.stdout
    assert f'"Solid pin" covers {COVERAGE}' in result.stdout


@pytest.mark.parametrize("arguments", [("check",), ("explain", "pins.fit")])
def test_a_failure_of_the_derived_value_shows_that_value_and_the_stated_one(command, arguments):
    text = command(arguments[0], "gap: 1.5 mm, outer: 10 mm, inner: 10.1 mm", *arguments[1:]).stdout
    assert re.search(r"-0.1 mm +1 to 2 mm +-1.1 mm +FAIL|that is 1 \[mm\] <= -0.1 mm", text)
    assert "gap is stated as 1.5 mm and follows from the other data as -0.1 mm" in text
    assert "gap is not given" not in text


def test_explain_names_the_limit_the_premise_and_the_evidence(command):
    text = command("explain", PASSING, "pins.proof").stdout
    assert "pins.proof: pass (the applicant's limit)" in text
    assert LIMIT in text
    assert 'the check presumes pins.kind == "solid"' in text
    assert "a pass also needs load < 99 [kN]" in text


@pytest.mark.parametrize(
    ("format_", "limited", "advice"),
    [
        ("html", f"pass the applicant's limit {LIMIT}", "advice: fail"),
        ("md", f"| pass (the applicant's limit) | {LIMIT}", "| fail (advice) |"),
    ],
)
def test_pages_have_the_limit_beside_the_status(command, format_, limited, advice):
    page = command("check", PASSING, "--format", format_).stdout
    text = words(page) if format_ == "html" else page
    for expected in (limited, advice, "The check presumes", "A pass also needs"):
        assert expected in text
    for expected in (COVERAGE, "Given, but not assessed: mass"):
        assert text.index(expected) < text.index(limited)


def test_junit_skips_advice_and_tells_the_limit_of_a_pass(command):
    root = ElementTree.fromstring(command("check", PASSING, "--format", "junit").stdout)
    assert [root.get(name) for name in ("failures", "errors", "skipped")] == ["0", "0", "1"]
    assert "fail (advice)" in root.find(".//testcase[@name='pins.hard']/skipped").get("message")
    assert LIMIT in root.find(".//testcase[@name='pins.proof']/system-out").text


def test_a_workbook_qualifies_the_pass_on_its_first_sheet(command, tmp_path):
    command("check", PASSING.replace("0.5 kg", "2 kg"), "-o", tmp_path / "r.xlsx")
    top, headings, *rows = (
        CalamineWorkbook.from_path(tmp_path / "r.xlsx").get_sheet_by_index(0).to_python()
    )
    for expected in (LIMIT[1:], COVERAGE, "fail pins.light", "Advice not met"):
        assert expected in top[3]
    status = headings.index("Status")
    found = [row[status : status + 2] for row in rows]
    assert found == [["pass", "T"], ["pass", f"{LIMIT} · T"], ["FAIL", "advice · T"]]


def test_the_form_marks_limits_and_advice_and_counts_no_advice(tmp_path, rules):
    client = create_app(Workbench(tmp_path / "data", [rules])).test_client()
    answers = {"kind": "solid", "gap": "1.5", "load": "5", "ordered": "4", "hardness": "200"}
    answers = {f"data.{path}": text for path, text in answers.items()}
    text = words(client.post("/checks/solid-pin/statuses", data=answers).text)
    assert "Verdict so far ✓ pass 2 pass the applicant's limit" in text
    assert f"pass the applicant's limit T{LIMIT[1:]}" in text
    assert "advice: fail" in text
    assert COVERAGE in text


def test_the_form_offers_the_field_that_would_cross_check_a_stated_value(tmp_path, rules):
    client = create_app(Workbench(tmp_path / "data", [rules])).test_client()
    id_ = re.search(r' id="([\w-]+)"[^>]*name="data.inner"', client.get("/checks/solid-pin").text)[
        1
    ]
    text = client.post("/checks/solid-pin/statuses", data={"data.gap": "1.5"}).text
    assert f'id="{id_}-tag" data-live="optional"' in text


TABLE = """\
id,kind,gap [mm],play [mm],load [kN],ordered [kN],hardness [HB],mass [kg]
plain,solid,1.5,0,10,,300,0.5
ordered,solid,1.5,,5,4,300,
loose,solid,2.5,1,10,,300,
soft and heavy,solid,1.5,,10,,200,2
alone,solid,1.5 ± 0.1,,7,6.5,200,2
bad,solid,x,,5,4,200,2
"""
OUTSIDE = "Data outside the check fail pins.light: T, Pins clause 1."
ADVICE = "The advice pins.hard is not met. It does not count in the verdict."


def results_in(path):
    if path.suffix == ".parquet":
        return parquet.read_table(path).to_pylist()
    if path.suffix == ".csv":
        return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
    headings, *rows = CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
    return [dict(zip(headings, row, strict=True)) for row in rows]


@pytest.mark.parametrize("ending", [".csv", ".xlsx", ".parquet"])
def test_each_row_of_a_batch_has_its_cautions(tmp_path, rules, ending):
    table, output = write(tmp_path / "table.csv", TABLE), tmp_path / f"results{ending}"
    run("batch", table, "--check", "solid-pin", "--rules", rules, "-o", output)
    rows = results_in(output)
    assert list(rows[0])[-2:] == ["cautions", "problem"]
    stricter = "play = 1 mm, which counts only where it is stricter than our 0 mm"
    assert [(row["verdict"], row["cautions"]) for row in rows] == [
        ("pass", ""),
        ("pass", LIMIT),
        ("fail", f"the applicant's limit: {stricter}"),
        ("pass", f"{OUTSIDE} | {ADVICE}"),
        ("pass", f"{LIMIT.replace('= 4', '= 6.5')} | {OUTSIDE} | {ADVICE}"),
        ("undetermined", ""),
    ]


def test_a_batch_summary_has_limits_advice_and_unused_columns(tmp_path, rules):
    table, page = write(tmp_path / "table.csv", TABLE), tmp_path / "summary.html"
    options = ("--check", "solid-pin", "--rules", rules)
    text = run("batch", table, *options, "-o", page).stdout
    assert re.search(r"pins.proof .*  the applicant's limit$", text, re.M)
    assert re.search(r"^  pins.hard .*  advice$", text, re.M)
    assert "The first rows that fail:\n  pins.fit  loose\n\n" in text
    for shown in (text, words(page.read_text(encoding="utf-8"))):
        assert "The applicant's limit: ordered = 4 to 6.5 kN, in place of 10 kN." in shown
        assert "No requirement in scope uses these columns: mass." in shown
    assert OUTSIDE in run("batch", table, *options, "--explain", "soft and heavy").stdout


def test_a_batch_tells_a_recording_that_an_earlier_row_has(tmp_path, rules):
    write(tmp_path / "a.csv", "t [s],F [kN]\n0,1.1\n1,2.3\n")
    write(tmp_path / "b.csv", "t [s],F [kN]\n0,1.1\n1,2.4\n")
    write(tmp_path / "c.csv", "t [s],F [N]\n0,1100\n1,2300\n")
    table, output = (
        write(tmp_path / "t.csv", "id,log\nA,a.csv\nB,b.csv\nC,c.csv\n"),
        tmp_path / "r.csv",
    )
    run("batch", table, "--standards", "pins", "--rules", rules, "-o", output)
    cautions = [row["cautions"] for row in results_in(output)]
    assert cautions[:2] == ["", ""]
    assert re.fullmatch(r"Its log is the same .* earlier row.* The first was A\.", cautions[2])


def test_a_batch_tells_a_recording_that_all_rows_share(tmp_path, rules):
    write(tmp_path / "a.csv", "t [s],F [kN]\n0,1.1\n1,2.3\n")
    common = write(tmp_path / "c.yaml", "format: 1\nstandards: [pins]\ndata: {log: a.csv}\n")
    table, output = write(tmp_path / "t.csv", "id,mass [kg]\nA,1\nB,1\n"), tmp_path / "r.csv"
    run("batch", table, "--common", common, "--rules", rules, "-o", output)
    expected = "Its log is the recording that all rows share. Each item needs its own."
    assert [row["cautions"] for row in results_in(output)] == [expected] * 2
