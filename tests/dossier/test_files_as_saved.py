"""Ordinary files, however they were saved, read the same."""

import pytest
import sympy

import railnorm
from railnorm.base.diagnostics import TextError
from railnorm.quantities.quantity import read_quantity
from railnorm.quantities.units import parse_unit
from support import dossier, rule_file, statuses, values


@pytest.mark.parametrize(
    ("text", "unit", "amount"),
    [
        ("0,52 %", "%", "0.52"),
        ("1 250 kN", "kN", "1250"),
        ("1\u00a0250,5 kN", "kN", "1250.5"),
        ("1,250.5 kN", "kN", "1250.5"),
        ("185mm", "mm", "185"),
        ("−5 kN", "kN", "-5"),
        ("1e7", "1", "10000000"),
        ("3 N/mm2", "MPa", "3"),
        ("3 N/mm²", "MPa", "3"),
        ("3 Mpa", "MPa", "3"),
        ("3 kNm", "N*m", "3000"),
        ("3 MPa√m", "MPa*m^0.5", "3"),
        ("252 \u00b5m", "mm", "0.252"),
        ("252 \u03bcm", "mm", "0.252"),
        ("252 um", "mm", "0.252"),
        ("245 HBW", "HB", "245"),
        ("22.5 t", "kg", "22500"),
        ("20 °C", "K", "293.15"),
        ("0.5 1/K", "K^-1", "0.5"),
        ("860 KN", "kN", "860"),
    ],
)
def test_quantities(text, unit, amount):
    wanted = parse_unit(unit)
    assert read_quantity(text, wanted) == sympy.Rational(amount) * wanted.factor


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("1,250 kN", "kN"),
        ("12 50 kN", "kN"),
        ("1.2.3 mm", "mm"),
        ("3 ton", "kg"),
        ("3 mPa", "MPa"),
        ("5 MOHM", "Ω"),
        ("245 HV", "HB"),
        ("10 °C", "ΔK"),
        ("2*3 mm", "mm"),
        ("5 mm + 1", "mm"),
        ("0.5", "%"),
    ],
)
def test_unclear_quantities_are_refused(text, unit):
    with pytest.raises(TextError):
        read_quantity(text, parse_unit(unit))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1250"])
def test_a_dossier_in_any_encoding_and_letter_case(tmp_path, encoding):
    text = (
        "Format: 1\r\nProduct: {ID: 012345, Name: Zakład Łódź}\r\nCheck: Press-Fitted-Wheel\r\n"
        "Data:\r\n  Seat:\u00a0{Diameter: 185,5 MM}\r\n"
        "  assembly: {method: PRESS, interference: 252 µm}\r\n"
    )
    (path := tmp_path / "d.yaml").write_bytes(text.encode(encoding))
    assessment = railnorm.check(path)
    assert assessment.as_dict()["product"] == {"id": "012345", "name": "Zakład Łódź"}
    assert (values(assessment)["en13260.dm"], values(assessment)["en13260.j"]) == (185.5, 0.252)


def test_an_unclear_code_page_is_not_guessed(tmp_path):
    (path := tmp_path / "d.yaml").write_bytes("format: 1\nproduct: {id: Peña}\n".encode("cp1252"))
    with pytest.raises(railnorm.InputError, match="this is `ñ` or `ń`"):
        railnorm.check(path)


@pytest.mark.parametrize(
    ("scope", "other", "expected"),
    [("decimal: comma\n", "185 mm", 1.25), ("", "'185,5 mm'", 1.25), ("", "185.5 mm", 1250)],
)
def test_the_dossier_settles_an_ambiguous_number(tmp_path, scope, other, expected):
    data = f"{{press.final_force: '1,250 kN', seat.length: {other}}}"
    path = dossier(tmp_path, data, f"{scope}standards: [en13260]")
    assert values(railnorm.check(path))["en13260.F_final"] == expected


def table(folder, content, spec="{file: t.csv}", require="true"):
    inputs = {"log": {"series": {"travel": "mm", "force": "kN"}}}
    totals = {"s": ("mm", "sum(log.travel)"), "f": ("kN", "sum(log.force)")}
    rules = rule_file(folder, inputs, {"r": require}, totals)
    (folder / "t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return railnorm.check(dossier(folder, f"{{log: {spec}}}", "standards: [demo]"), [rules])


@pytest.mark.parametrize(
    "content",
    [
        "travel [mm],force [kN]\n0.5,10\n2,1250.25\n",
        "Force (N)\tTRAVEL (m)\r\n1e4\t0.0005\r\n1250250\t0.002\r\n".encode("utf-16"),
        "Prüfung 7\nDatum;01.02.2026\n\ntravel;force\nµm;kN\n500;10\n\n2000;1.250,25\n;\n".encode(
            "cp1252"
        ),
        'sep=,\n"travel [mm]","force [kN]",\n"0,5","10",\n"2","1 250,25",\n',
        "  travel [mm]   force [kN]\n  ----   ----\n  0.5     10\n  2   1250.25\n",
        "travel_mm|force / kN|force set point [kN]\n0.5|10|1\n2|1250.25|1\n",
        "travel,force\n0.5 mm,10 kN\n2 mm,1250.25 kN\n",
        "travel [mm],force [kN]\nmm,-\n0.5,10\n2,1250.25\n",
        "time,travel [mm],force [kN],travel [mm]\n10:00,0.5,10,0.5\n\n10:01,2,1250.25,2\n",
    ],
    ids=range(9),
)
def test_tables_read_the_same(tmp_path, content):
    assessment = table(tmp_path, content)
    assert (values(assessment)["demo.s"], values(assessment)["demo.f"]) == (2.5, 1260.25)
    assert assessment.as_dict()["items"][0]["cautions"] == []


def test_columns_can_be_mapped(tmp_path):
    spec = "{file: t.csv, columns: {travel: Droga, force: Siła}, units: {travel: cm, force: kN}}"
    found = values(table(tmp_path, "Droga;Siła\n1,5;7\n".encode("cp1250"), spec))
    assert (found["demo.s"], found["demo.f"]) == (15, 7)


@pytest.mark.parametrize(
    ("tail", "notice"),
    [
        ("End of record\n", "line 3 is taken for a footer"),
        ("\nTime;Heat\n5;6\n", "lines 4 to 5 are taken for another"),
    ],
)
def test_what_follows_the_table_is_reported(tmp_path, tail, notice):
    assessment = table(
        tmp_path, f"travel [mm];force [kN]\n1;2\n{tail}", require="max(log.force) > 0"
    )
    assert values(assessment)["demo.f"] == 2
    assert notice in assessment.as_dict()["items"][0]["cautions"][0]


@pytest.mark.parametrize(
    "tail", ["3;ERR", "NaN;NaN", "3", "3;4;5", "\nn/a;n/a\n5;6", "3,5;1\n4.5;1"]
)
def test_a_faulty_last_row_is_no_footer(tmp_path, tail):
    with pytest.raises(railnorm.InputError, match=r"t\.csv:[34]"):
        table(tmp_path, f"travel [mm];force [kN]\n1;2\n{tail}\n")


@pytest.mark.parametrize(("cell", "status"), [("0.3", "pass"), ("0.30000000000000000001", "fail")])
def test_digits_beyond_a_float_still_count(tmp_path, cell, status):
    content = f"travel [mm],force [kN]\n1,0.3\n2,{cell}\n"
    require = "all(log.force <= 100 [N] + 200 [N]) or max(log.force) <= 0.3 [kN]"
    assert statuses(table(tmp_path, content, require=require)) == {"demo.r": status}
