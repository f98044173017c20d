"""A status for each named row, on a made-up rule file."""

import random
from functools import partial

import pytest

from railnorm.assess.assessment import Assessor
from railnorm.assess.status import worst
from railnorm.register.values import values_of
from railnorm.rules.library import Library
from support import run, write

RULES = """\
format: 1
id: bar
standard: Bar
edition: "1"
title: Made up
sources: {m: Made up}
inputs:
  s:
    path: sections
    title: Sections
    series: {name: {type: text}, stress: MPa, size: mm, sound: boolean}
  w: {path: wheels, title: Wheels, series: {bogie: {labels: yes}, D: mm}}
  base: {path: base, title: Base, unit: MPa}
  limit:
    {path: limit, title: Limit, unit: MPa, default: base, cross_check: given(base), clause: "1",
     source: &quoted {ref: m, basis: quoted}}
  samples: {path: samples, title: Samples, unit: 1}
  load: {path: load, title: Load, unit: kN}
  tested: {path: tested, title: Tested, type: date}
  due: {path: due, title: Due, type: date}
  report: {path: report, title: Report, type: document}
values:
  group: {title: Group, unit: 1,
          formula: "w.bogie where w.D > 1 [mm]", clause: "1", source: *quoted}
  grace: {title: Grace, formula: "add_months(due, 1)", clause: "1", source: *quoted}
  by_load:
    title: Limit by load
    unit: MPa
    every_case: yes
    cases: [{when: "load > 5 [kN]", formula: limit}, {otherwise: "limit + 2 [MPa]"}]
    clause: "1"
    source: *quoted
requirements:
  strong: {title: T, for_each: s.name, require: s.stress <= limit, clause: "1", source: *quoted}
  large:
    {title: T, for_each: s.name, require: "(s.stress <= limit) where s.size > 5 [mm]", clause: "1",
     source: *quoted}
  all_large:
    {title: T, require: "all((s.stress where s.size > 5 [mm]) <= limit)", clause: "1",
     source: *quoted}
  one_large:
    {title: T, require: "any(s.stress <= limit where s.size > 5 [mm])", clause: "1",
     source: *quoted}
  both:
    {title: T, for_each: s.name, require: s.stress <= limit and s.sound, clause: "1",
     source: *quoted}
  shown:
    title: T
    when: load > 1 [kN]
    for_each: s.name
    require: s.stress <= by_load
    evidence: [{require: samples >= 3, otherwise: too few samples}]
    clause: "1"
    source: *quoted
  grouped:
    {title: T, for_each: s.name, require: max(s.stress by s.name) <= limit, clause: "1",
     source: *quoted}
  alike:
    {title: T, for_each: w.bogie, clause: "1", source: *quoted,
     require: "max(w.D by w.bogie) - min(w.D by w.bogie) <= 10 [mm]"}
  small: {title: T, require: "all(max(w.D by group) <= 910 [mm])", clause: "1", source: *quoted}
  in_time: {title: In time, require: tested <= due and report, clause: "1", source: *quoted}
"""
WHEELS = "wheels: {rows: [{bogie: 2, D: 920 mm}, {bogie: 2, D: 905 mm}, {bogie: 1, D: 900 mm}]}"


@pytest.fixture(scope="module")
def assessor(tmp_path_factory):
    return Assessor(Library([write(tmp_path_factory.mktemp("rules") / "bar.yaml", RULES).parent]))


def assessment_of(assessor, folder, names, data, rest=""):
    scope = f"standards: [{{standard: bar, requirements: [{names}]}}]"
    text = f"format: 1\nproduct: {{id: P}}\n{scope}\ndata: {{{data}}}\n{rest}"
    return assessor.assess(write(folder / "d.yaml", text))


@pytest.fixture
def assess(assessor, tmp_path):
    return lambda *arguments: assessment_of(assessor, tmp_path, *arguments).items[0]


def sections(*rows):
    cells = []
    for row in rows:
        name, stress, *size = row.split("/")
        cells.append(f"{{name: '{name}', stress: {stress} MPa, size: {size[0] if size else 9} mm}}")
    return f"limit: 100 MPa, sections: {{rows: [{', '.join(cells)}]}}"


def result(item):
    (outcome,) = item.outcomes
    return outcome.status, [f"{row.label} {row.status}" for row in outcome.rows]


def test_each_row_has_a_status_and_the_margin_names_its_row(assess):
    item = assess("strong", sections("B/100", "A/101"))
    assert result(item) == ("fail", ["B pass", "A fail"])
    assert item.outcomes[0].governing.place == "A"


def test_a_row_that_where_leaves_out_does_not_apply(assess):
    assert result(assess("large", sections("A/200/1", "B/1"))) == (
        "pass",
        ["A not_applicable", "B pass"],
    )
    assert result(assess("large", sections("A/1/1"))) == ("undetermined", ["A not_applicable"])


def test_rows_that_cannot_be_told_apart_cannot_pass(assess):
    twice = assess("strong", sections("A/1", "B/1", "A/2"))
    assert result(twice) == ("undetermined", ["A undetermined", "B pass", "A undetermined"])
    assert "more than one row is named A" in str(twice.outcomes[0].gap.reasons[0])
    assert result(assess("strong", sections("A/1", "A/200")))[0] == "fail"
    unnamed = "limit: 9 MPa, sections: {rows: [{name: A, stress: 1 MPa}, {stress: 1 MPa}]}"
    assert result(assess("strong", unnamed))[0] == "undetermined"
    assert result(assess("strong", "limit: 9 MPa")) == ("undetermined", [])


def test_the_rows_of_one_name_may_be_a_group(assess):
    item = assess("grouped", sections("B/1", "A/1", "B/101"))
    assert result(item) == ("fail", ["B fail", "A pass"])


def test_each_row_is_the_worst_over_the_cross_checks(assess):
    item = assess("strong", sections("A/95", "B/80", "C/101") + ", base: 90 MPa")
    assert result(item) == ("fail", ["A fail", "B pass", "C fail"])


def test_thin_evidence_lets_a_row_fail_but_not_pass(assess):
    item = assess("shown", sections("A/1", "B/200") + ", load: 9 kN, samples: 2")
    assert result(item) == ("fail", ["A undetermined", "B fail"])


def test_each_row_has_its_own_guard_band(assess):
    data = sections("A/98 ± 2", "B/99 ± 2", "C/101 ± 2", "D/103 ± 2")
    expected = ["A pass", "B conditional_pass", "C conditional_fail", "D fail"]
    assert result(assess("strong", data, "decision_rule: non_binary")) == ("fail", expected)


@pytest.mark.parametrize("name", ["large", "all_large"])
@pytest.mark.parametrize(
    ("rule", "size", "status", "words"),
    [
        ("guard_band", "4.9 ± 0.2", "fail", "may take in a row"),
        ("non_binary", "4.9 ± 0.2", "conditional_pass", "may take in a row"),
        ("non_binary", "5.1 ± 0.2", "conditional_fail", "may leave out a row"),
    ],
)
def test_a_row_that_may_come_or_go_is_shown_and_named(assess, name, rule, size, status, words):
    (outcome,) = assess(name, sections("A/1", f"B/200/{size}"), f"decision_rule: {rule}").outcomes
    assert (outcome.status, outcome.governing.row) == (status, 1)
    (reason,) = outcome.gap.reasons
    assert words in reason.text
    assert reason.text.endswith("row 2)")


def test_the_only_good_row_may_go(assess):
    data = sections("A/200", "B/1/5.1 ± 0.2")
    (outcome,) = assess("one_large", data, "decision_rule: guard_band").outcomes
    assert (outcome.status, outcome.governing.row) == ("fail", 1)
    assert "may leave out a row" in outcome.gap.reasons[0].text


@pytest.mark.parametrize(
    ("rows", "status"),
    [
        (("A/1", "B/2/4.9 ± 0.2"), "pass"),
        (("A/99 ± 2", "B/2/4.9 ± 0.2"), "fail"),
        (("A/200", "B/200/5.1 ± 0.2"), "fail"),
    ],
)
def test_a_row_that_changes_nothing_is_no_reason(assess, rows, status):
    (outcome,) = assess("large", sections(*rows), "decision_rule: guard_band").outcomes
    assert (outcome.status, outcome.governing.place, outcome.gap.reasons) == (status, "A", ())


def test_an_unknown_cell_in_where_leaves_every_row_open(assess):
    rows = "[{name: A, stress: 200 MPa, size: 9 mm}, {name: B, stress: 1 MPa}]"
    item = assess("large", f"limit: 100 MPa, sections: {rows}")
    assert result(item) == ("undetermined", ["A undetermined", "B undetermined"])


def test_a_label_is_shown_as_it_was_written(assess):
    item = assess("alike, small", WHEELS)
    assert [(row.label, row.status) for row in item.outcomes[0].rows] == [
        ("2", "fail"),
        ("1", "pass"),
    ]
    assert [outcome.governing.place for outcome in item.outcomes] == ["bogie 2", "group 2"]


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 2, 3))])
def test_the_worst_row_has_the_status_of_the_requirement(assess, seed):
    pick = random.Random(seed).choice
    for _ in range(40 if seed else 4):
        rows = []
        for name in "ABC":
            stress = pick(["90", "99", "101", "110"]) + pick(["", " ± 2"]) + " MPa"
            size = pick(["9 mm", "9 mm", "1 mm", "4.9 ± 0.2 mm"])
            cells = [f"name: {pick([name] * 9 + ['A'])}", f"stress: {stress}", f"size: {size}"]
            cells.append(f"sound: {pick(['yes', 'yes', 'no'])}")
            rows.append(", ".join(cell for cell in cells if pick(range(12))))
        data = "sections: {rows: [{" + "}, {".join(rows) + "}]}, "
        data += pick(["limit: 100 MPa", "limit: 100 ± 2 MPa", "limit: 120 MPa, base: 100 MPa"])
        data += pick(["", ", load: 9 kN", ", load: 0.9 ± 0.2 kN", ", load: 5 ± 1 kN"])
        data += pick(["", ", samples: 3", ", samples: 3", ", samples: 2"])
        rule = f"decision_rule: {pick(['simple', 'guard_band', 'non_binary'])}"
        for outcome in assess("strong, large, both, shown, grouped", data, rule).outcomes:
            if outcome.rows:
                assert worst(row.status for row in outcome.rows) == outcome.status, (data, rule)
            else:
                assert outcome.status in ("undetermined", "not_applicable"), (data, rule)


def deviation(requirement, value):
    facts = "reason: r, reference: D, granted_by: g, date: 2026-01-01"
    return f"deviations: [{{requirement: bar.{requirement}, {facts}, {value}}}]"


@pytest.mark.parametrize(
    ("rows", "value", "why_not"),
    [
        (["A/110", "B/105"], "value: {A: 110 MPa, B: 105 MPa}", None),
        (["A/110", "B/105"], "value: {A: 110 MPa}", "each row that does not pass: B"),
        (["A/110", "B/105"], "value: 110 MPa", "each row that does not pass: A, B"),
        (["A/110", "B/105"], "value: {A: 110 MPa, B: 104 MPa}", "for B, it concedes 104 MPa"),
        (["A/110", "B/1"], "value: 110 MPa", None),
        (["A/110", "B/1"], "", "each row that does not pass: A"),
        (["A/110", "A/105"], "value: {A: 110 MPa}", "a name of its own"),
        (["A/110", "B/1", "B/2"], "value: {A: 110 MPa}", "row B is undetermined"),
    ],
)
def test_a_deviation_covers_only_the_rows_that_it_names(assess, rows, value, why_not):
    concessions = assess("strong", sections(*rows), deviation("strong", value)).concessions
    assert bool(concessions.granted) == (why_not is None)
    assert why_not is None or why_not in concessions.void["bar.strong"]


def test_a_deviation_names_each_thing_that_a_row_misses(assess):
    data = "limit: 9 MPa, sections: {rows: [{name: A, stress: 10 MPa, sound: no}]}"
    assert assess("both", data, deviation("both", "value: {A: 10 MPa}")).concessions.void
    value = "value: {s.stress of A: 10 MPa, s.sound of A: no}"
    assert assess("both", data, deviation("both", value)).concessions.granted


def test_a_date_can_be_conceded_and_is_saved_as_its_margin(assessor, tmp_path):
    write(tmp_path / "r.txt", "Made up.")
    data = "tested: 2026-03-05, due: 2026-02-28, report: {file: r.txt}"
    assess = partial(assessment_of, assessor, tmp_path, "in_time", data)
    assert assess(deviation("in_time", "value: 2026-03-05")).items[0].concessions.granted
    assert assess(deviation("in_time", "value: 2026-03-04")).items[0].concessions.void
    (saved,) = values_of(assess())
    assert (saved.value, saved.status) == ("-5", "fail")
    assert "2026-03-05" in saved.note


@pytest.mark.parametrize(
    ("expect", "message"),
    [
        ("strong at A: pass, strong at B: fail, grace: 2026-02-28, in_time: pass", None),
        ("last(s.name): about B", None),
        ("strong at A: fail", "strong at A is pass"),
        ("strong at C: fail", "no row `C`"),
        ("grace: 2026-03-01", "grace is 2026-02-28"),
    ],
)
def test_examples_have_rows_dates_texts_and_documents(tmp_path, expect, message):
    dates = "tested: 2026-01-01, due: 2026-01-31, report: {file: nowhere.pdf}"
    data = f"{sections('A/1', 'B/101', 'about B/1')}, {dates}"
    examples = f"examples: [{{name: E, data: {{{data}}}, expect: {{{expect}}}}}]\n"
    outcome = run("rules", "test", write(tmp_path / "bar.yaml", RULES + examples).parent)
    assert (outcome.exit_code == 0) == (message is None), outcome.output
    assert message is None or message in outcome.output
