"""Nodal stresses from the result files of finite-element solvers."""

from pathlib import Path

from railnorm.base.diagnostics import Problems, error, listed
from railnorm.base.nodes import Mapping, Scalar
from railnorm.base.problem_kinds import OptionNotWanted, OptionWrong
from railnorm.evidence.format import Format, SeriesEntry
from railnorm.evidence.given import Evidence, Given
from railnorm.evidence.problem_kinds import StressUnitsNeeded
from railnorm.evidence.solvers.ansys import read_listing
from railnorm.evidence.solvers.calculix import AS_TEXT, is_frd, read_frd
from railnorm.evidence.solvers.cases import STRESSES, LoadCase, TextFile
from railnorm.evidence.solvers.choosing import read_choice
from railnorm.evidence.solvers.joining import align, as_columns
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import ONE, Unit
from railnorm.rules.model import Input

COLUMNS = ("node", "case", *STRESSES)
_KEYS = ("file", "files", "units", "steps", "nodes")


def _read(series: SeriesEntry) -> Given:
    """One reader serves both solvers, because `files` may mix them."""
    entry, rule, folder = series.keys, series.rule, series.folder
    _need_stress_columns(entry, rule)
    entry.only(*_KEYS)
    names, steps, units = _names(entry), _steps(entry), _units(entry, rule)
    choice = read_choice(entry["nodes"], folder) if "nodes" in entry else None
    files: dict[TextFile, list[LoadCase]] = {}
    problems = Problems()
    for name in names:
        with problems.caught():
            file = _open(name, folder, list(files))
            if steps and not is_frd(file):
                message = f"`steps` chooses within a .frd file, and {file.name} is none"
                raise error(
                    message, entry.span_of("steps"), "leave `steps` out", OptionNotWanted("steps")
                )
            files[file] = read_frd(file, steps) if is_frd(file) else [read_listing(file)]
    problems.raise_any()
    cases = [case for own in files.values() for case in own]
    extents = {case: f"lines {case.lines[0]} to {case.lines[-1]}" for case in cases}
    align(cases, choice)
    evidence = [_evidence(own, extents, units) for own in files.values()]
    if choice and choice.file:
        evidence.append(choice.file.evidence(f"lines 1 to {choice.file.last_line}", {}))
    written = f"{len(cases) * len(cases[0].nodes)} rows"
    return Given(as_columns(cases, units, rule), names[0].span, written, tuple(evidence))


def _need_stress_columns(entry: Mapping, rule: Input) -> None:
    if set(rule.fields) != set(COLUMNS):
        message = (
            f"a solver's results have the columns {listed(COLUMNS)}, "
            f"but {rule.path} has {listed(rule.fields)}"
        )
        raise error(message, entry.span, "give it one table: `{file: NAME.csv}`")
    for name in ("node", "case"):
        if rule.fields[name].type.unit != ONE:
            message = f"a solver's `{name}` is a plain number, but that of {rule.path} has a unit"
            raise error(message, entry.span, "give it one table: `{file: NAME.csv}`")


def _names(entry: Mapping) -> list[Scalar]:
    if "file" in entry and "files" in entry:
        raise error("both `file` and `files` are given", entry.span_of("file"), "keep one of them")
    names = [name.scalar() for name in entry.each("file") or entry.each("files")]
    if not names:
        raise error("`files` names no file", entry.span_of("files"), "name one for each load case")
    return names


def _steps(entry: Mapping) -> list[Scalar]:
    steps: dict[int, Scalar] = {}
    for step in (node.scalar() for node in entry.each("steps")):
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


def _units(entry: Mapping, rule: Input) -> dict[str, Unit]:
    given, units = entry.get("units"), {}
    if isinstance(given, Mapping):
        given.only(*STRESSES)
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
        with written.scalar().located():
            units[name] = read_unit(written.scalar().text, wanted)
    return units


def _open(name: Scalar, folder: Path, earlier: list[TextFile]) -> TextFile:
    is_calculix = name.text.lower().endswith(".frd")
    fix = AS_TEXT if is_calculix else "in Ansys, list each load case with PRNSOL,S,COMP"
    file = TextFile.open(name, folder, fix)
    for other in earlier:
        if other.sha256 == file.sha256:
            fault = "is named twice" if other.path == file.path else f"is a copy of {other.name}"
            raise error(f"{file.name} {fault}", name.span, "give each load case its own results")
    return file


def _evidence(
    cases: list[LoadCase], extents: dict[LoadCase, str], units: dict[str, Unit]
) -> Evidence:
    first = cases[0]
    headings = {"node": "the node numbers", "case": "the steps" if first.step else "the whole file"}
    for name, heading in zip(STRESSES, first.headings, strict=True):
        headings[name] = f"{heading}, in {units[name].label}"
    extent = ", ".join(extents[case] + (case.step and f" ({case.step})") for case in cases)
    return first.file.evidence(extent, headings)


CALCULIX = Format("CalculiX results", _KEYS, _read, endings=(".frd",))
ANSYS = Format("Ansys results", _KEYS, _read, own_key="files", endings=(".lis", ".rst"))
