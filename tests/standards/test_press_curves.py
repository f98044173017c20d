"""Whole press curves, all made up: what sets the end of the stroke, and what may pass."""

import random

import pytest

import railnorm
from support import dossier, statuses, values

JOINT = (
    "seat: {diameter: 185 mm, length: 185 mm}, wheel.type: monobloc, vehicle.type: wagon, "
    "assembly: {method: press, fit: H7/v6, interference: 252 µm}, press.lubricant: oil, "
    "press.curve: {file: curve.csv}"
)


def line(final, step=1.0, end=185):
    """A straight rise to `final` kN at 185 mm. With oil, 740 to 1073 kN pass."""
    travels = [round(n * step, 3) for n in range(int(round(end / step, 6)) + 1)]
    return [(travel, final * travel / 185) for travel in travels]


def changed(rows, at, travel=None, force=None):
    one = (rows[at][0] if travel is None else travel, rows[at][1] if force is None else force)
    return [*rows[:at], one, *rows[at + 1 :]]


def stop(force, rise, over, samples=10):
    shares = [n / samples for n in range(1, samples + 1)]
    return [(185 + over * share, force + rise * share) for share in shares]


def assess(folder, rows, more=""):
    lines = [f"{travel:.3f},{force:.2f}" for travel, force in rows]
    (folder / "curve.csv").write_text("\n".join(["travel [mm],force [kN]", *lines]) + "\n")
    return railnorm.check(dossier(folder, f"{{{JOINT}{more}}}"))


SOUND = {
    "plain": line(860),
    "every 2.5 mm": line(860, 2.5),
    "unloading": [*line(860), (185, 855), (185, 500), (184.8, 0), (100, 0), (0, 0)],
    "creep while unloading": [*line(860), (185.3, 400), (185, 0)],
    "a hard stop": line(860) + stop(860, 500, 0.02),
    "a springy stop": line(860, 0.1) + stop(860, 500, 1.5) + [(186, 700), (185, 0)],
    "a stray travel forwards": changed(line(860), 163, travel=240),
    "a stray travel backwards": changed(line(860), 184, travel=0),
    "a stray force in the return": [*line(860), (185, 0), (150, 900), (100, 0)],
}


@pytest.mark.slow
@pytest.mark.parametrize("name", SOUND)
def test_a_sound_curve_passes_with_its_own_final_force(tmp_path, name):
    result = assess(tmp_path, SOUND[name])
    assert result.verdict == "pass"
    assert values(result)["en13260.F_final"] == 860


COLLAPSED = [(travel, force if travel < 164 else 100) for travel, force in line(860)]
UNSOUND = {
    "a low force, then a hard stop": line(640) + stop(640, 260, 0.02, 2),
    "a low force, then a springy stop": line(640) + stop(640, 260, 1.5),
    "a low force, then a soft stop": line(640) + stop(640, 260, 6),
    "a low force, and a stray last sample": changed(line(640), 185, force=900),
    "the same, then unloading": [*changed(line(640), 185, force=900), (185, 0)],
    "a collapse behind a stray travel": changed(COLLAPSED, 163, travel=186),
    "a collapse behind two": changed(changed(COLLAPSED, 162, travel=186), 163, travel=186),
    "a late collapse behind a small one": [
        *changed(line(860), 183, travel=186.5)[:184],
        (184, 100),
        (185, 100),
    ],
    "a seizure over the last 4 mm": line(860, end=181)
    + [(182 + n, 950 + 110 * n) for n in range(4)],
    "a short curve with a stray last travel": [*line(960, end=160), (185, 835)],
    "every 4 mm": line(860, 4),
    "a stretch left out": [row for row in line(860) if not 90 < row[0] < 100],
    "the start left out": line(860)[10:],
    "a second stroke": [*line(860), (185, 0), (0, 0), *line(300, end=180)],
    "a travel that overruns the seat": [(1.2 * travel, force) for travel, force in line(860)],
    "an offset in place of a rise": [(s, max(60, 5.7 * (s - 30))) for s, _ in line(860)],
    "one spike in place of a rise": changed(
        [(s, max(3, 5.6 * (s - 29))) for s, _ in line(860)], 10, force=12
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", UNSOUND)
@pytest.mark.parametrize("more", ["", ", press.final_force: 860 kN, press.noise: 60 kN"])
def test_an_unsound_curve_does_not_pass_whatever_the_dossier_states(tmp_path, name, more):
    assert assess(tmp_path, UNSOUND[name], more).verdict != "pass"


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_a_noisy_recording_passes(tmp_path, seed):
    chance = random.Random(seed)
    rows = line(860, chance.choice([0.05, 0.2, 1])) + [(185, 860)] * chance.choice([0, 50])
    if seed % 2:
        rows += stop(860, 300, 0.3)
    rows += [(185, rows[-1][1] * share) for share in (0.7, 0.4, 0.1)]
    rows += [(travel, 0) for travel in range(184, 0, -8)]
    noisy = [(s + chance.uniform(-0.1, 0.1), f + chance.uniform(-4, 4)) for s, f in rows]
    result = assess(tmp_path, noisy)
    assert result.verdict == "pass"
    assert values(result)["en13260.F_final"] == pytest.approx(860, abs=10)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rows", "requirement", "status"),
    [
        (line(629), "final_force", "pass"),
        (line(628.9), "final_force", "fail"),
        (line(1073, 0.1), "final_force", "pass"),
        (line(1073.1, 0.1), "final_force", "fail"),
        (changed(line(925), 101, force=490), "curve_rising", "pass"),
        (changed(line(925), 101, force=489.9), "curve_rising", "fail"),
        (changed(line(925), 185, force=870), "curve_end_drop", "pass"),
        (changed(line(925), 185, force=869.9), "curve_end_drop", "fail"),
        (line(860, end=180), "curve_envelope", "pass"),
        (line(860, end=179), "curve_envelope", "undetermined"),
    ],
)
def test_on_and_beside_the_limits(tmp_path, rows, requirement, status):
    assert statuses(assess(tmp_path, rows))[f"en13260.{requirement}"] == status


@pytest.mark.parametrize(
    ("lowest", "verdict", "has_caution"),
    [(450, "pass", False), (200, "pass", True), (0, "undetermined", True)],
)
def test_a_stated_groove_excuses_a_dip_but_not_the_loss_of_all_force(
    tmp_path, lowest, verdict, has_caution
):
    rows = [(travel, lowest if 110 < travel < 120 else force) for travel, force in line(860)]
    result = assess(tmp_path, rows, ", press.groove: 110 mm")
    assert result.verdict == verdict
    assert bool(result.as_dict()["items"][0]["cautions"]) == has_caution


def test_a_shrink_fit_is_outside_the_check_for_press_fits(tmp_path):
    assess(tmp_path, line(860))
    shrunk = dossier(tmp_path, f"{{{JOINT.replace('method: press', 'method: shrink')}}}")
    assert set(statuses(railnorm.check(shrunk)).values()) == {"undetermined", "not_applicable"}
