"""The rows that `where` may take in or leave out within the uncertainty, and that matter."""

from railnorm.assess import sentences
from railnorm.formula.runtime.columns import Column, Value
from railnorm.formula.runtime.logic import and_or, keep_where, negate
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.sentences import AT_ROW
from railnorm.formula.uncertainty.bands import TruthBand


def deciding_row(quantifier: str, condition: TruthBand, result: TruthBand) -> Unknown | None:
    """Names a row that changes the `result` of `all` or `any` by coming or going, if one does."""
    rows = condition.rows
    if not rows:
        return None
    if quantifier == "any":
        condition, result = condition.negated(), result.negated()
    if result.value is not False and result.surely is not True:
        coming = keep_where(condition.surely, negate(rows.value))
        found = _at_false_row(coming, sentences.ROW_MAY_COME())
        if found:
            return found
    if result.value is not True and result.possibly is not False:
        may_go = and_or("and", [rows.value, negate(rows.surely)])
        return _at_false_row(keep_where(condition.possibly, may_go), sentences.ROW_MAY_GO())
    return None


def _at_false_row(truths: Value, reason: str) -> Unknown | None:
    """The reason, with the place of the first row that is false. None if no row is."""
    if not (isinstance(truths, Column) and truths.frame):
        return None
    is_false = truths.known & (truths.data == 0)
    if not is_false.any():
        return None
    place = truths.frame.place(int(is_false.argmax()))
    return Unknown.because(AT_ROW(reason=reason, place=place) if place else reason)
