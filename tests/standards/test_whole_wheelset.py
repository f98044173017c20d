"""The whole wheelset, and changes to it that must not pass. All data are made up."""

import shutil

import pytest
import yaml

import railnorm
from railnorm.approval import issuing
from railnorm.approval.obstacles import obstacles
from railnorm.report.model import Approval
from railnorm.rules.library import Library
from support import ROOT, dossier, statuses, values

pytestmark = pytest.mark.slow

EXAMPLE = ROOT / "examples" / "whole-wheelset"


@pytest.fixture
def content():
    return yaml.load((EXAMPLE / "dossier.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)


@pytest.fixture
def without_curves(content):
    """For tests of what fails. The press curves take most of the time, and play no part in it."""
    for wheel in content["items"][:2]:
        del wheel["data"]["press"]
    return content


def assessed(folder, content):
    path = shutil.copytree(EXAMPLE, folder / "example") / "dossier.yaml"
    path.write_text(yaml.safe_dump(content, allow_unicode=True), encoding="utf-8")
    return railnorm.check(path)


def with_status(assessment, status):
    """The item and the id of each requirement that has this status."""
    found = set()
    for index, item in enumerate(assessment.items):
        for id_, own in statuses(assessment, index).items():
            if own == status:
                found.add((item.id, id_))
    return found


def test_it_passes_and_nothing_stands_in_the_way_of_its_approval():
    path = EXAMPLE / "dossier.yaml"
    _, _, report = issuing.assess_and_record(path, Library(), Approval.unissued(), signed=False)
    assert report.verdict == "pass"
    assert not obstacles(report, "2026-12-31")


def test_flanges_that_each_pass_can_fail_the_wheelset(tmp_path, without_curves):
    without_curves["data"]["wheelset"]["back_to_back"] = "1361.2 mm"
    assessment = assessed(tmp_path, without_curves)
    assert [item.id for item in assessment.items] == ["WS-0045", "left", "right", "axle"]
    # 1361.2 + 32.5 + 32.4 mm, against at most 1426 mm.
    assert values(assessment)["tsi_wag.S_R"] == pytest.approx(1426.1)
    assert with_status(assessment, "fail") == {("WS-0045", "tsi_wag.front_to_front")}


def test_a_wheelset_without_its_axle_is_undetermined(tmp_path, content):
    del content["items"][2]
    assert assessed(tmp_path, content).verdict == "undetermined"


def test_a_wheelset_of_category_1_needs_parts_of_category_1(tmp_path, without_curves):
    without_curves["data"]["wheelset"]["category"] = "1"
    without_curves["items"][2]["data"]["axle"]["category"] = "2"
    assert with_status(assessed(tmp_path, without_curves), "fail") == {
        ("WS-0045", "en13260_parts.wheel_category"),
        ("WS-0045", "en13260_parts.axle_category"),
    }


def test_one_axle_load_is_held_against_every_area_of_use(tmp_path, without_curves):
    # 24 t weigh 235.44 kN. That is over the 230 kN of wheelset and axle, and within 2 × 125 kN.
    without_curves["data"]["vehicle"]["axle_load"] = "24 t"
    assert with_status(assessed(tmp_path, without_curves), "fail") == {
        ("WS-0045", "tsi_wag_use.wheelset_force"),
        ("axle", "tsi_wag_use.axle_force"),
    }


def test_er9_does_not_pass_on_a_wagon_that_is_called_not_interoperable(tmp_path):
    data = "{steel.grade: ER9, vehicle: {type: wagon, max_speed: 120 km/h, interoperable: no}}"
    found = statuses(railnorm.check(dossier(tmp_path, data, "check: wagon-wheel")))
    assert found["en13262.grade_permitted"] == "undetermined"
