"""Words that several formats share: statuses, marks, headings and notes."""

from railnorm.base.sentence import Sentence

# Statuses.
PASS = Sentence("pass")
FAIL = Sentence("fail")
UNDETERMINED = Sentence("undetermined")
CONDITIONAL_PASS = Sentence("conditional pass")
CONDITIONAL_FAIL = Sentence("conditional fail")
NOT_APPLICABLE = Sentence("not applicable")
FAIL_STRESSED = Sentence("FAIL")
CONDITIONAL_FAIL_STRESSED = Sentence("conditional FAIL")
MISSING = Sentence("missing")
PARTS_MISSING = Sentence("{count} part missing", plural="{count} parts missing")
STATUS_COUNT = Sentence("{number} {status}")

# What stands beside a status.
ADVICE = Sentence("advice")
APPLICANTS_LIMIT = Sentence("the applicant's limit")

# How a rule relates to its source.
PRIMARY = Sentence("primary source")
QUOTED = Sentence("quoted")
CORRECTED = Sentence("corrected")
RECONSTRUCTED = Sentence("reconstructed")
UNCONFIRMED = Sentence("unconfirmed")

# Headings of columns and rows.
HEADING_CLAUSE = Sentence("Clause")
HEADING_ITEM = Sentence("Item")
HEADING_LIMIT = Sentence("Limit")
HEADING_MARGIN = Sentence("Margin")
HEADING_PRODUCT = Sentence("Product")
HEADING_REQUIREMENT = Sentence("Requirement")
HEADING_STANDARD = Sentence("Standard")
HEADING_STATUS = Sentence("Status")
HEADING_VALUE = Sentence("Value")
HEADING_VERDICT = Sentence("Verdict")
HEADING_ADVICE = Sentence("Advice")
HEADING_SUMMARY = Sentence("Summary")
HEADING_OUT_OF_SCOPE = Sentence("Out of scope")
HEADING_KIND = Sentence("Kind")
HEADING_SERIAL = Sentence("Serial number")
HEADING_HEAT = Sentence("Heat")
HEADING_PART = Sentence("Part")
HEADING_NAMED_ROW = Sentence("Row")
HEADING_COMPARED = Sentence("Compared")
HEADING_EVIDENCE = Sentence("Evidence")
HEADING_PRODUCT_AND_PARTS = Sentence("Product and parts")

# Lists.
BOTH = Sentence("{first} and {second}")
EITHER = Sentence("{first} or {second}")
EITHER_RANGE = Sentence("{first}, or {second}")

# Notes.
VERDICT_IS = Sentence("Verdict: {verdict}")
ADD_FIELDS = Sentence("add {paths}")
AT_PLACE = Sentence("at {place}")
AT_WORST_PLACE = Sentence("at {place}, the worst of {count} rows")
ROW_COUNT = Sentence("{number} row", plural="{number} rows")
STANDARD_EDITION = Sentence("{standard}, edition {edition}")
FROM_EDITION = Sentence("from edition {edition}")
CONFIRMED_BY = Sentence("confirmed by {names}")
COLUMN_FROM = Sentence("{column} from {heading}")
UNASSESSED = Sentence("Given, but not assessed: {paths}")
DECISION_RULE_IS = Sentence("Decision rule: {statement}")
ID_OF_ITEMS = Sentence("{id} (item {ids})", plural="{id} (items {ids})")
UNCERTAINTY_NOT_GIVEN = Sentence("Judged without uncertainty, since none was given: {ids}")
UNCERTAINTY_NOT_PROPAGATED = Sentence("The uncertainty could not be propagated in full: {ids}")
FOR_EACH = Sentence("for each {names}")
FURTHER_ROWS = Sentence("and {count} more row", plural="and {count} more rows")
FILE_WITH_DIGEST = Sentence("{name}, SHA-256 {sha256}")
PRIMARY_MEANS = Sentence(
    "The rule is taken from the law or the standard itself, and not from a work that reports it. "
    "The values that it uses name their own sources."
)
CLAUSE_UNCONFIRMED = Sentence("No source at hand confirms this clause number.")
