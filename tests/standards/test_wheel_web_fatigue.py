"""The stress range in a wheel's web, from real solver output, against plain NumPy."""

import csv
from collections import defaultdict
from itertools import permutations

import numpy as np
import pytest

import railnorm
from support import ROOT, dossier, statuses, values, write

EXAMPLE = ROOT / "examples" / "wheel-web-fatigue"
HEADER, *ROWS = (EXAMPLE / "web-stress.csv").read_text(encoding="utf-8").splitlines()


def ranges_by_node(rows):
    tensors = defaultdict(list)
    for node, _, *cells in csv.reader(rows):
        xx, yy, zz, xy, yz, zx = map(float, cells)
        tensors[int(node)].append(np.array([[xx, xy, zx], [xy, yy, yz], [zx, yz, zz]]))
    return {node: range_of(cases) for node, cases in tensors.items()}


def range_of(cases):
    principal, directions = max(map(np.linalg.eigh, cases), key=lambda found: found[0][-1])
    direction = directions[:, -1]
    return principal[-1] - min(direction @ tensor @ direction for tensor in cases)


def check_rows(folder, rows, finish="machined"):
    write(folder / "stress.csv", "\n".join([HEADER, *rows]) + "\n")
    data = f"{{wheel.web_finish: {finish}, fe.stress: {{file: stress.csv}}}}"
    return railnorm.check(dossier(folder, data, "check: wheel-web-fatigue"))


def row_of(node, case):
    (row,) = (row for row in ROWS if row.startswith(f"{node},{case},"))
    return row


def test_the_example_agrees_with_numpy():
    expected = ranges_by_node(ROWS)
    node = max(expected, key=expected.get)
    found = values(railnorm.check(EXAMPLE / "dossier.yaml"))
    assert found["en13979.stress_range"] == pytest.approx(expected[node], rel=1e-9)
    assert found["en13979.critical_node"] == node == 629


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_some_of_the_nodes_in_any_order_agree_with_numpy(tmp_path, seed):
    random = np.random.default_rng(seed)
    every = ranges_by_node(ROWS)
    nodes = random.choice(list(every), 20, replace=False).tolist()
    rows = [row for row in ROWS if int(row.partition(",")[0]) in nodes]
    random.shuffle(rows)
    node = max(nodes, key=every.get)
    found = values(check_rows(tmp_path, rows))
    assert found["en13979.stress_range"] == pytest.approx(every[node], rel=1e-9)
    assert found["en13979.critical_node"] == node


def test_the_table_holds_the_node_set_of_the_web():
    deck = (EXAMPLE / "wheel.inp").read_text(encoding="utf-8")
    web = deck.partition("*NSET, NSET=WEB\n")[2].partition("*")[0]
    assert set(map(int, web.replace(",", " ").split())) == set(ranges_by_node(ROWS))


def test_a_high_range_asks_for_the_fatigue_test(tmp_path):
    (requirement,) = check_rows(tmp_path, ROWS, "unmachined").items[0].requirements
    assert requirement.status == "undetermined"
    assert "fatigue.stress_range" in requirement.missing


def test_two_load_cases_do_not_pass(tmp_path):
    rows = [row for row in ROWS if ",points," not in row]
    assert statuses(check_rows(tmp_path, rows)) == {"en13979.web_fatigue": "undetermined"}


def test_the_whole_web_passes(tmp_path):
    assert check_rows(tmp_path, ROWS).verdict == "pass"


@pytest.mark.slow
@pytest.mark.parametrize(("count", "has_caution"), [(5, True), (49, True), (50, False)])
def test_a_pass_on_a_few_nodes_says_so(tmp_path, count, has_caution):
    nodes = sorted(ranges_by_node(ROWS))[:count]
    rows = [row for row in ROWS if int(row.partition(",")[0]) in nodes]
    [item] = check_rows(tmp_path, rows).as_dict()["items"]
    assert item["verdict"] == "pass"
    assert any("fewer than 50 nodes" in caution for caution in item["cautions"]) == has_caution


@pytest.mark.slow
@pytest.mark.parametrize(("kept", "lost"), list(permutations(["straight", "curve", "points"], 2)))
@pytest.mark.parametrize(("factor", "noise"), [(1, 0), (1.01, 0.2), (0, 0)])
def test_a_repeated_or_empty_load_case_does_not_pass(tmp_path, kept, lost, factor, noise):
    random = np.random.default_rng(0)
    rows = [row for row in ROWS if f",{lost}," not in row]
    for node, case, *cells in csv.reader(ROWS):
        if case == kept:
            copy = factor * np.array(cells, dtype=float) + random.normal(0, noise, 6)
            rows.append(",".join([node, lost, *(f"{stress:.2f}" for stress in copy)]))
    random.shuffle(rows)
    assert max(ranges_by_node(rows).values()) < 360
    assert check_rows(tmp_path, rows).verdict == "undetermined"


def test_a_node_absent_from_a_case_is_an_error(tmp_path):
    absent = row_of(629, "curve")
    with pytest.raises(railnorm.InputError, match="node 629 has no row for case curve"):
        check_rows(tmp_path, [row for row in ROWS if row != absent])


def test_a_node_given_twice_is_an_error(tmp_path):
    with pytest.raises(railnorm.InputError, match="node 629, case curve is given twice"):
        check_rows(tmp_path, [*ROWS, row_of(629, "curve")])
