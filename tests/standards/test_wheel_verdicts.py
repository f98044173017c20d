"""Wheel dossiers that must not pass, or must say what their pass rests on. All data are made up."""

import json

import pytest
import yaml

import railnorm
from railnorm.assess.assessment import assess_dossier
from railnorm.assess.stated_limits import stated_limits
from railnorm.formula.runtime.readout import readout
from railnorm.formula.runtime.unknown import Unknown
from support import ROOT, dossier, run, statuses

TOUGHNESS = "[85 MPa√m, 85 MPa√m, 75 MPa√m, 85 MPa√m, 85 MPa√m, 95 MPa√m]"


def changed_example(folder, name, changes):
    """The example's dossier with these fields, by their paths. None leaves a field out."""
    text = (ROOT / "examples" / name / "dossier.yaml").read_text(encoding="utf-8")
    content = yaml.load(text, Loader=yaml.BaseLoader)
    for path, value in changes.items():
        *groups, field = path.split(".")
        group = content["data"]
        for key in groups:
            group = group.setdefault(key, {})
        group.pop(field, None)
        if value is not None:
            group[field] = value
    written = folder / "dossier.yaml"
    written.write_text(yaml.safe_dump(content, allow_unicode=True), encoding="utf-8")
    return written


def reported(path, requirement):
    (item,) = json.loads(run("check", path, "--format", "json").stdout)["items"]
    return next(one for one in item["requirements"] if one["id"] == requirement)


@pytest.mark.parametrize(
    ("check", "data", "requirement", "path", "replaced"),
    [
        (
            "wheel-material",
            "{chemistry.P: 0.024 %, order.phosphorus_max: 0.025 %}",
            "en13262.chemistry_P",
            "order.phosphorus_max",
            "0.02 %",
        ),
        (
            "wheel-product",
            f"{{steel.grade: ER8, wheel.tread_braked: yes, toughness.KQ: {TOUGHNESS}, "
            "order.toughness_mean: 1 MPa√m}",
            "en13262.toughness_mean",
            "order.toughness_mean",
            None,
        ),
        (
            "wheel-product",
            f"{{steel.grade: ER7, wheel.tread_braked: yes, toughness.KQ: {TOUGHNESS}, "
            "order.toughness_min: 75 MPa√m}",
            "en13262.toughness_min",
            "order.toughness_min",
            "70 MPa√m",
        ),
        (
            "wheel-bench-test",
            "{steel.grade: ER8, thermal.sigma_r: 900 MPa, "
            "bench.new.residual_stress: [200 MPa, 210 MPa, 220 MPa]}",
            "en13979.bench_new_stress_mean",
            "thermal.sigma_r",
            None,
        ),
    ],
)
def test_a_pass_names_the_applicants_limit(tmp_path, check, data, requirement, path, replaced):
    written = dossier(tmp_path, data, f"check: {check}")
    found = reported(written, requirement)
    assert (found["status"], found["stated_limits"]) == ("pass", [path])
    (item,) = assess_dossier(written).items
    outcome = next(one for one in item.outcomes if one.requirement.id == requirement)
    (limit,) = stated_limits(item.calculation, outcome)
    if replaced:
        assert readout(limit.replaced, limit.rule.type.unit) == replaced
    else:
        assert isinstance(limit.replaced, Unknown)


def test_the_standards_own_limits_are_not_the_applicants():
    path = ROOT / "examples" / "wheel-material" / "dossier.yaml"
    assert not reported(path, "en13262.chemistry_P").get("stated_limits")


@pytest.mark.slow
def test_a_cracks_life_names_the_constants_that_the_applicant_chose():
    found = reported(ROOT / "examples" / "wheel-crack" / "dossier.yaml", "wheel_crack.inspection")
    names = ("toughness", "paris_coefficient", "paris_exponent", "inspection_interval")
    assert found["status"] == "pass"
    assert set(found["stated_limits"]) == {f"crack.{name}" for name in names}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("example", "path", "right", "wrong"),
    [
        ("wheel-material", "wheel.type", "monobloc", "tyred"),
        ("wheel-bench-test", "wheel.type", "monobloc", "centre"),
        ("wheel-geometry", "vehicle.type", "wagon", "traction"),
    ],
)
def test_another_kind_of_product_is_undetermined(tmp_path, example, path, right, wrong):
    assert railnorm.check(changed_example(tmp_path, example, {path: right})).verdict == "pass"
    found = statuses(railnorm.check(changed_example(tmp_path, example, {path: wrong})))
    assert set(found.values()) == {"undetermined"}


@pytest.mark.parametrize(("reading", "status"), [("234 HB", "fail"), (None, "undetermined")])
def test_a_soft_reading_at_the_wear_limit_cannot_be_left_out(tmp_path, reading, status):
    path = changed_example(tmp_path, "wheel-material", {"hardness.wear_limit": reading})
    assert statuses(railnorm.check(path))["en13262.rim_hardness"] == status


@pytest.mark.parametrize(
    ("check", "edition"),
    [("wheel-material", "EN 13262:2020"), ("wheel-bench-test", "EN 13979-1:2020")],
)
def test_a_report_says_that_the_law_names_an_edition_that_we_lack(check, edition):
    report = run("check", ROOT / "examples" / check / "dossier.yaml", "--format", "md").stdout
    assert f"{edition}, which the law in force names" in report


def test_a_disc_braked_wheel_needs_its_toughness_under_locpas(tmp_path):
    data = "{steel.grade: ER7, vehicle.type: traction, wheel.tread_braked: no}"
    path = dossier(tmp_path, data, "check: wheel-product")
    assert statuses(railnorm.check(path))["en13262.toughness_mean"] == "not_applicable"
    assert "only the check locpas-wheel" in " ".join(run("check", path).stdout.split())
    path = dossier(tmp_path, data, "check: locpas-wheel")
    assert statuses(railnorm.check(path))["tsi_locpas_wheel.toughness_mean"] == "undetermined"


def test_an_axles_pass_names_the_limits_as_the_applicants():
    found = reported(ROOT / "examples" / "axle-strength" / "dossier.yaml", "tsi_wag_axle.stress")
    zones = ("body", "wheel_seat", "journal")
    assert found["status"] == "pass"
    limits = {f"axle.permissible_stress.{zone}" for zone in zones}
    assert set(found["stated_limits"]) == {*limits, "axle.tensile_strength"}
