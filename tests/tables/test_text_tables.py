"""Tables as machines export them. The layouts are theirs, and the numbers are made up."""

import pyarrow as pa
import pytest
from pyarrow import parquet

import railnorm
from railnorm.base.diagnostics import TextError
from railnorm.quantities.quantity import read_quantity
from railnorm.quantities.units import ONE
from support import dossier, values
from support.tables import read

PROTOCOL = """\
Part protocol
Total result,OK
Block Y,860.00,kN,XMIN-Y,0.40,kN

Measuring curve
Number of measuring points,5

Time,X(ABSOLUTE),Y,X(ABSOLUTE)


s,mm,kN,mm
0.0000,412.50000,0.40000,412.50000
8.0000,432.50000,60.00000,432.50000
74.4000,597.50000,860.00000,597.50000
75.2000,597.10000,310.00000,597.10000
75.6000,590.00000,0.30000,590.00000


Sequence Editor,
Main,Label,LABEL,1,
,Motion,MOTION,Reference,ABSOLUTE,Position,410.00,mm
"""
GERMAN = """\
Prüfer : \tXX
Länge :\t300,3

Datenerfassung\t\tZeit:\t320,02344\ts
Laufzeit\tCh 1 Kraft Sollwert\tCh 1 Kraft\tCh 1 Weg\t2157
s\tkN\tkN\tmm\tmm
34,3\t-1\t-1,25\t-5,5\t0,1
35,3\t-150\t-147,5\t1,5e-05\t0,2

Datenerfassung\t\tZeit:\t320,0332\ts
Ch 1 Kraft\tCh 1 Mittel\t1281068
kN\tmm\tmm
-147,75\t0,1\t0,2
""".encode("latin-1")
WITH_RESULTS = """\
Results Table 1
,Maximum Force,Displacement at Maximum Force
,(N),(mm)
"1","285.30","2.23"

1,Time,Displacement,Force
,(s),(mm),(kN)
"","0.0000","0.0000","0.0005"
"","6.7400","2.2314","0.2853"
"""
HEAD = "time [s];travel [mm];force [kN]\n"
ROWS = "0;0,5;10\n1;2;1250,25\n"
EXPECTED = {"travel": [0.5, 2], "force": [10, 1250.25]}


def press(folder, content):
    (folder / "x.csv").write_text(content, encoding="utf-8")
    data = "{seat.length: 185 mm, press: {contact: 412.5 mm, curve: {file: x.csv}}}"
    return values(railnorm.check(dossier(folder, data)))


def test_a_press_monitor_protocol_needs_no_mapping(tmp_path):
    found = press(tmp_path, PROTOCOL)
    assert (found["en13260.F_final"], found["en13260.s_end"]) == (860, 185)


@pytest.mark.parametrize(
    "header", ["Weg [mm];Kraft [kN]", "Droga (mm);SIŁA (kN)", "X(ABSOLUTE) (mm);Y [kN]"]
)
def test_the_press_curve_has_aliases(tmp_path, header):
    assert press(tmp_path, f"{header}\n412,5;0\n597,5;860\n")["en13260.F_final"] == 860


def test_an_own_name_wins_over_an_alias(tmp_path):
    content = "Weg [mm];Kraft [kN];force [kN]\n412,5;0;0\n597,5;700;860\n"
    assert press(tmp_path, content)["en13260.F_final"] == 860


def test_two_aliases_must_agree(tmp_path):
    content = "Weg [mm];Kraft [kN];Y [kN]\n412,5;0;0\n597,5;860;{}\n"
    assert press(tmp_path, content.format(860))["en13260.F_final"] == 860
    with pytest.raises(railnorm.InputError, match=r"`Kraft \[kN\]` and `Y \[kN\]`, may both be"):
        press(tmp_path, content.format(700))


@pytest.mark.parametrize(
    "statement", ["Number of measuring points,5", "Anzahl Messpunkte: 5", '"Liczba punktów","5",']
)
def test_a_protocol_with_fewer_rows_than_it_states_is_truncated(tmp_path, statement):
    cut = PROTOCOL[: PROTOCOL.index("75.2")].replace("Number of measuring points,5", statement)
    message = "truncated: line 6 states 5 points, and the table has 3"
    with pytest.raises(railnorm.InputError, match=message):
        press(tmp_path, cut)


def test_a_file_that_ends_within_a_row_is_truncated(tmp_path):
    with pytest.raises(railnorm.InputError, match="ends within this row"):
        read(tmp_path, "travel [mm],force [kN],time\n0,0,1\n185,86")


def test_a_german_export_with_a_set_point_and_a_second_block(tmp_path):
    found = read(tmp_path, GERMAN, "columns: {travel: Ch 1 Weg, force: Ch 1 Kraft}")
    assert found.columns == {"travel": [-5.5, 0.000015], "force": [-1.25, -147.5]}
    assert "lines 10 to 13 are taken for another table" in found.notices
    alone = read(tmp_path, GERMAN, "columns: {force: Ch 1 Kraft}", {"force": "kN"})
    assert alone.columns == {"force": [-1.25, -147.5]}


def test_a_word_of_a_heading_is_not_a_column(tmp_path):
    with pytest.raises(railnorm.InputError, match="columns are Laufzeit, Ch 1 Kraft Sollwert, "):
        read(tmp_path, GERMAN, "columns: {travel: Weg, force: Kraft}")


def test_a_results_table_above_the_curve_is_passed_over(tmp_path):
    found = read(tmp_path, WITH_RESULTS, "columns: {travel: Displacement}")
    assert found.columns == {"travel": [0, 2.2314], "force": [0.0005, 0.2853]}


@pytest.mark.parametrize(
    "content",
    [
        f"Force travel diagram\nSpecimen 4\n{HEAD}{ROWS}",
        "# travel force\n# mm kN\n0.5 10\n2 1250.25\n",
        "travel [mm]   set point   force [kN]\n0.5   1   10\n2   1   1 250.25\n",
        '"travel\n[mm]";"force\n[kN]";note\n0,5;10;"two\nlines"\n2;1250,25\n',
        'travel [mm];force [kN];note\n0,5;10;"\n2;1250,25;"\n',
        f"Pr\x81fung\n{HEAD}{ROWS}".encode("latin-1"),
        f"Part;A7\0\0\0;\n{HEAD}{ROWS}",
    ],
    ids=["title", "commented", "aligned", "wrapped cells", "ditto marks", "DOS code page", "NUL"],
)
def test_layouts(tmp_path, content):
    found = read(tmp_path, content)
    assert (found.columns, found.notices) == (EXPECTED, "")


@pytest.mark.parametrize(
    ("content", "notice"),
    [
        (f"{HEAD}{ROWS}Mean;1,25;630\nMax;2;1250\n", "lines 4 to 5 are taken for a footer"),
        (HEAD + "10:00;0,5;10\n10:01;2;1250,25\n\nRows;2\n", "line 5 is taken for a footer"),
        (HEAD + ROWS.replace("\n", "\n# 5;5;5\n", 1), "start with # are not read: 3"),
        (f"Data points;1\n{HEAD}{ROWS}", "states 1 points, and the table has 2"),
    ],
)
def test_what_is_not_a_row_is_reported(tmp_path, content, notice):
    found = read(tmp_path, content)
    assert found.columns == EXPECTED
    assert notice in found.notices


@pytest.mark.parametrize("between", ["Subtotal;2,5;1260", "\nsensor;fault", "\ns;mm;kN"])
def test_rows_after_an_interruption_are_not_lost(tmp_path, between):
    with pytest.raises(railnorm.InputError, match=r"t\.csv:[45]"):
        read(tmp_path, f"{HEAD}{ROWS}{between}\n{ROWS}")


def test_a_subtotal_deep_in_a_long_log_is_not_a_row(tmp_path):
    rows = "0;0,5;10\n" * 12_000
    with pytest.raises(railnorm.InputError, match=r"t\.csv:12002"):
        read(tmp_path, f"{HEAD}{rows}Total;6000;120000\n{rows}")


BY_POSITION = "columns: {travel: 1, force: 2}"
UNITS = "units: {travel: mm, force: kN}"
BLOCK = "Block {0};Time:;{0},5\ntime;travel;force\ns;mm;kN\n"


def refusal(folder, content, options="", units=None):
    with pytest.raises(railnorm.InputError) as failure:
        read(folder, content, options, units)
    return str(failure.value)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("Program=Gauge\nPoints=2\n\n 0.5 10.0\n 2.0 1250.25\n", f"{BY_POSITION}, {UNITS}"),
        ("0,5 10,0\n2,0 1250,25\n", f"{BY_POSITION}, {UNITS}"),
        ("Range;0;1000\n\n0,5;10\n2;1250,25\n", f"{BY_POSITION}, {UNITS}"),
        ("Path;Load [kN] filtered\n0,5;10\n2;1250,25\n", f"{BY_POSITION}, {UNITS}"),
        ("Made in Poland, forces in kN\ntime;travel;force\n" + ROWS, UNITS),
        ("travel [mm],force [kN],Remark\n0.5,10\n2,1250.25,stroke 2\n", ""),
        ("Operator;Jo\n0,5;10\n2;1250,25\n", f"{BY_POSITION}, {UNITS}"),
        ("0.5,10\n2,1250.25\n", f"{BY_POSITION}, {UNITS}"),
        ("mm\tkN\n0.5\t10\n2\t1250.25\n", BY_POSITION),
        ("s [mm];F_N\n0,5;10000\n2;1250250\n", BY_POSITION),
        ("A,,,B,\ns,F,,s,F\nmm,kN,,m,N\n0.5,10,,1,1\n2,1250.25,,2,2\n", BY_POSITION),
        (HEAD + ROWS, "columns: {force: 3}"),
        ("time;2;1\ns;mm;kN\n" + ROWS, "columns: {travel: 2, force: column 3}"),
        ("101;102\n0,5;10\n2;1250,25\n", f"columns: {{travel: 101, force: 102}}, {UNITS}"),
        (
            "Ram;Press\npath;load\nmm;kN\n0,5;10\n2;1250,25\n",
            "columns: {travel: Ram path, force: Press load}",
        ),
        ("Y_Unit_Label\tmm\tkN\n\nX\ttravel\tforce\tComment\n0\t0.5\t10\n1\t2\t1250.25\tok\n", ""),
        ("s;mm;kN\ntime;travel;force\n" + ROWS, ""),
    ],
)
def test_columns_and_units_as_instruments_write_them(tmp_path, content, options):
    found = read(tmp_path, content, options)
    assert (found.columns, found.notices) == (EXPECTED, "")


def test_a_heading_that_is_a_number_wins_over_the_position(tmp_path):
    found = read(tmp_path, "time;1;2\ns;mm;kN\n" + ROWS, BY_POSITION)
    assert found.columns == EXPECTED
    assert "`1` is taken for the heading of column 2" in found.notices


def test_a_first_row_that_equals_the_positions_is_no_header(tmp_path):
    found = read(tmp_path, "1;2\n3;4\n", f"{BY_POSITION}, {UNITS}")
    assert found.columns == {"travel": [1, 3], "force": [2, 4]}


@pytest.mark.parametrize(
    ("content", "options", "notice"),
    [
        (f"{HEAD}dt=5 ms;dt=5 ms;dt=5 ms\n\n{ROWS}", "", "line 2 is taken for notes"),
        (f"{HEAD}{ROWS}Totaal;2,5;1260\nHöchstwert;2;1250\n", "", "lines 4 to 5 are taken for a"),
        ("Rate;100\n0,5;10\n2;1250,25\n", f"{BY_POSITION}, {UNITS}", "a title and not read: `Rate"),
        (f"{HEAD}{ROWS}Trip;3;9000\n", "last_line: 3", "leaves out line 4"),
        (f"{HEAD}{ROWS}=====\nEnd\n", "", "lines 4 to 5 are taken for a footer"),
        (f"{HEAD}{ROWS}2;;5\n3;;6\n", "last_line: 3", "leaves out lines 4 to 5"),
        (f"7;7;7\n\n{HEAD}{ROWS}", "", "line 1 is taken for rows of another table"),
        (
            f"{BLOCK.format(1)}0;0,5;10\n\n{BLOCK.format(22)}1;2;1250,25\n",
            "blocks: join",
            "repeat a title are not read: 6",
        ),
    ],
)
def test_what_is_left_out_by_its_shape_or_by_a_key(tmp_path, content, options, notice):
    found = read(tmp_path, content, options)
    assert found.columns == EXPECTED
    assert notice in found.notices


@pytest.mark.parametrize("marks", [("hold", "hold"), ("A3", "B4"), ("NaN", "NaN")])
def test_rows_with_an_odd_first_cell_are_no_footer(tmp_path, marks):
    rows = "".join(f"{mark};3;900\n" for mark in marks)
    assert read(tmp_path, f"{HEAD}{ROWS}{rows}").columns["force"] == [10, 1250.25, 900, 900]


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        (
            "Time, total,travel [mm],force [kN],oil\n1,5,50,20\n",
            "",
            "4 cells, and the header has 5",
        ),
        ("travel [mm];force [kN];oil\n1;2;3\n4;5\n6;7;8\n", "", "2 cells, and the header has 3"),
        ('travel [mm];force [kN];note\n1;2;"a\n3;900;b\n5;6;c"\n', "", "would hold whole rows"),
        ('travel [mm];force [kN];note\n1;2;"a\n3;900;b\n', "", "is not closed"),
        (f"{HEAD}{ROWS}Zwischenwert;2;1250\n{ROWS}", "", "looks like a summary"),
        ("travel [mm];force [kN]\n1;2\nÜberlauf;900\n", "", "looks like a summary"),
        (f"{HEAD}R1;1;2\nR2;2;3\nInsgesamt;3;5\n", "", "looks like a summary"),
        (f"{HEAD}{ROWS};2,5;1260\n", "", "looks like a summary"),
        (f"{HEAD}overload;overload;overload\n{ROWS}", "", "`overload` is not a number"),
        (f"{HEAD}{ROWS}2;3;>500\n", "", "beyond its range: measure again"),
        (f"{HEAD}{ROWS}***;***;***\n", "", "`***` is not a number"),
        (f"{HEAD}{ROWS}Trip;2;9000\n", "", "`9000` lies beyond the rows above"),
        (f"{HEAD}{ROWS}END;1;2\n", "", "`2` lies beyond the rows above"),
        ("travel [mm];force [kN]\n1;2\n\nStage 2;hold\n4;900\n5;950\n", "", "t.csv:4"),
        ("travel [mm];force [kN]\n1;2\n\nPause;operator\n4;900\n", "blocks: join", "t.csv:4"),
        (f"{HEAD}{ROWS}# force [MN]\n2;3;0,9\n", "", "another header"),
        ("travel [mm],force [kN],Remark\n0.5,100.0\n2.5,1,250.0\n", "", "this remark is a number"),
        ("travel [mm]  oil  force [kN]  Note\n1  20  100\n3  900  2\n", "", "the header has 4"),
        ("START;0;900\n1;1;100\n2;2;200\n", f"columns: {{travel: 2, force: 3}}, {UNITS}", "unlike"),
        ("0;900;start\n1;100\n2;200\n", f"{BY_POSITION}, {UNITS}", "unlike the rows"),
        ("Path;Load (tons)\n1;2\n", f"{BY_POSITION}, {UNITS}", "`ton` is 907"),
        ("Path;Load [MN] filtered\n1;2\n", f"{BY_POSITION}, {UNITS}", "mentions `MN`"),
        ("Path;Load_MN_1\n1;2\n", f"{BY_POSITION}, {UNITS}", "mentions `MN`"),
        ("All forces in MN\ntravel;force\n1;2\n", UNITS, "mentions `MN`"),
        ("travel;force\n;US ton\n1;2\n", UNITS, "`ton` is 907"),
        ("travel;force\n;x 1000\nmm;kN\n1;2\n", "", "scaled by a factor"),
        (f"5;9;900\n{HEAD}{ROWS}", "", "stands above the header"),
        (f"{HEAD}{ROWS}" + "2;;5\n" * 30, "", "last 30 cells are empty"),
        (f"{HEAD}{ROWS}2;;5\n", "", "`last_line: 3`"),
        (f"{HEAD}" + "0;1;x\n" * 25, "", "15 more such faults"),
        (f"{HEAD}{ROWS}{HEAD}{ROWS}", "", "`blocks: join`"),
        (f"{HEAD}{ROWS}{HEAD.replace('kN', 'N')}{ROWS}", "blocks: join", "another header"),
        ("travel [mm];force\n1;2\n", "", "`units: {force: UNIT}`"),
        ("Force unit: N\ntravel [mm];force\n1;2\n", "", "this line mentions `N`"),
        ("Force unit: N\ntravel;force\n1;2\n", UNITS, "in kN, but this line mentions `N`"),
        ("Unit;mm;N\nx;travel;force\n0;1;2\n", UNITS, "in N and in kN"),
        ("travel;force\nabs (mm);abs (N)\n1;2\n", UNITS, "in N and in kN"),
        ("Path of ram [mm] Load [N]\n1 2\n3 4\n", f"{BY_POSITION}, {UNITS}", "mentions `N`"),
        ("1,5\n2,5\n", f"{BY_POSITION}, {UNITS}", "may separate cells, or be decimal marks"),
        (f"{HEAD}{ROWS}2;3;2,5-\n", "", "`2,5-` is not a number"),
        (HEAD + ROWS, "columns: {force: 4}", "there is no column 4"),
        (HEAD + ROWS, "columns: {force: 2}", "taken twice"),
        (HEAD + ROWS, "last_line: end", "not the number of a line"),
        ("K0100 1\nK2002/1 force\n20\n", "", "Q-DAS"),
        ("変位,試験力\n1,2\n".encode("cp932"), "", "Shift-JIS"),
        ("位移,载荷\n1,2\n".encode("gbk"), "columns: {travel: 位移, force: 载荷}", "in GBK"),
        ("변위,하중\n1,2\n".encode("cp949"), "", "EUC-KR"),
    ],
)
def test_refusals_name_their_cause(tmp_path, content, options, words):
    assert words in refusal(tmp_path, content, options)


def test_the_dossier_says_which_tons_a_heading_means(tmp_path):
    options = f"{BY_POSITION}, units: {{travel: mm, force: short_tonf}}"
    found = read(tmp_path, "Path;Load tons\n1;1\n", options)
    assert found.columns["force"] == pytest.approx([2000 * 0.45359237 * 9.80665 / 1000])


def test_a_minus_after_a_typed_number_is_not_its_unit():
    with pytest.raises(TextError, match="not a number"):
        read_quantity("2.5-", ONE)


def test_a_decimal_mark_is_found_below_a_long_run_of_zeros(tmp_path):
    found = read(tmp_path, HEAD + "0;0;0\n" * 1500 + "1;2;1,250\n2;3;0,5\n")
    assert found.columns["force"][-2:] == [1.25, 0.5]


def test_a_series_from_parquet(tmp_path):
    parquet.write_table(pa.table({"travel [mm]": [0.5, 2], "F": [10, 1250.25]}), tmp_path / "p")
    found = read(tmp_path, (tmp_path / "p").read_bytes(), "columns: {force: 2}, units: {force: kN}")
    assert found.columns == EXPECTED
