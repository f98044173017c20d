"""Stresses from CalculiX and Ansys. cube.frd is what CalculiX 2.20 wrote for cube.inp."""

import re
from functools import cache

import numpy as np
import pytest

import railnorm
from railnorm.base.diagnostics import InputError
from railnorm.base.yaml_reader import read_yaml
from railnorm.evidence.series import read_series
from railnorm.rules.library import Library
from support import ROOT, dossier, rule_file, rules_for, values, write

STRESSES = ("sxx", "syy", "szz", "sxy", "syz", "szx")
CUBE = (ROOT / "tests/evidence/solver/cube.frd").read_text()
FRD = "{file: cube.frd, units: MPa}"
# The deck's strains and engineering shears, in 1e-4.
STRAINS = {1: (1, 2, 3, 4, 5, 6), 2: (-3, -1, -2, -1, -2, -3), 3: (5, 0, 0, 0, 0, 0)}

TITLE = " PRINT S    NODAL SOLUTION PER NODE\n"
PAGE = """
 *** ANSYS - ENGINEERING ANALYSIS SYSTEM  RELEASE 2020 R2          20.2     ***
 00000000  VERSION=LINUX x64     10:15:00  JAN 05, 2021 CP=      0.512

 920 mm wheel

  ***** POST1 NODAL STRESS LISTING *****

  LOAD STEP=     1  SUBSTEP=     1
   TIME=    1.0000      LOAD CASE=   0

  THE FOLLOWING X,Y,Z VALUES ARE IN GLOBAL COORDINATES

    NODE    SX          SY          SZ          SXY         SYZ         SXZ
"""
SEVEN = "       7  10.500    -0.20000E-01-0.30000E+03  4.0000      5.0000     -6.0000    \n"
TWELVE = "      12-0.11000E+003 0.12000E+003  13.000      14.000      15.000     0.16000E+002\n"
EXTREMES = "".join(
    f"\n {word} VALUES\n NODE {'        12' * 6}\n VALUE {'  999.00    ' * 6}\n"
    for word in ("MINIMUM", "MAXIMUM")
)
LISTING = TITLE + PAGE + SEVEN + "1\n" + PAGE + TWELVE + EXTREMES
OTHER = TITLE + PAGE + TWELVE + SEVEN.replace("10.500", "20.500") + EXTREMES
BOTH = "{files: [a.txt, b.txt], units: MPa}"


@cache
def stress_input():
    return next(i for i in rules_for(Library(), "en13979").inputs() if i.path == "fe.stress")


def read(folder, entry, **files):
    for name, text in {"cube_frd": CUBE, "a_txt": LISTING, "b_txt": OTHER, **files}.items():
        content = text if isinstance(text, bytes) else text.encode()
        (folder / name.replace("_", ".")).write_bytes(content)
    node = read_yaml(write(folder / "entry.yaml", entry))
    return read_series(node, stress_input(), folder, "point")


def table(given):
    """In MPa."""
    return np.column_stack([given.value[name].data for name in STRESSES]) / 1e6


def refusal(folder, entry, **files):
    with pytest.raises(InputError) as caught:
        read(folder, entry, **files)
    return str(caught.value)


def hooke(step):
    strains = STRAINS[step]
    return [8 * sum(strains[:3]) + 16 * e for e in strains[:3]] + [8 * g for g in strains[3:]]


def test_real_output_follows_hookes_law(tmp_path):
    given = read(tmp_path, FRD)
    assert given.value["node"].data.tolist() == [*range(1, 9)] * 3
    assert given.value["case"].data.tolist() == [1] * 8 + [2] * 8 + [3] * 8
    assert table(given) == pytest.approx(np.repeat([hooke(n) for n in (1, 2, 3)], 8, 0), abs=0.05)
    (evidence,) = given.evidence
    assert "step 2 has stresses for 2 increments" in evidence.notices[0]
    name, line = given.value["sxx"].frame.place(9).split(":")
    assert name == "cube.frd"
    assert CUBE.splitlines()[int(line) - 1].startswith(" -1         2-9.59690E+01-6.40038E+01")


def three_digit_exponents(text):
    return re.sub(r" ?(\d\.\d{5}E[+-])(\d\d)", r"\g<1>0\2", text)


def short_format(text):
    return re.sub(r"(?m)^(  100C.*)1$", r"\g<1>0", text).replace("\n -1     ", "\n -1")


@pytest.mark.parametrize(
    "change",
    [
        three_digit_exponents,
        short_format,
        lambda text: three_digit_exponents(short_format(text)),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        str.rstrip,
    ],
)
def test_other_builds_write_the_same_stresses(tmp_path, change):
    assert change(CUBE) != CUBE
    expected = table(read(tmp_path, FRD))
    given = read(tmp_path, FRD, cube_frd=change(CUBE))
    assert (table(given) == expected).all()
    assert given.value["node"].data.tolist() == [*range(1, 9)] * 3


@pytest.mark.parametrize("nodes", ["[7, 2-4, 3]", "'2 - 4, 7'", "web.txt", "{file: web.txt}"])
def test_steps_and_nodes_are_chosen(tmp_path, nodes):
    entry = f"{{file: cube.frd, units: MPa, steps: [3, 1], nodes: {nodes}}}"
    given = read(tmp_path, entry, web_txt="** The web\n*NSET, NSET=WEB\n2, 3, 4,\n7\n")
    assert given.value["node"].data.tolist() == [2, 3, 4, 7] * 2
    assert table(given)[::4] == pytest.approx(np.array([hooke(3), hooke(1)]), abs=0.05)
    assert given.evidence[0].notices == (
        "cube.frd: steps left out, not chosen by `steps`: 2.",
        "cube.frd: `nodes` leaves out 4 of 8 nodes.",
    )
    assert len(given.evidence) == 1 + ("web" in nodes)


def test_listings_are_joined_by_node(tmp_path):
    given = read(tmp_path, BOTH)
    twelve = [-110, 120, 13, 14, 15, 16]
    expected = [[10.5, -0.02, -300, 4, 5, -6], twelve, [20.5, -0.02, -300, 4, 5, -6], twelve]
    assert table(given) == pytest.approx(np.array(expected))
    assert [given.value["sxx"].frame.place(row) for row in (0, 2, 3)] == [
        "a.txt:16",
        "b.txt:17",
        "b.txt:16",
    ]
    assert [(file.name, file.notices) for file in given.evidence] == [("a.txt", ()), ("b.txt", ())]


def test_a_bare_listing_is_read_with_a_notice_and_units_by_column(tmp_path):
    units = ", ".join(f"{name}: {'kPa' if name == 'szx' else 'MPa'}" for name in STRESSES)
    given = read(tmp_path, f"{{files: [a.txt], units: {{{units}}}}}", a_txt=TITLE + SEVEN)
    assert table(given)[0] == pytest.approx([10.5, -0.02, -300, 4, 5, -0.006])
    assert "nothing shows that it is complete" in given.evidence[0].notices[0]


@pytest.mark.parametrize(
    ("written", "verdict"),
    [("0.3000000000E+09", "pass"), ("0.30000000000000000001E+09", "fail")],
)
def test_values_are_exact_as_written(tmp_path, written, verdict):
    columns = {"node": 1, "case": 1} | dict.fromkeys(STRESSES, "MPa")
    rules = rule_file(tmp_path, {"s": {"series": columns}}, {"low": "max(s.syy) <= 300 [MPa]"})
    (tmp_path / "a.txt").write_text(f"{TITLE}  1 0.0 {written} 0.0 0.0 0.0 0.0\n")
    path = dossier(tmp_path, "{s: {files: [a.txt], units: Pa}}", "standards: [demo]")
    assert railnorm.check(path, rules).verdict == verdict


def test_a_dossier_is_assessed_from_listings(tmp_path):
    for name, stress in (("straight", 100.5), ("curve", 250.0), ("points", -50.25)):
        (tmp_path / f"{name}.txt").write_text(f"{TITLE}  9 {stress} 0.0 0.0 0.0 0.0 0.0\n")
    data = "{fe: {stress: {files: [straight.txt, curve.txt, points.txt], units: MPa}}}"
    found = values(railnorm.check(dossier(tmp_path, data, "check: wheel-web-fatigue")))
    assert (found["en13979.stress_range"], found["en13979.critical_node"]) == (300.25, 9)


def test_a_series_with_other_columns_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"but press\.curve has travel, force"):
        railnorm.check(dossier(tmp_path, f"{{press: {{curve: {FRD}}}}}"))


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{file: cube.frd}", "do not state their units"),
        ("{file: cube.frd, units: {sxx: MPa}}", "must give that of syy"),
        ("{file: cube.frd, units: mm}", "`mm` measures"),
        ("{file: cube.frd, units: MPa, steps: [1, 4]}", "steps with stresses are 1, 2, 3"),
        ("{file: cube.frd, units: MPa, steps: [1, 1]}", "step 1 is named twice"),
        ("{file: cube.frd, units: MPa, steps: []}", "no step is chosen"),
        ("{file: cube.frd, units: MPa, nodes: []}", "no node is chosen"),
        ("{file: cube.frd, units: MPa, nodes: 5-9999999999}", "node 9 is chosen, but step 1 of"),
        ("{file: cube.frd, units: MPa, nodes: 5-2}", "runs backwards"),
        ("{file: cube.frd, units: MPa, nodes: a.txt}", "neither a node number nor a range"),
        ("{files: [a.txt], units: MPa, nodes: 7-12}", "node 8 is chosen"),
        ("{files: [a.txt], units: MPa, steps: 1}", "leave `steps` out"),
        ("{files: [a.txt, b.txt, ./a.txt], units: MPa}", "./a.txt is named twice"),
        ("{files: [], units: MPa}", "names no file"),
        ("{files: [a.txt], file: b.txt, units: MPa}", "keep one of them"),
    ],
)
def test_faulty_entries(tmp_path, entry, message):
    assert message in refusal(tmp_path, entry)


ROW = " -1         2 6.39974E+01"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (ROW, " -1         2         NaN", r"not a finite number\n.*cube.frd:52:"),
        (ROW, " -1         2************", r"asterisks.*\n.*cube.frd:52:"),
        (ROW, " -1         26.39974E+200", "too large"),
        (ROW, " -1         2", "not a node and six stresses"),
        (ROW, " -1         1 6.39974E+01", "node 1 is given twice, here and in line 51"),
        (ROW, " -1        22 6.39974E+01", "node 2 is in step 1|node 22 is in step 1"),
        ("0           8   ", "0           9   ", "announces 9 nodes, and has 8"),
        ("0    1           1", "2    1MODAL      1", "mode shapes"),
        ("0    1           1", "0    1           2", "binary"),
        ("1UUSER", "1U\0\0\xff", r"binary.*\n(.*\n)*.*\*EL FILE"),
        ("STRESS", "STRAIN", "no stresses, only DISP, STRAIN, ERROR"),
        ("SYZ", "SXZ", "these stresses are"),
        (" 9999\n", " 9999\n" + CUBE, "end mark is above"),
    ],
    ids=lambda text: text[:25],
)
def test_faulty_frd_files(tmp_path, old, new, message):
    assert re.search(message, refusal(tmp_path, FRD, cube_frd=CUBE.replace(old, new)))


@pytest.mark.slow
def test_no_cut_off_file_is_read(tmp_path):
    for end in range(5, len(CUBE) - 2, 97):
        assert "cube.frd" in refusal(tmp_path, FRD, cube_frd=CUBE[:end])
    for end in range(len(TITLE), OTHER.index("MAXIMUM"), 13):
        assert "b.txt" in refusal(tmp_path, BOTH, b_txt=OTHER[:end])
    bare = TITLE + SEVEN + TWELVE
    for end in range(len(TITLE + SEVEN), len(bare) - 1):
        assert "b.txt" in refusal(tmp_path, BOTH, b_txt=bare[:end])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (OTHER.replace("PRINT S ", "PRINT U "), r"something other.*\n.*b.txt:1:"),
        (OTHER.replace("S    NODAL", "S ELEMENT"), "something other"),
        (TITLE + "    NODE S1 S2 S3 SINT SEQV\n", r"something other.*\n.*b.txt:2:"),
        (TITLE + "  7 3.0 2.0 1.0 2.0 1.7\n  12 3.0 2.0 1.0 2.0 1.7\n", "six stresses"),
        (SEVEN + TWELVE, "neither a PRNSOL listing"),
        (OTHER.replace(TWELVE, TWELVE * 2), r"node 12 is given twice.* 16\n.*b.txt:17:"),
        (OTHER.replace(TWELVE, ""), "node 12 is in a.txt, but not in b.txt"),
        (OTHER.replace(TWELVE, TWELVE + TWELVE.replace(" 12-", " 13-")), "13 is in b.txt, but"),
        (OTHER.replace("20.500", "   NaN"), r"not a finite number\n.*b.txt:17:"),
        (OTHER.replace("20.500", "******"), "asterisks"),
        (OTHER.replace("      12-", "********-"), "asterisks"),
        (OTHER.replace("GLOBAL COORDINATES", "COORDINATE SYSTEM 1"), "different systems of axes"),
        (OTHER + PAGE.replace("STEP=     1 ", "STEP=     2 "), "load step differs"),
        (LISTING, "b.txt is a copy of a.txt"),
    ],
    ids=lambda text: text[:25],
)
def test_faulty_listings(tmp_path, text, message):
    assert re.search(message, refusal(tmp_path, BOTH, b_txt=text))


def test_a_node_that_one_step_lacks_names_the_keys_that_solve_it(tmp_path):
    before, mark, after = CUBE.rpartition(" -4  STRESS")
    head, _, rows = after.partition(" -1         8")
    renumbered = before + mark + head + " -1         9" + rows
    message = refusal(tmp_path, FRD, cube_frd=renumbered)
    assert "`nodes:`" in message
    assert "`steps:`" in message
    for keys, count in (("nodes: 1-7", 21), ("steps: [1, 2]", 16)):
        entry = f"{{file: cube.frd, units: MPa, {keys}}}"
        assert read(tmp_path, entry, cube_frd=renumbered).written == f"{count} rows"
