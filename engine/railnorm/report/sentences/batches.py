"""The sentences of a batch's results and of its summary.

Where a sentence has a plural, `count` chooses it, and `number` is that count as it is printed.
"""

from railnorm.base.sentence import Sentence

# The table of results.
RESULTS_SHEET = Sentence("Results")
FURTHER_RESULTS_SHEET = Sentence("Results {number}")
FIRST_RECORDING = Sentence("The first was {id}.")

# The summary for a terminal.
NO_ROWS_TO_ASSESS = Sentence("The table has no rows to assess.")
HEADING_CONDITIONAL_PASS = Sentence("Cond. pass")
HEADING_CONDITIONAL_FAIL = Sentence("Cond. fail")
FIRST_FAILING = Sentence("The first rows that fail:")
FIRST_UNDETERMINED = Sentence("The first rows that are undetermined")
AND_MORE = Sentence("{first} and {count} more")
UNUSABLE_ROWS = Sentence(
    "{number} row cannot be used, and is counted as undetermined.",
    plural="{number} rows cannot be used, and are counted as undetermined.",
)
MAY_REST_ON = Sentence("May rest on {mark} rules: {ids}")
ADVICE_IN_NO_VERDICT = Sentence("Advice counts in no verdict.")

# Where the rows are the parts of products.
PRODUCT_COUNTS = Sentence("{number} product: {counts}", plural="{number} products: {counts}")
PRODUCT_COUNT = Sentence("{number} product", plural="{number} products")
PART_COUNT = Sentence("{number} row, which is one part", plural="{number} rows, one for each part")
FIRST_PRODUCTS = Sentence("The first products that do not pass:")
ON_WHOLE_PRODUCT = Sentence("whole product")
VERDICT_OF_PART = Sentence(
    "A product's verdict covers all of its parts. A row's verdict covers its own part and the "
    "rules on the whole product, and not the other parts' own rules."
)
WHOLE_COUNTED_IN_ROWS = Sentence("A rule on the whole product is counted in each of its rows.")
PRODUCT_LACKS_PARTS = Sentence(
    "The product lacks {count} part ({part}), so none of its rows can pass.",
    plural="The product lacks {count} parts ({part}), so none of its rows can pass.",
)
PRODUCT_MAY_HAVE_MORE = Sentence(
    "The product of the row at {place} is not known. It may be this one, so none of its rows can "
    "pass."
)
ROW_OF_KIND = Sentence("a row for the missing part ({part})")
SERIAL_IN_TWO_PRODUCTS = Sentence("A part of another product has the same serial number.")
PATH_OF_OTHER_PART = Sentence("Its {path} is not assessed: no rule for the part {part} knows it.")
VERDICT_OF_ROW_IS = Sentence("Verdict of the row {row}: {verdict}")
VERDICT_OF_PRODUCT_IS = Sentence("Verdict of the product {product}, with all its parts: {verdict}")

# The page: its head. These may hold markup, as those of the HTML report do.
BATCH_TITLE = Sentence("{table}: batch summary")
BATCH_HEADING = Sentence("Batch summary")
HEADING_CHECK = Sentence("Check")
HEADING_EDITIONS = Sentence("Editions")
HEADING_COMMON_DATA = Sentence("Common data")
WORST_VERDICT = Sentence("Worst verdict")
OF_ROWS = Sentence("of {number}\u00a0row", plural="of {number}\u00a0rows")
SHARE_OF_ROWS = Sentence("{share} of the rows")
ROW_VERDICT = Sentence("A row's verdict is its worst status.")
ROW_VERDICT_WITH_ADVICE = Sentence("A row's verdict is its worst status, advice apart.")
ROW_VERDICT_HOLDS_FOR = Sentence(
    'It holds for the listed requirements only: see\n  <a href="#scope">what is out of scope</a> '
    'and <a href="#marks">which rules are marked</a>.'
)
UNUSABLE_ROWS_LINKED = Sentence(
    '<b><a href="#bad">{number}\u00a0row cannot be used</a></b>, and is counted as undetermined '
    "in every requirement.",
    plural='<b><a href="#bad">{number}\u00a0rows cannot be used</a></b>, and are counted as '
    "undetermined in every requirement.",
)
STATED_IN_ROWS = Sentence("Stated in {number}\u00a0row.", plural="Stated in {number}\u00a0rows.")
CAUTION_FOR_ROWS = Sentence(
    "Caution for {number}\u00a0row.", plural="Caution for {number}\u00a0rows."
)
FIRST_IDS = Sentence("First ids: {ids}")
NOTE_LEAD = Sentence("Note.")

# The page: failures and statuses.
HEADING_FAILURES = Sentence("Failures by clause")
HEADING_STANDARD_AND_CLAUSE = Sentence("Standard and clause")
HEADING_FAILING_ROWS = Sentence("Failing rows")
HEADING_SHARE = Sentence("Share of rows")
HEADING_FIRST_IDS = Sentence("First ids")
CONDITIONALLY = Sentence("{number} of them conditionally")
COUNTED_UNDER_EACH = Sentence("A row that fails several requirements is counted under each.")
NO_ROW_FAILS = Sentence("No row fails a requirement.")
UNDETERMINED_IS_NO_PASS = Sentence("An undetermined row has not been shown to pass.")
HEADING_ROWS_BY_STATUS = Sentence("Rows by status")

# The page: margins.
HEADING_MARGINS = Sentence("Margins")
HISTOGRAM_EXPLAINED = Sentence(
    "A margin is the distance to the nearest limit, negative outside it. A row exactly on the "
    "limit is in the first bar to its right."
)
OUTLIERS_EXPLAINED = Sentence(
    "Far outliers are gathered in a bar of their own at either end, and a very low bar is drawn "
    "high enough to be seen."
)
FAIL_OF_EITHER_KIND = Sentence("fail or conditional fail")
UNDETERMINED_OR_CONDITIONAL = Sentence("undetermined or conditional pass")
ROWS_WITH_ONE_MARGIN = Sentence(
    "{number}\u00a0row with a margin of {margin}",
    plural="{number}\u00a0rows with a margin of {margin}",
)
ROWS_WITH_MARGINS = Sentence(
    "{number}\u00a0row with a margin, from {least} to {greatest}",
    plural="{number}\u00a0rows with a margin, from {least} to {greatest}",
)
HEADING_NO_HISTOGRAM = Sentence("Without a histogram")
HAS_NO_MARGIN = Sentence("it has no margin to measure.")
APPLIES_TO_NO_ROW = Sentence("it applies to no row.")
NO_ROW_HAS_MARGIN = Sentence("no row has a margin.")

# The page: rows that cannot be used.
HEADING_UNUSABLE_ROWS = Sentence("Rows that cannot be used")
HEADING_WHERE = Sentence("Where")
HEADING_PROBLEM = Sentence("Problem")
HEADING_FIX = Sentence("Fix")
FIRST_PROBLEMS = Sentence(
    "These are the first {shown} of {number} problems. The table of results has them all, in its "
    "column <code>problem</code>."
)

# The page: scope and marks.
ALL_ELSE_OUT_OF_BATCH = Sentence("Every other standard, and whether the table's data are true.")
HEADING_MARKED_RULES = Sentence("Marked rules")
MAY_REST_ON_THESE = Sentence(
    "The requirements may rest on these rules. Which of them a row needs depends on its data: "
    "<code>--explain ID</code> shows that."
)
HEADING_RULE = Sentence("Rule")
HEADING_MARK = Sentence("Mark")
HEADING_WHY = Sentence("Why")
NO_RULE_MARKED = Sentence(
    "No rule of this check is marked as corrected, reconstructed or unconfirmed."
)
CLAUSES_NOT_CONFIRMED = Sentence("Clause number not confirmed:")
HEADING_READING_MARKS = Sentence("How to read the marks")
HEADING_NO_MARK = Sentence("No mark")
NO_MARK_MEANS = Sentence(
    "The rule is as its source prints it. That source may be a paper, and not the standard's own "
    "text."
)
BATCH_ASSESSED_BY = Sentence("Assessed by {engine} from {table}")
BATCH_ASSESSED_WITH_COMMON = Sentence("Assessed by {engine} from {table} and {common}")
