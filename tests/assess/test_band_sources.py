"""Uncertainties in the columns of a series. Expected widths are worked out in the comments."""

import json

import numpy as np
import pytest
from sympy import Rational

from railnorm.assess.band_sources import GivenByParts
from railnorm.assess.calculation import Calculation
from railnorm.assess.propagation import Propagation
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Column, Frame, from_exacts
from railnorm.rules.library import Library
from support import rules_for, write

COMMON = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
OWN = ("left: a", "right: a")
SHARED = ("a", "a")
CALCULATED = (None, None)


def propagated(folder, require, entries):
    """With a = 10 ± 0.5, and two parts whose `a` are 10 ± 0.3 and 10 ± 0.4."""
    series = {"id": {"type": "text"}, "a": "1", "b": "1"}
    content = {"format": 1, "id": "demo", "standard": "Demo", "edition": "1", "title": "Made up"}
    content["inputs"] = {
        "a": {"path": "a", "unit": "1"},
        "parts": {"path": "parts", "part": "half", "series": series},
    }
    content["requirements"] = {"r": COMMON | {"require": require}}
    write(folder / "demo.yaml", json.dumps(content))
    file = rules_for(Library([folder]), "demo").files["demo"]
    frame = Frame(2, str)
    columns = {
        "id": Column(frame, np.array(["left", "right"])),
        "a": from_exacts(frame, [Rational(10)] * 2),
        "b": from_exacts(frame, [Rational(0), Rational(2)]),
    }
    amounts = {"a": (Rational(3, 10), Rational(4, 10))}
    single, parts = file.named["a"], file.named["parts"]
    given = {
        single: Given(Rational(10), single.span, "", uncertainty=(Rational(1, 2),)),
        parts: GivenByParts(
            columns, parts.span, "", column_uncertainty=amounts, entries={"a": entries}
        ),
    }
    return Propagation(Calculation(given, "guard_band")), file.requirements["r"]


@pytest.mark.parametrize(
    ("formula", "entries", "greatest"),
    [
        # √(0.3² + 0.4²) = 0.5, and 0.3 + 0.4 = 0.7.
        ("sum(parts.a)", OWN, 20.5),
        ("sum(parts.a)", SHARED, 20.7),
        ("sum(parts.a)", CALCULATED, 20.7),
        ("first(parts.a) - last(parts.a)", OWN, 0.5),
        ("first(parts.a) - last(parts.a)", SHARED, 0.1),
        ("first(parts.a) - last(parts.a)", CALCULATED, 0.7),
        # The whole reads the common entry too: 0.5 + 0.3 + 0.4.
        ("a + sum(parts.a)", SHARED, 31.2),
        ("a + sum(parts.a)", CALCULATED, 31.2),
        ("max(parts.a)", CALCULATED, 10.4),
        ("max(sum(parts.a by parts.id))", OWN, 10.4),
        ('sum(parts.a where parts.id == "left")', OWN, 10.3),
        # One trapezoid of the width 2 is the sum again, found by moving each source.
        ("area(parts.a, parts.b)", OWN, 20.5),
        ("area(parts.a, parts.b)", SHARED, 20.7),
    ],
)
def test_a_margin_must_clear_the_cells_uncertainties(tmp_path, formula, entries, greatest):
    for name, limit, clears in (("on", greatest, True), ("under", greatest - 0.001, False)):
        propagation, rule = propagated(tmp_path / name, f"{formula} <= {limit:.3f}", entries)
        assert propagation.test(rule.test.formula).surely is clears


def test_a_recalculated_function_counts_calculated_cells_in_full(tmp_path):
    propagation, rule = propagated(tmp_path, "area(parts.a, parts.b) <= 20.699", CALCULATED)
    assert propagation.test(rule.test.formula).surely is False


def test_an_exact_column_rests_on_no_uncertainty(tmp_path):
    propagation, rule = propagated(tmp_path, "sum(parts.b) <= 2", OWN)
    assert not propagation.uncertain_below(rule)
