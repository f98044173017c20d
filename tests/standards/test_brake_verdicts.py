"""Brakes and couplings: long logs, stated limits and approvals. All data are made up."""

import json
import random

import pytest

import railnorm
from support import ROOT, dossier, run, statuses, write

HEADER = "stop,time [s],speed [km/h],clamp_force [kN],tangential_force [kN],temperature [°C]"
FRICTION = ("uic541.mean_friction", "uic541.instant_friction")


def stop_rows(number=1, start=160.0, end=0.0, step=2.0, friction=lambda speed: 0.35):
    """A braking at 1.2 m/s² under 36 kN, with a released row before it and after it."""
    rows = [[number, 0, start, 0, 0, 55]]
    time, speed = 0.0, start
    while speed > end:
        rows.append([number, 1 + time, speed, 36, 36 * friction(speed), 200])
        time += step
        speed = start - 4.32 * time
    return [*rows, [number, 1 + time, end, 0, 0, 200]]


def fading(speed):
    return 0.35 if speed > 100 else 0.05


def pad(folder, rows, band=(0.28, 0.42), more=None):
    lines = (",".join(f"{cell:.4f}" for cell in row) for row in rows)
    write(folder / "log.csv", "\n".join([HEADER, *lines]) + "\n")
    edges = {"speed": ["0 km/h", "200 km/h"], "min": [band[0]] * 2, "max": [band[1]] * 2}
    data = {
        "dyno.log": {"file": "log.csv"},
        "pad": {"material": "organic", "remaining_thickness": "30 mm"},
        "friction": {"mean_band": {"values": edges}, "instant_band": {"values": edges}},
    }
    return dossier(folder, json.dumps(data | (more or {})), "check: brake-pad")


def frictions(path):
    found = statuses(railnorm.check(path))
    return {found[id_] for id_ in FRICTION}


def example(folder, name, old, new):
    text = (ROOT / "examples" / name / "dossier.yaml").read_text(encoding="utf-8")
    assert old in text
    return write(folder / "dossier.yaml", text.replace(old, new))


def stated_limits(path, id_):
    report = json.loads(run("check", path, "--format", "json").stdout)
    (requirement,) = (one for one in report["items"][0]["requirements"] if one["id"] == id_)
    return requirement["stated_limits"]


def test_a_noisy_speed_at_standstill_is_no_motion(tmp_path):
    *rows, released = stop_rows()
    standing = [[1, released[1] + n / 10, 0.03, 36, -0.1, 200] for n in range(5)]
    assert frictions(pad(tmp_path, rows + standing)) == {"pass"}


def test_a_braking_that_ends_at_speed_says_so(tmp_path):
    [item] = railnorm.check(pad(tmp_path, stop_rows(end=140))).as_dict()["items"]
    assert any("ends above 10 km/h" in caution for caution in item["cautions"])


@pytest.mark.parametrize("step", [0.02, 0.5, 2])
def test_the_papers_four_brakings_pass_with_noise_on_every_channel(tmp_path, step):
    noise, rows = random.Random(1), []
    for number, (start, end) in enumerate([(160, 0), (160, 110), (140, 95), (110, 0)], 1):
        rows += stop_rows(number, start, end, step)
    for row in rows:
        row[2] = abs(row[2] + noise.gauss(0, 0.3))
        row[3] += noise.gauss(0, 0.2)
        row[4] += noise.gauss(0, 0.1)
    assert railnorm.check(pad(tmp_path, rows)).verdict == "pass"


def test_continuous_braking_passes_although_it_takes_off_no_speed(tmp_path):
    rows = [[1, time, 70, 8, 2.8, 300] for time in range(0, 120, 2)] + [[1, 120, 70, 0, 0, 300]]
    assert railnorm.check(pad(tmp_path, rows)).verdict == "pass"


def test_many_samples_do_not_make_a_tenth_of_a_second_a_stop(tmp_path):
    rows = [[1, i / 1000, 50 - i / 2, 36, 12.6, 55] for i in range(100)]
    assert frictions(pad(tmp_path, rows)) == {"undetermined"}


@pytest.mark.parametrize("slowest", [0, 60])
def test_cutting_the_fade_out_of_a_log_gives_no_pass(tmp_path, slowest):
    rows = stop_rows(friction=lambda speed: fading(speed) if speed >= slowest else 0.35)
    assert frictions(pad(tmp_path, rows)) == {"fail"}
    kept = [row for row in rows if not slowest <= row[2] <= 100]
    assert frictions(pad(tmp_path, kept)) == {"undetermined"}


@pytest.mark.slow
@pytest.mark.parametrize("threshold", ["0 kN", "3 kN", "35 kN", "100 kN"])
def test_no_threshold_hides_fade(tmp_path, threshold):
    rows = stop_rows(friction=fading)
    for row in rows:
        if 0 < row[2] <= 100:
            row[3] = 35
    assert frictions(pad(tmp_path, rows, more={"dyno.clamp_threshold": threshold})) == {"fail"}


def test_fade_below_our_own_threshold_gives_no_pass(tmp_path):
    rows = stop_rows()
    for row in rows:
        if 0 < row[2] <= 100:
            row[3:5] = [3, 0.15]
    assert frictions(pad(tmp_path, rows)) == {"undetermined"}


def test_a_spike_in_the_clamp_force_does_not_lift_our_threshold_over_the_fade(tmp_path):
    rows = stop_rows(friction=fading)
    rows[2][3:5] = [400, 140]
    assert frictions(pad(tmp_path, rows)) == {"undetermined"}


@pytest.mark.slow
def test_a_band_that_admits_anything_gets_a_pad_without_friction_no_approval(tmp_path):
    path = pad(tmp_path, stop_rows(friction=lambda speed: 0.03), band=(0.01, 0.99))
    assert frictions(path) == {"undetermined"}
    assert run("approve", path, "--by", "Auditor", "-o", tmp_path / "out.pdf").exit_code != 0
    assert not (tmp_path / "out.pdf").exists()


def test_a_pass_on_one_stop_says_so(tmp_path):
    assert "Only one stop" in run("check", pad(tmp_path, stop_rows())).stdout
    assert "Only one stop" not in run("check", pad(tmp_path, stop_rows() + stop_rows(2))).stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "id_", "path"),
    [
        ("brake-pad", "uic541.mean_friction", "friction.mean_band"),
        ("brake-pad", "uic541.instant_friction", "friction.instant_band"),
        ("brake-disc", "en14535.deformation", "disc.deformation_tolerance"),
        ("leaf-coupling", "gauge_change.strength", "leaf.allowed_stress"),
        ("rod-coupling", "gauge_change.strength", "bush.rated_load"),
    ],
)
def test_the_applicants_limits_are_named(name, id_, path):
    assert path in stated_limits(ROOT / "examples" / name / "dossier.yaml", id_)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("first", "listed", "verdict"),
    [(1, 1000, "pass"), (1, 999, "fail"), (2, 1000, "undetermined")],
)
def test_a_list_must_bear_out_the_thousand_brakings(tmp_path, first, listed, verdict):
    rows = "".join(f"{first + i},55\n" for i in range(listed))
    write(tmp_path / "starts.csv", f"braking,temperature [°C]\n{rows}")
    starts = "  endurance:\n    starts: {file: starts.csv}\n"
    path = example(tmp_path, "brake-disc", "  endurance:\n", starts)
    assert railnorm.check(path).verdict == verdict


def test_the_papers_own_share_of_its_train_overloads_its_class(tmp_path):
    path = example(tmp_path, "brake-disc", "force_share: 0.059", "force_share: 0.1")
    failed = [id_ for id_, status in statuses(railnorm.check(path)).items() if status != "pass"]
    assert failed == ["en14535.class_energy", "en14535.class_power"]


def test_single_leaves_are_against_advice_and_still_pass(tmp_path):
    # 63.5 MPa axial and 903 MPa of bending, with no buckling.
    data = {
        "wheel": {"load": "122.5 kN", "diameter": "920 mm"},
        "coupling": {"type": "leaf", "radius": "285 mm", "link_length": "400 mm"},
        "coupling.shaft_stiffness": "2e7 N*m/rad",
        "leaf": {"per_link": 1, "width": "80 mm", "thickness": "11 mm"},
        "leaf.allowed_stress": "1000 MPa",
    }
    result = railnorm.check(dossier(tmp_path, json.dumps(data), "check: gauge-change-coupling"))
    assert statuses(result)["gauge_change.leaves_per_link"] == "fail"
    assert result.verdict == "pass"
