"""The sentences of the HTML and Markdown reports.

Templates escape the fields, and not the sentence. So one that only HTML uses may hold markup.
"""

from railnorm.base.sentence import Sentence

# The head and the summary.
REPORT_TITLE = Sentence("{product}: assessment report")
REPORT_HEADING = Sentence("Assessment report")
REPORT_HEADING_FOR = Sentence("Assessment report: {product}")
HEADING_EDITION = Sentence("Edition")
HEADING_RESULT = Sentence("Result")
REVISION = Sentence("rev.&nbsp;{revision}")
EDITION_AND_REVISION = Sentence("{standard}, edition {edition} (revision {revision})")
PLUS_CONDITIONAL = Sentence("+ {count} cond.")
OTHER_RULES = Sentence("The remaining rules rest on the sources that they name.")
VERDICT_HOLDS_FOR = Sentence(
    'The verdict holds for the listed requirements only: see\n  <a href="#scope">what is out of '
    'scope</a> and <a href="#reading">how to read the marks</a>.'
)
DECISION_RULE_LEAD = Sentence("Decision rule.")
SEE_UNCERTAINTY = Sentence('See <a href="#uncertainty">where no uncertainty was used</a>.')

# An item's results.
ITEM_VERDICT = Sentence("Item {item}: {verdict}")
CAUTION_LEAD = Sentence("Caution.")
HEADING_REMARKS = Sentence("Remarks")
ADVICE_STATUS = Sentence("advice: {status}")
ADD_TO_DOSSIER = Sentence("Add {paths}")
FIGURE_TITLE = Sentence("<b>{title}</b>, item {item}.")

# What is out of scope.
STANDARD_LEFT_OUT = Sentence("{standard}, left out of this check:")
STANDARD_NOT_COVERED = Sentence("{standard}, not in the rule file:")
LEFT_OUT = Sentence("Left out of this check: {requirements}")
NOT_COVERED = Sentence("Not in the rule file: {parts}")
ALSO_OUT_OF_SCOPE = Sentence("Also out of scope: {parts}")
FOR_VALUES_ONLY = Sentence("Used for values only:")
ALL_ELSE_OUT_OF_SCOPE = Sentence("Every other standard, and whether the dossier's data are true.")
UNCERTAINTY_LACKING = Sentence("Where the uncertainty is lacking")
NONE_WAS_GIVEN = Sentence("None was given:")
NOT_PROPAGATED = Sentence("It could not be propagated, or only in part:")
NO_REQUIREMENT = Sentence("No requirement.")

# Inputs.
HEADING_INPUTS = Sentence("Inputs")
HEADING_INPUT = Sentence("Input")
HEADING_SYMBOL = Sentence("Symbol")
HEADING_FIELD = Sentence("Field")
HEADING_FILE = Sentence("File")
HEADING_DIGEST = Sentence("SHA-256")
DOCUMENT_NOT_READ = Sentence("a document: its content is not assessed")
HEADING_FROM = Sentence("From")
WRITTEN_AS = Sentence("written “{written}”")
STATED_VALUE_SET_ASIDE = Sentence("Stated value set aside")

# The calculation.
HEADING_CALCULATION = Sentence("Calculation")
HEADING_VALUES = Sentence("Values")
CALCULATION_FOR = Sentence("Calculation for {item}")
CONDITION_WHEN = Sentence("When {formula}")
CONDITION_VALID = Sentence("Valid where {formula}")
CONDITION_PREMISE = Sentence("The check presumes {formula}")
CONDITION_EVIDENCE = Sentence("A pass also needs {formula}")
FORMULA_HERE = Sentence("{formula}, here {numbers}")
FORMULA_THAT_IS = Sentence("{formula}, that is {numbers}")
FOR_EACH_LEAD = Sentence("For each {names}:")
FORMULA_GIVES = Sentence("{formula}, which gives {result}")
TABLE_ROW = Sentence("Row {cells}")
NO_ROW_READ = Sentence("No row was read.")
NOT_DETERMINED = Sentence("Not determined: {reason}")
CALLED_FOR = Sentence("{title}, for {arguments}")
EACH_ARGUMENT = Sentence("each {name}")
SUBJECT_IS = Sentence("<code>{subject}</code> is <b>{value}</b>")
REQUIRED_LIMIT = Sentence("required {limit}")
MARGIN_OF = Sentence("margin {margin}")
NOT_MET = Sentence("not met")
RESTS_ON = Sentence("Rests on {rules}")
RULE_FROM_EDITION = Sentence("From edition {edition}")
RULE_CONFIRMED_BY = Sentence("Confirmed by {name}")
SOURCE_NUMBER = Sentence("source {number}")

# Sources, and how to read the marks.
HEADING_SOURCES = Sentence("Sources")
HEADING_SOURCES_AND_MARKS = Sentence("Sources and marks")
HEADING_STATED_LIMITS = Sentence("Stated limits")
HEADING_NUMBERS = Sentence("Numbers")
CORRECTED_MEANS = Sentence("The source misprints the rule. The note says how it was put right.")
RECONSTRUCTED_MEANS = Sentence(
    "The source is illegible or incomplete here, and the rule was derived."
)
UNCONFIRMED_MEANS = Sentence("No source at hand gives the rule for this edition.")
DAGGER_MEANS = Sentence("No source at hand confirms the clause number.")
DAGGER_MARKS = Sentence("† marks a clause number that no source at hand confirms.")
ADVICE_MEANS = Sentence(
    "A source only recommends it. Its status counts in no verdict and in no total."
)
STATED_LIMITS_MEAN = Sentence(
    "Where the dossier sets or moves a limit, the status is marked, and holds against that value."
)
MARGIN_MEANS = Sentence(
    "The distance to the nearest limit, negative outside it. For a series, that of its worst row. "
    "In a bar, the band is what is permitted and the pointer is the value."
)
NUMBERS_MEAN = Sentence(
    "Statuses follow exact arithmetic on the numbers as written. Printed numbers are rounded, but "
    "never so far that a value looks equal to a limit that it differs from."
)
ASSESSED_BY = Sentence("Assessed by {engine} from {dossier}, SHA-256 {sha256}")
