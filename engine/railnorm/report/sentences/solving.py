"""The sentences on what would pass, in a report and in `solve`."""

from railnorm.base.sentence import Sentence

# Ranges of values.
EXACTLY = Sentence("exactly {value}")
FROM_TO = Sentence("from {low} to {high}")
ABOVE = Sentence("above {value}")
AT_LEAST = Sentence("at least {value}")
BELOW = Sentence("below {value}")
AT_MOST = Sentence("at most {value}")
AT_ANY_VALUE = Sentence("at any value")
NO_VALUE = Sentence("no value")
NONE_FOUND = Sentence("no value was found")

# A range that passes, and the remarks on it.
WOULD_PASS = Sentence("Would pass with {path} {values} ({remarks}).")
PASSES = Sentence("Passes: {values}")
NOT_RULED_OUT = Sentence("Not ruled out, but not shown to pass: {values}")
ALL_ELSE_EQUAL = Sentence("all else equal")
AS_APPLICANTS_LIMIT = Sentence("as the applicant's limit")
WITHOUT_UNCERTAINTY = Sentence("taken as having no uncertainty of its own")
FROM_A_SCAN = Sentence("from a scan, so not every value was tried")
SCANNED = Sentence("scanned")
WITHOUT_THE_WHOLE = Sentence("the requirements on the whole product are left out")
WITHOUT_THE_PARTS = Sentence("the requirements on the parts are left out")
OTHERS_UNMET = Sentence("{count} unmet whatever the value, below")
PASSES_OR_LAPSES = Sentence("passes or does not apply")

# The ends of a range.
LOWER_END = Sentence("Lower end {value}, {remarks}: {cause}")
UPPER_END = Sentence("Upper end {value}, {remarks}: {cause}")
INCLUDED = Sentence("included")
NOT_INCLUDED = Sentence("not included")
ROUNDED_INWARD = Sentence("rounded inward")
SET_BY = Sentence("set by {requirements}")
SCAN_ENDS = Sentence("the scan ends here")
NEXT_NOT_TRIED = Sentence("the values just beyond it were not tried")
FIELD_BOUND = Sentence("the field's own bound")

# Where there is no range.
NO_EFFECT = Sentence("No requirement that applies depends on it.")
NOT_SHOWN_TO_PASS = Sentence("No value can be shown to pass")
NO_VALUE_PASSES = Sentence("No value passes")
NO_SCANNED_VALUE_PASSES = Sentence("No value was found that passes, but not every value was tried")
CANNOT_BE_MET = Sentence("{requirements} cannot be met.", plural="{requirements} conflict.")

# Headings and notes.
SOLVED_FOR = Sentence("Item {item}: {path} (now {value})")
SOLVED_FOR_ABSENT = Sentence("Item {item}: {path} (not given)")
CROSS_CHECKED = Sentence(
    "Whatever is stated here, the value that would count without it must pass as well."
)
KEEPS_UNCERTAINTY = Sentence("The decision rule is {rule}. The value keeps its uncertainty.")
HAS_NO_UNCERTAINTY = Sentence(
    "The decision rule is {rule}. The value is taken as having no uncertainty of its own."
)
TOGETHER = Sentence("The requirements of all these items count: {items}.")
IN_ITEM = Sentence("{item}: {text}")
EACH_ALONE = Sentence("Each requirement alone:")
ADVICE_ALONE = Sentence("Advice, which restricts nothing:")
UNMET_DEPENDING = Sentence("Depends on it, but passes at no value:")
UNMET_IN_SCAN = Sentence("Depends on it, and passes at none of the values that were tried:")
UNMET_REGARDLESS = Sentence("Stays as it is, whatever the value:")
SCAN_EXPLAINED = Sentence(
    "Scanned: not every value was tried, so a narrow range or a narrow gap may have been missed."
)
CLAUSE_NOT_CONFIRMED = Sentence("† The clause number is not confirmed.")
