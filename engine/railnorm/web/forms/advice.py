"""The engine's advice speaks of a dossier's keys. This gives it in the form's terms.

The advice is chosen by a problem's kind. A problem of any other kind keeps the engine's.
"""

from dataclasses import replace

from railnorm.assess.item import ItemAssessment
from railnorm.base.diagnostics import Problem, ProblemKind
from railnorm.base.problem_kinds import (
    AmbiguousNumber,
    OptionNeeded,
    OptionNotWanted,
    OptionWrong,
    TooManyValues,
)
from railnorm.evidence.problem_kinds import (
    CertificateWithoutResults,
    ColumnChoiceNeeded,
    ContradictsCertificate,
    StressUnitsNeeded,
    UnassignedTest,
)
from railnorm.quantities.numbers import with_thousands_ruled_out
from railnorm.tables.problem_kinds import ColumnEndsEarly, TotalOrReading
from railnorm.web.forms.fields import OPTIONS_TITLE
from railnorm.web.forms.writing import DOSSIER

_BELOW = f"under “{OPTIONS_TITLE}”"
_GIVE_HEADING = f"give the heading of the column to take {_BELOW}"
_CHOOSE_MARK = f"choose the decimal mark {_BELOW}"
_JOIN_BLOCKS = f"if both are one recording, choose to join the blocks {_BELOW}"
_BRING_DOSSIER = "choosing among a solver's steps takes a dossier: bring one on the first page"
_FIXES: dict[ProblemKind | None, str] = {
    OptionNeeded("columns"): _GIVE_HEADING,
    StressUnitsNeeded(): f"give the unit of each stress {_BELOW}",
    OptionNeeded("units"): f"give its unit {_BELOW}",
    OptionWrong("units"): f"correct the file, or the unit {_BELOW}",
    OptionNeeded("decimal"): _CHOOSE_MARK,
    OptionNeeded("sheet"): f"name the sheet {_BELOW}",
    OptionNotWanted("sheet"): f"leave the sheet empty {_BELOW}",
    OptionNeeded("group"): f"name the group {_BELOW}",
    OptionNeeded("blocks"): _JOIN_BLOCKS,
    OptionWrong("blocks"): _JOIN_BLOCKS,
    OptionNeeded("heat"): f"name the heat {_BELOW}",
    OptionNotWanted("heat"): f"leave the heat empty {_BELOW}",
    OptionNeeded(
        "contents"
    ): f"choose {_BELOW} whether 0.0015 is a fraction (0.15 %) or in percent",
    OptionNeeded("inspections"): f"give the number of the inspection that counts {_BELOW}",
    OptionNeeded("ignore"): (
        "check that this is the right certificate; if both names mean the same, list this field "
        f"among those to leave unread, {_BELOW}"
    ),
    CertificateWithoutResults(): "choose a certificate with results, or remove it and type them",
    OptionNeeded("steps"): _BRING_DOSSIER,
    OptionWrong("steps"): _BRING_DOSSIER,
    OptionNotWanted("steps"): _BRING_DOSSIER,
    ContradictsCertificate(): (
        "correct or empty this field, and check that the certificate is right"
    ),
    TooManyValues(): "the form is for one item, so leave the further values out",
}


def problem_for_form(problem: Problem, is_typed: bool) -> Problem:
    """The problem as it is shown below a field. `is_typed` is False for a field with a file."""
    kind = problem.kind
    if is_typed and isinstance(kind, AmbiguousNumber):
        plainly_small = with_thousands_ruled_out(kind.written)
        fix = f"write {kind.large}, or {plainly_small} if you mean {kind.small}"
        return Problem(problem.message, fix=fix)
    message = problem.message
    if problem.span and problem.span.source.name != DOSSIER:
        message = f"{problem.span.source.name}, {problem.span.within_file}: {message}"
    return replace(problem, message=message, fix=_fix_for(problem), span=None)


def cautions_for_form(item: ItemAssessment) -> list[str]:
    """The item's cautions, where those that ask for an option name the form's control for it."""
    kinds: dict[str, ProblemKind] = {}
    for given in item.calculation.given.values():
        kinds |= given.notice_kinds
    cautions = []
    for caution in item.cautions:
        kind = kinds.get(caution)
        if isinstance(kind, UnassignedTest):
            how = f"give {kind.inspection} {_BELOW} as the inspection number for {kind.test}"
            caution = kind.notice(how)
        cautions.append(caution)
    return cautions


def _fix_for(problem: Problem) -> str:
    match problem.kind:
        case AmbiguousNumber():
            return _CHOOSE_MARK
        case ColumnChoiceNeeded():
            return _GIVE_HEADING
        case ColumnEndsEarly(last_line):
            return (
                "to leave out these rows, in every column, "
                f"give {last_line} as the last line to read {_BELOW}"
            )
        case TotalOrReading(last_line):
            return (
                "if it holds readings, export them with the others. "
                f"Only if it does not, give {last_line} as the last line to read {_BELOW}"
            )
    return _FIXES.get(problem.kind, problem.fix)
