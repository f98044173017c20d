"""`railnorm batch` against OpenFisca, zen-engine and NumPy, as whole processes from CSV to CSV.

All data are made up. The tables, the results and the peers' environment are kept in build/fleet.
The targets are meant for the default of five million rows.
"""

# Only the standard library here: a child starts with its parent's peak memory on record.
import argparse
import json
import os
import shlex
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

from fleet_parts.cases import FOLDER, PARTS, Case

PEERS = ("numpy", "openfisca", "zen")
CHOICES = ("railnorm", *PEERS, "linear", "en13260", "curves")
# Every process runs as on a user's machine: with cached bytecode and the default threads.
ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if name != "PYTHONDONTWRITEBYTECODE" and not name.startswith("OPENBLAS_")
}


def python(*arguments: object, interpreter: object = sys.executable) -> str:
    command = [str(part) for part in (interpreter, *arguments)]
    done = subprocess.run(command, cwd=PARTS.parent, env=ENVIRONMENT, stdout=subprocess.PIPE)
    if done.returncode:
        sys.exit(f"This failed: {shlex.join(command)}")
    return done.stdout.decode()


def is_current(made: Path, *sources: str) -> bool:
    newest = max((PARTS / source).stat().st_mtime for source in sources)
    return made.exists() and made.stat().st_mtime > newest


def peers_python() -> Path:
    folder = FOLDER / "peers"
    interpreter, stamp = folder / "bin" / "python", folder / "installed"
    if not is_current(stamp, "requirements.txt"):
        print("Installing the peers", file=sys.stderr)
        python("-m", "venv", "--clear", folder)
        python("-m", "pip", "install", "-qqr", PARTS / "requirements.txt", interpreter=interpreter)
        stamp.touch()
    return interpreter


def prepared(kind: str, rows: int) -> Case:
    case = Case(kind, max(rows, 1))
    if not is_current(case.file(".txt"), "cases.py", "joints.py", "tables.py", "oracle.py"):
        print(f"Making {case.file('.csv')}", file=sys.stderr)
        python("-m", "fleet_parts.expected", case.kind, case.rows)
    return case


@dataclass
class Runner:
    """One command, with its best time and its greatest memory so far."""

    name: str
    case: Case
    command: list[object]
    result: Path
    one_core: bool = False
    seconds: float = float("inf")
    gigabytes: float = 0
    mistakes: dict[str, int] = field(default_factory=dict)

    def run(self) -> None:
        def keep_to_one_core() -> None:
            os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})

        self.result.unlink(missing_ok=True)
        command, log = [*map(str, self.command), str(self.result)], self.result.with_suffix(".log")
        with log.open("wb") as output:
            start = time.perf_counter()
            process = subprocess.Popen(
                command,
                cwd=PARTS.parent,
                env=ENVIRONMENT,
                stdout=output,
                stderr=output,
                preexec_fn=keep_to_one_core if self.one_core else None,
            )
            _, status, usage = os.wait4(process.pid, 0)
            self.seconds = min(self.seconds, time.perf_counter() - start)
        process.returncode = os.waitstatus_to_exitcode(status)
        # A failing verdict and a traceback both exit 1.
        said = log.read_text(encoding="utf-8")
        if process.returncode not in (0, 1, 3) or "Traceback" in said or not self.result.exists():
            sys.exit(f"This failed: {shlex.join(command)}\n{said}")
        unit = 1 if sys.platform == "darwin" else 1024
        self.gigabytes = max(self.gigabytes, usage.ru_maxrss * unit / 1e9)

    def report(self) -> None:
        line = f"  {self.name:20} {self.seconds:6.2f} s {self.gigabytes:5.2f} GB"
        if self.result.suffix == ".csv":
            arguments = (self.case.kind, self.case.rows, self.result)
            self.mistakes = json.loads(python("-m", "fleet_parts.expected", *arguments))
            wrong = ", ".join(f"{count:,} {name}" for name, count in self.mistakes.items())
            line += f" {self.case.rows / self.seconds:11,.0f} rows/s  mistakes: {wrong}"
        print(line, flush=True)


def batch(case: Case, name: str = "railnorm", one_core: bool = False) -> Runner:
    command = [sys.executable, "-m", "railnorm", "batch", *case.batch_arguments(), "-o"]
    return Runner(name, case, command, case.file(".railnorm.csv"), one_core)


def peer(case: Case, name: str) -> Runner:
    command = [peers_python(), "-m", f"fleet_parts.with_{name}", case.file(".csv")]
    return Runner(name, case, command, case.file(f".{name}.csv"))


def race(title: str, runners: list[Runner], repeat: int) -> None:
    print(f"\n{title}: {runners[0].case.file('.txt').read_text()}", flush=True)
    # Interleaved, so that a busy moment slows all alike. zen-engine is too slow to repeat.
    for round_ in range(repeat):
        for runner in runners:
            if runner.name != "zen" or round_ == 0:
                runner.run()
    for runner in runners:
        runner.report()


def target(what: str, value: float, bound: str, limit: float) -> None:
    met = {"at most": value <= limit, "at least": value >= limit, "under": value < limit}[bound]
    figure = f"{value:,}" if isinstance(value, int) else f"{value:.2f}"
    print(f"  {what:44} {figure:>7}  target {bound} {limit}: {'met' if met else 'NOT MET'}")


def no_mistakes(*runners: Runner) -> None:
    count = sum(sum(runner.mistakes.values()) for runner in runners)
    target("wrong statuses and verdicts", count, "at most", 0)


def four_requirements(rows: int, repeat: int, chosen: set[str]) -> None:
    def runners_for(case: Case) -> dict[str, Runner]:
        ours = {"railnorm": batch(case)} if chosen & {"railnorm", "linear"} else {}
        return ours | {name: peer(case, name) for name in PEERS if name in chosen}

    for runner in runners_for(prepared("joints", 1000)).values():
        runner.run()  # fills the caches of bytecode
    runners = runners_for(prepared("joints", rows))
    if "linear" in chosen:
        tenth = prepared("joints", rows // 10)
        runners["tenth"] = batch(tenth, "railnorm, a tenth")
    race("Four requirements", list(runners.values()), repeat)
    if not (ours := runners.get("railnorm")):
        return
    no_mistakes(*(runner for name, runner in runners.items() if name not in PEERS))
    if other := runners.get("openfisca"):
        target("time over OpenFisca's", ours.seconds / other.seconds, "at most", 1)
    if other := runners.get("numpy"):
        target("time over NumPy's", ours.seconds / other.seconds, "at most", 2)
    if other := runners.get("zen"):
        target("speed over zen-engine's", other.seconds / ours.seconds, "at least", 8)
    target("peak memory in GB", ours.gigabytes, "under", 1)
    if other := runners.get("tenth"):
        ratio = (ours.seconds / rows) / (other.seconds / other.case.rows)
        target(f"time for a row, over that at {other.case.rows:,} rows", ratio, "at most", 1)


def all_of_en13260(rows: int, repeat: int) -> None:
    case = prepared("en13260", rows)
    command = [sys.executable, "-m", "railnorm", "check", case.file(".one.yaml"), "-o"]
    ours, one = batch(case), Runner("check, one dossier", case, command, case.file(".one.json"))
    race("All of EN 13260", [ours, one], repeat)
    no_mistakes(ours)
    target("time over that of one dossier", ours.seconds / one.seconds, "at most", 3)


def press_curves(rows: int, repeat: int) -> None:
    case = prepared("curves", rows)
    runners = [batch(case)]
    if hasattr(os, "sched_setaffinity"):
        runners.append(batch(case, "railnorm, one core", one_core=True))
        runners[1].result = case.file(".one-core.csv")
    race("A press curve in each row", runners, repeat)
    no_mistakes(*runners)
    if runners[1:]:
        what = f"time on one core over that on {len(os.sched_getaffinity(0))}"
        print(f"  {what:44} {runners[1].seconds / runners[0].seconds:7.2f}")
    print("  Memory is that of the largest process. The first rows are held to `check`.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--rows",
        type=int,
        default=5_000_000,
        help="of the main table; EN 13260 gets a fifth, and the curves one in 2,500 (at least 100)",
    )
    parser.add_argument("--repeat", type=int, default=5, help="the best of so many runs counts")
    parser.add_argument("--only", nargs="+", choices=CHOICES, default=CHOICES)
    options = parser.parse_args()
    if min(options.rows, options.repeat) < 1:
        parser.error("--rows and --repeat must be at least 1")
    FOLDER.mkdir(parents=True, exist_ok=True)
    chosen = set(options.only)
    if chosen - {"en13260", "curves"}:
        four_requirements(options.rows, options.repeat, chosen)
    if "en13260" in chosen:
        all_of_en13260(options.rows // 5, options.repeat)
    if "curves" in chosen:
        press_curves(max(options.rows // 2500, 100), options.repeat)


if __name__ == "__main__":
    main()
