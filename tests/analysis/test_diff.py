"""rules diff: the kinds of change, and the direction that it claims for each requirement."""

import json
import random
from itertools import product

import pytest
import sympy

from railnorm.analysis.diff.comparison import compare
from railnorm.assess.calculation import Calculation
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import number
from railnorm.rules.opening import open_named
from support import run, write

COMMON = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
INPUTS = {
    "d": {"unit": "mm", "above": "0 mm"},
    "j": {"unit": "mm", "title": "J"},
    "x": {"unit": "1"},
    "y": {"unit": "1"},
    "p": {"unit": "1", "above": "0"},
    "m": {"one_of": ["a", "b"]},
    "s": {"series": {"u": "1", "w": "1"}},
}


def write_edition(path, require, inputs=(), **sections):
    sections["requirements"] = {"r": require if isinstance(require, dict) else {"require": require}}
    content = {"format": 1, "id": "demo", "standard": "Demo", "edition": "1", "title": "Made up"}
    content["inputs"] = {n: {"path": n, **e} for n, e in (INPUTS | dict(inputs)).items()}
    for section, entries in sections.items():
        content[section] = {name: COMMON | entry for name, entry in entries.items()}
    return write(path, json.dumps(content, ensure_ascii=False))


def changes(old, new, *options):
    result = run("rules", "diff", old, new, "--format", "json", *options)
    assert result.exit_code == 0, result.output
    content = json.loads(result.stdout)
    assert content["format"] == 1
    return {(c["id"].partition(".")[2], c["kind"]): c for c in content["changes"]}


def direction(found, name="r"):
    return found[name, "changed"]["direction"] if (name, "changed") in found else "same"


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("j <= 0.001 * d", "d / 1000 >= j", "same"),
        ("j <= 0.06 [mm]", "j <= 60 [µm]", "same"),
        ("1 <= x <= 2", "not (x > 2 or x < 1)", "same"),
        ("x <= (y + 1)^2", "x <= y^2 + 2 * y + 1", "same"),
        ("x <= p * p / p", "x <= p", "same"),
        ("j / d <= 2", "j <= 2 * d", "same"),
        ('m == "a"', 'm != "b"', "same"),
        ("x <= 1", "x < 1", "tighter"),
        ("x <= x / x", "x <= 1", "unknown"),
        ("x + y - y <= 1", "x <= 1", "unknown"),
        ("j <= 0.0015 * d", "j <= 0.0014 * d", "tighter"),
        ("x <= 2 * y", "x <= 3 * y", "unknown"),
        ("x <= 1 / (p + 1)", "x <= 1 / (p + 2)", "tighter"),
        ("x <= sqrt(2 * p)", "x <= sqrt(p)", "tighter"),
        ("x <= min(y, 2)", "x <= min(y, 3)", "looser"),
        ("x <= 1", "x <= 1 and y <= 1", "tighter"),
        ("x <= 1", "x <= 1 or y <= 1", "looser"),
        ("all(s.u <= 2 where s.w > 0)", "all(s.u <= 1 where s.w > 0)", "tighter"),
        ("all(s.u <= 2 where s.w > 0)", "all(s.u <= 1 where s.w > 1)", "unknown"),
        ("all(s.u < 2)", "all(s.u < 2 and (s.w < 5 where s.w > 1))", "unknown"),
        ("max(s.u - p) <= 1", "max(s.u - 2 * p) <= 1", "looser"),
        ("integral(t, t, 0, p) <= 1", "integral(z, z, 0, p) <= 1", "same"),
        # Diff has no knowledge of its own about `round`.
        ("x <= round(2 * y)", "round(y + y) >= x", "same"),
        ("x <= round(y)", "x <= round(y) - 1", "tighter"),
        ("x <= round(y, p)", "x <= round(p, y)", "unknown"),
        ("x <= round(y, 2)", "x <= round(y, 3)", "unknown"),
        # The root of an equation, unlike a square root, may be negative. This one is -1.
        ("x <= 2 * root(t + 1, t, -5, 5)", "x <= 3 * root(t + 1, t, -5, 5)", "unknown"),
        ({"require": "x < 1", "when": "y > 1"}, {"require": "x < 1", "when": "y > 2"}, "looser"),
        ({"require": "x < 1", "when": "y > 1"}, "x < 1", "tighter"),
        ({"require": "x < 2", "valid": "y > 1"}, "x < 1", "unknown"),
    ],
)
def test_direction_of_a_requirement(tmp_path, old, new, expected):
    found = changes(
        write_edition(tmp_path / "a.yaml", old), write_edition(tmp_path / "b.yaml", new)
    )
    assert direction(found) == expected
    assert (("r", "reworded") in found) == (expected == "same")


def test_one_end_tighter_and_one_looser(tmp_path):
    files = (
        write_edition(tmp_path / "a.yaml", "1 <= x <= 2"),
        write_edition(tmp_path / "b.yaml", "2 <= x <= 3"),
    )
    parts = changes(*files)["r", "changed"]["parts"]
    assert {p["what"]: p["direction"] for p in parts} == {"2 <= x": "tighter", "x <= 3": "looser"}
    assert "with a tighter and a looser part" in run("rules", "diff", *files).stdout


def test_a_looser_part_behind_a_tighter_one_does_not_make_the_requirement_both(tmp_path):
    old = write_edition(tmp_path / "a.yaml", "x <= 2 and x^3 <= 27")
    new = write_edition(tmp_path / "b.yaml", "x <= 1 and x^3 <= 64")
    assert "both" not in run("rules", "diff", old, new).stdout


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("add_months(start, 12)", "add_months(start, 6)", "tighter"),
        ("add_months(start, n)", "add_months(start, n + 1)", "looser"),
        # These months may be whole in one edition alone.
        ("add_months(start, n)", "add_months(start, n / 2)", "unknown"),
        ("add_months(start, 2 * p)", "add_months(start, p)", "unknown"),
        ("start + round(p, 2) * 1 [d]", "start + round(p, 3) * 1 [d]", "unknown"),
    ],
)
def test_a_changed_function_has_one_direction_or_none(tmp_path, old, new, expected):
    inputs = {"start": {"type": "date"}, "day": {"type": "date"}}
    inputs["n"] = {"unit": "1", "whole": "true", "above": "0"}
    found = changes(
        write_edition(tmp_path / "a.yaml", f"start <= day <= {old}", inputs),
        write_edition(tmp_path / "b.yaml", f"start <= day <= {new}", inputs),
    )
    assert {part["direction"] for part in found["r", "changed"]["parts"]} == {expected}


def test_the_same_words_never_have_two_directions(tmp_path):
    old = write_edition(tmp_path / "a.yaml", needing("1 <= y <= 2"))
    new = write_edition(tmp_path / "b.yaml", needing("2 <= y <= 3"))
    parts = changes(old, new)["r", "changed"]["parts"]
    assert parts == [{"what": "the evidence that a pass needs", "direction": "unknown"}]


def test_no_part_has_a_direction_through_a_changed_root(tmp_path):
    """The formula falls, and its root rises from 1 to 2."""
    old = write_edition(tmp_path / "a.yaml", "x <= root(t - 1, t, 0, 5)")
    new = write_edition(tmp_path / "b.yaml", "x <= root(t - 2, t, 0, 5)")
    parts = changes(old, new)["r", "changed"]["parts"]
    assert {part["direction"] for part in parts} == {"unknown"}


ROWS = [["a", "any", "1"], ["b", "to 20", "2"], ["b", "over 20", "1"]]


@pytest.mark.parametrize(
    ("rows", "expected", "what"),
    [
        (ROWS[::-1], "same", "order of rows"),
        ([*ROWS[:2], ["b", "over 2 cm", "0.9"]], "tighter", "most, row m b, d over 2 cm"),
        (ROWS[:2], "unknown", "row removed"),
        ([ROWS[0], ["b", "to 30", "2"], ["b", "over 30", "1"]], "looser", "row added"),
    ],
)
def test_tables(tmp_path, rows, expected, what):
    table = {"keys": {"m": ["a", "b"], "d": "mm"}, "columns": {"most": "mm"}}
    files = [
        write_edition(tmp_path / f"{n}.yaml", "j <= t(m, d)", tables={"t": table | {"rows": each}})
        for n, each in enumerate([ROWS, rows])
    ]
    found = changes(*files)
    assert direction(found) == expected
    details = found["t", "reworded" if expected == "same" else "changed"]["details"]
    assert what in [detail["what"] for detail in details]


def test_inputs(tmp_path):
    before = {"y": {"unit": "1", "default": "2"}}
    after = {"y": {"unit": "1", "default": "1"}, "z": {"unit": "1"}}
    after |= {"d": {"unit": "m", "above": "0 m"}, "p": {"unit": "1", "above": "1"}}
    after |= {"j": {"unit": "mm", "path": "other", "title": "J"}}
    found = changes(
        write_edition(tmp_path / "a.yaml", "x <= y", before),
        write_edition(tmp_path / "b.yaml", "x <= y", after),
    )
    changed = {(name, "changed") for name in "ypjr"}
    assert set(found) == {("z", "added"), ("d", "reworded"), *changed}
    assert direction(found) == direction(found, "p") == "tighter"


def test_shipped_editions_differ_in_no_limit():
    found = changes("en13260@2009+A1:2010", "en13260@2020")
    assert {kind for _, kind in found} == {"renumbered", "reworded"}
    assert found["j_max", "renumbered"]["details"] == [
        {"what": "clause", "before": "3.1.2", "after": "4.1.2"}
    ]


def test_an_overlay_in_every_format(tmp_path):
    overlay = write(
        tmp_path / "ours.yaml",
        """
        format: 1
        id: en13260
        edition: ours
        extends: en13260@2009+A1:2010
        values:
          j_max: {formula: 0.0015 * dm, title: <script>}
        requirements: {imbalance: remove}
        """,
    )
    found = changes("en13260@2009+A1:2010", overlay, "-o", tmp_path / "diff.html")
    assert direction(found, "interference") == "tighter"
    assert found["interference", "changed"]["through"] == ["en13260.j_max"]
    assert ("imbalance", "removed") in found
    page = (tmp_path / "diff.html").read_text(encoding="utf-8")
    assert "<math" in page and "<script>" not in page


def test_formulas_that_would_blow_up(tmp_path):
    def chain(name, start):
        values = {"v0": {"unit": "1", "formula": f"(x + y + p + {start})^60"}}
        for n in range(1, 12):
            values[f"v{n}"] = {"unit": "1", "formula": f"(v{n - 1} + 9^50)^2 / (v{n - 1} + x)"}
        return write_edition(tmp_path / name, "v11 <= 1", values=values)

    assert direction(changes(chain("a.yaml", 1), chain("b.yaml", 2))) == "unknown"


NUMBERS = ["#", "# * p", "x + #", "# * y", "# / p", "min(y, #)", "max(p, #) * #", "# / (p + #)"]
NUMBERS += ["y / y + #", "abs(y) * #", "floor(p * #)", "(p - #)^2", "p / (y - #)", "-# * p"]
TESTS = ["x ~ v", "w ~ x and x ~ v", "x ~ v or y ~ #", "not (x * p ~ v)", "x ~ v + w", "v / p ~ #"]
CONDITIONS = ['m == "a"', "y ~ #", "p ~ # and x ~ #", "given(y)"]


@pytest.mark.slow
def test_the_evaluator_bears_out_every_claim(tmp_path):
    chance, claims = random.Random(4), []
    grid = list(product([-1, 1, 2, 4, None], [-1, 0, 2, 3, None], ["1/2", 1, 3], "ab"))
    for _ in range(90):
        pick = chance.choice
        cases = [{"when": pick(CONDITIONS), "formula": pick(NUMBERS)}, {"otherwise": pick(NUMBERS)}]
        values = {"v": {"unit": "1", "cases": cases}, "w": {"unit": "1", "formula": pick(NUMBERS)}}
        shape = json.dumps([pick(TESTS), values])
        options = {"#": "0123", "~": ["<", "<=", ">", ">="]}
        old = [pick(options.get(letter, letter)) for letter in shape]
        new = list(old)
        for at in chance.choices([n for n, c in enumerate(shape) if c in options], k=pick([1, 2])):
            new[at] = pick([one for one in options[shape[at]] if one != old[at]])
        sides, drops_cases = [], chance.random() < 0.2
        for name, letters in (("a.yaml", old), ("b.yaml", new)):
            test, values = json.loads("".join(letters))
            if drops_cases and letters is new:
                values["v"] = {"unit": "1", "formula": values["v"]["cases"][0]["formula"]}
            sides.append(open_named(str(write_edition(tmp_path / name, test, values=values)), ()))
        found = [c for c in compare(*sides).of_kind("changed") if c.id == "demo.r"]
        claims.append(claim := found[0].direction if found else "same")
        for point in chance.sample(grid, 30) if claim != "unknown" else ():
            before, after = (rank(side, point) for side in sides)
            holds = {"same": before == after, "tighter": after <= before, "looser": after >= before}
            assert holds[claim], ("".join(old), "".join(new), point)
    assert min(map(claims.count, ["same", "tighter", "looser"])) >= 4


def rank(opened, point):
    """The outcome of `r` for these inputs: 0 for false, 1 for undetermined, 2 for true."""
    given = {
        opened.file.named[name]: Given(v if name == "m" else number(sympy.Rational(v)), None, "")
        for name, v in zip("xypm", point, strict=True)
        if v is not None
    }
    value = Calculation(given).step(opened.file.requirements["r"]).value
    return 2 if value is True else 0 if value is False else 1


def needing(*conditions, **more):
    evidence = [{"require": condition, "otherwise": "too thin"} for condition in conditions]
    return {"require": "x < 1", "evidence": evidence, **more}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (needing(), needing("y > 1"), "tighter"),
        (needing("y > 2"), needing("y > 1"), "looser"),
        (needing("y > 1", "p > 1"), needing("p > 1"), "looser"),
        (needing("y > 1", "p > 1"), needing("p > 1 and 1 < y"), "same"),
        (needing("y > 1"), needing("p > 1"), "unknown"),
        (needing("y > 1"), "x < 0", "unknown"),
        (needing(), needing(advisory="yes"), "looser"),
        (needing(advisory="yes"), needing(), "tighter"),
        (needing(), {"require": "x < 0", "advisory": "yes"}, "unknown"),
        (needing(), {"require": "x < 1", "considered": "Made up."}, "same"),
    ],
)
def test_evidence_and_advice(tmp_path, old, new, expected):
    found = changes(
        write_edition(tmp_path / "a.yaml", old), write_edition(tmp_path / "b.yaml", new)
    )
    assert direction(found) == expected


@pytest.mark.parametrize(
    ("old", "new", "when", "expected"),
    [
        ({}, {"cross_check": "given(y)"}, "true", "tighter"),
        ({}, {"cross_check": "given(y)"}, "x > 0", "unknown"),
        ({"cross_check": "abs(x - y) > 1"}, {"cross_check": "abs(x - y) > 2"}, "true", "looser"),
        ({"cross_check": "given(y)"}, {"cross_check": "false"}, "true", "looser"),
        ({"sets_limit": "stricter_only"}, {"sets_limit": "yes"}, "true", "looser"),
        ({}, {"sets_limit": "yes"}, "true", "unknown"),
        ({"sets_limit": "yes"}, {"sets_limit": "yes", "replaces": "p"}, "true", "unknown"),
        ({}, {"sets_limit": "no", "cross_check": "false"}, "true", "same"),
    ],
)
def test_safeguards_of_an_input(tmp_path, old, new, when, expected):
    requirement = {"require": "x < 1", "when": when}
    found = changes(
        *(
            write_edition(
                tmp_path / name, requirement, {"x": {"unit": "1", "default": "y", **keys}}
            )
            for name, keys in (("a.yaml", old), ("b.yaml", new))
        )
    )
    assert direction(found) == expected
    assert (("x", "changed") in found) == (expected != "same")


def test_per_item_and_every_case_are_changes_of_meaning(tmp_path):
    cases = [{"when": "y > 0", "formula": "1"}, {"otherwise": "2"}]
    value = {"unit": "1", "cases": cases}
    old = write_edition(tmp_path / "a.yaml", "max(s.u) < v", values={"v": value})
    own = {"s": INPUTS["s"] | {"per_item": "yes"}}
    for name, inputs, keys in (("s", own, {}), ("v", {}, {"every_case": "yes"})):
        new = write_edition(tmp_path / "b.yaml", "max(s.u) < v", inputs, values={"v": value | keys})
        found = changes(old, new)
        assert (name, "changed") in found
        assert (direction(found), found["r", "changed"]["through"]) == ("unknown", [f"demo.{name}"])


def test_evidence_counts_in_a_requirement_that_another_names(tmp_path):
    files = []
    for name, inner in (("a.yaml", needing()), ("b.yaml", needing("y > 1"))):
        content = json.loads(write_edition(tmp_path / name, inner).read_text(encoding="utf-8"))
        content["requirements"]["outer"] = COMMON | {"require": "r or p > 5"}
        files.append(write(tmp_path / name, json.dumps(content)))
    assert direction(changes(*files), "outer") in ("tighter", "unknown")
