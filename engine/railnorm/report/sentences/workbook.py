"""The sentences of a report as a workbook."""

from railnorm.base.sentence import Sentence

HEADING_REQUIREMENTS = Sentence("Requirements")
HEADING_NAMED_ROWS = Sentence("Rows")
ROWS_ON_SHEET = Sentence("{count} row on the sheet Rows", plural="{count} rows on the sheet Rows")
HEADING_TITLE = Sentence("Title")
HEADING_UNIT = Sentence("Unit")
HEADING_REQUIRED = Sentence("Required")
HEADING_LOWER_LIMIT = Sentence("Lower limit")
HEADING_UPPER_LIMIT = Sentence("Upper limit")
HEADING_RESTS_ON = Sentence("Rests on")
HEADING_DETAILS = Sentence("Details")
CAUTIONS_ON_SUMMARY = Sentence(
    "{count} caution on the sheet Summary", plural="{count} cautions on the sheet Summary"
)
REST_ON_SUMMARY = Sentence("The sheet Summary has the rest.")
VALUE_IS_AT = Sentence("the value is at {place}")
DEVIATION_NAMED = Sentence("deviation {reference}")

# The sheet Summary.
HEADING_CAUTION = Sentence("Caution")
HEADING_DEVIATION = Sentence("Deviation")
HEADING_UNUSED_DATA = Sentence("Unused data")
HEADING_SCOPE = Sentence("Scope")
HEADING_NOT_ASSESSED = Sentence("Not assessed")
HEADING_NOT_COVERED = Sentence("Not covered")
HEADING_CONFIRMATIONS = Sentence("Confirmations")
HEADING_MISSING_PART = Sentence("Missing part")
HEADING_OBTAINED = Sentence("How obtained")
HEADING_KEY = Sentence("Key")
HEADING_DOSSIER = Sentence("Dossier")
HEADING_ENGINE = Sentence("Engine")
RESTS_ON_EXPLAINED = Sentence(
    "Rules below the requirement that are not plainly quoted from a source."
)
