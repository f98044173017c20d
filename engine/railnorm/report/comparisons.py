"""Limit checks in words and as margin bars."""

from collections.abc import Iterable
from fractions import Fraction

from railnorm.assess.limit_checks import LimitCheck
from railnorm.assess.outcome import Outcome
from railnorm.formula.boxes import SIGNS
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.readout import is_number, magnitude, readout
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.printer import as_text
from railnorm.quantities.rounding import digits_to_tell_apart
from railnorm.report import sentences
from railnorm.report.model import Bar, Comparison
from railnorm.report.stated_numbers import StatedNumbers
from railnorm.report.value_text import ValuePrinter

# A value this near to its limit, relatively, needs more digits than a float has.
_NEAR = Fraction(1, 10**8)
_LISTED_OPTIONS = 3


def digits_for(limit_checks: Iterable[LimitCheck]) -> int:
    """Enough digits that no value prints like a limit that it does not equal."""
    pairs = []
    for check in limit_checks:
        for _, limit in check.limits:
            if not (is_number(check.value) and is_number(limit)):
                continue
            if compare("==", check.value, limit) is True:
                continue
            value = magnitude(check.value, check.unit)
            end = magnitude(limit, check.unit)
            if abs(value - end) <= abs(end) * _NEAR:
                value = magnitude(check.value, check.unit, close_up=True)
                end = magnitude(limit, check.unit, close_up=True)
            pairs.append((value, end))
    return digits_to_tell_apart(pairs)


def digits_for_outcomes(outcomes: Iterable[Outcome]) -> int:
    """`digits_for` all that these outcomes compare."""
    limit_checks = []
    for outcome in outcomes:
        limit_checks += outcome.limit_checks
    return digits_for(limit_checks)


def comparison_of(
    check: LimitCheck, digits: int, stated: StatedNumbers | None = None
) -> Comparison:
    """A limit check as it is printed, without its uncertainty."""
    printer = ValuePrinter(digits, stated)
    margin = check.margin
    margin_text = ""
    bar = None
    if margin is not None:
        unit = check.unit.for_differences
        sign = "+" if magnitude(margin, unit) > 0 else ""
        margin_text = sign + readout(margin, unit, digits)
        bar = _bar(check)
    return Comparison(
        subject=as_text(check.subject),
        value=printer.single(check.value, check.unit),
        limit=_limit_text(check, printer),
        margin=margin_text,
        holds=check.holds,
        place=check.place,
        rows_failing=check.rows_failing,
        bar=bar,
    )


def _limit_text(check: LimitCheck, printer: ValuePrinter) -> str:
    if all(isinstance(limit, Unknown) for _, limit in check.limits):
        return "?"
    texts = [(relation, printer.single(limit, check.unit)) for relation, limit in check.limits]
    first_relation, first_limit = check.limits[0]
    if first_relation in ("in", "not in"):
        return _options_text([text for _, text in texts], is_wanted=first_relation == "in")
    by_relation = dict(texts)
    if set(by_relation) == {">=", "<="}:
        low = by_relation[">="].removesuffix(check.unit.label).strip()
        return sentences.SPAN(low=low, high=by_relation["<="])
    if first_relation == "==" and isinstance(first_limit, bool | str):
        return readout(first_limit, check.unit)
    return ", ".join(f"{SIGNS.get(relation, relation)} {text}" for relation, text in texts)


def _options_text(options: list[str], is_wanted: bool) -> str:
    if len(options) > _LISTED_OPTIONS:
        sentence = sentences.ONE_OF_MANY if is_wanted else sentences.NONE_OF_MANY
        return sentence(count=len(options))
    sentence = sentences.ONE_OF if is_wanted else sentences.NONE_OF
    return sentence(options=", ".join(options))


def _bar(check: LimitCheck) -> Bar | None:
    # A date has no size that could set the scale.
    if not is_number(check.value) or check.unit.is_date:
        return None
    value = magnitude(check.value, check.unit)
    # The lower limit is under ">", and the upper under "<".
    ends = {}
    for relation, limit in check.limits:
        if is_number(limit):
            ends[relation[0]] = magnitude(limit, check.unit)
    if not ends:
        return None
    low = min(value, *ends.values())
    high = max(value, *ends.values())
    room = (high - low) / 5
    if len(ends) == 1:
        # One limit gives no width of its own, so its size sets the scale.
        [only_end] = ends.values()
        room = max(room, abs(only_end) / 4)
    room = room or Fraction(1)

    def position(amount: Fraction) -> float:
        return round(float(100 * (amount - low + room) / (high - low + 2 * room)), 1)

    start = position(ends[">"]) if ">" in ends else 0.0
    end = position(ends["<"]) if "<" in ends else 100.0
    return Bar(start, end, position(value))
