"""`batch` is held to `check`: the same rows as a table and as a dossier's items."""

import csv
import json
import random
import re
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import railnorm
from railnorm.assess import required_variants
from railnorm.assess.assessment import assess_dossier
from railnorm.assess.examples import examples_of
from railnorm.assess.required_variants import VariantKind
from railnorm.assess.stated_limits import stated_limits
from railnorm.assess.unassessed import failures_outside_scope
from railnorm.assess.variants import without
from railnorm.base.nodes import Mapping, Sequence
from railnorm.batch.evaluation import plan
from railnorm.batch.evaluation.items import RowAssessor
from railnorm.batch.evaluation.margins import margin_of_item, measures_of
from railnorm.formula.runtime.readout import magnitude
from railnorm.quantities.numbers import NUMBER
from support import ROOT, rule_file, run, shipped_rule_sets, write
from support.formulas import conditions, rows_with_gaps
from support.seeds import seeds

SHIPPED = pytest.mark.parametrize(
    "rules",
    [rules for rules in shipped_rule_sets() if rules.in_scope],
    ids=lambda rules: str(rules.assessed_files[0].edition),
)
# Its integrals take up to a second a row, so it gets fewer rows.
COSTLY = "wheel_crack"
OWN_RULES = ROOT / "tests" / "batch" / "rules"


def as_data(node):
    if isinstance(node, Mapping):
        return {key.text: as_data(value) for key, value in node}
    if isinstance(node, Sequence):
        return [as_data(item) for item in node.items]
    return "" if node.is_empty else node.text


def fields(node, paths, prefix=""):
    for key, value in node:
        if (path := prefix + key.text) in paths:
            yield path, as_data(value)
        elif isinstance(value, Mapping):
            yield from fields(value, paths, f"{path}.")


def example_rows(rules, folder):
    """The examples lie on the limits and beside them, and reach every case and table row."""
    paths = {rule.path for rule in rules.inputs()}
    examples = examples_of(rules.assessed_files[0])
    rows = [{p: v for layer in e.data for p, v in fields(layer, paths)} for e in examples]
    # An example only names its documents.
    documents = {r.path for r in rules.inputs() if not r.is_series and r.fields[""].is_document}
    for row in rows:
        for path in documents.intersection(row):
            if row[path]:
                row[path] = write(folder / f"{path}.pdf", "A made-up document").name
    return rows


def nudged(text, chance):
    if not (isinstance(text, str) and (found := NUMBER.match(text))) or "±" in text:
        return text
    step = Decimal(chance.choice(["1", "0.01", "1e-9", "1e-18"])) * chance.choice([-1, 1])
    return f"{Decimal(found[0].replace('−', '-')) + step:f}{text[found.end() :]}"


def mutants(rows, count, chance):
    for _ in range(count):
        row = chance.choice(rows) | chance.choice(rows)
        for path in chance.sample(list(row), min(len(row), chance.randint(0, 3))):
            row[path] = chance.choice(["", nudged(row[path], chance), nudged(row[path], chance)])
        yield row


def by_check(folder, scope, common, rows):
    """Each row's item, or None if `check` refuses it."""
    usable = dict(enumerate(rows))
    while usable:
        lines = [json.dumps({"id": f"r{n}", "data": row}) for n, row in usable.items()]
        head = f"format: 1\nproduct: {{id: P}}\n{scope}\ndata: {json.dumps(common)}\nitems:\n"
        path = write(folder / "items.yaml", head + "".join(f"- {line}\n" for line in lines))
        try:
            items = assess_dossier(path, [OWN_RULES]).items
            return [dict(zip(usable, items, strict=True)).get(n) for n in range(len(rows))]
        except railnorm.InputError as failure:
            refused = {problem.span.line - head.count("\n") - 1 for problem in failure.problems}
            assert min(refused) >= 0, failure
            usable = {n: row for i, (n, row) in enumerate(usable.items()) if i not in refused}
    return [None] * len(rows)


def by_batch(folder, scope, common, rows, *options):
    paths = sorted({path for row in rows for path in row})
    with (folder / "table.csv").open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file)
        table.writerow(["id", *paths])
        for n, row in enumerate(rows):
            cells = (row.get(path, "") for path in paths)
            table.writerow([f"r{n}", *("; ".join(c) if isinstance(c, list) else c for c in cells)])
    shared = write(folder / "common.yaml", f"format: 1\n{scope}\ndata: {json.dumps(common)}\n")
    output = folder / "results.csv"
    options = ("--rules", OWN_RULES, *options)
    result = run("batch", folder / "table.csv", "--common", shared, "-o", output, *options)
    assert output.exists(), result.output
    return list(csv.DictReader(output.open(encoding="utf-8")))


def assert_agreement(folder, scope, common, rows, margins=False):
    paths = {path for row in rows for path in row}
    rows = [dict.fromkeys(paths, "") | row for row in rows]
    results = by_batch(folder, scope, common, rows)
    items = by_check(folder, scope, common, rows)
    for row, result, item in zip(rows, results, items, strict=True):
        assert bool(result.pop("problem")) == (item is None), row
        assert_cautions(item, result.pop("cautions"))
        expected = dict.fromkeys(result, "undetermined") | {"id": result["id"]}
        if item:
            expected |= {"verdict": item.verdict} | {
                o.step.rule.id: o.status for o in item.outcomes
            }
        assert result == expected, row
    # Asking for margins gives each row an error bound of its own, so it is another path.
    with_margins = by_batch(folder, scope, common, rows, "--margins") if margins else []
    for plain, result, item in zip(results, with_margins, items, strict=False):
        assert plain.items() <= result.items()
        for outcome in item.outcomes if item else ():
            assert_margin(outcome, result)


def assert_cautions(item, cell):
    """A batch may name a limit that a row states and does not need, but it misses none."""
    if not item:
        assert cell == ""
        return
    named = set(re.findall(r"the applicant's limit: ([\w.]+)", cell))
    limits = (limit for one in item.outcomes for limit in stated_limits(item.calculation, one))
    assert {limit.rule.path for limit in limits} <= named, item.id
    assert named <= {rule.path for rule in item.calculation.given if rule.is_limit}
    outside = failures_outside_scope(item.rules, item.calculation, item.unassessed)
    failed = set(re.findall(r"Data outside the check fail ([\w.]+)", cell))
    assert failed == {outcome.requirement.id for outcome in outside}, item.id
    missed = {
        o.requirement.id for o in item.outcomes if o.requirement.advisory and "fail" in o.status
    }
    assert set(re.findall(r"The advice (\S+) is not met", cell)) == missed


def assert_margin(outcome, result):
    own = [cell for name, cell in result.items() if name.startswith(f"{outcome.step.rule.id} ")]
    check = outcome.governing
    if outcome.status in ("undetermined", "not_applicable"):
        assert not any(own)
    elif len(outcome.limit_checks) == 1 and check.margin is not None:
        expected = float(magnitude(check.margin, check.unit.for_differences))
        assert float(own[0]) == pytest.approx(expected, rel=1e-8, abs=1e-9), result["id"]
    elif outcome.cross_checks or outcome.open_cases:
        expected = [margin_of_item(outcome, one.unit) for one in measures_of(outcome.requirement)]
        found = [float(cell or "nan") for cell in own]
        assert found == pytest.approx(expected, rel=1e-8, abs=1e-9, nan_ok=True), result["id"]
    elif len(own) == 1 and check.margin is not None:
        assert float(own[0]) * magnitude(check.margin, check.unit.for_differences) >= 0


def only(row, *kinds):
    return {path: value for path, value in row.items() if isinstance(value, kinds)}


def scope_of(rules):
    return f'standards: ["{rules.assessed_files[0].edition}"]'


@pytest.mark.slow
@SHIPPED
def test_rows_get_the_statuses_of_check(rules, tmp_path):
    chance, examples = random.Random(1), example_rows(rules, tmp_path)
    rows = [only(row, str) for row in examples]
    rows += mutants(rows, 60, chance)
    # A row with a list goes the way of a dossier, so a few of them are enough.
    rows += [only(row, str, list) for row in examples if only(row, list)][::10]
    is_costly = rules.assessed_files[0].edition.id == COSTLY
    rows = chance.sample(rows, 4) if is_costly else rows
    assert_agreement(tmp_path, scope_of(rules), {}, rows, margins=not is_costly)


@pytest.mark.slow
@SHIPPED
def test_any_part_of_the_data_may_be_common(rules, tmp_path):
    chance, rows = random.Random(2), example_rows(rules, tmp_path)
    with_series = [row for row in rows if only(row, dict, list)]
    examples = [chance.choice(rows), *chance.sample(with_series, min(2, len(with_series)))]
    count = 1 if rules.assessed_files[0].edition.id == COSTLY else 4
    for example in examples[:count]:
        if singles := [path for path, text in only(example, str).items() if text]:
            own = {path: example[path] for path in chance.sample(singles, (len(singles) + 1) // 2)}
            assert_agreement(
                tmp_path, scope_of(rules), example, [own, *mutants([own], count, chance)]
            )


NUMBERS = ["0", "0.5", "1", "1.5", "2", "3", "0.25", "1.00000000000000000001", "-1"]
CELLS = {
    **dict.fromkeys(("kind", "mode"), ("a", "b", "c")),
    "grade": ["fine", "coarse"],
    "flag": ["yes", "no"],
    "x": NUMBERS,
    "y": NUMBERS[1:-1],
    "n": ["-1", "0", "1", "2"],
    "angle": ["0 deg", "30 deg", "45 deg", "90 deg", "1 rad"],
    "T": ["20 °C", "25 °C", "303.15 K"],
}
SERIES = {"xs": ["1", "2.5"], "band": {"values": {"v": ["0", "2"], "low": ["0", "3"]}}}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_columns_meet_every_construct_as_single_values_do(tmp_path, seed):
    chance = random.Random(seed)
    own = chance.sample(list(CELLS), chance.randint(2, len(CELLS)) if seed > 1 else len(CELLS))
    common = {path: chance.choice([*cells, ""]) for path, cells in CELLS.items() if path not in own}
    common |= SERIES if seed % 2 else {}
    options = {path: [*CELLS[path], *[""] * chance.choice([0, 1, 3])] for path in own}
    rows = [{path: chance.choice(cells) for path, cells in options.items()} for _ in range(40)]
    assert_agreement(tmp_path, "standards: [mixed]", common, rows, margins=True)


TYPED = {
    "serial": ["007", "123", "Ł  1", "AB 2", "007", "123", "7"],
    **dict.fromkeys(("mark", "ordered"), ("007", "7", "A  b", "A b", "é", "e\u0301")),
    "kind": ["a", "b"],
    "made": ["2024-01-31", "31.01.2024", "2023-12-31", "20240229", "2024-01-31", "1.3.2024"],
    "tested": ["29.02.2024", "2024-03-01", "2024-03-02", "2024-03-03", "31.3.2024", "30.02.2024"],
    "months": ["1", "2", "0", "-1", "1.5"],
    **dict.fromkeys(("x", "y"), ("0.5", "1", "1.5", "2", "3")),
    "report": [*["report.pdf"] * 6, "absent.pdf", "blank.pdf"],
}
POINTS = [{"name": "007", "at": "0", "v": "1"}, {"name": "7", "at": "2", "v": "2"}]


@pytest.mark.parametrize("seed", seeds(8, quick=1))
def test_texts_dates_and_documents_count_as_in_check(tmp_path, seed):
    write(tmp_path / "report.pdf", "A made-up report")
    write(tmp_path / "blank.pdf", "")
    chance = random.Random(seed)
    own = chance.sample(list(TYPED), chance.randint(1, 6)) if seed > 1 else list(TYPED)
    # The last two of each may be faulty.
    common = {path: chance.choice([*cells[:-2], ""]) for path, cells in TYPED.items()}
    common |= {"points": {"rows": POINTS}} if seed % 2 else {}
    rows = [{path: chance.choice([*TYPED[path], ""]) for path in own} for _ in range(30)]
    assert_agreement(tmp_path, "standards: [typed]", common, rows, margins=True)


DOUBTFUL = {path: CELLS[path] for path in ("kind", "flag", "x", "y", "n", "T")}
DOUBTFUL |= dict.fromkeys(("z", "u", "ordered", "spare"), NUMBERS[:-2])


def doubtful_table(seed):
    """Any part of the data is common, and a third of the cells are empty."""
    chance = random.Random(seed)
    own = chance.sample(list(DOUBTFUL), chance.randint(2, 8)) if seed > 1 else list(DOUBTFUL)

    def cell(path):
        return chance.choice(DOUBTFUL[path]) if chance.random() < 2 / 3 else ""

    common = {path: cell(path) for path in DOUBTFUL if path not in own}
    rows = [{path: cell(path) for path in own} for _ in range(50)]
    return common | (SERIES if seed % 2 else {}), rows


@pytest.mark.parametrize(
    "scope",
    [pytest.param("standards: [doubtful]", marks=pytest.mark.slow), "check: doubtful-check"],
)
@pytest.mark.parametrize("seed", seeds(6, quick=1))
def test_columns_are_read_in_every_way_that_a_dossier_is(tmp_path, scope, seed):
    assert_agreement(tmp_path, scope, *doubtful_table(seed), margins=True)


def test_a_kind_of_variant_that_columns_do_not_know_goes_row_by_row(tmp_path, monkeypatch):
    """A made-up kind, by which an item must also pass without its `x`. None does."""

    def also_without_x(calculation, requirement, variants):
        x = [rule for rule in calculation.given if rule.name == "x"]
        return [*variants, *(without(variant, x) for variant in variants)]

    kinds = (*required_variants.VARIANT_KINDS, VariantKind(lambda *_: True, also_without_x))
    monkeypatch.setattr(required_variants, "VARIANT_KINDS", kinds)
    monkeypatch.setattr(plan, "VARIANT_KINDS", kinds)
    rules = rule_file(tmp_path, {"x": {"unit": "1"}}, {"r": "x < 5"})
    rows = [{"x": "1"}, {"x": "9"}]
    results = by_batch(tmp_path, "standards: [demo]", {}, rows, "--rules", rules)
    assert [result["verdict"] for result in results] == ["undetermined", "fail"]


def test_cross_checks_open_cases_and_premises_need_no_single_rows(tmp_path, monkeypatch):
    asked = set()

    def noted(assessor, data, positions):
        asked.update(assessor.questions.all[position].name for position in positions)
        return assess(assessor, data, positions)

    assess = RowAssessor.assess
    monkeypatch.setattr(RowAssessor, "assess", noted)
    for scope in ("standards: [doubtful]", "check: doubtful-check"):
        by_batch(tmp_path, scope, *doubtful_table(0))
    # In the last two, some rows leave a case open through an impossible default.
    assert asked == {"open_within_open", "open_and_checked", "two_open"}


JOINT = {"assembly.method": "press", "seat.length": "185 mm", "press.final_force": "800 kN"}


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["guard_band", "non_binary"])
def test_a_common_uncertainty_reaches_conditions_and_cases_as_in_check(tmp_path, rule):
    _, rows = doubtful_table(0)
    rows = [{path: row[path] for path in ("kind", "y", "T", "ordered")} for row in rows[:8]]
    scope = f"standards: [doubtful]\ndecision_rule: {rule}"
    assert_agreement(tmp_path, scope, {"x": "1 ± 0.1", "n": "2"}, rows)


@pytest.mark.parametrize(
    "rule",
    [
        pytest.param("simple", marks=pytest.mark.slow),
        "guard_band",
        pytest.param("non_binary", marks=pytest.mark.slow),
    ],
)
@pytest.mark.parametrize(
    "common", [{}, {"seat.diameter": "185.25 ± 0.01 mm"}, {"seat.diameter": "<185.25 mm"}]
)
def test_ranges_and_uncertainties_count_as_in_check(tmp_path, rule, common):
    bores = ["185.06 mm", "185.07 mm", "185 mm", "184.9 mm", "185.06 ± 0.01 mm", ">185.1 mm", ""]
    rows = [{"hub.bore": b} | ({} if common else {"seat.diameter": "185.25 mm"}) for b in bores]
    scope = f"standards: [en13260]\ndecision_rule: {rule}"
    assert_agreement(tmp_path, scope, JOINT | common, rows)


@pytest.mark.slow
@settings(max_examples=25)
@given(st.lists(conditions, min_size=5, max_size=5), st.lists(rows_with_gaps, min_size=12))
def test_any_condition_gets_the_status_that_fractions_give(tmp_path_factory, samples, table):
    folder = tmp_path_factory.mktemp("batch")
    requirements = {f"r{n}": sample.text for n, sample in enumerate(samples)}
    rules = rule_file(folder, {name: {"unit": "1"} for name in "xyz"}, requirements)

    def cell(value):
        return "" if value is None else f"{Decimal(value.numerator) / value.denominator:f}"

    rows = [{name: cell(value) for name, value in row.items()} for row in table]
    results = by_batch(folder, "standards: [demo]", {}, rows, "--rules", rules)
    words = {True: "pass", False: "fail", None: "undetermined"}
    for row, result in zip(rows, results, strict=True):
        exact = {name: Fraction(text) if text else None for name, text in row.items()}
        found = [result[f"demo.{name}"] for name in requirements]
        assert found == [words[sample.value(exact)] for sample in samples]
