"""Wheels, wheelsets and conicity under the two TSIs. All data are made up.

The functions under "The regulations" restate their tables without the rule files. Each returns the
least and the greatest value in mm, or None where the table has no row.
"""

import json
from decimal import Decimal

import pytest

import railnorm
from railnorm.assess.assessment import Assessor
from railnorm.base.diagnostics import InputError
from railnorm.rules.library import Library
from support import write

STEP = Decimal("0.01")
EDITIONS = {"wagon": "tsi_wag@2023", "locpas": "tsi_locpas@2025"}
KINDS = list(EDITIONS)
GAUGES = [1435, 1520, 1524, 1600, 1668]
# Every diameter at which a row of any table begins or ends.
BAND_ENDS = [330, 400, 630, 690, 725, 760, 840, 1016, 1220, 1250]
DIAMETERS = [end + offset for end in BAND_ENDS for offset in (-STEP, 0, STEP)]
WHEEL = {"diameter": 920, "flange_thickness": 32, "flange_height": 28, "qR": 10}
WHEEL |= {"rim_width": 135, "burr": 0}
ASSESSOR = Assessor(Library())


# The regulations


def distances(kind, gauge, d):
    """The limits of the back-to-back and of the front-to-front distance."""
    if gauge == 1435 and d >= 330:
        if d > 840:
            return (1357, 1363), (1410, 1426)
        if d > 760:
            return (1358, 1363), (1412, 1426)
        return (1359, 1363), (1415, 1426)
    if gauge == 1520 and kind == "locpas" and 400 <= d <= 1220:
        return (1437, 1443), (1487, 1509)
    if gauge == 1524 and d >= 400:
        if kind == "wagon" and d < 840:
            return (1444, 1448), (1492, 1514)
        if kind == "locpas" and d < 725:
            return (1444, 1446), (1506, 1509)
        return (1442, 1448), (1487, 1514)
    if gauge == 1600 and 690 <= d <= 1016:
        return (1521, 1526), (1573, 1592)
    if gauge == 1668 and 330 <= d < 840:
        return (1592, 1596), (1648, 1659)
    if gauge == 1668 and 840 <= d <= 1250:
        return (1590, 1596), (1648 if kind == "wagon" else 1643, 1659)
    return None


def wheel_limits(kind, gauge, d):
    """The limits of the flange's thickness, its height and the rim's width, for Portugal."""
    if kind == "locpas":
        limits = wheel_limits("wagon", 1435, d)
        return limits and (*limits[:2], (133, 145))
    if gauge == 1600 and 690 <= d <= 1016:
        return (26, 33), (28, 38), (137, 139)
    if gauge == 1524 and d >= 400:
        thickness = 27.5 if d < 760 else 25 if d < 840 else 22
        height = 31.5 if d < 630 else 29.5 if d < 760 else 27.5
        return (thickness, 33), (height, 36), (134, 140)
    if gauge in (1435, 1668) and d >= 330:
        thickness = 22 if d > 840 else 25 if d > 760 and gauge == 1435 else 27.5
        height = 31.5 if d <= 630 else 29.5 if d <= 760 else 27.5
        return (thickness, 33), (height, 36), (133, 140)
    return None


def conicity_limit(gauge, speed):
    """Above 60 km/h: the greatest conicity, and the track conditions in which it must hold."""
    if speed > 300:
        return "0.10", {1435: [1, 3], 1524: [7, 8], 1668: [1, 2]}[gauge]
    if speed > 280:
        return "0.10", {1435: [1, 3, 5, 6], 1524: [3, 4, 7, 8], 1668: [1, 2]}[gauge]
    if speed < 190 or (speed == 190 and gauge == 1524):
        return "0.30", list(range(1, {1435: 10, 1524: 6, 1668: 4}[gauge] + 1))
    conditions = list(range(1, {1435: 6, 1524: 4, 1668: 2}[gauge] + 1))
    return "0.20" if speed > 230 else "0.25", conditions


# Dossiers


def in_mm(sizes):
    return {name: f"{size} mm" for name, size in sizes.items() if size is not None}


def assess(folder, **content):
    text = json.dumps({"format": 1, "product": {"id": "WS"}, **content})
    return ASSESSOR.assess(write(folder / "dossier.yaml", text))


def wheelset(folder, kind, wheels, vehicle=None, **sizes):
    """Assesses a wheelset whose wheels differ from WHEEL as `wheels` say."""
    data = {"wheelset": in_mm({"gauge": 1435, "back_to_back": 1360} | sizes)}
    if vehicle:
        data["vehicle"] = vehicle
    items = []
    for name, changes in zip(["left", "right", "third"], wheels, strict=False):
        items.append({"id": name, "part": "wheel", "data": {"wheel": in_mm(WHEEL | changes)}})
    return assess(folder, check=f"{kind}-wheelset-geometry", data=data, items=items)


def statuses_of(item):
    return {outcome.requirement.name: outcome.status for outcome in item.outcomes}


def not_passed(assessment):
    """The status of each requirement that does not pass, as in {"left.burr": "fail"}."""
    found = {}
    for item in assessment.items:
        for name, status in statuses_of(item).items():
            if status != "pass":
                found[f"{item.id}.{name}"] = status
    return found


def around(limits):
    """A value on each side of both limits, with its status."""
    least, most = (Decimal(str(limit)) for limit in limits)
    return [(least - STEP, "fail"), (least, "pass"), (most, "pass"), (most + STEP, "fail")]


def conicity_data(gauge, speed, rows):
    written = [{"condition": number, "conicity": str(value)} for number, value in rows]
    return {
        "vehicle": {"max_speed": f"{speed} km/h"},
        "wheelset": {"gauge": f"{gauge} mm", "conicity": {"rows": written}},
    }


# Every row of every table


@pytest.mark.slow
@pytest.mark.parametrize("gauge", GAUGES)
@pytest.mark.parametrize("kind", KINDS)
def test_a_wheelset_at_the_ends_of_every_band(tmp_path, kind, gauge):
    """The wheels are written as rows, so that one dossier holds all the wheelsets."""
    items, expected = [], []
    for d in DIAMETERS:
        limits = distances(kind, gauge, d)
        cases = [((1500, "undetermined"), (1560, "undetermined"))]
        if limits:
            cases = zip(around(limits[0]), around(limits[1]), strict=True)
        for (back, back_status), (front, front_status) in cases:
            flanges = (25, front - back - 25)
            rows = [in_mm({"diameter": d, "flange_thickness": flange}) for flange in flanges]
            sizes = {"back_to_back": f"{back} mm", "wheels": {"rows": rows}}
            items.append({"id": f"{d}, {back} and {front} mm", "data": {"wheelset": sizes}})
            expected.append({"back_to_back": back_status, "front_to_front": front_status})
    standard = {"standard": EDITIONS[kind], "requirements": ["back_to_back", "front_to_front"]}
    data = {"wheelset.gauge": f"{gauge} mm", "vehicle.axles": 4}
    found = assess(tmp_path, standards=[standard], data=data, items=items)
    for item, wanted in zip(found.items, expected, strict=True):
        assert statuses_of(item) == wanted, item.id


@pytest.mark.slow
@pytest.mark.parametrize("gauge", GAUGES)
@pytest.mark.parametrize("kind", KINDS)
def test_a_wheel_at_the_ends_of_every_band(tmp_path, kind, gauge):
    names = ["flange_thickness", "flange_height", "rim_width", "qR", "burr"]
    faces = [("6.49", "fail"), ("6.5", "pass"), (20, "pass"), (0, "fail")]
    burrs = [("5.01", "fail"), (5, "pass"), (0, "pass"), (9, "fail")]
    items, expected = [], []
    for d in DIAMETERS:
        limits = wheel_limits(kind, gauge, d)
        cases = [[(size, "undetermined") for size in (30, 32, 137, 10, 0)]]
        if limits:
            cases = zip(*map(around, limits), faces, burrs, strict=True)
        for case in cases:
            sizes = {name: size for name, (size, _) in zip(names, case, strict=True)}
            wanted = {name: status for name, (_, status) in zip(names, case, strict=True)}
            if kind == "locpas":
                sizes["rim_width"] -= Decimal(sizes["burr"])
                del wanted["burr"]
            wheel = in_mm(sizes | {"diameter": d})
            items.append({"id": f"{d} mm, {len(items)}", "data": {"wheel": wheel}})
            expected.append(wanted)
    data = {"wheelset.gauge": f"{gauge} mm", "vehicle.iberian_network": "Portugal"}
    found = assess(tmp_path, check=f"{kind}-wheel-geometry", data=data, items=items)
    for item, wanted in zip(found.items, expected, strict=True):
        assert statuses_of(item) == wanted, item.id


@pytest.mark.slow
@pytest.mark.parametrize(("gauge", "last"), [(1435, 10), (1524, 8), (1668, 4)])
def test_conicity_at_the_ends_of_every_band_and_in_every_condition(tmp_path, gauge, last):
    speeds = [end + offset for end in (190, 230, 280, 300) for offset in (-STEP, 0, STEP)]
    numbers = range(1, last + 1)
    items, expected = [], []
    for speed in [60 + STEP, *speeds]:
        limit, required = conicity_limit(gauge, speed)
        for number in numbers:
            others = [(other, limit) for other in numbers if other != number]
            over = [*others, (number, Decimal(limit) + STEP / 10)]
            for rows, status in [(over, "fail"), (others, "undetermined")]:
                name = f"{speed} km/h, condition {number}, {len(rows)} rows"
                items.append({"id": name, "data": conicity_data(gauge, speed, rows)})
                expected.append(status if number in required else "pass")
    found = assess(tmp_path, check="locpas-conicity", items=items)
    for item, status in zip(found.items, expected, strict=True):
        assert statuses_of(item)["conicity"] == status, item.id


# Whole wheelsets


@pytest.mark.parametrize("kind", KINDS)
def test_gauge_distance_and_six_sizes_of_each_wheel_are_enough(tmp_path, kind):
    found = wheelset(tmp_path, kind, [{}, {}])
    assert found.verdict == "pass"
    assert not not_passed(found)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("back", "flange", "expected"),
    [
        (1360, 32.5, {}),
        (1363, 33, {"WS.front_to_front": "fail"}),
        (1357, 22, {"WS.front_to_front": "fail"}),
    ],
)
def test_sizes_that_each_pass_can_add_up_to_a_failure(tmp_path, kind, back, flange, expected):
    found = wheelset(tmp_path, kind, [{"flange_thickness": flange}] * 2, back_to_back=back)
    assert not_passed(found) == expected


@pytest.mark.parametrize(("gauge", "back", "status"), [(1435, 1360, "fail"), (1524, 1445, "pass")])
def test_840_mm_belongs_to_another_band_on_1524_mm(tmp_path, gauge, back, status):
    wheels = [{"diameter": 840, "flange_thickness": 23}, {"diameter": 840}]
    assert wheelset(tmp_path, "wagon", wheels, gauge=gauge, back_to_back=back).verdict == status


@pytest.mark.parametrize(
    ("kind", "expected"), [("wagon", {"left.rim_width": "fail"}), ("locpas", {})]
)
def test_a_rim_of_143_mm(tmp_path, kind, expected):
    assert not_passed(wheelset(tmp_path, kind, [{"rim_width": 143}, {}])) == expected


@pytest.mark.parametrize(
    ("kind", "expected"), [("wagon", {"WS.front_to_front": "fail"}), ("locpas", {})]
)
def test_1645_mm_front_to_front_on_1668_mm(tmp_path, kind, expected):
    wheels = [{"flange_thickness": 26}] * 2
    assert not_passed(wheelset(tmp_path, kind, wheels, gauge=1668, back_to_back=1593)) == expected


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("back", "stated"), [(1363, 1426), (1360, 1427)])
def test_the_worse_of_a_stated_distance_and_the_flanges_stands(tmp_path, kind, back, stated):
    wheels = [{"diameter": d, "flange_thickness": 33} for d in (920, 845)]
    found = wheelset(tmp_path, kind, wheels, back_to_back=back, front_to_front=stated)
    assert not_passed(found) == {"WS.front_to_front": "fail"}


@pytest.mark.parametrize("kind", KINDS)
def test_a_stated_distance_does_not_stand_in_for_a_flange(tmp_path, kind):
    found = wheelset(tmp_path, kind, [{}, {"flange_thickness": None}], front_to_front=1424)
    assert not_passed(found)["WS.front_to_front"] == "undetermined"


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("diameters", [(841, 840), (840, 841)])
def test_wheels_in_two_bands_get_the_stricter(tmp_path, kind, diameters):
    wheels = [{"diameter": d} for d in diameters]
    found = wheelset(tmp_path, kind, wheels, back_to_back=1357)
    assert not_passed(found) == {"WS.back_to_back": "fail"}


@pytest.mark.parametrize("kind", KINDS)
def test_a_wheelset_has_two_wheels(tmp_path, kind):
    found = wheelset(tmp_path, kind, [{}], front_to_front=1424)
    assert found.verdict == "undetermined"
    assert set(statuses_of(found.items[0]).values()) == {"undetermined"}
    with pytest.raises(InputError, match="wheel"):
        wheelset(tmp_path, kind, [{}, {}, {}])


@pytest.mark.parametrize(("kind", "name"), [("wagon", "burr"), ("locpas", "rim_width")])
def test_a_missing_burr_is_not_taken_for_none(tmp_path, kind, name):
    found = wheelset(tmp_path, kind, [{}, {"burr": None}])
    assert not_passed(found) == {f"right.{name}": "undetermined"}


@pytest.mark.parametrize(
    ("vehicle", "back", "status"),
    [
        ({}, 1595, "pass"),
        ({}, 1594, "undetermined"),
        ({}, 1591, "fail"),
        ({"axles": 2}, 1594, "undetermined"),
        ({"axles": 2, "axle_load": "22.5 t"}, 1594, "fail"),
        ({"axle_load": "23 t"}, 1594, "pass"),
    ],
)
def test_a_1668_mm_wagon_may_have_two_axles(tmp_path, vehicle, back, status):
    wheels = [{"flange_thickness": 28}] * 2
    found = wheelset(tmp_path, "wagon", wheels, vehicle, gauge=1668, back_to_back=back)
    assert found.verdict == status


@pytest.mark.parametrize(
    ("kind", "network", "status"),
    [
        ("wagon", None, "undetermined"),
        ("wagon", "Portugal", "pass"),
        ("wagon", "Spain", "fail"),
        ("wagon", "both", "fail"),
        ("locpas", "Portugal", "pass"),
        ("locpas", "Spain", "undetermined"),
    ],
)
def test_a_flange_of_24_mm_on_1668_mm(tmp_path, kind, network, status):
    vehicle = {"iberian_network": network}
    wheels = [{"flange_thickness": 24}, {}]
    found = wheelset(tmp_path, kind, wheels, vehicle, gauge=1668, back_to_back=1596)
    assert found.verdict == status


@pytest.mark.parametrize(
    ("kind", "vehicle", "gauge"),
    [
        ("wagon", {"type": "traction"}, 1435),
        ("wagon", {"max_speed": "161 km/h"}, 1435),
        ("wagon", {"axle_load": "25.1 t"}, 1435),
        ("wagon", {}, 1520),
        ("wagon", {}, None),
        ("locpas", {"type": "wagon"}, 1435),
        ("locpas", {}, 1000),
    ],
)
def test_nothing_passes_outside_a_regulations_scope(tmp_path, kind, vehicle, gauge):
    found = wheelset(tmp_path, kind, [{}, {}], vehicle, gauge=gauge)
    for item in found.items:
        assert set(statuses_of(item).values()) == {"undetermined"}


def test_the_default_edition_is_still_2013(tmp_path):
    text = "{format: 1, product: {id: W}, standards: [tsi_wag], data: {wheel.rim_width: 135 mm}}"
    (item,) = railnorm.check(write(tmp_path / "dossier.yaml", text)).items
    statuses = {one.id: one.status for one in item.requirements}
    assert statuses["tsi_wag.rim_width"] == "pass"
    assert "tsi_wag.burr" not in statuses


# Conicity


def test_each_track_condition_has_its_own_status(tmp_path):
    data = conicity_data(1668, 190, [(2, "0.26"), (1, "0.25"), (4, "0.4")])
    (item,) = assess(tmp_path, check="locpas-conicity", data=data).items
    rows = [(row.label, row.status) for row in item.outcomes[0].rows]
    assert rows == [("2", "fail"), ("1", "pass"), ("4", "not_applicable")]


@pytest.mark.parametrize(
    ("gauge", "numbers"),
    [(1668, [1, 1]), (1668, [1, 2, 2]), (1668, [1, 2, 7]), (1520, [1, 2]), (1600, [1, 2])],
    ids=["one for another", "twice", "another gauge's", "open on 1520", "open on 1600"],
)
def test_low_values_that_do_not_pass(tmp_path, gauge, numbers):
    data = conicity_data(gauge, 200, [(number, "0.05") for number in numbers])
    assert assess(tmp_path, check="locpas-conicity", data=data).verdict == "undetermined"


@pytest.mark.parametrize(
    ("unworn", "front", "verdict"),
    [("yes", 1420, "pass"), ("yes", 1419, "undetermined"), ("no", 1424, "undetermined")],
)
def test_a_standard_profile_needs_no_calculation(tmp_path, unworn, front, verdict):
    data = {
        "vehicle.max_speed": "300 km/h",
        "wheel": {"profile": "S1002", "profile_unworn": unworn},
        "wheelset": in_mm({"gauge": 1435, "front_to_front": front}),
    }
    assert assess(tmp_path, check="locpas-conicity", data=data).verdict == verdict
