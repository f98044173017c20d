"""The reading of a table with one item in each row."""

import pickle
import subprocess
import sys
from concurrent.futures import CancelledError
from contextvars import copy_context
from fractions import Fraction
from threading import Event

import numpy as np
import pyarrow as pa
import pytest
import xlsxwriter
from pyarrow import parquet

from railnorm.base.diagnostics import InputError, Problems
from railnorm.batch.reading.blocks import ChoiceCells
from railnorm.batch.reading.opening import open_item_table
from railnorm.dossier.data import DataReader
from railnorm.formula.runtime.columns import Frame
from railnorm.rules.library import Library
from railnorm.tables import text_table
from railnorm.tables.cancellation import CANCEL_EVENT
from railnorm.tables.text import chunks
from support import ROOT, rule_file, rules_for, write

INPUTS = {
    "d": {"path": "pin.diameter", "unit": "mm", "above": "0 mm", "at_most": "2 m"},
    "F": {"path": "pin.force", "unit": "kN", "at_least": "0 kN"},
    "n": {"path": "pin.count", "unit": "1", "whole": True},
    "fat": {"path": "pin.lubricant", "one_of": ["oil", "tallow"]},
    "ok": {"path": "pin.tested", "type": "boolean"},
    "KU": {"path": "pin.energy", "unit": "J", "least_count": 2},
    "curve": {"path": "pin.curve", "series": {"travel": "mm", "force": "kN"}},
}
HEADER = "id,pin.diameter [mm],pin.force [kN]\n"
PLAIN = HEADER + "A1,185.02,1250.5\nA2,0.5,\n"
PLAIN_ROWS = [("A1", {"d": Fraction("0.18502"), "F": 1250500}), ("A2", {"d": Fraction("0.0005")})]


class Table:
    """Everything that a file gives: `rows` has each id with its values in SI, or its problem."""

    def __init__(self, demo, path, mapping, folder):
        self.library, self.rules = demo
        self.folder, self.rows, self.lines, self.problems, self._data = folder, [], [], [], []
        self.source = open_item_table(path, mapping, self.rules, self.library, folder)
        self.blocks = [read() for read in self.source.blocks()]
        for block in self.blocks:
            self._add(block)
        self.notices = self.source.notices()

    def _add(self, block):
        columns = {rule.name: _exact(cells, block.size) for rule, cells in block.cells.items()}
        self.lines += block.lines.tolist()
        for row, id_ in enumerate(block.ids.to_pylist()):
            own = {name: cells[row] for name, cells in columns.items() if cells[row] is not None}
            self.problems += block.problems.get(row, [])
            fault = block.problems[row][0].message if row in block.problems else None
            self.rows.append((id_, fault or ("special" if block.special[row] else own)))
            self._data.append((block, row))

    def given(self, index, convention="point only"):
        (block, row), problems = self._data[index], Problems()
        data = pickle.loads(pickle.dumps(block.data_of(row)))
        given = DataReader(self.library, self.folder, convention, problems).read([data], self.rules)
        problems.raise_any()
        return {rule.name: own for rule, own in given.items()}


def _exact(cells, size):
    if isinstance(cells, ChoiceCells):
        return [cells.options[code] for code in cells.codes]
    column = cells.frame_to_column(Frame(size, str))
    assert np.isfinite(column.data).all()
    values = column.exact(np.arange(size)).listed()
    return [Fraction(v.p, v.q) if g else None for v, g in zip(values, cells.is_given, strict=True)]


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    library = Library([rule_file(tmp_path_factory.mktemp("demo"), INPUTS, {"r": "d > 1 [mm]"})])
    return library, rules_for(library, "demo")


@pytest.fixture
def read(demo, tmp_path):
    def read(content, mapping=None, folder=tmp_path):
        path = tmp_path / "table"
        if content is not None:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        columns = mapping and write(tmp_path / "columns.yaml", f"format: 1\n{mapping}")
        return Table(demo, path, columns, folder)

    return read


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr(text_table, "BLOCK_BYTES", 700)
    monkeypatch.setattr(text_table, "_HEAD_BYTES", 700)
    monkeypatch.setattr(chunks, "_LAST_BYTES", 100)


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.rstrip(),
        PLAIN + "\x1a",
        PLAIN.replace("A1", "A1\0"),
        f"```csv\n{PLAIN}```\n",
        *(PLAIN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        *(PLAIN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",\n", "\n\n", "\n,,\n")),
        *(PLAIN.replace(",", separator) for separator in (";", "\t", "|", " , ")),
        PLAIN.replace("pin.", "PIN.").replace("id", "ID"),
        "Pins by id and pin.force, March\nid,4711\n\n" + PLAIN,
        "# " + PLAIN,
        PLAIN.replace("A2", "# checked, twice, today\nA2"),
        PLAIN.replace("A2", "\ufeff" + HEADER + "A2"),
        PLAIN + "Total,185.52,1250.5\nMean value,92.76,1250.5\n\nChecked by,J. Doe\n",
        PLAIN + "Exported on 1 March\n",
        "id,pin.diameter,pin.force\n,[mm],kN\nA1,185.02,1250.5\nA2,0.5,\n",
        "id,pin.diameter,pin.force\nA1,185.02 mm,1.2505 MN\nA2,500 µm,\n",
        "id;pin.diameter in mm;pin.force / kN\nA1;185,020;1.250,5\nA2;0,5;\n",
        HEADER + '"A1", "185.02","1,250.5"\nA2,+5e-1 mm, \n',
        HEADER + "A1,185.02,1250.5,\nA2,0.5,,\n",
        'id,note,"pin.diameter\n[mm]",pin.force [kN]\nA1,"a,\nb",185.02,1250.5\nA2,5" pin,0.5,\n',
        "id;pin.diameter [µm];pin.force [N];Prüfer\nA1;185020;1250500;Jörg\nA2;500;;\n".encode(
            "cp1252"
        ),
    ],
)
def test_one_table_however_it_is_saved(read, content):
    assert read(content).rows == PLAIN_ROWS


def test_columns_aligned_with_spaces(read):
    table = read("id  pin.diameter [mm]  pin.force [kN]\nA1  185.02  1250.5\nA2  0.5\n")
    assert table.rows == [PLAIN_ROWS[0], ("A2", "this row has 2 cells, and the header has 3")]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("B1,1", "has 2 cells, and the header has 3"),
        ("B1,1,5,", "has 4 cells"),
        ('B1,"1,2', "has 2 cells"),
        (",1,2", "no id"),
        ("B1,0,2", "must be above 0 mm"),
        ("B1,2000.0000000000000001,2", "must be at most 2 m"),
        ("B1,1,-1e-99", "must be at least 0 kN"),
        ("B1,1,1e-400", "exponent"),
        ("B1,1 m,2", "is in m, and its column is in mm"),
        ('B1,"1,250",2', "may mean 1.25 or 1250"),
        *(
            (f"B1,1,{cell}", "not a number")
            for cell in ("nan", "inf", "-", "NULL", "1.2.3", "#N/A")
        ),
    ],
)
def test_a_bad_row_keeps_its_place_and_the_others_go_on(read, row, words):
    table = read(PLAIN.replace("A2", f"{row}\nA2"))
    assert table.rows[::2] == PLAIN_ROWS
    assert table.rows[1][0] == row.partition(",")[0]
    assert words in table.rows[1][1]
    assert (table.problems[0].span.line, bool(table.problems[0].fix)) == (3, True)


def test_a_problem_underlines_its_own_cell(read):
    (problem,) = read(HEADER + "A0,0.0,0\n").problems
    assert (problem.span.column, problem.context) == (4, "the column `pin.diameter [mm]`")


@pytest.mark.parametrize(
    "last",
    ["A3", "A3,,", "MAX-3,1,2", "spare pin,n/a,", "\nA3,,", "A 3,,", "\nspare,,", "End B,1,2"],
)
def test_a_last_row_is_not_taken_for_a_footer(read, last):
    table = read(PLAIN + last)
    assert (len(table.rows), table.notices) == (3, [])


@pytest.mark.parametrize("last", ["Made by the press shop", "\nPage 1 of 1,,", "(2 rows)", "End"])
def test_a_footer_is_quoted(read, last):
    table = read(PLAIN + last)
    assert table.rows == PLAIN_ROWS
    assert table.notices[0].endswith(f"`{last.strip().strip(',')}`.")


@pytest.mark.parametrize("label", ["Total", "MEAN:", "** Sum", "Średnia", "Zwischensumme Los 3"])
def test_a_summary_among_the_rows_is_no_item(read, label):
    table = read(HEADER + f"A1,1,2\n{label},1,2\nMAX-3,1,2\nMax 4,1,2\nSummit,1,2\nZ,1,2\n")
    assert [id_ for id_, own in table.rows if "summary" in own] == [label]


def test_a_last_row_that_holds_a_choice_is_not_dropped_as_a_summary(read):
    table = read("id,pin.force [kN],pin.tested\nA1,1,yes\nMAX,1,no\n")
    assert [id_ for id_, _ in table.rows] == ["A1", "MAX"]


def test_ids_that_rest_on_a_code_page_are_pointed_out(read):
    assert "`ŽÔ—Ö1` looks wrong" in read(f"{PLAIN}車輪1,1,2\n".encode("cp932")).notices[0]
    assert not read(f"{PLAIN}車輪1,1,2\n").notices
    assert not read("id,pin.diameter [µm]\nA1,1\n".encode("cp1252")).notices


@pytest.mark.parametrize("cell", ["00:00:35", "2025-01-02", "2.1.2025", '"2 days, 19:00:00"'])
def test_a_date_or_a_time_is_called_so(read, cell):
    assert "is a date or a time" in read(f"{PLAIN}A3,{cell},1\n").rows[2][1]


def test_parquet_ids_stored_as_floats_keep_their_digits(read, tmp_path):
    ids = [318045672341.0, 1.5, None, float("nan")]
    parquet.write_table(pa.table({"id": ids, "pin.force [kN]": [1] * 4}), tmp_path / "table")
    assert [id_ for id_, _ in read(None).rows] == ["318045672341", "1.5", "", ""]


@pytest.mark.parametrize("unit", ["s", "ms", "us", "ns"])
def test_a_parquet_duration_keeps_its_own_unit(tmp_path, unit):
    inputs = {"t": {"path": "pin.time", "unit": "s"}}
    library = Library([rule_file(tmp_path / "rules", inputs, {"r": "t > 1 [s]"})])
    demo, times = (library, rules_for(library, "demo")), pa.array([35, None], pa.duration(unit))
    seconds = Fraction(35, 1000 ** ["s", "ms", "us", "ns"].index(unit))
    for heading in ("pin.time", "pin.time [h]"):
        parquet.write_table(pa.table({"id": ["A", "B"], heading: times}), tmp_path / "table")
        (_, first), (_, second) = Table(demo, tmp_path / "table", None, tmp_path).rows
        assert "its column is in h" in first if "[" in heading else first == {"t": seconds}
        assert second == {}


def test_work_on_bad_rows_can_be_stopped(read):
    def stopped():
        CANCEL_EVENT.set(stop := Event())
        stop.set()
        read(PLAIN + "A3,-1,1\n")

    with pytest.raises(CancelledError):
        copy_context().run(stopped)


def test_a_short_row_among_rows_that_end_with_a_separator_is_bad(read):
    assert "has 2 cells" in read(HEADER + "A1,1,2,\nA2,1,2,\nA3,2,\n").rows[2][1]


def test_numbers_stay_exact_and_may_lie_on_their_bounds(read):
    cells = ["2000", "0.10000000000000001", "1 999.99999999999999999", "1e-20", ".5", "7."]
    table = read(HEADER + "".join(f"A1,{cell},0\n" for cell in cells))
    expected = [{"d": Fraction(cell.replace(" ", "")) / 1000, "F": 0} for cell in cells]
    assert [own for _, own in table.rows] == expected


def test_whole_numbers_choices_and_truths(read):
    table = read(
        "id,pin.count,pin.lubricant,pin.tested\n"
        "A,−3.0, OIL ,yes\nB,3.00000000000000001,,\nC,,oli,\nD,,,FALSE\n"
    )
    assert table.rows[0][1] == {"n": -3, "fat": "oil", "ok": True}
    assert "a whole number" in table.rows[1][1]
    assert "did you mean `oil`" in table.problems[1].fix
    assert table.rows[3][1] == {"ok": False}


@pytest.mark.parametrize("slip", ["", "A0;1;1.5\n"])
def test_a_slip_of_the_decimal_mark_never_multiplies_a_value(read, slip):
    table = read(HEADER.replace(",", ";") + f"A1;1;185,5\nA2;1;18,25\nA3;1;185.020\n{slip}")
    assert table.rows[2][1] == "`185.020` may mean 185.02 or 185020"


def test_other_columns_or_the_mapping_file_settle_a_decimal_mark(read):
    header = HEADER.replace(",", ";")
    assert read(header + "A;0,5;1,250\n").rows[0][1]["F"] == 1250
    assert read(header + "A;1;1.250\n", "decimal: comma").rows[0][1]["F"] == 1_250_000


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        (HEADER, "has no rows"),
        (HEADER + HEADER + "\nTotal,0,0\n", "has no rows"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "error"),
        (b"PAR1\x15\x04 cut short", "is damaged"),
        (PLAIN * 50 + "\0" * 600 + "\nA3,1,1\n", "NUL bytes"),
        ("name,pin.diameter [mm]\nA,1\n", "columns: {id: HEADING}"),
        ("id,colour\nA,1\n", "no column holds a field"),
        ("id,pin.diameter\nA,1\n", "has no unit"),
        ("id,pin.diameter [kN]\nA,1\n", "measures"),
        ("id,pin.diameter [mm]\n,m\nA,1\n", "in mm and in m"),
        ("id;pin.force [kN]\nA;1.250\n", "`decimal: comma`"),
        ("id,pin.force [kN],pin.diamter [mm]\nA,1,1\n", "did you mean `pin.diameter`"),
        ("id,pin.force [kN],Pin Diameter\nA,1,1\n", "did you mean `pin.diameter`"),
        ("id,pin.force [kN],bolt.size\nA,1,1\n", "`ignore:`"),
        ("id,pin.force [kN],pin.force [N]\nA,1,1\n", "two columns hold `pin.force`"),
        ("id,pin.energy 1 [J],pin.energy 3 [J]\nA,1,1\n", "not numbered 1 to 2"),
        (PLAIN + PLAIN.replace("[mm]", "[m]"), "another header"),
        (PLAIN + "pin.force [kN],id,pin.diameter [mm]\n1,2,3\n", "another header"),
        ("id,pin.force\n,kN\nA1,1\nid,pin.force\n,N\nA2,1\n", "another header"),
        ("id,pin.curve\nA,a.csv\npin.curve,ID\nb.csv,B\n", "another header"),
    ],
)
def test_what_spoils_the_whole_table(read, content, words):
    with pytest.raises(InputError) as failure:
        read(content)
    assert words in str(failure.value)


def test_what_is_passed_over_is_said(read):
    table = read("id,pin.force [kN],Operator,seat.diameter\n# new\nA,1,Jo,5\nTotal,1,,\n")
    assert table.notices == [
        "The rules do not use these columns: `Operator`, `seat.diameter`.",
        "Line 4 is taken for a footer and not read: `Total,1`.",
        "Lines that start with # are not read: 2.",
    ]


@pytest.mark.parametrize("convention", ["point", "comma", "comma only", "unsettled"])
def test_a_row_as_data_reads_the_same_under_any_convention(read, convention):
    table = read(
        "id;pin.diameter [mm];pin.force [kN];pin.energy 2 [J];pin.energy 1 [J]\n"
        'A;1,125;0,5;;\nB;<1,125;;;\nC;1,125 ± 1,001;;;\nD;;;"3,5; 4";1,125\nE;;;1;\n'
    )
    assert [own for _, own in table.rows[1:4]] == ["special"] * 3
    assert table.rows[4][1] == "a value of this list is empty"
    size = Fraction("0.001125")
    assert table.given(0, convention)["d"].value == size
    assert table.given(1, convention)["d"].value.high == size
    assert table.given(2, convention)["d"].uncertainty == (Fraction("0.001001"),)
    assert table.given(3, convention)["KU"].value.data.tolist() == [1.125, 3.5, 4]


def test_the_stored_mapping_file_of_format_1(demo, tmp_path):
    write(tmp_path / "a" / "curves" / "1.csv", "Weg;Kraft\n0;0\n1,5;2\n")
    path = write(
        tmp_path / "a" / "table.csv",
        "Lfd.Nr;Nummer;Ø;Schmierung;KU a;KU b;Kurve\n1;007;1,250;ÖL;;;\n2;008;;-;5;6;curves\\1.csv",
    )
    mapping = ROOT / "tests" / "stored" / "format-1-columns" / "columns.yaml"
    table = Table(demo, path, mapping, tmp_path / "a" / "curves")
    assert table.rows == [("007", {"d": Fraction("0.00125"), "fat": "oil"}), ("008", "special")]
    given = table.given(1)
    assert given["curve"].value["force"].data.tolist() == [0, 2000]
    assert (given["KU"].value.data.tolist(), "fat" in given, table.notices) == ([5, 6], False, [])


@pytest.mark.parametrize(
    ("mapping", "words"),
    [
        ("colums: {}", "did you mean `columns`"),
        ("columns: {pin.forse: F}", "did you mean `pin.force`"),
        ("columns: {pin.count: Anzahl}", "no column `Anzahl`"),
        ("columns: {pin.force: [a, b]}", "is not a list"),
        ("columns: {pin.force: {heading: pin.force, unit: N}}", "in kN and in N"),
        ("columns: {pin.lubricant: {heading: id, values: {a: oel}}}", "not one of the choices"),
        ("sheet: Data", "is not a workbook"),
    ],
)
def test_faults_in_a_mapping_file(read, mapping, words):
    with pytest.raises(InputError, match=words):
        read(PLAIN, mapping)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_rows_keep_their_lines_across_blocks(read, small_blocks, end, encoding):
    text, expected = "id,note,pin.force [N]\n", []
    for n in range(1, 400):
        expected.append((text.count("\n") + 1, f"A{n}", {"F": n} if n % 50 else "bad"))
        note = '"two\nlines"' if n % 7 == 0 else "ü"
        text += (f"A{n},{note},{n}\n" if n % 50 else f"A{n},{n}\n") + "\n" * (n % 90 == 0)
    table = read((text + "Total,,1\n").replace("\n", end).encode(encoding))
    rows = [(id_, own if isinstance(own, dict) else "bad") for id_, own in table.rows]
    assert [(line, *row) for line, row in zip(table.lines, rows, strict=True)] == expected
    assert len(table.blocks) > 5
    assert table.blocks[-1].progress == 1


@pytest.mark.parametrize(
    ("id_", "encoding", "is_clear"),
    [("Jörg", "cp1252", True), ("Łódź", "cp1250", True), ("Gdańsk", "cp1250", False)],
)
def test_a_late_letter_in_a_code_page(read, small_blocks, id_, encoding, is_clear):
    last = read((HEADER + "A1,1,1\n" * 300 + f"{id_},1,1\n").encode(encoding)).rows[-1]
    assert last[0] == id_ if is_clear else "leaves unclear" in last[1]


def test_a_stray_byte_spoils_only_its_own_row(read):
    table = read((HEADER + "Jörg,1,1\nŁódź,1,1\n").encode() + b"J\xf6rg,1,1\n")
    assert [id_ for id_, own in table.rows if isinstance(own, dict)] == ["Jörg", "Łódź"]


def test_a_workbook(read, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "table") as book:
        book.add_worksheet("Notes").write(0, 0, "Nothing")
        sheet = book.add_worksheet("Pins")
        rows = [["Pins"], HEADER.strip().split(","), [7, 1.125, "1,5"], [], [8, "0,5", 1.125]]
        for index, row in enumerate([*rows, [9, 1], ["Total", 2]]):
            sheet.write_row(index, 0, row)
        sheet.write_formula(5, 2, "=1/0", value="#DIV/0!")
    table = read(None)
    assert table.rows == [
        ("7", {"d": Fraction("0.001125"), "F": 1500}),
        ("8", {"d": Fraction("0.0005"), "F": 1125}),
        ("9", "this cell holds the error #DIV/0!"),
    ]
    assert table.source.place(table.lines[1]).endswith("table:Pins!A5")
    assert table.given(1, "comma")["F"].value == 1125


def test_a_value_merged_down_holds_for_every_item_that_it_covers(read, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "table") as book:
        sheet = book.add_worksheet()
        for index, row in enumerate([HEADER.strip().split(","), ["A", 1], ["B", 2], ["C", 3]]):
            sheet.write_row(index, 0, row)
        sheet.merge_range("C2:C3", 30)
    assert read(None).rows == [
        ("A", {"d": Fraction("0.001"), "F": 30_000}),
        ("B", {"d": Fraction("0.002"), "F": 30_000}),
        ("C", {"d": Fraction("0.003")}),
    ]


def test_parquet(read, tmp_path):
    columns = {
        "id": [1, 2, 3, 4, 5],
        "pin.diameter [mm]": [1.125, 0.1 + 0.2, float("nan"), float("inf"), None],
        "pin.force [kN]": pa.array([1.1, None, 1, 1, 1.125], pa.float32()),
        "pin.count": [2**53 + 1, None, 1, 1, 1],
        "pin.lubricant": pa.array(["oil", None, "oil", "oil", "oil"]).dictionary_encode(),
        "pin.tested": [True, None, True, True, True],
        "pin.energy [J]": [None, None, None, None, [1.125, 2.0]],
        "__index_level_0__": [0, 1, 2, 3, 4],
    }
    parquet.write_table(pa.table(columns), tmp_path / "table", row_group_size=2)
    table = read(None, "decimal: comma")
    first = {"d": Fraction("0.001125"), "F": 1100, "n": 2**53 + 1, "fat": "oil", "ok": True}
    assert table.rows[:2] == [("1", first), ("2", {"d": Fraction("0.30000000000000004") / 1000})]
    assert [str(problem.span)[-5:] for problem in table.problems] == ["row 3", "row 4"]
    assert table.given(0, "comma")["d"].value == first["d"]
    assert table.given(4, "comma")["KU"].value.data.tolist() == [1.125, 2]
    assert table.notices == []


@pytest.mark.slow
def test_reading_does_not_look_for_pandas(tmp_path):
    table = write(tmp_path / "t.csv", "id,seat.diameter [mm],assembly.method\nA,1,press\nB,x y,\n")
    script = """
import sys
from pathlib import Path
class Watch:
    def find_spec(self, name, *_):
        if name in ("pandas", "pyarrow.dataset"):
            print(name)
sys.meta_path.insert(0, Watch())
from support import Library, rules_for
from railnorm.batch.reading.opening import open_item_table
library = Library()
table = open_item_table(Path(sys.argv[1]), None, rules_for(library, "en13260"), library, Path())
print([read().data_of(0).text("seat.diameter") for read in table.blocks()])
"""
    command = [sys.executable, "-c", script, table]
    result = subprocess.run(command, cwd=ROOT / "tests", capture_output=True, text=True, check=True)
    assert result.stdout == "['1 mm']\n"


def test_ditto_marks_swallow_no_row(read):
    table = read('id;depot;pin.force [N]\nA;North;1\nB;";2\nC;";3\nD;";4\n')
    assert table.rows == [(id_, {"F": force}) for force, id_ in enumerate("ABCD", 1)]
    assert "ditto mark" in read('id;pin.force [N]\nA;1\n";2\n').rows[1][1]


def test_a_quoted_cell_that_holds_rows_is_refused(read):
    with pytest.raises(InputError, match=r"closes in line 4.*\n.*table:3"):
        read('id;depot;pin.force [N]\nA;North;1\nB;"West;2\nC;East";3\n')


def test_a_last_word_among_numbered_ids_is_neither_an_item_nor_a_footer(read):
    assert "looks like a summary" in read(HEADER + "1,1,2\n2,1,2\nTotaal,2,4\n").rows[2][1]


def test_an_item_above_the_header_is_refused(read):
    with pytest.raises(InputError, match="stands above the header"):
        read("A0,1,2\n\n" + PLAIN)


@pytest.mark.parametrize("header", ["", "Name,Size,Load\n", "Pins\n\nName,Size [mm],Load\n"])
def test_columns_by_position(read, header):
    columns = "id: 1, pin.diameter: {heading: 2, unit: mm}, pin.force: {heading: 3, unit: kN}"
    table = read(PLAIN.replace(HEADER, header), f"columns: {{{columns}}}")
    assert table.rows == PLAIN_ROWS


def test_an_id_by_position_beside_named_columns(read):
    assert read(PLAIN.replace("id,", "Name,"), "columns: {id: 1}").rows == PLAIN_ROWS


def test_an_id_reads_as_the_sheet_shows_it(read, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "table") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "pin.force [N]"])
        for row, style in enumerate(["0000", '"WS-"0000'], 1):
            sheet.write(row, 0, 42, book.add_format({"num_format": style}))
            sheet.write(row, 1, 5)
    assert [id_ for id_, _ in read(None).rows] == ["0042", "WS-0042"]
