"""Units: their sizes, their letter case, fractions of an inch, rotations, and the hints."""

import math
from fractions import Fraction

import pytest
import sympy

import railnorm
from railnorm.base.diagnostics import TextError
from railnorm.quantities.quantity import read_quantity
from railnorm.quantities.units import is_unit, parse_unit
from support import dossier, rule_file, statuses, values


def amount(text, unit, convention="point only"):
    wanted = parse_unit(unit)
    return (read_quantity(text, wanted, convention) - wanted.offset) / wanted.factor


def refusal(text, unit):
    with pytest.raises(TextError) as caught:
        amount(text, unit)
    return caught.value


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("5 nm", "mm", "0.000005"),
        ("5 mg", "g", "0.005"),
        ("2 MNm", "kNm", "2000"),
        ("2 daNm", "Ncm", "2000"),
        ("300 mbar", "bar", "0.3"),
        ("1013.25 hPa", "Pa", "101325"),
        ("2 kHz", "Hz", "2000"),
        ("2 MHz", "kHz", "2000"),
        ("50 µs", "ms", "0.05"),
        ("20 mV", "mA*Ω", "20"),
        ("1 kWh", "GJ", "0.0036"),
        ("5 mrad", "rad", "0.005"),
        ("1 litre", "cm^3", "1000"),
        ("1 ft", "m", "0.3048"),
        ("1 mil", "µm", "25.4"),
        ("1 µin", "nm", "25.4"),
        ("1 mph", "km/h", "1.609344"),
        ("1 lb", "kg", "0.45359237"),
        ("1 oz", "g", "28.349523125"),
        ("1 short_ton", "kg", "907.18474"),
        ("1 long_ton", "kg", "1016.0469088"),
        ("1 kip", "N", "4448.2216152605"),
        ("85 short_tonf", "lbf", "170000"),
        ("1 long_tonf", "lbf", "2240"),
        ("1 lbf·ft", "Nm", "1.3558179483314004"),
        ("1 ft-lbf", "Nm", "1.3558179483314004"),
        ("212 °F", "°C", "100"),
        ("-40 degF", "°C", "-40"),
        ("0 K", "°F", "-459.67"),
        ("9 Δ°F", "ΔK", "5"),
        ("5 1/°F", "1/K", "9"),
        ("600 rpm", "rev/s", "10"),
        ("600 obr/min", "deg/s", "3600"),
        ("600 1/min", "Hz", "10"),
        ("1 1/16 in", "mm", "26.9875"),
        ("1-1/16 inches", "mm", "26.9875"),
        ("3/4in", "mm", "19.05"),
        ("1½ in", "mm", "38.1"),
        ("-1 1/8 in", "in", "-1.125"),
        ("1 127/128 in", "in", "1.9921875"),
        ("1 250 kN", "kN", "1250"),
    ],
)
def test_exact_sizes(text, unit, expected):
    assert amount(text, unit) == sympy.Rational(expected)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("1 psi", "Pa", 6894.757),
        ("1 ksi", "MPa", 6.894757),
        ("1 ksi√in", "MPa√m", 1.098843),
        ("60 rpm", "rad/s", 2 * math.pi),
    ],
)
def test_sizes_that_no_decimal_holds(text, unit, expected):
    assert float(amount(text, unit)) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("convention", ["point", "comma", "comma only", "unsettled"])
def test_a_fraction_has_no_decimal_mark(convention):
    assert amount("1 1/8 in", "in", convention) == Fraction(9, 8)


@pytest.mark.parametrize(
    "text", ["1/16", "1 1/16", "1/16 mm", "1/3 in", "17/16 in", "1/0 in", "1/16/2026", "1/2 in²"]
)
def test_other_fractions_are_refused(text):
    assert "Only inches" in refusal(text, "in").fix


@pytest.mark.parametrize(
    ("text", "unit"),
    [("700 rpm", "1/min"), ("600 rpm", "Hz"), ("10 Hz", "rad/s"), ("5 rad/s", "1/s")],
)
def test_a_rotation_is_no_frequency(text, unit):
    assert "2π" in refusal(text, unit).fix


def test_a_formula_says_what_it_counts(tmp_path):
    def checked(formula):
        rules = rule_file(tmp_path, {"n": {"unit": "rpm"}}, {"r": "n > 0"}, {"f": ("Hz", formula)})
        return railnorm.check(dossier(tmp_path, "{n: 600 rpm}", "standards: [demo]"), [rules])

    assert values(checked("n / 1 [rev]"))["demo.f"] == 10
    with pytest.raises(railnorm.InputError, match="they differ by 2π"):
        checked("n")


@pytest.mark.parametrize(
    ("data", "status"),
    [
        ("T: 68 °F, a: 1 1/16 in", "pass"),
        ("T: 68.1 °F, a: 1 1/16 in", "fail"),
        ("T: 66 ± 1.9 °F, a: 1 1/32 ± 1/64 in", "pass"),
        ("T: 66 ± 2.1 °F, a: 1 in", "conditional_pass"),
        ("T: 66 °F, a: 1 1/32 in ± 1/16", "conditional_pass"),
        ("T: 66 °F, a: <1 1/16 in", "pass"),
    ],
)
def test_us_values_in_a_dossier(tmp_path, data, status):
    inputs = {"T": {"unit": "°F"}, "a": {"unit": "mm"}}
    rules = rule_file(tmp_path, inputs, {"r": "-4 [°F] <= T <= 20 [°C] and a <= 26.9875 [mm]"})
    path = dossier(tmp_path, f"{{{data}}}", "standards: [demo]\ndecision_rule: non_binary")
    assert statuses(railnorm.check(path, [rules])) == {"demo.r": status}


def test_a_recording_in_us_units(tmp_path):
    inputs = {"log": {"series": {"T": "°C", "force": "kN"}}}
    totals = {"top": ("°C", "max(log.T)"), "f": ("lbf", "sum(log.force)")}
    rules = rule_file(tmp_path, inputs, {"r": "max(log.T) <= 100 [°C]"}, totals)
    (tmp_path / "t.csv").write_text("T [°F],force_kip\n32,1\n212,2.5\n", encoding="utf-8")
    found = railnorm.check(dossier(tmp_path, "{log: t.csv}", "standards: [demo]"), [rules])
    assert (values(found)["demo.top"], values(found)["demo.f"]) == (100, 3500)
    assert statuses(found) == {"demo.r": "pass"}


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        *[("mpa", "MPa"), ("MM", "mm"), ("NM", "Nm"), ("nm", "Nm"), ("nm/rad", "Nm/rad")],
        *[("kw", "kW"), ("KN", "kN"), ("Kg", "kg"), ("MS", "ms"), ("PSI", "psi"), ("FT", "ft")],
    ],
)
def test_letter_case_that_leaves_one_unit(written, meant):
    assert amount(f"3 {written}", meant) == 3


@pytest.mark.parametrize(
    ("written", "unit"),
    [
        *[("mn", "kN"), ("Mm", "mm"), ("mPa", "MPa"), ("Mg", "g"), ("MG", "g"), ("mNm", "Nm")],
        *[("MNM", "Nm"), ("mhz", "Hz"), ("MV", "V"), ("Mbar", "bar"), ("NM", "mm"), ("Nm", "nm")],
    ],
)
def test_letter_case_that_could_change_the_size(written, unit):
    assert f"`{written}`" in refusal(f"3 {written}", unit).message


@pytest.mark.parametrize(
    "word", ["a1x", "no", "max", "mean", "Mg", "PS", "V", "v", "Rev", "Ft", "US", "KV", "F", "L"]
)
def test_headings_and_words_are_no_units(word):
    assert not is_unit(word)


def test_a_hint_does_not_depend_on_the_rules_unit():
    for text in ("185", "185 kg", "185 mmm", "long", "185 Mm"):
        assert refusal(text, "mm").fix == refusal(text, "in").fix
        assert "185" not in refusal(text, "mm").fix


@pytest.mark.parametrize(
    ("text", "unit"),
    [("3 cbar", "bar"), ("3 rps", "rpm"), ("3 decimeter", "mm"), ("3 psig", "psi"), ("3 µg", "g")],
)
def test_no_unit_of_another_size_is_proposed(text, unit):
    assert "did you mean" not in refusal(text, unit).fix


def test_pounds_and_tons():
    assert refusal("3 lb", "kN").fix.endswith("Is the pound-force meant? Then write lbf")
    assert refusal("3 ft-lb", "Nm").fix.endswith("ft-lbf")
    assert "lbf" not in refusal("3 lb", "mm").fix
    fix = refusal("85 tons", "lbf").fix
    assert "t and tf are metric" in fix
    assert "short_tonf" in fix
