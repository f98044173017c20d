"""Nodal stresses from the result files of finite-element solvers."""

from pathlib import Path

from railnorm.base.diagnostics import Problems, error, list_names
from railnorm.base.keys import TEXT, Either, Key, Keys, OneOrMore
from railnorm.base.nodes import Mapping, Scalar
from railnorm.base.problem_kinds import OptionNotWanted, OptionWrong
from railnorm.evidence import sentences
from railnorm.evidence.details import DETAIL_KEYS
from railnorm.evidence.format import Format, SeriesEntry
from railnorm.evidence.given import Evidence, Given
from railnorm.evidence.problem_kinds import StressUnitsNeeded
from railnorm.evidence.solvers.ansys import read_listing
from railnorm.evidence.solvers.calculix import FIX_WRITE_TEXT, is_frd, read_frd
from railnorm.evidence.solvers.cases import STRESSES, LoadCase, TextFile
from railnorm.evidence.solvers.choosing import NODE_FILE_KEYS, read_node_choice
from railnorm.evidence.solvers.joining import align_cases, as_columns
from railnorm.evidence.text_columns import holds_texts
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import ONE, Unit
from railnorm.rules.model import Input

COLUMNS = ("node", "case", *STRESSES)
_UNIT_OF_EACH = Keys(*(Key(name, TEXT, f"The unit of `{name}`.") for name in STRESSES))
_KEYS = Keys(
    Key("file", TEXT, "A CalculiX .frd file."),
    Key(
        "files", OneOrMore(TEXT, 1), "Solver results, such as one Ansys listing for each load case."
    ),
    Key(
        "units",
        Either(TEXT, _UNIT_OF_EACH),
        "The unit of the stresses, which solvers do not state.",
        required=True,
    ),
    Key("steps", OneOrMore(TEXT, 1), "The steps of a .frd file to read."),
    Key(
        "nodes",
        Either(OneOrMore(TEXT, 1), NODE_FILE_KEYS),
        "The nodes to keep: numbers, or ranges such as 100-250.",
    ),
    *DETAIL_KEYS,
    any_case=True,
)


def _read(series: SeriesEntry) -> Given:
    """Reads the results of either solver. One reader serves both, because `files` may mix them."""
    rule = series.rule
    folder = series.folder
    _check_stress_columns(series.keys, rule)
    entry = _KEYS.check(series.keys)
    names = _read_file_names(entry)
    steps = _read_steps(entry)
    units = _read_units(entry, rule)
    choice = read_node_choice(entry["nodes"], folder) if "nodes" in entry else None
    files: dict[TextFile, list[LoadCase]] = {}
    problems = Problems()
    for name in names:
        with problems.collecting():
            file = _open_file(name, folder, list(files))
            if is_frd(file):
                files[file] = read_frd(file, steps)
            elif steps:
                message = f"`steps` chooses within a .frd file, and {file.name} is none"
                fix = "leave `steps` out"
                raise error(message, entry.span_of("steps"), fix, OptionNotWanted("steps"))
            else:
                files[file] = [read_listing(file)]
    problems.raise_any()
    cases = []
    for own_cases in files.values():
        cases += own_cases
    # Taken before `align_cases` sorts the rows and leaves some out.
    extents = {case: _describe_extent(case) for case in cases}
    align_cases(cases, choice)
    evidence = [_describe_file(own_cases, extents, units) for own_cases in files.values()]
    if choice and choice.file:
        extent = sentences.LINES(first=1, last=choice.file.last_line)
        evidence.append(choice.file.evidence(extent, {}))
    written = sentences.ROW_COUNT(count=len(cases) * len(cases[0].nodes))
    labels = {}
    if rule.fields["case"].labels:
        labels["case"] = _case_labels(cases)
    columns = as_columns(cases, units, rule)
    return Given(columns, names[0].span, written, tuple(evidence), labels=labels)


def _case_labels(cases: list[LoadCase]) -> dict[int, str]:
    """What the dossier and its files call each load case, by its number in the series."""
    return {number: case.name for number, case in enumerate(cases, 1)}


def _check_stress_columns(entry: Mapping, rule: Input) -> None:
    if set(rule.fields) != set(COLUMNS):
        message = (
            f"a solver's results have the columns {list_names(COLUMNS)}, "
            f"but {rule.path} has {list_names(rule.fields)}"
        )
        raise error(message, entry.span, "give it one table: `{file: NAME.csv}`")
    for name, field in rule.fields.items():
        if holds_texts(field):
            message = f"a solver's `{name}` is a number, but that of {rule.path} is not"
            raise error(message, entry.span, "give it one table: `{file: NAME.csv}`")
    for name in ("node", "case"):
        if rule.fields[name].type.unit != ONE:
            message = f"a solver's `{name}` is a plain number, but that of {rule.path} has a unit"
            raise error(message, entry.span, "give it one table: `{file: NAME.csv}`")


def _read_file_names(entry: Mapping) -> list[Scalar]:
    if "file" in entry and "files" in entry:
        raise error("both `file` and `files` are given", entry.span_of("file"), "keep one of them")
    names = [name.scalar() for name in entry.each("file") or entry.each("files")]
    if not names:
        raise error("`files` names no file", entry.span_of("files"), "name one for each load case")
    return names


def _read_steps(entry: Mapping) -> list[Scalar]:
    steps: dict[int, Scalar] = {}
    for node in entry.each("steps"):
        step = node.scalar()
        if steps.setdefault(step.whole_number(), step) is not step:
            raise error(f"step {step.text} is named twice", step.span, "name each step once")
    if "steps" in entry and not steps:
        raise error(
            "no step is chosen",
            entry["steps"].span,
            "name some, or leave `steps` out",
            OptionWrong("steps"),
        )
    return list(steps.values())


def _read_units(entry: Mapping, rule: Input) -> dict[str, Unit]:
    """The unit of each stress. `units` gives one for all, or one for each."""
    given = entry.get("units")
    if isinstance(given, Mapping):
        _UNIT_OF_EACH.check(given)
    units = {}
    for name in STRESSES:
        wanted = rule.fields[name].type.unit
        written = given.get(name) if isinstance(given, Mapping) else given
        if written is None:
            which = "them" if given is None else f"that of {name}"
            message = (
                f"a solver's results do not state their units, so the dossier must give {which}"
            )
            fix = "write `units: MPa` for a model in N and mm, or `units: Pa` for one in N and m"
            raise error(message, entry.span_of("units"), fix, StressUnitsNeeded())
        with written.scalar().locate_errors():
            units[name] = read_unit(written.scalar().text, wanted)
    return units


def _open_file(name: Scalar, folder: Path, earlier: list[TextFile]) -> TextFile:
    """Opens a file of results, and refuses one that has the content of an earlier one."""
    is_calculix = name.text.lower().endswith(".frd")
    fix = FIX_WRITE_TEXT if is_calculix else "in Ansys, list each load case with PRNSOL,S,COMP"
    file = TextFile.open(name, folder, fix)
    for other in earlier:
        if other.sha256 == file.sha256:
            fault = "is named twice" if other.path == file.path else f"is a copy of {other.name}"
            raise error(f"{file.name} {fault}", name.span, "give each load case its own results")
    return file


def _describe_extent(case: LoadCase) -> str:
    """The lines that a case was read from, and its step if it has one."""
    if case.step:
        return sentences.LINES_OF_STEP(first=case.lines[0], last=case.lines[-1], step=case.step)
    return sentences.LINES(first=case.lines[0], last=case.lines[-1])


def _describe_file(
    cases: list[LoadCase], extents: dict[LoadCase, str], units: dict[str, Unit]
) -> Evidence:
    """What reports say about the file that these cases came from."""
    first = cases[0]
    headings = {
        "node": sentences.NODE_NUMBERS(),
        "case": sentences.STEPS() if first.step else sentences.WHOLE_FILE(),
    }
    for name, heading in zip(STRESSES, first.headings, strict=True):
        headings[name] = sentences.STRESS_IN_UNIT(heading=heading, unit=units[name].label)
    extent = ", ".join(extents[case] for case in cases)
    return first.file.evidence(extent, headings)


CALCULIX = Format("CalculiX results", _KEYS, _read, endings=(".frd",), fixed_columns=COLUMNS)
ANSYS = Format(
    "Ansys results", _KEYS, _read, own_key="files", endings=(".lis", ".rst"), fixed_columns=COLUMNS
)
