"""However numbers are written, they read as the same numbers or as an error, never as others."""

import csv
import io
from contextlib import suppress
from decimal import Decimal

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from railnorm import InputError
from railnorm.base.diagnostics import TextError
from railnorm.quantities.quantity import read_quantity
from railnorm.quantities.units import parse_unit
from support.tables import read

one_of = st.sampled_from
numbers = st.builds(
    lambda digits, places: Decimal(digits).scaleb(-places),
    st.integers(-9999, 9999) | st.integers(-(10**9), 10**9),
    one_of([0, 1, 2, 3, 3, 5]),
)
# The decimal mark and the thousands mark.
styles = one_of(
    [(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", " "), (",", "\xa0")]
)
MARKS = {".": "point", ",": "comma"}
NEWTONS = {"N": 1, "kN": 1000, "KN": 1000, "MN": 10**6}
TITLES = ["Prüfung 7", "Force travel diagram", "Date;2026-03-02", "Limit,860.5,kN", '5" ram', ""]


def spelled(number, style):
    return format(number, ",f").translate({ord("."): style[0], ord(","): style[1]})


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tables")


@settings(max_examples=300)
@given(numbers, styles, one_of("-−"), one_of(["", " ", "\xa0"]), one_of(list(NEWTONS)))
def test_a_quantity_reads_as_itself_or_is_called_ambiguous(number, style, minus, gap, unit):
    text = spelled(number, style).replace("-", minus) + gap + unit
    expected = sympy.Rational(str(number)) * NEWTONS[unit]
    assert read_quantity(text, parse_unit("kN"), MARKS[style[0]]) == expected
    try:
        assert read_quantity(text, parse_unit("kN"), "unsettled") == expected
    except TextError as fault:
        assert "may mean" in fault.message


@settings(max_examples=300)
@given(st.text("0123456789.,-+eE '−/*^()[]kNm²%<√", max_size=14))
def test_no_text_crashes_the_quantity_parser(text):
    with suppress(TextError):
        assert read_quantity(text, parse_unit("kN")).is_finite


@pytest.mark.slow
@settings(max_examples=300)
@given(
    rows=st.lists(st.tuples(numbers, numbers, st.booleans()), min_size=1, max_size=5),
    style=styles,
    separator=one_of("\t;,|"),
    quoting=one_of([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    encoding=one_of(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1250", "cp1252"]),
    end=one_of(["\n", "\r\n", "\r"]),
    titles=st.lists(one_of(TITLES), max_size=3),
    header=one_of([[["travel [mm]", "force (kN)"]], [[" Travel", "FORCE "], [], ["mm", "kN"]]]),
    footer=one_of(["", "End of record", "Max{0}1{0}2"]),
    states_mark=st.booleans(),
)
def test_a_table_reads_as_itself_or_is_called_ambiguous(
    folder, rows, style, separator, quoting, encoding, end, titles, header, footer, states_mark
):
    writer = csv.writer(
        body := io.StringIO(), delimiter=separator, quoting=quoting, lineterminator=end
    )
    writer.writerows(header)
    for travel, force, has_gap in rows:
        writer.writerows([[spelled(travel, style), spelled(force, style)], *[[]] * has_gap])
    text = end.join([*titles, body.getvalue() + footer.format(separator)])
    try:
        found = read(folder, text.encode(encoding), f"decimal: {MARKS[style[0]]}" * states_mark)
    except InputError as failure:
        assert not states_mark
        assert all("may mean" in problem.message for problem in failure.problems)
    else:
        assert found.columns["travel"] == [float(row[0]) for row in rows]
        assert found.columns["force"] == [float(row[1]) for row in rows]
        assert bool(found.notices) == bool(footer)


@pytest.mark.slow
@given(st.text('0123456789.,;\t\n "#-eE|Tmk', max_size=40), one_of("\t;,| "))
def test_no_rows_crash_the_table_reader(folder, rows, separator):
    with suppress(InputError):
        read(folder, f"travel [mm]{separator}force [kN]\n{rows}")
