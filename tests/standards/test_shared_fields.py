"""No wheel of a wheelset can name another vehicle than the wheelset has. All data are made up."""

import csv

import pytest

import railnorm
from support import run, write

# On 1668 mm gauge, TSI WAG's table 4 asks for a flange of 22 mm in Portugal and 25 mm in Spain.
COMMON = """
    format: 1
    product: {id: WS}
    check: wagon-wheelset-geometry
    data:
      wheelset: {gauge: 1668 mm, back_to_back: 1596 mm}
      wheel: {diameter: 920 mm, flange_height: 28 mm, qR: 10 mm, rim_width: 135 mm, burr: 0 mm}
      vehicle: {iberian_network: NETWORK}
"""


def wheelset(folder, network, left, rest=""):
    items = f"""\
    items:
      - {{id: left, part: wheel, data: {{wheel.flange_thickness: 23 mm, {left}}}}}
      - {{id: right, part: wheel, data: {{wheel.flange_thickness: 33 mm, wheel.serial: W-1-11}}}}
    {rest}
"""
    return write(folder / "d.yaml", COMMON.replace("NETWORK", network) + items)


@pytest.mark.parametrize(("network", "verdict"), [("Portugal", "pass"), ("Spain", "fail")])
def test_a_wheel_may_repeat_what_the_wheelset_says(tmp_path, network, verdict):
    path = wheelset(tmp_path, network, f"vehicle.iberian_network: {network}, wheel.serial: W-11-1")
    assert railnorm.check(path).verdict == verdict


@pytest.mark.parametrize(
    ("network", "left", "message"),
    [
        ("Spain", "vehicle.iberian_network: Portugal", "another `vehicle.iberian_network`"),
        ("Spain", "vehicle.iberian_network: ~", "another `vehicle.iberian_network`"),
        ("~", "vehicle.iberian_network: Portugal", "has one value for the whole product"),
        ("Portugal", "wheelset.front_to_front: 1670 mm", "do not see it in a part"),
        ("Portugal", "wheel.serial: w 1–11", "the same serial number"),
    ],
)
def test_a_wheel_that_contradicts_its_wheelset_is_refused(tmp_path, network, left, message):
    with pytest.raises(railnorm.InputError, match=message):
        railnorm.check(wheelset(tmp_path, network, left))


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("editions: [tsi_wag@2013]", r"cannot run under tsi_wag@2013(?s:.*)d\.yaml:12"),
        (
            "deviations: [{item: WS, requirement: tsi_wag.qR, reason: R, reference: C, "
            "granted_by: G, date: 2026-03-31}]",
            "held to it: left, right",
        ),
    ],
)
def test_an_edition_or_a_deviation_that_does_not_fit_says_so(tmp_path, rest, message):
    with pytest.raises(railnorm.InputError, match=message):
        railnorm.check(wheelset(tmp_path, "Portugal", "wheel.serial: A", rest))


def test_a_batch_holds_a_groups_rows_to_one_vehicle_and_notes_a_part_in_two(tmp_path):
    common = write(tmp_path / "c.yaml", COMMON.replace("NETWORK", "~"))
    table = """\
        id,product,wheel.serial,wheel.flange_thickness [mm],vehicle.iberian_network
        a,A,W1,23,Portugal
        b,A,W2,33,Spain
        c,B,W3,23,Portugal
        d,B,W4,33,
        e,C,W-3,23,Portugal
        f,C,W5,33,Portugal
    """
    results = tmp_path / "r.csv"
    run("batch", write(tmp_path / "t.csv", table), "--common", common, "-o", results)
    rows = list(csv.DictReader(results.read_text(encoding="utf-8-sig").splitlines()))
    assert [row["verdict"] == "pass" for row in rows] == [False, False, True, True, True, True]
    repeated = [row["id"] for row in rows if "same serial number" in row["cautions"]]
    assert repeated == ["c", "e"]
