"""EN 10168 certificates. All are made up."""

import hashlib
import json
from fractions import Fraction

import pytest

import railnorm
from railnorm.assess.assessment import Assessor
from railnorm.base.diagnostics import InputError
from railnorm.base.problem_kinds import OptionNeeded, OptionNotWanted
from railnorm.base.source import Span
from railnorm.evidence.certificate.json_nodes import parse_json
from railnorm.evidence.certificate.layout import layout_of
from railnorm.evidence.problem_kinds import CertificateWithoutResults, ContradictsCertificate
from railnorm.formula.runtime.ranges import Range
from railnorm.rules.library import Library
from support import ROOT, dossier, values, write

LIBRARY = Library()
ASSESSOR = Assessor(LIBRARY)
CARBON = "Certificate.Inspection[0].ChemicalComposition.C71.Actual"


def certificate(*inspections, version="0.5.0", grades=("ER7",)):
    content = {"ProductDescription": {"B02": {"SteelDesignation": list(grades)}}}
    return json.dumps(
        {
            "RefSchemaUrl": f"https://example.org/en10168-schemas/v{version}/schema.json",
            "Certificate": content | ({"Inspection": list(inspections)} if inspections else {}),
        },
        ensure_ascii=False,
    )


def chemistry(unit=None, **contents):
    own = {"Unit": unit} if unit else {}
    elements = [{"Symbol": symbol, "Actual": one, **own} for symbol, one in contents.items()]
    return {"ChemicalComposition": {f"C{71 + i}": one for i, one in enumerate(elements)}}


def measured(unit, *numbers):
    return [{"Value": number, "Unit": unit} for number in numbers]


def impact(notch, temperature, **more):
    test = {"C40": notch, "C42": measured("J", 24, 21, 26), **more}
    return {"C03": temperature, "NotchedBarImpactTest": test}


def tensile(place, strength=884, **more):
    return {"C01": place, "TensileTest": {"C12": measured("MPa", strength)[0], **more}}


@pytest.fixture
def assess(tmp_path):
    def run(text, says="", data="", check="wheel-material"):
        (tmp_path / "heat.json").write_bytes(text if isinstance(text, bytes) else text.encode())
        data = f"{{certificate: {{file: heat.json, {says}}}, {data}}}"
        return ASSESSOR.assess(dossier(tmp_path, data, f"check: {check}")).items[0]

    return run


@pytest.fixture
def refused(assess):
    def run(*arguments, **more):
        with pytest.raises(InputError) as failure:
            assess(*arguments, **more)
        return str(failure.value)

    return run


def given(item):
    return {rule.path: value for rule, value in item.calculation.given.items()}


def status(item, name):
    return next(one.status for one in item.outcomes if one.step.rule.name == name)


def test_the_mapping_names_only_fields_that_rules_know():
    at = Span.at_place("a", "b", "")
    assert (
        set(layout_of(parse_json(certificate().encode(), "a", at), at).paths) <= LIBRARY.input_paths
    )


@pytest.mark.parametrize(
    ("version", "actual", "unit", "place"),
    [
        ("0.0.2-3", 0.52, None, ""),
        ("0.4.1", "0.520", None, ""),
        ("0.4.1", "0,52", None, ""),
        ("0.5.0", {"Value": "0.52", "Operator": "="}, "%", ".Value"),
        ("0.5.0", {"Value": "5200"}, "ppm", ".Value"),
    ],
)
def test_a_content_is_exact_and_keeps_its_origin(assess, version, actual, unit, place):
    text = certificate(chemistry(unit, c=actual), version=version)
    item = assess(text)
    carbon = given(item)["chemistry.C"]
    assert carbon.value == Fraction(52, 10_000)
    assert status(item, "chemistry_C") == "pass"
    assert carbon.span.within_file == CARBON + place
    (evidence,) = carbon.evidence
    assert (evidence.sha256, evidence.headings) == (hashlib.sha256(text.encode()).hexdigest(), {})


def test_digits_that_a_float_would_lose_decide(assess):
    text = certificate(chemistry(C=0.52)).replace("0.52", "0.52000000000000000001")
    assert status(assess(text), "chemistry_C") == "fail"


@pytest.mark.slow
def test_the_dossiers_decimal_comma_does_not_reach_the_certificate(assess):
    item = assess(certificate(chemistry(C=0.5, Mn="1.250")), data="chemistry.Si: '0,3 %'")
    assert given(item)["chemistry.Mn"].value == Fraction(125, 10_000)


def test_operators_give_ranges(assess):
    signs = {"Mo": "<", "V": ">=", "C": ">"}
    contents = {
        k: {"Value": "0.52" if k == "C" else "0.002", "Operator": s} for k, s in signs.items()
    }
    item = assess(certificate(chemistry("%", **contents)))
    assert given(item)["chemistry.Mo"].value == Range(0, Fraction(2, 100_000), False, True)
    assert [status(item, f"chemistry_{k}") for k in signs] == ["pass", "undetermined", "fail"]


def test_contents_that_may_be_fractions_are_not_taken_for_percent(assess, refused):
    text = certificate(chemistry(C=0.0061, Mn=0.0074, P=1e-05), version="0.0.2")
    assert "contents: fraction" in refused(text)
    item = assess(text, "contents: fraction")
    assert (given(item)["chemistry.C"].written, status(item, "chemistry_C")) == ("0.61 %", "fail")
    assert given(item)["chemistry.P"].value == Fraction(1, 100_000)
    with pytest.raises(InputError, match=r"0\.0061 % is impossible"):
        assess(text, "contents: percent")


@pytest.mark.parametrize("check", ["wheel-material", "press-fitted-wheel"])
def test_an_impossible_value_is_an_error_under_any_check(refused, check):
    message = refused(certificate(chemistry("%", C={"Value": "150.5"})), check=check)
    assert all(part in message for part in ("150.5 % is impossible", "chemistry.C", CARBON))


@pytest.mark.parametrize("inspection", [chemistry("%", C=0.5, Al=101), tensile("?", -5)])
def test_an_impossible_value_is_an_error_even_if_unread(refused, inspection):
    assert "is impossible" in refused(certificate(inspection))


@pytest.mark.parametrize(
    ("actual", "typed", "kept"),
    [("0.5", "5000 ppm", "0.5 %"), ("<0.6", "0.5 %", "0.5 %"), ("0.5", "<0.6 %", "0.5 %")],
)
def test_values_that_agree_are_fine(assess, actual, typed, kept):
    item = assess(certificate(chemistry(C=actual)), data=f"chemistry.C: {typed}, steel.grade: er7")
    assert given(item)["chemistry.C"].written == kept


@pytest.mark.parametrize(("actual", "typed"), [("0.53", "0.52 %"), ("<0.5", "0.5 %")])
def test_values_that_disagree_name_both_places(refused, actual, typed):
    message = refused(certificate(chemistry(C=actual)), data=f"chemistry.C: {typed}")
    assert CARBON in message
    assert "dossier.yaml:4" in message


@pytest.mark.parametrize("is_common", [True, False])
def test_no_layer_overrides_a_certificate(tmp_path, is_common):
    write(tmp_path / "heat.json", certificate(chemistry(C=0.6)))
    layers = ["{certificate: {file: heat.json}}", "{chemistry.C: 0.5 %}"]
    common, own = layers if is_common else reversed(layers)
    path = dossier(tmp_path, f"{common}\nitems: [{{id: a, data: {own}}}]", "check: wheel-material")
    with pytest.raises(InputError, match=r"0\.5 % here, but 0\.6 %"):
        ASSESSOR.assess(path)


def test_an_empty_field_is_filled(assess):
    assert "chemistry.C" in given(assess(certificate(chemistry(C=0.5)), data="chemistry.C: "))


def test_two_analyses_must_agree_or_the_dossier_chooses(assess, refused):
    text = certificate(chemistry(C=0.5), chemistry(C=0.51))
    assert all(f"Inspection[{i}]" in refused(text) for i in (0, 1))
    item = assess(text, "inspections: {chemistry: 2}")
    assert given(item)["chemistry.C"].written == "0.51 %"
    assert "ChemicalComposition of inspection 1 was not read" in item.cautions[0]


def test_lists_agree_in_any_order(assess, refused):
    text = certificate(impact("KU", "20 °C"))
    assess(text, data="impact.KU: [21 J, 0.024 kJ, 26 J]")
    assert "24 J; 21 J; 26 J" in refused(text, data="impact.KU: [21 J, 24 J]")


def test_heats_are_not_mixed(assess, refused):
    text = certificate({"C00": "A"} | chemistry(C=0.5), {"C00": "B"} | tensile("rim"))
    assert "several heats: A, B" in refused(text)
    assert set(given(assess(text, "heat: A"))) == {"steel.grade", "chemistry.C"}
    assert "no heat `C`" in refused(text, "heat: C")


@pytest.mark.parametrize(
    ("inspection", "path"),
    [
        (tensile("Radkranz"), "tensile.rim.strength"),
        (tensile("WEB"), "tensile.web.strength"),
        (impact("KU", "+20°C"), "impact.KU"),
        (impact("ISO-V", "-20 Celsius"), "impact.KV"),
        (impact("KV −20 °C", "253.15 K", C41=measured("mm", 10)[0]), "impact.KV"),
        (impact("Charpy V-notch", "-4 °F"), "impact.KV"),
        ({"C01": "rim", "HardnessTest": {"C31": measured("HBW 5/750", 250)}}, "hardness.rim"),
        ({"C01": "point A", "HardnessTest": {"C30": "HBW", "C31": [224]}}, "hardness.transition"),
    ],
)
def test_plain_words_place_a_test(assess, inspection, path):
    assert set(given(assess(certificate(inspection)))) == {"steel.grade", path}


@pytest.mark.parametrize(
    ("inspection", "name"),
    [
        (tensile(""), "tensile.rim"),
        (tensile("below the rim"), "tensile.rim"),
        (tensile("rim / web"), "tensile.rim"),
        (impact("0001", "-20 °C"), "impact.KV"),
        (impact("KV", ""), "impact.KV"),
        (impact("KV", "+20 °C / -20 °C"), "impact.KV"),
        (impact("KU", "RT"), "impact.KU"),
    ],
)
def test_the_dossier_settles_what_is_unclear_as_the_caution_says(assess, inspection, name):
    item, says = assess(certificate(inspection)), f"inspections: {{{name}: 1}}"
    assert set(given(item)) == {"steel.grade"}
    assert says in " ".join(item.cautions)
    assert any(path.startswith(name) for path in given(assess(certificate(inspection), says)))


REMARK = {"C44": {"Key": "Test temperature", "Unit": "°C", "Value": "0"}}


@pytest.mark.parametrize(
    ("inspection", "name"),
    [
        (impact("KV", "+20 °C"), "impact.KV"),
        (impact("KV", "0"), "impact.KV"),
        (impact("KV", "-20 °F"), "impact.KV"),
        (impact("KV", "room temperature"), "impact.KV"),
        (impact("KV 0°C", ""), "impact.KV"),
        (impact("KV", "", SupplementaryInformation=REMARK), "impact.KV"),
        (impact("KU", "minus 20 °C"), "impact.KU"),
        (impact("KV", "20 °C"), "impact.KU"),
        (impact("", "20 °C", C43={"Property": "KV2", "Value": 24}), "impact.KU"),
        (impact("KU", "20 °C", C41=measured("mm", 5)[0]), "impact.KU"),
        (tensile("hub"), "tensile.rim"),
        (tensile("rim") | {"C03": "300 °C"}, "tensile.rim"),
        ({"C01": "rim", "HardnessTest": {"C30": "Vickers", "C31": [260]}}, "hardness.rim"),
    ],
)
def test_another_test_is_unread_whatever_the_dossier_says(assess, refused, inspection, name):
    item = assess(certificate(inspection))
    assert set(given(item)) == {"steel.grade"}
    assert "was not read" in " ".join(item.cautions)
    assert "cannot be" in refused(certificate(inspection), f"inspections: {{{name}: 1}}")


@pytest.mark.parametrize(
    ("inspection", "why"),
    [
        ({"C01": "rim", "HardnessTest": {"C31": measured("J", 260)}}, "`J`, where HB"),
        ({"C01": "rim", "HardnessTest": {"C31": measured("HV", 260)}}, "`HV`, where HB"),
        ({"C01": "rim", "HardnessTest": {"C32": measured("HB", 260)[0]}}, "has no C31"),
        ({"C01": "rim", "TensileTest": {"C12": {"Value": 880}}}, "has no unit"),
        ({"C01": "rim", "TensileTest": {"C13": {"Property": "A80", "Value": 20}}}, "`A80`"),
        (chemistry(C="n.d."), "not a plain number"),
        (chemistry(C=float("nan")), "not a plain number"),
        (chemistry("ppm", C="1,250"), "decimals or thousands"),
        (chemistry(Co=0.1), "fill no field and were not read: Co"),
        ({}, "no test results"),
    ],
)
def test_what_is_left_unread_is_told(assess, inspection, why):
    item = assess(certificate(inspection))
    assert set(given(item)) == {"steel.grade"}
    assert why in " ".join(item.cautions)


def test_another_grade_never_passes(assess, refused):
    text = certificate(chemistry(C=0.15), grades=["S355J2H", "ER70"])
    item = assess(text)
    assert status(item, "chemistry_C") == "undetermined"
    assert "`S355J2H`" in " ".join(item.cautions)
    assert "SteelDesignation[0]" in refused(text, data="steel.grade: ER7")
    item = assess(text, "ignore: [steel.grade]", "steel.grade: ER7")
    assert "says to ignore it" in " ".join(item.cautions)


@pytest.mark.parametrize(("certified", "expected"), [(0.69, "fail"), (0.5, "pass"), (150, "pass")])
def test_an_ignored_result_is_still_held_to_its_limit(assess, certified, expected):
    text = certificate(chemistry(C=certified))
    item = assess(text, "ignore: [chemistry.C]", "chemistry.C: 0.49 %")
    assert status(item, "chemistry_C") == expected
    assert given(item)["chemistry.C"].written == "0.49 %"


def test_choosing_an_inspection_does_not_hide_another_that_fails(assess):
    text = certificate(chemistry(C=0.69), chemistry(C=0.49))
    assert status(assess(text, "inspections: {chemistry: 2}"), "chemistry_C") == "fail"


def test_an_ignored_grade_brings_its_own_limits(assess):
    text = certificate(chemistry(C=0.55), grades=["ER7"])
    assert (
        status(assess(text, "ignore: [steel.grade]", "steel.grade: ER8"), "chemistry_C") == "fail"
    )


def test_one_choice_among_the_designations_is_the_grade(assess, refused):
    assert given(assess(certificate(grades=["R7T", "er7"])))["steel.grade"].value == "ER7"
    assert "ER8 here, but ER7" in refused(certificate(grades=["ER7", "ER8"]))


def test_a_certificate_without_values_says_so(assess, refused):
    assert "has no test results" in assess(certificate()).cautions[0]
    assert "has no test results" in refused(certificate(grades=[]), data="steel.grade: ER7")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_encodings(assess, encoding):
    text = certificate(impact("KU", "20 °C") | {"C01": "wieńca"})
    assert "impact.KU" in given(assess(text.encode(encoding)))


GOOD = certificate(chemistry("%", C={"Value": "0.5"}))


@pytest.mark.parametrize(
    ("text", "says", "message"),
    [
        (GOOD.replace('"Value"', '"Value": "0.6", "Value"'), "", "given twice"),
        (GOOD.replace('"Value"', '"operator": ">", "Value"'), "", "unknown key `operator`"),
        (GOOD.replace('"Value"', '"Operator": "~=", "Value"'), "", "unknown operator"),
        (GOOD.replace('"0.5"', "1e999"), "", "exponent"),
        (GOOD.replace('"0.5"', "9" * 5000), "", "digits"),
        (GOOD[:-9], "", "not valid JSON"),
        ("[" * 50 + "]" * 50, "", "nested over 40"),
        ("[" * 100_000, "", "nested over 40"),
        ("%PDF-1.7", "", "not a JSON certificate"),
        ("[]", "", "RefSchemaUrl"),
        (certificate(version="0.6.0"), "", "reads v0.0.2 to v0.5.0"),
        (certificate("text"), "", "expected a JSON object"),
        (GOOD, "inspections: {tensile.rim: 1}", "no inspection 1 with a TensileTest"),
        (GOOD, "inspections: {tensile.rin: 1}", "did you mean `tensile.rim`"),
        (certificate(tensile("")), "inspections: {tensile: {rim: 1, web: 1}}", "cannot be both"),
    ],
    ids=lambda value: value[-25:],
)
def test_faults_have_a_message(refused, text, says, message):
    assert message in refused(text, says)


def test_size_is_limited(refused, monkeypatch):
    monkeypatch.setattr("railnorm.base.limits.CERTIFICATE_BYTES", 10)
    assert "larger than the limit" in refused(GOOD)


@pytest.mark.slow
def test_a_certificate_may_stand_beside_the_data(tmp_path):
    example = ROOT / "examples" / "wheel-certificate"
    (certificate,) = example.glob("*.json")
    path = dossier(tmp_path, "{}", f"check: wheel-material\ncertificate: {{file: {certificate}}}")
    carbon = values(railnorm.check(example / "dossier.yaml"))["en13262.C"]
    assert values(railnorm.check(path))["en13262.C"] == carbon


@pytest.mark.parametrize(
    ("inspections", "says", "data", "kind"),
    [
        ([], "", "", CertificateWithoutResults()),
        ([chemistry("%", C=0.5)], "heat: H1", "", OptionNotWanted("heat")),
        ([chemistry(C=0.005)], "", "", OptionNeeded("contents")),
        ([chemistry("%", C=0.5), chemistry("%", C=0.4)], "", "", OptionNeeded("inspections")),
        ([chemistry("%", C=0.5)], "", "chemistry: {C: 0.4 %}", ContradictsCertificate()),
    ],
)
def test_a_refusal_has_its_kind(assess, inspections, says, data, kind):
    with pytest.raises(InputError) as failure:
        assess(certificate(*inspections, grades=()), says, data)
    assert [problem.kind for problem in failure.value.problems] == [kind]


def test_the_caution_on_an_unassigned_test_can_be_worded_otherwise(assess):
    item = assess(certificate(chemistry("%", C=0.5), tensile("somewhere")))
    ((text, kind),) = given(item)["chemistry.C"].notice_kinds.items()
    assert text in item.cautions
    assert kind.inspection == 2
    usual = f"say so beside the certificate's `file`: `inspections: {{{kind.test}: 2}}`"
    assert usual in text
    assert kind.notice("tell us") == text.replace(usual, "tell us")
