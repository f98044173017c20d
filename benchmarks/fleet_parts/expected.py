"""Makes a table with its right statuses, and counts where a result differs from them.

Usage: python -m fleet_parts.expected KIND ROWS [RESULT]
"""

import json
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv, parquet

from . import oracle, tables
from .cases import RULES, Case

SAMPLE = 40


def read_text(path: Path) -> pa.Table:
    with path.open(encoding="utf-8-sig") as file:
        types = dict.fromkeys(file.readline().strip().split(","), pa.string())
    options = csv.ConvertOptions(column_types=types, null_values=[""], strings_can_be_null=True)
    return csv.read_csv(path, convert_options=options)


def as_items(cells: pa.Table) -> list[dict]:
    items = []
    for row in cells.to_pylist():
        id_, data = row.pop("id"), {}
        for heading, cell in row.items():
            path, _, unit = heading.removesuffix("]").partition(" [")
            if cell is not None:
                data[path] = {"file": cell} if path == "press.curve" else f"{cell} {unit}".strip()
        items.append({"id": id_, "data": data})
    return items


def by_check(case: Case, cells: pa.Table) -> list[dict[str, str]]:
    """The statuses that `railnorm check` gives these rows as the items of a dossier."""
    dossier = case.write_dossier(".sample.yaml", as_items(cells))
    command = ["-m", "railnorm", "check", dossier, "--rules", RULES, "--format", "json"]
    done = subprocess.run([sys.executable, *command], capture_output=True, encoding="utf-8")
    if not done.stdout:
        sys.exit(done.stderr)
    return [
        {"id": item["id"], "verdict": item["verdict"]}
        | {found["id"]: found["status"] for found in item["requirements"]}
        for item in json.loads(done.stdout)["items"]
    ]


def by_oracle(case: Case, cells: pa.Table) -> tuple[pa.Table, np.ndarray]:
    """The statuses, and whether each row lies on a limit. `check` must agree on a sample."""
    assess = oracle.four_requirements if case.kind == "joints" else oracle.all_of_en13260
    blocks, marks, examples, start = [], [], {}, 0
    for block in cells.to_batches():
        rows = oracle.Rows(block)
        codes = assess(rows)
        codes = {"verdict": np.max(list(codes.values()), axis=0)} | codes
        names = {id_: pa.array(oracle.STATUSES).take(code) for id_, code in codes.items()}
        blocks.append(pa.record_batch({"id": block["id"]} | names))
        marks.append(rows.on_a_limit)
        for id_, code in codes.items():
            for status, row in zip(*np.unique(code, return_index=True), strict=True):
                examples.setdefault((id_, status), start + row)
        start += len(block)
    expected, on_a_limit = pa.Table.from_batches(blocks), np.concatenate(marks)
    # Every status of every requirement, and some rows on a limit.
    sample = sorted({*examples.values(), *np.flatnonzero(on_a_limit)[:SAMPLE]})
    found = by_check(case, cells.take(sample))
    for ours, theirs in zip(expected.take(sample).to_pylist(), found, strict=True):
        assert ours == theirs, f"the oracle says {ours}, and check {theirs}"
    return expected, on_a_limit


def make(case: Case) -> None:
    makers = {
        "joints": tables.four_requirements,
        "en13260": tables.all_of_en13260,
        "curves": partial(tables.with_curves, case.file("")),
    }
    tables.write_table(case.file(".csv"), case.rows, makers[case.kind])
    cells = read_text(case.file(".csv"))
    case.write_dossier(".common.yaml")
    case.write_dossier(".one.yaml", as_items(cells[:1]))
    if case.kind == "curves":  # these have no oracle, so the first rows are held to `check`
        expected, notes = pa.Table.from_pylist(by_check(case, cells[:SAMPLE])), []
    else:
        expected, on_a_limit = by_oracle(case, cells)
        shares = {"on a limit": on_a_limit.mean()} | {
            verdict: pc.mean(pc.equal(expected["verdict"], verdict)).as_py()
            for verdict in ("fail", "undetermined")
        }
        notes = [f"{100 * share:.1f} % {name}" for name, share in shares.items()]
    parquet.write_table(expected, case.file(".expected.parquet"))
    size = f"{case.file('.csv').stat().st_size / 1e6:.1f} MB"
    # Written last: it marks the case as complete.
    case.file(".txt").write_text(", ".join([f"{case.rows:,} rows", size, *notes]))


def mistakes(case: Case, result: Path) -> dict[str, int]:
    expected, found = parquet.read_table(case.file(".expected.parquet")), read_text(result)
    assert len(found) == case.rows, f"{result} has {len(found)} rows"
    assert set(found.column_names) == {*expected.column_names, "cautions", "problem"}, (
        found.column_names
    )
    found = found[: len(expected)]
    assert found["id"].equals(expected["id"]), f"{result} has other ids, or another order"
    counts = dict.fromkeys(("verdicts", "lost passes", "wrong passes", "other"), 0)
    for name in expected.column_names[1:]:
        right, given = expected[name], found[name].fill_null("")
        differs = pc.not_equal(right, given)
        right, given = right.filter(differs), given.filter(differs)
        if name == "verdict":
            counts["verdicts"] = len(right)
            continue
        lost, wrong = (side.to_pylist().count("pass") for side in (right, given))
        counts["lost passes"] += lost
        counts["wrong passes"] += wrong
        counts["other"] += len(right) - lost - wrong
    return counts


if __name__ == "__main__":
    chosen = Case(sys.argv[1], int(sys.argv[2]))
    if sys.argv[3:]:
        print(json.dumps(mistakes(chosen, Path(sys.argv[3]))))
    else:
        make(chosen)
