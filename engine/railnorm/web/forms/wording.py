"""The engine's advice speaks of a dossier's keys. This puts it in the form's terms."""

import re
from dataclasses import replace

from railnorm.base.diagnostics import Problem
from railnorm.quantities.numbers import with_thousands_ruled_out
from railnorm.web.forms.fields import OPTIONS
from railnorm.web.forms.writing import DOSSIER

_BELOW = f"under “{OPTIONS}”"
_TWO_READINGS = re.compile(r"`(?P<typed>[^`]*)` may mean (?P<small>\S+) or (?P<large>\S+)$")
# A sign in the advice, and what to say instead. The first that is found counts.
_ADVICE = {
    "`columns:": f"give the heading of the column to take {_BELOW}",
    "`units: MPa`": f"give the unit of each stress {_BELOW}",
    "`units: {": f"give its unit {_BELOW}",
    "`units`": f"correct the file, or the unit {_BELOW}",
    "`decimal:": f"choose the decimal mark {_BELOW}",
    "`sheet:": f"name the sheet {_BELOW}",
    "`sheet`": f"leave the sheet empty {_BELOW}",
    "`group:": f"name the group {_BELOW}",
    "`blocks: join`": f"if both are one recording, choose to join the blocks {_BELOW}",
    "`heat:": f"name the heat {_BELOW}",
    "`heat`": f"leave the heat empty {_BELOW}",
    "`contents:": f"choose {_BELOW} whether 0.0015 is a fraction (0.15 %) or in percent",
    "`inspections:": f"give the number of the inspection that counts {_BELOW}",
    "`ignore:": (
        "check that this is the right certificate; if both names mean the same, list this field "
        f"among those to leave unread, {_BELOW}"
    ),
    "`certificate`": "choose a certificate with results, or remove it and type them",
    "`steps": "choosing among a solver's steps takes a dossier: bring one on the first page",
    "correct the dossier": "correct or empty this field, and check that the certificate is right",
    "an item of its own": "the form is for one item, so leave the further values out",
}
_LAST_LINE = re.compile(r"write `last_line: (\d+)` in the dossier")
_ASSIGNMENT = re.compile(r"say so beside the certificate's `file`: `inspections: \{(.*?): (\d+)\}`")


def reworded(problem: Problem, is_typed: bool) -> Problem:
    message = problem.message.replace("the dossier", "the form")
    if is_typed and (two := _TWO_READINGS.match(message)):
        small = with_thousands_ruled_out(two["typed"])
        return Problem(message, fix=f"write {two['large']}, or {small} if you mean {two['small']}")
    if problem.span and problem.span.source.name != DOSSIER:
        message = f"{problem.span.source.name}, {problem.span.within_file}: {message}"
    fix = next((advice for sign, advice in _ADVICE.items() if sign in problem.fix), problem.fix)
    fix = _LAST_LINE.sub(rf"give \1 as the last line to read {_BELOW}", fix)
    return replace(problem, message=message, fix=fix, span=None)


def reworded_caution(text: str) -> str:
    return _ASSIGNMENT.sub(rf"give \2 {_BELOW} as the inspection number for \1", text)
