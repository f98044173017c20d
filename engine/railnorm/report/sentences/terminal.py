"""The sentences of the text report, of JUnit and of `explain`."""

from railnorm.base.sentence import Sentence

# The text report.
ONLY_ADVICE = Sentence("only advice")
DETAIL = Sentence("{subject} is {value}; required: {limit}")
NOTHING_SHOWN_TO_PASS = Sentence("No requirement applies, so nothing has been shown to pass.")
ADVICE_EXPLAINED = Sentence("Advice is what a source only recommends. It counts in no verdict.")
RESTING_ON = Sentence("Resting on {mark} rules: {ids}")
FROM_PRIMARY_SOURCE = Sentence("From a primary source, the law or the standard itself: {ids}")

# JUnit.
NO_REQUIREMENT_APPLIES = Sentence("No requirement applies")
CHECK_COVERAGE = Sentence("{check}: {coverage} of {standard}")
SELECTION_COVERAGE = Sentence("Assessed: {coverage} of {standard}")

# explain.
ITEM_NAMED = Sentence("Item {item}")
SEE_ABOVE = Sentence("(see above)")
ADVICE_OUTSIDE_VERDICT = Sentence("only advice, so no part of the verdict")
OUTSIDE_SCOPE = Sentence("outside the scope of this check, so no part of its verdict")
CITED_PRIMARY = Sentence("{basis}: [{number}] {at}")
INPUT_FROM_PARTS = Sentence("{path} is filled by the product's parts, one row each")
CASE_GIVES = Sentence("one case: {formula} = {result}")
CITED = Sentence("{basis} from [{number}] {at}")
INPUT_FROM = Sentence("{path}: {written}, from {origin}")
INPUT_SET_ASIDE = Sentence("{path} is set aside here, and its default is used")
INPUT_NOT_GIVEN = Sentence("{path} is not given")
INPUT_DEFAULTED = Sentence("{path} is not given, so its default is used")
REQUIRE = Sentence("require {formula}")
THAT_IS = Sentence("that is {formula}")
TABLE_ROW_AT = Sentence("table row at {place}: {cells}")
TRACE_WHEN = Sentence("when {formula}")
TRACE_VALID = Sentence("valid where {formula}")
TRACE_PREMISE = Sentence("the check presumes {formula}")
TRACE_EVIDENCE = Sentence("a pass also needs {formula}")
