"""The table of a batch's results and its summary, from made-up results."""

import csv
import re
import tempfile
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyarrow import parquet
from python_calamine import CalamineWorkbook

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, Problem
from railnorm.base.source import Span
from railnorm.batch.evaluation.results import FAIL, PASS, STATUSES, BatchScope, Measure, Results
from railnorm.batch.results import as_xlsx
from railnorm.batch.results.counts import share
from railnorm.batch.results.histogram import Histogram
from railnorm.batch.results.histogram_plot import histogram_svg
from railnorm.batch.results.summary import summary_html, summary_text
from railnorm.batch.results.tables import ENDINGS, open_table
from railnorm.batch.results.tally import BatchTally
from railnorm.quantities.units import parse_unit
from railnorm.rules.library import Library
from support import rule_file, rules_for

LETTERS = "Ff?pP-"
BAD = Problem("`x` is not\na number", Span.in_line("fleet.csv", 4, "C,x"), "write 1, or 2")


def made_up_scope(folder, count):
    requirements = {f"r{number}": "x > 0 [mm]" for number in range(count)}
    folder = rule_file(folder, {"x": {"unit": "mm", "title": "X"}}, requirements)
    rules = rules_for(Library([folder]), "demo")
    measures = [Measure(rules.in_scope[0], parse_unit("mm"))]
    return BatchScope(Path("fleet.csv"), None, rules, "simple", measures)


@pytest.fixture(scope="module")
def scope(tmp_path_factory):
    return made_up_scope(tmp_path_factory.mktemp("rules"), 2)


def block(ids, *columns, margins=None, problems=None, cautions=None):
    """Each column is a string of LETTERS. The ids are a slice, as a reader's may be."""
    statuses = [np.array([LETTERS.index(c) for c in column], np.uint8) for column in columns]
    return Results(
        pa.array(["=before", *ids, "after,"], pa.string())[1:-1],
        np.arange(len(ids)),
        np.min(statuses, axis=0),
        statuses,
        [] if margins is None else [np.array(margins, float)],
        problems or {},
        cautions or {},
        0.0,
    )


BLOCKS = [
    block(["A", "007"], "PF", "-P", margins=[185.3 - 185, -2.5], cautions={"Hot.": np.array([1])}),
    block([], "", "", margins=[]),
    block(["C", "Łódź"], "?P", "?F", margins=[np.nan, -0.0], problems={0: [BAD]}),
]


def written(path, scope, blocks, with_margins=False):
    with open_table(path, scope, with_margins) as writer:
        for results in blocks:
            writer.write(writer.prepare(results))
    if path.suffix == ".csv":
        with path.open(encoding="utf-8", newline="") as file:
            return list(csv.reader(file))
    if path.suffix == ".xlsx":
        return CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
    table = parquet.read_table(path)
    return [table.column_names, *(list(row.values()) for row in table.to_pylist())]


def tallied(scope, blocks):
    tally = BatchTally.empty(scope)
    for results in blocks:
        tally.add(BatchTally.of(scope, results))
    return tally


@pytest.mark.parametrize(
    ("ending", "margins"),
    [
        (".csv", ["0.3", "-2.5", "", "0"]),
        (".xlsx", [0.3, -2.5, "", 0]),
        (".parquet", [0.3, -2.5, None, 0]),
    ],
)
def test_every_format_holds_the_same_rows(tmp_path, scope, ending, margins):
    problem = "fleet.csv:4: `x` is not a number; fix: write 1, or 2"
    expected = [
        ["id", "verdict", "demo.r0", "demo.r1", "demo.r0 margin [mm]", "cautions", "problem"],
        ["A", "pass", "pass", "not_applicable", margins[0], "", ""],
        ["007", "fail", "fail", "pass", margins[1], "Hot.", ""],
        ["C", "undetermined", "undetermined", "undetermined", margins[2], "", problem],
        ["Łódź", "fail", "pass", "fail", margins[3], "", ""],
    ]
    path = tmp_path / f"out{ending}"
    assert written(path, scope, BLOCKS, with_margins=True) == expected
    assert written(path, scope, BLOCKS) == [row[:4] + row[5:] for row in expected]
    assert written(path, scope, []) == [
        ["id", "verdict", "demo.r0", "demo.r1", "cautions", "problem"]
    ]


def test_parquet_columns_are_plain(tmp_path, scope):
    written(tmp_path / "out.parquet", scope, BLOCKS, with_margins=True)
    types = parquet.read_table(tmp_path / "out.parquet").schema.types
    assert types == [*[pa.string()] * 4, pa.float64(), pa.string(), pa.string()]


@pytest.mark.parametrize(
    ("id_", "cell"),
    [
        ("WS-1 left", "WS-1 left"),
        ("", ""),
        ("a,b", '"a,b"'),
        ('5" disc', '"5"" disc"'),
        ("a\nb", '"a\nb"'),
        ("==1", "'==1"),
        ("+1", "'+1"),
        ("-A1", "'-A1"),
        (" @x", "' @x"),
        ("=SUM(1,2)", '"\'=SUM(1,2)"'),
    ],
)
def test_csv_quotes_and_defuses_only_what_needs_it(tmp_path, scope, id_, cell):
    written(tmp_path / "out.csv", scope, [block(["A", id_], "PP", "PP")])
    expected = f"problem\nA,pass,pass,pass,,\n{cell},pass,pass,pass,,\n"
    assert (tmp_path / "out.csv").read_bytes().decode().endswith(expected)


@pytest.mark.parametrize("count", [23, 24, 40])
def test_csv_tells_all_combinations_apart(tmp_path, count):
    codes = np.full((count, 600), PASS)
    random = np.random.default_rng(1)
    for _ in range(2):
        codes[random.integers(count, size=600), np.arange(600)] = random.integers(6, size=600)
    results = block(["x"] * 600, *("".join(LETTERS[code] for code in column) for column in codes))
    rows = written(tmp_path / "out.csv", made_up_scope(tmp_path, count), [results])
    assert [row[2:-2] for row in rows[1:]] == [[STATUSES[code] for code in row] for row in codes.T]


def test_a_workbook_keeps_text_and_goes_on_past_a_full_sheet(tmp_path, scope, monkeypatch):
    monkeypatch.setattr(as_xlsx, "SHEET_ROWS", 2)
    ids = ["=1+1", "<r>a & b</r>", "1e3", "{=A1}"]
    written(tmp_path / "out.xlsx", scope, [block(ids, "PPPP", "PPPP")])
    book = CalamineWorkbook.from_path(tmp_path / "out.xlsx")
    found = {n: [r[0] for r in book.get_sheet_by_name(n).to_python()] for n in book.sheet_names}
    assert found == {"Results": ["id", *ids[:2]], "Results 2": ["id", *ids[2:]]}


@pytest.mark.parametrize("ending", ENDINGS)
def test_an_interrupted_run_leaves_only_the_old_file(tmp_path, scope, ending, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    path = tmp_path / f"out{ending}"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), open_table(path, scope, True) as writer:
        writer.write(writer.prepare(BLOCKS[0]))
        raise KeyboardInterrupt
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "old"


def test_an_unknown_ending_is_refused(tmp_path, scope):
    with pytest.raises(InputError, match=r"\.csv, \.xlsx, \.parquet"):
        written(tmp_path / "out.ods", scope, [])


def test_a_tally_counts_everything_and_keeps_only_the_first(scope):
    ids = [f"W{number}" for number in range(80)]
    problems = {row: [Problem(f"row {row}")] for row in reversed(range(3, 40))}
    blocks = [
        block(ids[:40], "FPf" + "?" * 37, "PP-" + "?" * 37, problems=problems),
        block(ids[40:], "PFF" + "?" * 37, "FPP" + "?" * 37, problems=problems),
        block(["X", "Y"], "FF", "PP"),
    ]
    tally = tallied(scope, blocks)
    assert tally.verdicts.tolist() == [6, 1, 74, 0, 1, 0]
    assert tally.statuses.tolist() == [[5, 1, 74, 0, 2, 0], [1, 0, 74, 0, 6, 1]]
    assert tally.failing[0].count == 6
    assert tally.failing[0].first_ids == ["W0", "W2", "W41", "W42", "X"]
    assert (tally.verdict, tally.bad_rows) == ("fail", 74)
    assert len(tally.problems) == limits.PROBLEMS_SHOWN
    assert tally.problems[0].message == "row 3"
    assert "first 50 of 74 problems" in summary_html(scope, tally, {}, [])


def test_no_rows_is_no_pass(scope):
    tally = tallied(scope, BLOCKS[1:2])
    assert summary_text(scope, tally, {}, []).startswith("UNDETERMINED  fleet.csv  (0 rows)")
    assert "no rows to assess" in summary_html(scope, tally, {}, [])


def histogram_of(values):
    margins = np.array([float(value) for value in values])
    statuses = np.where(margins < 0, FAIL, PASS).astype(np.uint8)
    return Histogram.of(margins[::2], statuses[::2]) + Histogram.of(margins[1::2], statuses[1::2])


@given(
    st.lists(
        st.tuples(st.integers(-1200, 1200) | st.integers(-999999, 999999), st.integers(-3, 1)),
        min_size=1,
    ),
    st.integers(-20, 20),
)
def test_histogram_counts_are_exact(parts, power):
    values = [Decimal(digits).scaleb(power + shift) for digits, shift in parts]
    bins = histogram_of(values).bins()
    for one in bins:
        low, high = (
            Decimal("-inf") if one.low is None else one.low,
            Decimal("inf") if one.high is None else one.high,
        )
        inside = [value for value in values if low <= value < high]
        assert one.counts[FAIL] == sum(value < 0 for value in inside)
        assert one.counts[PASS] == sum(value >= 0 for value in inside)
    assert sum(sum(one.counts) for one in bins) == len(values)
    assert 0 in [one.low for one in bins] and len(bins) <= 45
    assert "limit" in histogram_svg(bins, "T", "mm")


def test_a_wild_margin_does_not_flatten_the_histogram():
    bins = histogram_of([-1e300, *range(1, 40), 1e9, np.nan]).bins()
    ends = [(one.low, one.high, sum(one.counts)) for one in (bins[0], bins[-1])]
    assert ends == [(None, -1, 1), (40, None, 1)]
    assert [sum(one.counts) for one in bins[1:-1]] == [0, 0, *[1] * 39]


def test_a_share_is_never_rounded_to_none_or_all():
    shares = [share(count, 10**6) for count in (0, 1, 125_000, 999_999, 10**6)]
    assert shares == ["0.0 %", "< 0.1 %", "12.5 %", "> 99.9 %", "100.0 %"]


def test_the_summary_for_a_terminal(scope):
    gaps = dict.fromkeys(["demo.r0", "demo.r1"], "C: add x")
    assert summary_text(scope, tallied(scope, BLOCKS), gaps, ["A notice."]).splitlines() == [
        "FAIL  fleet.csv  (4 rows: 2 fail, 1 undetermined, 1 pass)",
        "Demo (1)",
        "",
        "  Requirement  Clause  Pass  Fail  Undetermined  Not applicable",
        "✗ demo.r0      1          2     1             1               -",
        "✗ demo.r1      1          1     1             1               1",
        "",
        "The first rows that fail:",
        "  demo.r0  007",
        "  demo.r1  Łódź",
        "The first rows that are undetermined:",
        "  C: add x  (demo.r0, demo.r1)",
        "",
        "! 1 row cannot be used, and is counted as undetermined.",
        "! Hot. (1 row: 007)",
        "! A notice.",
        "",
        "May rest on unconfirmed rules: demo.r0, demo.r1",
    ]


def test_the_page_ranks_failures_and_keeps_text_as_text(scope):
    results = block(["<script>", "B\x1b"], "FP", "FF", margins=[-1, 2])
    scope = replace(scope, table=Path("<script>.csv"))
    tally = tallied(scope, [results])
    page = summary_html(scope, tally, {"demo.r0": "<script>"}, ["<script>"])
    assert "<script" not in page and "&lt;script&gt;" in page
    assert "\x1b" not in page + summary_text(scope, tally, {}, [])
    assert re.findall(r"<code>(demo\.r\d)", page)[:2] == ["demo.r1", "demo.r0"]
    assert re.findall(r"<title>([^<]* mm: [^<]*)", page) == [
        "−1 to under −0.9 mm: 1 fail",
        "2 to under 2.1 mm: 1 pass",
    ]
    assert "it has no margin" in page and "Made up." in page
