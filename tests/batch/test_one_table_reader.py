"""Made-up files with odd lines anywhere: no line vanishes, and both callers read them alike."""

import random
import re
from types import SimpleNamespace

import pytest

from railnorm import InputError
from railnorm.base.yaml_reader import read_yaml
from railnorm.batch.reading.opening import open_item_table
from railnorm.evidence.table_file import read_table_file
from railnorm.formula.runtime.columns import Frame
from railnorm.rules.library import Library
from support import rule_file, rules_for, write

INPUTS = {
    "a": {"path": "pin.a", "unit": "m"},
    "b": {"path": "pin.b", "unit": "m"},
    "log": {"path": "pin.log", "series": {"a": "m", "b": "m"}},
}
TITLES = ["Press shop", "Date|2026-03-02", "Order|4711", "# made up"]
FOOTERS = ["Total||9|9", "Mean value||4|4", "Exported by the press shop", "Checked by:|J. Doe"]
ODD_LINES = [
    *TITLES,
    *FOOTERS,
    "",
    "|||",
    "{n}|x|5",
    "{n}|x|5|6|7",
    "{n}|x|ERR|6",
    '{n}|"|5|6',
    '{n}|"open|5|6',
    '{n}|closed"|5|6',
    "Totaal||9|9",
    "sensor fault",
    "--------",
]


@pytest.fixture(scope="module")
def readers(tmp_path_factory):
    """Each gives the rows of a text by line, its flagged lines, and what it says of the rest."""
    folder = tmp_path_factory.mktemp("alike")
    library = Library([rule_file(folder / "rules", INPUTS, {"r": "a > b"})])
    rules = rules_for(library, "demo")
    keys = "{file: t.csv, columns: {a: pin.a, b: pin.b}, blocks: join}"
    entry = read_yaml(write(folder / "s.yaml", keys))

    def as_series(text):
        write(folder / "t.csv", text)
        given = read_table_file(entry.mapping(), rules.inputs_by_path["pin.log"][0], folder)
        a, b, (evidence,) = given.value["a"], given.value["b"], given.evidence
        lines = [int(a.frame.place(row).partition(":")[2]) for row in range(a.size)]
        said = [*evidence.notices, evidence.extent.partition(",")[2]]
        rows = dict(zip(lines, zip(a.data, b.data, strict=True), strict=True))
        return SimpleNamespace(rows=rows, flagged=set(), said=said)

    def as_batch(text):
        table = open_item_table(write(folder / "t.csv", text), None, rules, library, folder)
        rows, flagged = {}, set()
        for block in (read() for read in table.blocks()):
            frame = Frame(block.size, str)
            columns = {rule.name: own.frame_to_column(frame) for rule, own in block.cells.items()}
            for row, line in enumerate(block.lines.tolist()):
                if row in block.problems:
                    flagged.add(line)
                else:
                    rows[line] = (columns["a"].data[row], columns["b"].data[row])
        return SimpleNamespace(rows=rows, flagged=flagged, said=table.notices())

    return as_series, as_batch


@pytest.mark.parametrize("caller", [0, 1], ids=["series", "batch"])
def test_a_fraction_is_read_in_a_column_of_inches(readers, caller):
    found = readers[caller]("id;pin.a [in];pin.b [in]\nW1;2;0.5\nW2;1 1/16;3/8 in\n")
    assert found.rows[3] == pytest.approx((1.0625 * 0.0254, 0.375 * 0.0254))


def test_an_item_whose_id_starts_as_a_comment_is_flagged(readers):
    rows = "# 1;1;2\nW2;1;2\n# 3;1;2\n# checked\nW4;1;2\n# 5;1;2\n"
    found = readers[1](f"id;pin.a [m];pin.b [m]\n{rows}")
    assert (found.flagged, set(found.rows)) == ({2, 4, 7}, {3, 6})


def made_up(seed, odd_lines):
    """The text, the lines that must be accounted for, and the numbers of its good rows by line."""
    choose = random.Random(seed)
    separator, mark = choose.choice([(",", "."), (";", ","), (";", "."), ("\t", ","), ("|", ".")])
    prefix, end = choose.choice(["", "W"]), choose.choice(["", "", "|"])
    header = choose.choice([["id|note|pin.a [m]|pin.b (m)"], ["id|note|pin.a|pin.b", "||m|m"]])
    rows = {}
    for number in range(1, choose.randint(3, 7)):
        a, b = choose.randint(1, 9999) / 4, choose.randint(-99, 99) / 2
        rows[f"{prefix}{number}|x|{a}|{b}{end}".replace(".", mark)] = (a, b)
    lines = [*choose.sample(TITLES, choose.randint(0, 2)), "HEADER", *rows]
    lines += choose.sample(FOOTERS, choose.randint(0, 2))
    for number, odd in enumerate(choose.sample(ODD_LINES, odd_lines), 50):
        lines.insert(choose.randint(0, len(lines)), odd.format(n=f"{prefix}{number}"))
    at = lines.index("HEADER")
    lines[at : at + 1] = header
    due = {n for n, line in enumerate(lines, 1) if line.strip("|") and line not in header}
    # A rule under the header is a part of it.
    due -= {n for n, line in enumerate(lines, 1) if line.startswith("--")}
    good = {n: rows[line] for n, line in enumerate(lines, 1) if line in rows}
    return "\n".join(lines).replace("|", separator) + "\n", due, good


def lines_named(sentences):
    lines = set()
    for sentence in sentences:
        for first, last in re.findall(r"[Ll]ines? (\d+)(?: to (\d+))?", sentence.split("`")[0]):
            lines.update(range(int(first), int(last or first) + 1))
        if listed := re.search(r"are not read: ([\d, ]+)\.$", sentence):
            lines.update(map(int, listed[1].split(",")))
    return lines


@pytest.mark.slow
@pytest.mark.parametrize("caller", [0, 1], ids=["series", "batch"])
def test_every_line_is_a_row_a_notice_or_an_error(readers, caller):
    read_through = 0
    for seed in range(250):
        text, due, good = made_up(seed, odd_lines=seed % 4)
        try:
            found = readers[caller](text)
        except InputError as failure:
            assert seed % 4, text
            assert all(problem.span and problem.fix for problem in failure.problems), text
            continue
        read_through += 1
        assert due <= {*found.rows, *found.flagged, *lines_named(found.said)}, text
        assert all(n in found.flagged or found.rows[n] == good[n] for n in good), text
    assert read_through > 100


@pytest.mark.slow
def test_both_callers_read_one_file_alike(readers):
    as_series, as_batch = readers
    compared = 0
    for seed in range(1000, 1250):
        text, _, good = made_up(seed, odd_lines=seed % 2)
        if "Totaal" in text:
            # To a batch this may be an item's id, and so it is never a footer.
            continue
        try:
            series = as_series(text)
        except InputError:
            # What stops a series stops a batch, or is flagged in it.
            try:
                assert as_batch(text).flagged, text
            except InputError:
                continue
        else:
            if any("rows of another table" in notice for notice in series.said):
                # A batch refuses what may be an item above its header.
                continue
            batch, compared = as_batch(text), compared + 1
            assert series.rows == batch.rows, text
            assert seed % 2 or (series.rows, batch.flagged) == (good, set()), text
    assert compared > 125
