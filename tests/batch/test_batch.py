"""The batch command, as its user meets it."""

import csv
import shutil
import signal
import subprocess
import sys
import time
from fractions import Fraction

import pytest

from railnorm.batch.evaluation import workers
from railnorm.batch.evaluation.calculation import BlockCalculation
from railnorm.batch.evaluation.items import RowAssessor
from railnorm.batch.evaluation.job import Job, Setup
from support import ROOT, rule_file, run, write

EXAMPLES = ROOT / "examples"
HEADER = "id,assembly.method,seat.diameter [mm],hub.bore [mm]\n"


def batch(folder, table, *options):
    output = folder / "results.csv"
    result = run("batch", write(folder / "table.csv", table), *options, "-o", output)
    return result, list(csv.DictReader(output.open(encoding="utf-8"))) if output.exists() else None


def column(rows, name):
    return [row[name] for row in rows]


@pytest.fixture
def only_columns(monkeypatch):
    monkeypatch.delattr(RowAssessor, "assess")


def test_the_example_gets_the_verdicts_that_fractions_give(tmp_path, only_columns):
    folder, expected = EXAMPLES / "proof-test-fleet", []
    lines = (folder / "table.csv").read_text(encoding="utf-8").splitlines()[2:]
    for _, seat, final, force, duration, delay, moved in csv.reader(lines):
        least = 4 * Fraction(seat)
        least *= Fraction("1.3") if Fraction(final) < Fraction("0.85") * least else 1
        fails = Fraction(force) < least or int(duration) < 30 or int(delay or 48) < 48
        expected.append("fail" if fails or moved == "yes" else "pass" if delay else "undetermined")
    result, rows = batch(
        tmp_path,
        (folder / "table.csv").read_text(encoding="utf-8"),
        "--common",
        folder / "dossier.yaml",
    )
    assert column(rows, "verdict") == expected
    assert set(expected) == {"pass", "fail", "undetermined"}
    assert result.exit_code == 1


def test_many_rows_on_a_limit_pass_and_their_neighbours_fail(tmp_path, only_columns):
    seats = range(150_000, 250_000, 50)
    # A press fit needs at least a thousandth of the seat, so the bore is at most 0.999 of it.
    lines = [f"s{s},press,{s / 1000},{(s * 999 + off) / 1e6}\n" for s in seats for off in (0, 1)]
    _, rows = batch(tmp_path, HEADER + "".join(lines), "--standards", "en13260", "--margins")
    assert column(rows, "en13260.interference") == ["pass", "fail"] * len(seats)
    margins = column(rows, "en13260.interference margin [mm]")
    assert list(map(float, margins)) == [0, -1e-6] * len(seats)


def test_a_bad_row_gets_no_pass_and_the_others_go_on(tmp_path):
    table = HEADER + "a,press,185,184.75\nb,press,18x5,184.75\nc,press,185,\nd,press,185,185\n"
    result, rows = batch(tmp_path, table, "--standards", "en13260")
    assert column(rows, "en13260.interference") == ["pass", "undetermined", "undetermined", "fail"]
    assert [bool(text) for text in column(rows, "problem")] == [False, True, False, False]
    assert "table.csv:3" in result.stderr
    assert result.exit_code == 2


def test_an_empty_cell_is_missing_even_where_the_common_data_have_a_value(tmp_path):
    common = write(tmp_path / "common.yaml", "format: 1\ndata: {hub.bore: 184.75 mm}\n")
    result, rows = batch(
        tmp_path, HEADER + "a,press,185,\n", "--standards", "en13260", "--common", common
    )
    assert column(rows, "en13260.interference") == ["undetermined"]
    assert "take the place of the common data for hub.bore" in " ".join(result.stdout.split())


@pytest.mark.parametrize(
    "spelling", [["en13260", "uic813"], ["en13260,uic813"], ["en13260", "--standards", "uic813"]]
)
def test_several_standards(tmp_path, spelling):
    _, rows = batch(tmp_path, HEADER + "a,press,185,184.75\n", "--standards", *spelling)
    assert {"en13260.interference", "uic813.press_force"} <= set(rows[0])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "nothing says what to check"),
        (["--check", "proof-test", "--standards", "en13260"], "both --check and --standards"),
        (["--check", "proof-tset"], "did you mean `proof-test`?"),
        (["--common", EXAMPLES / "freight-wheelset/dossier.yaml"], "cannot have items"),
        (["--standards", "en13260", "-o", "results.doc"], "names no format"),
        (["--standards", "en13260", "--explain", "z"], "has the id `z`"),
    ],
)
def test_what_cannot_be_run_says_why_and_writes_nothing(tmp_path, options, message):
    result, rows = batch(tmp_path, HEADER + "a,press,185,184.75\n", *options)
    assert (result.exit_code, rows) == (2, None)
    assert message in result.stderr


def test_the_table_is_not_overwritten(tmp_path):
    table = write(tmp_path / "table.csv", HEADER + "a,press,185,184.75\n")
    assert "is an input" in run("batch", table, "--standards", "en13260", "-o", table).stderr


def test_explain_traces_each_row_of_that_id_to_its_line(tmp_path):
    table = write(tmp_path / "t.csv", HEADER + "a,press,185,184.75\nb,press,1,1\na,press,185,185\n")
    result = run("batch", table, "--standards", "en13260", "--explain", "a")
    assert result.stdout.count("Item a") == 2
    for text in ("en13260.interference: pass", "en13260.interference: FAIL", "t.csv:4", "0.25 mm"):
        assert text in result.stdout
    assert result.exit_code == 1


def test_cautions_are_counted(tmp_path):
    table = HEADER.replace("\n", ",assembly.interference [µm]\n")
    table += "same,press,185,184.75,250\nodd,press,185,184.75,251\nnone,press,185,184.75,\n"
    said = " ".join(batch(tmp_path, table, "--standards", "en13260")[0].stdout.split())
    assert "The stated interference is not the seat diameter less the hub bore" in said
    assert "odd" in said


def test_a_default_outside_its_bounds_is_missing_in_that_row_only(tmp_path, only_columns):
    inputs = {
        "x": {"unit": "1"},
        "n": {"unit": "1", "whole": "yes", "above": "0", "default": "x / 2"},
    }
    rules = rule_file(tmp_path, inputs, {"few": "n < 5"})
    table = "id,x,n\na,4,\nb,3,\nc,-2,\nd,-2,1\ne,12,\n"
    _, rows = batch(tmp_path, table, "--standards", "demo", "--rules", rules)
    assert column(rows, "verdict") == ["pass", "undetermined", "undetermined", "pass", "fail"]


def test_a_choice_is_compared_once_for_each_kind_of_row(tmp_path, monkeypatch):
    sizes, by_row = set(), BlockCalculation.by_row
    monkeypatch.setattr(
        BlockCalculation,
        "by_row",
        lambda self, value: sizes.add(self.kinds.size) or by_row(self, value),
    )
    batch(
        tmp_path,
        HEADER + "a,press,185,184.75\nb,shrink,185,184.75\n" * 50,
        "--standards",
        "en13260",
    )
    assert sizes == {2}


@pytest.fixture
def with_curves(tmp_path):
    """The example's joints, whose dossiers pass and fail, and one whose curve is lost."""
    shutil.copy(EXAMPLES / "freight-wheelset/left.csv", tmp_path / "good.csv")
    lines = (tmp_path / "good.csv").read_text(encoding="utf-8").splitlines()
    lines[-3] = f"{lines[-3].split(',')[0]},2000"
    write(tmp_path / "spike.csv", "\n".join(lines))
    common = """
        format: 1
        check: press-fitted-wheel
        data:
          seat: {diameter: 185 mm, length: 185 mm}
          assembly: {method: press, fit: H7/v6, interference: 252 µm}
          wheel.type: monobloc
          vehicle.type: wagon
          press: {lubricant: mos2, groove: 110 mm}
    """
    return write(tmp_path / "elsewhere" / "common.yaml", common)


@pytest.mark.slow
@pytest.mark.parametrize("seconds", [0, 1000], ids=["all cores", "this process"])
def test_each_row_may_name_its_evidence(tmp_path, with_curves, monkeypatch, seconds):
    monkeypatch.setattr(workers, "WORTH_STARTING_SECONDS", seconds)
    table = "id,press.curve\n" + "a,good.csv\nb,spike.csv\nc,lost.csv\nd,\n" * 10
    result, rows = batch(tmp_path, table, "--common", with_curves)
    assert column(rows, "verdict") == ["pass", "fail", "undetermined", "undetermined"] * 10
    assert column(rows, "en13260.curve_envelope")[:2] == ["pass", "fail"]
    assert "there is no file" in rows[2]["problem"]
    assert "table.csv:4" in result.stderr


@pytest.mark.parametrize("named_by", ["a row", "a bad row", "the common dossier"])
def test_an_evidence_file_is_not_overwritten(tmp_path, with_curves, named_by):
    curve, row = tmp_path / "good.csv", {"a row": "a,good.csv", "a bad row": ",good.csv"}
    table, before = f"id,press.curve\n{row.get(named_by, 'a,')}\n", curve.read_bytes()
    if named_by not in row:
        text = with_curves.read_text(encoding="utf-8")
        write(with_curves, text.replace("groove:", "curve: ../good.csv, groove:"))
    result, rows = batch(tmp_path, table, "--common", with_curves, "-o", curve)
    assert "is an evidence file of this batch" in result.stderr
    assert (curve.read_bytes(), rows) == (before, None)


def test_each_row_may_name_its_certificate(tmp_path):
    """The example's wheel, which passes once the place of its third inspection is said."""
    shutil.copy(EXAMPLES / "wheel-certificate/heat.json", tmp_path)
    common = """
        format: 1
        check: wheel-material
        data: {vehicle.max_speed: 120 km/h, hardness: {wear_limit: 246 HB, transition: 224 HB}}
    """
    options = ["--common", write(tmp_path / "common.yaml", common)]
    table = "id,certificate,impact.KU [J]\na,heat.json,\nb,heat.json,99;99;99\nc,,\n"
    _, rows = batch(tmp_path, table, *options)
    assert column(rows, "en13262.impact_KU_mean") == ["pass", "undetermined", "undetermined"]
    assert "is 99 J; 99 J; 99 J here, but" in rows[1]["problem"]
    mapping = """
        format: 1
        columns: {certificate: {heading: certificate, inspections: {tensile.web: 3}}}
    """
    _, rows = batch(tmp_path, table, *options, "--columns", write(tmp_path / "own.yaml", mapping))
    assert column(rows, "verdict") == ["pass", "undetermined", "undetermined"]


@pytest.mark.slow
def test_worker_processes_take_over_the_recursion_limit(tmp_path, with_curves):
    job = Job(tmp_path / "table.csv", common=with_curves)
    pool = workers.RowWorkers(job, RowAssessor(Setup(job)))
    earlier = sys.getrecursionlimit()
    # More than any limit that the engine would choose by itself.
    sys.setrecursionlimit(54_321)
    try:
        pool._start_processes()
        assert pool._pool.submit(sys.getrecursionlimit).result() == 54_321
    finally:
        sys.setrecursionlimit(earlier)
        pool.close()


def test_an_output_is_named_once(tmp_path):
    result, rows = batch(tmp_path, HEADER, "-o", tmp_path / "x" / ".." / "results.csv")
    assert "named twice" in result.stderr
    assert rows is None


def test_a_row_s_file_with_other_headings_points_to_the_mapping_file(tmp_path, with_curves):
    write(tmp_path / "own.csv", "left [mm],right [kN]\n0,0\n1,1\n")
    _, rows = batch(tmp_path, "id,press.curve\na,own.csv\n", "--common", with_curves)
    assert "say in a mapping file (--columns) which" in rows[0]["problem"]


@pytest.mark.skipif(sys.platform == "win32", reason="holds a POSIX signal back")
def test_an_interrupt_waits_until_a_process_is_started():
    class Pool:
        has_started = False

        def submit(self, *_):
            signal.raise_signal(signal.SIGTERM)
            self.has_started = True

    pool, earlier = Pool(), signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            next(workers.in_order(pool, str, [1], 1))
    finally:
        signal.signal(signal.SIGTERM, earlier)
    assert pool.has_started


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_an_interrupted_run_leaves_the_earlier_result(tmp_path, with_curves, how):
    table = write(tmp_path / "table.csv", "id,press.curve\n" + "a,good.csv\n" * 20_000)
    output = write(tmp_path / "out" / "results.csv", "earlier")
    command = [sys.executable, "-m", "railnorm", "batch", table, "--common", with_curves]
    with subprocess.Popen(
        [*command, "-o", output],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while len(list(output.parent.iterdir())) < 2 and process.poll() is None:
            time.sleep(0.05)
        time.sleep(0.2)
        process.send_signal(getattr(signal, how))
        errors = process.communicate(timeout=60)[1]
    # Nothing can hold back SIGKILL while a process is being started.
    assert b"Traceback" not in errors or how == "SIGKILL"
    assert output.read_text(encoding="utf-8") == "earlier"
    if how != "SIGKILL":
        assert (process.returncode, list(output.parent.iterdir())) == (130, [output])
