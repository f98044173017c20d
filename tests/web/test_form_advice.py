"""The form chooses its advice by a problem's kind, however the engine words the problem."""

from dataclasses import replace

import pytest

from railnorm.base.diagnostics import InputError, Problem
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.dossier.data import DataReader
from railnorm.rules.library import Library
from railnorm.web.forms.advice import problem_for_form
from railnorm.web.forms.live import LiveForm
from railnorm.web.uploads import Upload

BELOW = "under “How to read this file”"
HEADER = b"travel [mm];force [kN]\n"


@pytest.fixture(scope="module")
def library():
    return Library()


@pytest.fixture(params=["as worded", "reworded"])
def fix_for(request, monkeypatch, library):
    """Gives the form's advice on one answer, with the engine's own words or with others."""
    raise_any = DataReader.raise_any

    def raise_reworded(reader):
        try:
            raise_any(reader)
        except InputError as failure:
            problems = [replace(one, message="błąd", fix="popraw") for one in failure.problems]
            raise InputError(*problems) from None

    if request.param == "reworded":
        monkeypatch.setattr(DataReader, "raise_any", raise_reworded)

    def fix(path, text, content=b""):
        form = LiveForm(library, "press-fitted-wheel", lambda key: Upload({text: content}))
        (problem,) = form.reader.read({f"data.{path}": text}).errors[f"data.{path}"][:1]
        assert ("błąd" in problem.message) == (request.param == "reworded")
        return problem.fix

    return fix


def test_a_typed_number_with_two_readings(fix_for):
    assert fix_for("press.final_force", "1,250") == "write 1250, or 1,2500 if you mean 1.25"


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (b"Hub;Last\n0;0\n185;860\n", "give the heading of the column to take"),
        (b"travel;force\n0;0\n185;860\n", "give its unit"),
        (HEADER + b"0;0\n185;1,250\n", "choose the decimal mark"),
        (
            HEADER + b"0;0\n90;400\n" + HEADER + b"185;860\n",
            "if both are one recording, choose to join the blocks",
        ),
        (
            HEADER + b"0;0\n90;400\n185;860\n;861\n;862\n",
            "to leave out these rows, in every column, give 4 as the last line to read",
        ),
    ],
)
def test_a_file_that_needs_an_option(fix_for, content, advice):
    assert fix_for("press.curve", "press.csv", content) == f"{advice} {BELOW}"


def test_words_alone_choose_no_advice():
    problem = Problem("several sheets fit", fix="add `sheet: NAME`")
    assert problem_for_form(problem, is_typed=False) == problem
    of_a_kind = replace(problem, kind=OptionNeeded("sheet"))
    assert problem_for_form(of_a_kind, is_typed=False).fix == f"name the sheet {BELOW}"
