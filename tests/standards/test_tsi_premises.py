"""The scope of the TSIs' checks, and what their reports must point out. All data are made up."""

import json
import shutil

import pytest
import yaml

import railnorm
from support import ROOT, run, statuses

OUTSIDE_WAG = [
    {"vehicle": {"type": "traction"}},
    {"vehicle": {"max_speed": "161 km/h"}},
    {"vehicle": {"axle_load": "25.1 t"}},
    {"wheelset": {"gauge": "1520 mm"}},
]
WAGON_EXAMPLES = ["axle-strength", "wagon-wheel-braking-test", "wagon-brake-thermal"]


def changed(folder, example, changes):
    """A copy of the example's dossier, with these fields of its groups replaced."""
    path = shutil.copytree(ROOT / "examples" / example, folder / example) / "dossier.yaml"
    content = yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)
    for group, fields in changes.items():
        content["data"].setdefault(group, {}).update(fields)
    path.write_text(yaml.safe_dump(content, allow_unicode=True), encoding="utf-8")
    return path


def result_of(path):
    target = path.with_name("result.json")
    run("check", path, "-o", target)
    return json.loads(target.read_text(encoding="utf-8"))


@pytest.mark.parametrize("changes", OUTSIDE_WAG, ids=str)
@pytest.mark.parametrize("example", WAGON_EXAMPLES)
def test_nothing_passes_outside_article_2(tmp_path, example, changes):
    found = statuses(railnorm.check(changed(tmp_path, example, changes)))
    assert set(found.values()) == {"undetermined"}


@pytest.mark.parametrize("example", ["area-of-use", "locpas-wheel", "locpas-brake-thermal"])
def test_nothing_passes_on_metre_gauge(tmp_path, example):
    path = changed(tmp_path, example, {"wheelset": {"gauge": "1000 mm"}})
    assessment = railnorm.check(path)
    assert "pass" not in statuses(assessment, len(assessment.items) - 1).values()


@pytest.mark.parametrize(("grade", "verdict"), [("ER8", "pass"), ("ER9", "undetermined")])
def test_er9_does_not_pass_a_wagons_braking_test(tmp_path, grade, verdict):
    changes = {"steel": {"grade": grade}, "thermal": {"sigma_r": "200 MPa"}}
    path = changed(tmp_path, "wagon-wheel-braking-test", changes)
    assert railnorm.check(path).verdict == verdict


SLOPE = {"brake.slope.gradient", "brake.slope.speed", "brake.slope.length"}


@pytest.mark.parametrize(
    ("example", "id_", "paths"),
    [
        ("wagon-brake-thermal", "tsi_wag_brakes.slope", SLOPE),
        ("locpas-brake-thermal", "tsi_locpas_brakes.slope", SLOPE),
    ],
)
def test_what_the_applicant_chooses_is_marked(tmp_path, example, id_, paths):
    (item,) = result_of(changed(tmp_path, example, {}))["items"]
    (requirement,) = [one for one in item["requirements"] if one["id"] == id_]
    assert paths <= set(requirement["stated_limits"])


# The flanges give 1419.5 mm for the wagon, and 1646.4 mm for the locomotive.
@pytest.mark.parametrize(
    ("kind", "stated", "is_cautioned"),
    [
        ("wagon", "1421.5 mm", False),
        ("wagon", "1421.6 mm", True),
        ("locpas", "1644.4 mm", False),
        ("locpas", "1644.3 mm", True),
    ],
)
def test_two_front_to_front_distances_that_differ(tmp_path, kind, stated, is_cautioned):
    changes = {"wheelset": {"front_to_front": stated}}
    result = result_of(changed(tmp_path, f"{kind}-wheelset-geometry", changes))
    assert result["verdict"] == "pass"
    assert ("differs by more than 2 mm" in json.dumps(result)) == is_cautioned


@pytest.mark.parametrize(("flange", "is_cautioned"), [("28 mm", False), ("25 mm", True)])
def test_a_calculation_passes_beside_a_distance_that_is_ruled_out(tmp_path, flange, is_cautioned):
    wheel = {"profile": "S1002", "profile_unworn": "yes", "flange_thickness": flange}
    changes = {"wheel": wheel, "wheelset": {"front_to_front": "1424 mm"}}
    result = result_of(changed(tmp_path, "locpas-conicity", changes))
    assert result["verdict"] == "pass"
    assert ("a flange this thin" in json.dumps(result)) == is_cautioned


def test_the_rule_files_of_one_regulation_apply_from_one_day():
    paths = sorted((ROOT / "standards").glob("tsi_wag*/2023.yaml"))
    files = [yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader) for path in paths]
    assert {file["applies_from"] for file in files} == {"2023-09-28"}
