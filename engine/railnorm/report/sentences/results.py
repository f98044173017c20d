"""The sentences that the report model holds, and that every format therefore shows alike."""

from railnorm.base.sentence import Sentence

# Values and where they come from.
VARIES = Sentence("varies")
NO_ROWS = Sentence("no rows")
VALUE_AT_PLACE = Sentence("{value} at {place}")
VALUE_IN_ROW = Sentence("{value} (row {number})")
TRUE_IN_ROWS = Sentence("yes in {true} of {count} row", plural="yes in {true} of {count} rows")
ROWS_FROM_TO = Sentence(
    "{count} row, from {low} to {high}", plural="{count} rows, from {low} to {high}"
)
EMPTY_CELL = Sentence("none")
DEFAULT = Sentence("default")
NOT_GIVEN = Sentence("not given")
SET_ASIDE = Sentence("set aside")
VALUE_AS_WRITTEN = Sentence("{value} (written {written})")
FIELD_OR_OTHERS = Sentence("{path} (or {others})")

# Limits.
SPAN = Sentence("{low} to {high}")
ONE_OF = Sentence("one of {options}")
NONE_OF = Sentence("none of {options}")
ONE_OF_MANY = Sentence("one of {count} listed")
NONE_OF_MANY = Sentence("none of {count} listed")
COMPARED = Sentence("{subject} is {value}, required {limit}")
COMPARED_AT = Sentence("{subject} is {value} at {place}, required {limit}")
COMPARED_AT_WORST = Sentence(
    "{subject} is {value} at {place} (the worst of {count} rows), required {limit}"
)
WITH_MARGIN = Sentence("{comparison}, margin {margin}")

# Limits that the dossier states. A setting is such as "ordered = 4 kN", or the path alone.
STATED_LIMIT = Sentence("the applicant's limit: {setting}")
STATED_LIMIT_REPLACING = Sentence("the applicant's limit: {setting}, in place of {replaced}")
STATED_LIMIT_IF_STRICTER = Sentence(
    "the applicant's limit: {setting}, which counts only where it is stricter than ours"
)
STATED_LIMIT_IF_STRICTER_THAN = Sentence(
    "the applicant's limit: {setting}, which counts only where it is stricter than our {replaced}"
)

# Deviations.
DEVIATION = Sentence("Deviation {reference}, granted by {granted_by} on {date}: {reason}")
DEVIATION_FOR_VALUE = Sentence(
    "Deviation {reference} for {value}, granted by {granted_by} on {date}: {reason}"
)
DEVIATION_COVERS = Sentence("{deviation} (covers: {covers})")

# Remarks on a requirement.
DIFFERS_FROM_EVIDENCE = Sentence("{path} is {stated} in the dossier and {derived} in its evidence")
DIFFERS_FROM_OTHER_DATA = Sentence(
    "{path} is stated as {stated} and follows from the other data as {derived}: the worse status "
    "stands"
)
NOT_SETTLED_BY_OTHER_DATA = Sentence(
    "{path} is stated as {stated}, but must also follow from the other data, and these do not "
    "settle it"
)
OPEN_CASE = Sentence("the case of {rule} is open: each gives this status")
OPEN_CASE_WITHOUT = Sentence(
    "without {missing}, the case of {rule} is open: each gives this status"
)
SHOWN_AS_CALCULATED = Sentence("shown as calculated {assuming}")
NEAR_LIMIT = Sentence("a value is nearer to its limit than the margin's uncertainty")

# The decision rule.
SIMPLE_RULE = Sentence(
    "Simple acceptance (ILAC G8:09/2019): a value within its limits passes, whatever its "
    "uncertainty."
)
GUARD_BAND_RULE = Sentence(
    "Binary, with a guard band (ILAC G8:09/2019): a value passes only if it lies within its "
    "limits by at least the guard band."
)
NON_BINARY_RULE = Sentence(
    "Non-binary, with a guard band (ILAC G8:09/2019): a value nearer to its limit than the guard "
    "band passes or fails only conditionally."
)
GUARD_BAND_EXPLAINED = Sentence(
    "The guard band is the margin's expanded uncertainty, propagated from independent inputs, and "
    "widened where first order does not hold. Inputs with no stated uncertainty count as exact."
)
COVERAGE_FACTOR_ASSUMED = Sentence("No coverage factor is stated, and k = {factor} is assumed.")
COVERAGE_FACTOR_STATED = Sentence("The stated coverage factor is k = {factor}.")
COVERAGE_FACTOR_WIDENED = Sentence("Each uncertainty is widened to k = {factor}.")

# Confirmations.
RULES_CONFIRMED = Sentence(
    "{confirmed} of the {used} rules used are confirmed against the standard's text."
)
RULES_CONFIRMED_BY = Sentence(
    "{confirmed} of the {used} rules used are confirmed against the standard's text, by {names}."
)
CONFIRMATIONS_VOID = Sentence("For {count} more, a change has voided the confirmation.")

# What qualifies the verdict.
COVERAGE = Sentence(
    "{covered} of {count} encoded requirement", plural="{covered} of {count} encoded requirements"
)
COVERAGE_OF_STANDARD = Sentence("{coverage} of {standard}")
COVERAGE_WITH_EXEMPT = Sentence(
    "{coverage} of {standard}, and {count} more that does not apply",
    plural="{coverage} of {standard}, and {count} more that do not apply",
)
CHECK_COVERS = Sentence('The check "{check}" covers {coverage}.')
SELECTION_COVERS = Sentence("The dossier's own selection covers {coverage}.")
LIMIT_BEARS_ON = Sentence("{limit}. It bears on {ids}.")
CAUTION_IS = Sentence("Caution: {caution}")
OBJECTION = Sentence("{objection} This rules out an approval.")
ADVICE_NOT_MET = Sentence("Advice not met: {title}, {id}.")
ADVICE_MET_CONDITIONALLY = Sentence("Advice met only conditionally: {title}, {id}.")
FOR_ITEMS = Sentence("{sentence} (item {ids}).", plural="{sentence} (items {ids}).")

# A product and its parts.
WHOLE_PRODUCT = Sentence("whole product")
RULES_ON_THE_WHOLE = Sentence("The rules on the whole product. Each part has its own results.")
ASSESSED_ELSEWHERE = Sentence("{count} more elsewhere in the product")
PRODUCT_COVERS = Sentence('The check "{check}", with those of its parts, covers {coverage}.')
SERIAL_IS = Sentence("serial number {serial}")
HEAT_IS = Sentence("heat {heat}")
IN_PART = Sentence("{text} in {part}")
PART_IS_MISSING = Sentence(
    'A part is missing: {id} ({title}). Nothing is shown to pass for it. Add an item with "part: '
    '{part}" to the dossier.'
)

# Named rows.
NAMED_ROWS_LEFT_OUT = Sentence(
    "Of the rows that pass or do not apply, the first {most} are shown and {count} more is not. "
    "JSON and the workbook have every row.",
    plural="Of the rows that pass or do not apply, the first {most} are shown and {count} more are "
    "not. JSON and the workbook have every row.",
)

# When an edition applies.
APPLIES_BETWEEN = Sentence("applies from {first} until {last}")
APPLIES_FROM = Sentence("applies from {first}")
APPLIES_UNTIL = Sentence("applies until {last}")

# How a value was obtained.
INSTRUMENT_IS = Sentence("instrument: {text}")
CALIBRATION_IS = Sentence("calibration: {text}")
LABORATORY_IS = Sentence("laboratory: {text}")
TEST_REPORT_IS = Sentence("test report: {text}")
