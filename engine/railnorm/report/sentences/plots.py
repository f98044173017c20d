"""The labels of plots."""

from railnorm.base.sentence import Sentence

# The plots of a rule file.
NOT_MET_CURVE = Sentence("Not met: {title}")
BREAKING_POINTS = Sentence("Points that break a requirement: {counts}.")

# A quantity's history.
OVER_TIME = Sentence("{title}, over time")
KEY_LIMIT = Sentence("Limit at that assessment")
KEY_FAILS = Sentence("Crossed: fails")
KEY_IN_DOUBT = Sentence("Hollow: undetermined or conditional pass")
HISTORY_POINT = Sentence("{date}, number {number}, {item}: {facts}")
POINT_LIMIT = Sentence("limit {limit}")

# A batch's histograms.
HISTOGRAM_TITLE = Sentence("Histogram of margins: {title}")
LIMIT_LINE = Sentence("limit")
HEADING_ROWS = Sentence("Rows")
BIN_SPAN = Sentence("{low} to under {high}")
