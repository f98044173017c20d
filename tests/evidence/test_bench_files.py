"""TDMS and MDF4. The files are made up, and written with the libraries' own writers."""

import io
import struct
import subprocess
import sys
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from asammdf import MDF, Signal
from nptdms import ChannelObject, GroupObject, RootObject, TdmsWriter

import railnorm
from railnorm.base.diagnostics import InputError
from railnorm.base.files import read_from_disk, redirect_reads
from railnorm.base.yaml_reader import read_yaml
from railnorm.evidence.series import FORMATS, read_series
from railnorm.rules.library import Library
from support import ROOT, dossier, rule_file, rules_for, run, statuses, write

TRAVEL, FORCE = [0.0, 0.1, 185.3], [0.0, 0.3, 860.1]
START = np.datetime64("2026-03-31T08:00:00")
CURVE = {"travel": (TRAVEL, "mm"), "force": (FORCE, "kN")}
LOG = {"time": {"unit": "s"}, "force": {"unit": "kN"}}


def tdms(*channels):
    """Each channel is a group, a name, samples and properties."""
    content = io.BytesIO()
    with TdmsWriter(content) as writer:
        writer.write_segment([ChannelObject(g, n, np.array(s), p) for g, n, s, p in channels])
    return content.getvalue()


def signal(name, samples, unit, times=None, **more):
    times = np.arange(len(samples)) / 10 if times is None else np.array(times)
    return Signal(np.array(samples), times, unit=unit, name=name, **more)


def mdf(groups, version="4.10", compression=0):
    content = io.BytesIO()
    with MDF(version=version) as file:
        for name, signals in groups.items():
            file.append(signals, acq_name=name)
        file.save(content, compression=compression)
    return content.getvalue()


def as_tdms(**groups):
    rows = [(g, n, s, {"unit_string": u}) for g, own in groups.items() for n, (s, u) in own.items()]
    return tdms(*rows)


def as_mdf(**groups):
    return mdf({g: [signal(n, s, u) for n, (s, u) in own.items()] for g, own in groups.items()})


both_formats = pytest.mark.parametrize("written", [as_tdms, as_mdf])


@cache
def press_curve():
    return next(i for i in rules_for(Library(), "en13260").inputs() if i.path == "press.curve")


def made_up(folder, columns, **more):
    inputs = {"log": {"title": "Log", "series": columns, **more}}
    rules = rule_file(folder, inputs, {"r": "max(log.force) <= 0.3 [kN]"})
    return next(iter(rules_for(Library([rules]), "demo").inputs()))


def read(folder, content, keys="", rule=None):
    (folder / "run.dat").write_bytes(content)
    node = read_yaml(write(folder / "entry.yaml", f"{{file: run.dat, {keys}}}"))
    return read_series(node, rule or press_curve(), folder, "point")


def refusal(folder, content, keys="", rule=None):
    with pytest.raises(InputError) as caught:
        read(folder, content, keys, rule)
    return str(caught.value)


def exactly(given, name):
    """In base units."""
    column = given.value[name]
    return [Fraction(v.p, v.q) for v in column.exact(np.arange(column.size)).listed()]


def newtons(given):
    return exactly(given, "force")


@both_formats
@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_samples_mean_their_shortest_decimal_in_the_files_unit(tmp_path, written, kind):
    channels = {"Weg": (np.array(TRAVEL, kind), "cm"), "KRAFT": (np.array(FORCE, kind), "kN")}
    given = read(tmp_path, written(Press=channels))
    assert newtons(given) == [0, 300, 860_100]
    assert exactly(given, "travel") == [0, Fraction("0.001"), Fraction("1.853")]
    assert given.evidence[0].headings["force"] == "channel Press/KRAFT, in kN"
    assert given.evidence[0].extent == "samples 1 to 3"


@both_formats
def test_columns_names_a_channel(tmp_path, written):
    content = written(Press={"travel": (TRAVEL, "mm"), "Ch 2": (FORCE, "N")})
    assert "no channel `force`; its channels are travel, Ch 2" in refusal(tmp_path, content)
    assert newtons(read(tmp_path, content, "columns: {force: ch 2}"))[1] == Fraction("0.3")
    assert "taken twice" in refusal(tmp_path, content, "columns: {force: travel}")
    assert "unknown key `sheet`" in refusal(tmp_path, content, "sheet: A")


@both_formats
def test_repeated_names_need_a_group(tmp_path, written):
    content = written(Left=CURVE, Right=CURVE | {"force": ([1, 2, 3], "kN")})
    assert "`group: NAME`" in refusal(tmp_path, content)
    assert newtons(read(tmp_path, content, "group: right")) == [1000, 2000, 3000]
    assert newtons(read(tmp_path, content, "columns: {force: Left/force}"))[1] == 300
    assert "did you mean `Right`" in refusal(tmp_path, content, "group: Rigt")


@both_formats
def test_two_aliases_are_not_chosen_between(tmp_path, written):
    content = written(P={"travel": (TRAVEL, "mm"), "Y": (FORCE, "kN"), "Kraft": (TRAVEL, "kN")})
    assert "may be the `force`: `P/Y`, `P/Kraft`" in refusal(tmp_path, content)


@both_formats
def test_units_supplies_a_unit_and_never_overrules_one(tmp_path, written):
    bare = written(P=CURVE | {"force": (FORCE, "")})
    message = refusal(tmp_path, bare)
    assert "`P/force` has no unit" in message
    assert "kN" not in message
    assert newtons(read(tmp_path, bare, "units: {force: N}"))[1] == Fraction("0.3")
    assert "in kN and in N" in refusal(tmp_path, written(P=CURVE), "units: {force: N}")
    named = written(P={"travel": (TRAVEL, "mm"), "force [N]": (FORCE, "kN")})
    assert "in kN and in N" in refusal(tmp_path, named)
    length = written(P=CURVE | {"force": (FORCE, "mm")})
    assert "force is needed" in refusal(tmp_path, length, "units: {force: kN}")


@both_formats
@pytest.mark.parametrize("gap", [np.nan, np.inf])
def test_a_gap_is_refused_at_its_sample(tmp_path, written, gap):
    message = refusal(tmp_path, written(P=CURVE | {"force": ([0, gap, 1], "kN")}))
    assert "P/force, sample 2" in message
    assert "not a finite number" in message


@both_formats
def test_bounds_and_grids_hold(tmp_path, written):
    columns = {"stop": {"unit": "1", "whole": "yes"}, "force": {"unit": "kN", "at_most": "9 kN"}}
    rule = made_up(tmp_path, columns, one_row_for_each=["stop"])

    def problem(stops, forces):
        return refusal(
            tmp_path, written(P={"stop": (stops, ""), "force": (forces, "kN")}), "", rule
        )

    assert "at most 9 kN" in problem([1, 2], [1, 10])
    assert "a whole number" in problem([1, 2.5], [1, 2])
    assert "stop 2 is given twice" in problem([2, 2], [1, 2])


@both_formats
def test_a_file_cut_anywhere_is_refused(tmp_path, written):
    content = written(P=CURVE)
    for end in range(12, len(content), 13):
        assert "is cut off" in refusal(tmp_path, content[:end]), end


@pytest.mark.parametrize(
    ("written", "module", "name"), [(as_tdms, "nptdms", "TDMS"), (as_mdf, "asammdf", "MDF4")]
)
def test_without_the_extra_the_refusal_says_how_to_get_it(
    tmp_path, monkeypatch, written, module, name
):
    content = written(P=CURVE)
    monkeypatch.setitem(sys.modules, module, None)
    message = refusal(tmp_path, content)
    assert f"format {name}" in message
    assert 'pip install "railnorm[bench]"' in message


@both_formats
@pytest.mark.slow
def test_an_approval_holds_the_file_and_verifies_without_it(tmp_path, written):
    made_up(tmp_path, {"force": {"unit": "kN"}})
    (tmp_path / "run.bin").write_bytes(written(P={"force": (np.float32([0.1, 0.3]), "kN")}))
    path, pdf = dossier(tmp_path, "{log: run.bin}", "standards: [demo]"), tmp_path / "a.pdf"
    rules = ("--rules", tmp_path / "rules")
    assert statuses(railnorm.check(path, [rules[1]])) == {"demo.r": "pass"}
    approved = run("approve", path, *rules, "--by", "A. Example", "--number", "1", "-o", pdf)
    assert approved.exit_code == 0, approved.output
    (tmp_path / "run.bin").unlink()
    verified = run("verify", pdf, *rules)
    assert verified.exit_code == 0, verified.output


def test_tdms_scales_are_applied(tmp_path):
    def scaled(kind, **properties):
        own = {f"NI_Scale[0]_{kind}_{key}": value for key, value in properties.items()}
        own |= {"unit_string": "kN", "NI_Scale[0]_Scale_Type": kind}
        return tdms(("P", "travel", TRAVEL, {"unit_string": "mm"}), ("P", "force", [0, 3, 7], own))

    assert newtons(read(tmp_path, scaled("Linear", Slope=0.1, Y_Intercept=0.0))) == [0, 300, 700]
    square = {"Coefficients_Size": 3} | {f"Coefficients[{n}]": c for n, c in enumerate([1, 0, 2])}
    assert newtons(read(tmp_path, scaled("Polynomial", **square))) == [1000, 19_000, 99_000]
    assert "cannot be applied (Reciprocal)" in refusal(tmp_path, scaled("Reciprocal"))


def segments(*parts):
    content = io.BytesIO()
    with TdmsWriter(content) as writer:
        for objects in parts:
            writer.write_segment(objects)
    return content.getvalue()


def part(properties, samples=(1,), name="force"):
    return ChannelObject("P", name, np.array(samples, float), properties)


def linear(slope):
    own = {"Scale_Type": "Linear", "Linear_Slope": slope, "Linear_Y_Intercept": 0.0}
    return {f"NI_Scale[0]_{key}": value for key, value in own.items()}


KN = {"unit_string": "kN"}
FORCE_ONLY = {"force": {"unit": "kN"}}


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([[part({"unit_string": "MN"})], [part(KN)]], "`unit_string` changes from MN to kN"),
        ([[part(KN | linear(9.0))], [part(linear(1.0))]], "from 9.0 to 1.0 in segment 2"),
        ([[part(KN | linear(1.0))], [part(linear(9.0))], [part(linear(1.0))]], "from 1.0 to 9.0"),
        ([[part(KN | linear(9.0))], [part({"NI_Scaling_Status": "scaled"})]], "is first set"),
        ([[part(KN)], [part(linear(0.1))]], "is first set"),
        ([[GroupObject("P", linear(9.0)), part(KN)], [GroupObject("P", linear(1.0))]], "from 9.0"),
        ([[RootObject(linear(9.0)), part(KN)], [RootObject(linear(1.0)), part({})]], "from 9.0"),
        ([[part(KN | linear(2.0))], [part(KN | linear(2.0))]], [2000, 2000]),
        ([[GroupObject("P", linear(9.0))], [GroupObject("P", linear(2.0)), part(KN)]], [2000]),
        ([[part({})], [part(KN)]], [1000, 1000]),
        ([[part(KN), part(KN, name="x")], [part({"unit_string": "N"}, name="x")]], [1000]),
        ([[part(KN | {"NI_UnitDescription": "MN"})]], "in kN and in MN"),
        ([[part(KN | {"NI_UnitDescription": "Load cell", "Unit": "kN"})]], [1000]),
        ([[GroupObject("P", {"UNITS": "[MN]"}), part(KN)]], "in kN and in MN"),
        ([[GroupObject("P", {"Unit": "mm"}), part(KN)]], [1000]),
        ([[part({"Unit": "MN"})]], "in kN and in MN"),
    ],
)
def test_a_tdms_channel_has_one_unit_and_one_scale(tmp_path, parts, expected):
    arguments = tmp_path, segments(*parts), "units: {force: kN}", made_up(tmp_path, FORCE_ONLY)
    if isinstance(expected, str):
        assert expected in refusal(*arguments)
    else:
        assert newtons(read(*arguments)) == expected


@pytest.mark.parametrize(
    "change", [{"wf_increment": 0.2}, {"wf_start_offset": 5.0}, {"wf_start_time": START + 60}]
)
def test_a_tdms_time_that_changes_is_refused_where_it_matters(tmp_path, change):
    clock = {"wf_increment": 0.1, "wf_start_time": START}
    first = [part(KN | clock), part({"unit_string": "mm"} | clock, name="travel")]
    alike = segments(first, [part(change), part(change, name="travel")])
    assert f"before `{next(iter(change))}`" in refusal(tmp_path, alike, "", made_up(tmp_path, LOG))
    assert newtons(read(tmp_path, alike)) == [1000, 1000]
    first[1] = part({"unit_string": "mm"} | clock | change, name="travel")
    unlike = segments(first, [part(change), part({}, name="travel")])
    assert "same moments" in refusal(tmp_path, unlike)


@pytest.mark.parametrize(("before", "end"), [({}, 10), (linear(2.0), 5)])
def test_a_tdms_sample_beyond_its_table_is_over_range(tmp_path, before, end):
    table = {"Scale_Type": "Table"} | ({"Table_Input_Source": 0} if before else {})
    for side, top in (("Pre_Scaled", 10.0), ("Scaled", 500.0)):
        for key, value in (("_Size", 2), ("[0]", 0.0), ("[1]", top)):
            table[f"Table_{side}_Values{key}"] = value
    scales = before | {f"NI_Scale[{int(bool(before))}]_{key}": v for key, v in table.items()}
    rule = made_up(tmp_path, FORCE_ONLY)
    whole = segments([part(KN | scales, [0, end])])
    assert newtons(read(tmp_path, whole, "", rule)) == [0, 500_000]
    for beyond in (-1, end + 1):
        content = segments([part(KN | scales, [0, beyond])])
        assert "over range in 1 of 2 samples: sample 2" in refusal(tmp_path, content, "", rule)


def test_a_tdms_waveform_implies_its_time(tmp_path):
    def waveform(**properties):
        return tdms(("P", "force", FORCE, {"unit_string": "kN", "wf_increment": 0.1, **properties}))

    rule = made_up(tmp_path, LOG)
    given = read(tmp_path, waveform(wf_start_time=START, wf_start_offset=0.1), "", rule)
    assert exactly(given, "time") == [Fraction(n, 10) for n in (1, 2, 3)]
    given = read(tmp_path, waveform(wf_xunit_string="ms"), "", rule)
    assert exactly(given, "time")[2] == Fraction("0.0002")
    assert "`P/time` has no unit" in refusal(tmp_path, waveform(), "", rule)
    assert "no channel `time`" in refusal(tmp_path, waveform(wf_xname="Frequency"), "", rule)


def test_tdms_channels_are_never_aligned_by_guessing(tmp_path):
    def pair(group, travel, force, samples=FORCE):
        return tdms(
            ("P", "travel", TRAVEL, {"unit_string": "mm", **travel}),
            (group, "force", samples, {"unit_string": "kN", **force}),
        )

    step = {"wf_increment": 0.1}
    clock = step | {"wf_start_time": START}
    assert "`P/travel` has 3, `P/force` has 2" in refusal(tmp_path, pair("P", {}, {}, [1, 2]))
    for other in ({"wf_increment": 0.2}, {"wf_start_offset": 1.0}, {"wf_start_time": START + 1}):
        assert "same moments" in refusal(tmp_path, pair("P", clock, clock | other))
    assert "different groups" in refusal(tmp_path, pair("Q", step, step))
    assert "different groups" in refusal(tmp_path, pair("Q", clock, {}))
    unset = step | {"wf_start_time": np.datetime64("1904-01-01T00:00:00")}
    assert "different groups" in refusal(tmp_path, pair("Q", unset, unset))
    assert newtons(read(tmp_path, pair("Q", clock, clock)))[1] == 300


def test_tdms_text_is_read_only_as_labels(tmp_path):
    content = as_tdms(P={"side": (["a", "b", "A"], ""), "force": (FORCE, "kN")})
    rule = made_up(tmp_path, {"side": {"unit": "1", "labels": "yes"}, "force": {"unit": "kN"}})
    assert exactly(read(tmp_path, content, "", rule), "side") == [1, 2, 1]
    assert "plain numbers" in refusal(tmp_path, content, "columns: {travel: side}")


def test_an_unfinished_tdms_file_and_an_index_are_refused(tmp_path):
    content = as_tdms(P=CURVE)
    assert "not finalised" in refusal(tmp_path, content[:12] + b"\xff" * 8 + content[20:])
    assert "the index of a TDMS file" in refusal(tmp_path, b"TDSh" + content[4:])
    (length,) = struct.unpack_from("<Q", content, 12)
    short = content[:12] + struct.pack("<Q", length - 8) + content[20:-8]
    assert "is cut off" in refusal(tmp_path, short)


@pytest.mark.parametrize(
    ("conversion", "expected"),
    [
        ({"a": 0.1, "b": 0.0}, [0, 300, 700]),
        ({"P1": 2, "P2": 0, "P3": 1, "P4": 0, "P5": 0, "P6": 1}, [1000, 19_000, 99_000]),
        ({"raw_0": 0, "phys_0": 0, "raw_1": 8, "phys_1": 4, "interpolation": 1}, [0, 1500, 3500]),
        ({"raw_0": 0, "phys_0": 0, "raw_1": 6, "phys_1": 4, "interpolation": 1}, "over range"),
        ({"raw_0": 1, "phys_0": 0, "raw_1": 7, "phys_1": 4}, "sample 1 has the raw value 0"),
        ({"raw_0": 0, "phys_0": 0, "raw_1": 7, "phys_1": 4}, [0, 0, 4000]),
        ({"formula": "X * 2"}, "by a formula"),
        ({"a": 0.1, "b": 0.0, "unit": "N"}, "in kN, and its conversion in N"),
    ],
)
def test_mdf_conversions(tmp_path, conversion, expected):
    force = signal("force", np.int16([0, 3, 7]), "kN", conversion=conversion)
    content = mdf({"P": [signal("travel", TRAVEL, "mm"), force]})
    if isinstance(expected, str):
        assert expected in refusal(tmp_path, content)
    else:
        assert newtons(read(tmp_path, content)) == expected


@pytest.mark.parametrize(("version", "compression"), [("4.00", 0), ("4.10", 2), ("4.20", 1)])
def test_the_mdf_master_is_the_time(tmp_path, version, compression):
    force = signal("force", FORCE, "kN", [0, 0.5, 2], master_metadata=("t", 1))
    content = mdf({"Slow": [signal("other", [1], "")], "P": [force]}, version, compression)
    given = read(tmp_path, content, "", made_up(tmp_path, LOG))
    assert exactly(given, "time") == [0, Fraction(1, 2), 2]


def test_mdf_groups_are_joined_only_on_the_same_master(tmp_path):
    def pair(times):
        return mdf(
            {"A": [signal("travel", TRAVEL, "mm")], "B": [signal("force", FORCE, "kN", times)]}
        )

    assert newtons(read(tmp_path, pair([0, 0.1, 0.2])))[1] == 300
    assert "same moments" in refusal(tmp_path, pair([0, 0.1, 0.21]))


def test_invalid_mdf_samples_are_refused(tmp_path):
    def marked(*bits):
        force = signal("force", FORCE, "kN", invalidation_bits=np.array(bits, bool))
        return mdf({"P": [signal("travel", TRAVEL, "mm"), force]})

    assert "invalid in 1 of 3 samples, first in 3" in refusal(tmp_path, marked(0, 0, 1))
    assert newtons(read(tmp_path, marked(0, 0, 0)))[2] == 860_100


def test_unfinalised_and_older_mdf_files_are_refused(tmp_path):
    content = as_mdf(P=CURVE)
    assert "not finalised" in refusal(tmp_path, b"UnFinMF " + content[8:])
    assert "not finalised" in refusal(tmp_path, content[:60] + b"\1" + content[61:])
    assert "is MDF 3.30" in refusal(tmp_path, content[:8] + b"3.30" + content[12:])


def test_every_file_is_read_once(tmp_path):
    reads = []

    def fetch(path, most, named_at):
        reads.append(path.name)
        return read_from_disk(path, most, named_at)

    table = b"travel [mm],force [kN]\n0,0\n1,2\n"
    with redirect_reads(tmp_path, fetch):
        for content in (table, as_tdms(P=CURVE), as_mdf(P=CURVE)):
            read(tmp_path, content)
    assert reads == ["run.dat"] * 3


def test_each_format_refuses_a_key_that_it_does_not_list(tmp_path):
    samples = {"table": b"travel [mm],force [kN]\n0,0\n1,2\n"}
    samples |= {"TDMS": as_tdms(P=CURVE), "MDF4": as_mdf(P=CURVE)}
    for format_ in FORMATS:
        if format_.name in samples:
            message = refusal(tmp_path, samples[format_.name], "zzz: 1")
            allowed = message.partition("the keys allowed here are ")[2].strip().split(", ")
            assert set(format_.keys) == set(allowed) - {"values"}
            assert read(tmp_path, samples[format_.name], "values: ~, steps: ~").evidence


@pytest.mark.slow
def test_a_check_and_a_batch_import_neither_the_libraries_nor_pandas(tmp_path):
    fleet = ROOT / "examples/proof-test-fleet"
    commands = [
        ["check", str(ROOT / "examples/freight-wheelset/dossier.yaml")],
        ["batch", str(fleet / "table.csv"), "--common", str(fleet / "dossier.yaml")],
    ]
    commands[1] += ["-o", str(tmp_path / "results.csv")]
    program = (
        "import sys; from support import run\n"
        f"for arguments in {commands}: assert run(*arguments).exit_code in (0, 1)\n"
        "print(sorted({'pandas', 'asammdf', 'nptdms'} & set(sys.modules)))"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT / "tests", capture_output=True, text=True
    )
    assert done.stdout.strip() == "[]", done.stderr
