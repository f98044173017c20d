"""Every reason, note and remark that assessing a dossier or a batch puts into a report."""

from collections.abc import Iterable

from railnorm.base.sentence import Sentence

_AND = Sentence("{first} and {second}")


def joined_with_and(names: Iterable[str]) -> str:
    """One or more names, as in "a and b and c"."""
    text, *others = names
    for name in others:
        text = _AND(first=text, second=name)
    return text


# Why a value or a requirement is undetermined.

NO_CASE = Sentence("no case applies")
SEVERAL_CASES = Sentence("more than one case applies, a fault in the rule")
DOES_NOT_APPLY = Sentence("it does not apply")
VALID_ONLY_WHERE = Sentence("valid only where {condition}")
DEFAULT_IMPOSSIBLE = Sentence("its default is impossible here")
DEFAULT_BREAKS_BOUND = Sentence("its default is impossible here: it must be {bound}")

# Why a table gives no value. `keys` lists each key as KEY_VALUE or, for a series, KEY_OF_ROW.

KEY_VALUE = Sentence("{name} {value}")
KEY_OF_ROW = Sentence("this {name}")
NO_ROW = Sentence("the table has no row for {keys}")
SEVERAL_ROWS = Sentence("several rows match {keys}")
EMPTY_CELL = Sentence("the table gives no {column} for {keys}")
GAP_IN_COLUMN = Sentence("the table has a gap in {column}")
OUTSIDE_TABLE = Sentence("{keys} lies outside the table")

# Uncertainty and guard bands.

WITHIN_UNCERTAINTY = Sentence("within the uncertainty, {reason}")
CASE_NEEDS_DATA = Sentence("a case may apply that needs more data")
MAY_APPLY = Sentence("it does not apply as stated, but it may within the uncertainty")
ROW_MAY_COME = Sentence("`where` may take in a row that changes the result")
ROW_MAY_GO = Sentence("`where` may leave out a row that decides the result")
# Listed among the inputs that contribute to a margin's uncertainty.
BEYOND_FIRST_ORDER = Sentence("beyond first order")
READING_OF_LIST = Sentence("{path}, reading {number}")

# Why a value has no bounds within the uncertainty.

MAY_HAVE_NO_CASE = Sentence("it may be that no case applies")
MAY_NOT_APPLY = Sentence("{requirement} may not apply")
OTHER_ROWS = Sentence("a series may have other rows")
OTHER_GROUPS = Sentence("the rows may fall into other groups")
OTHER_ROW_PICKED = Sentence("another row may be picked")
TOO_MANY_SOURCES = Sentence(
    "{count} uncertain values enter a function that must be calculated again for each, "
    "and the limit is {limit}"
)

# How a variant differs from the dossier as it is written.

WITHOUT_STATED = Sentence("without the stated {paths}")
WITH_SET_ASIDE = Sentence("with the {paths} that the dossier sets aside")
IN_CASES = Sentence("in {cases}")
CASE_OF_VALUE = Sentence("case {number} of {value}")

# A product's parts, as the rules on the whole read them.

FROM_PARTS = Sentence("from the parts {items}")
MISSING_PART_ID = Sentence("{part} {number}")
# What the dossier lacks. Reports put "add" before these two.
ITEM_OF_KIND = Sentence("an item with `part: {part}`")
PATH_OF_ITEM = Sentence("{path} of item {item}")
REASON_IN_PART = Sentence("in item {item}, {reason}")
ONLY_A_RANGE = Sentence("in item {item}, a value is known only as a range")
COLUMN_BREAKS_BOUND = Sentence("{column} is impossible: it must be {bound}")
NO_BOUNDS = Sentence("it is not known how far the uncertainty may change {name}")
TOO_MANY_PART_VARIANTS = Sentence(
    "the parts' stated values differ from their other data in over {limit} combinations"
)
ASSUMING_IN_PART = Sentence("{assuming} in item {item}")
WITHOUT_DOUBTED = Sentence("without the values of item {item} that are in doubt")

# The rows of a requirement with `for_each`.

ROWS_SHARE_NAME = Sentence("more than one row is named {label}")

# Cautions and objections on an item.

BEFORE_EDITION = Sentence(
    "The product's date, {date}, is before {first_day}, from which {edition} applies."
)
AFTER_EDITION = Sentence(
    "The product's date, {date}, is after {last_day}, until which {edition} applies."
)
EDITION_DATES_UNCHECKED = Sentence(
    "The product's date `{written}` names no day beyond doubt, so it is not known whether "
    "{edition} applies to it: {fix}."
)
NO_SERIAL = Sentence(
    "No serial number is given as {path}, so nothing shows which part was assessed."
)
NO_SERIAL_AMONG_SEVERAL = Sentence(
    "No serial number is given as {path}, so nothing shows which parts were assessed, "
    "or that they are different parts."
)
EDITION_ADDS = Sentence("{edition} adds {requirements}, which this check does not assess.")
UNASSESSED_DATA_FAIL = Sentence(
    "Data outside the check ({paths}) fail {requirement}: {title}, {standard} clause {clause}."
)
DATA_FAIL_OUTSIDE_CHECK = Sentence(
    "The data also fail a requirement outside the check, "
    "{requirement}: {title}, {standard} clause {clause}."
)
SAME_RECORDING = Sentence(
    "Its {path} is the same recording as that of item {item}. Each item needs its own."
)
SAME_RECORDING_OTHER_CHECK = Sentence(
    "Its {path} is also that of item {item}, which must be the same part."
)
NEARLY_SAME_RECORDING = Sentence(
    "Its {path} is nearly the same as that of item {item}. Check that it is no copy."
)

# Why a deviation has no effect. Each of the others is a `reason` for the first.

DEVIATION_HAS_NO_EFFECT = Sentence("The deviation on {requirement} has no effect: {reason}.")
ONLY_ADVICE = Sentence("that is only advice")
STATUS_NOT_CONCEDABLE = Sentence("its status is {status}")
NO_VALUE_TO_BIND = Sentence("the requirement has no single value to bind it to")
NEEDS_VALUE_FOR_EACH = Sentence(
    "it concedes one value, and needs one under the name of each of {subjects}"
)
NO_VALUE_CONCEDED = Sentence("it concedes no value for {subject}")
CONCEDED_VALUE_UNKNOWN = Sentence("it concedes {conceded}, and {subject} is not known")
VALUE_BEYOND_CONCEDED = Sentence("it concedes {conceded}, and {subject} is {value}")
NEEDS_VALUE_FOR_ROWS = Sentence(
    "it must concede a value under the name of each row that does not pass: {labels}"
)
ROW_NOT_CONCEDABLE = Sentence("the status of row {label} is undetermined")
ROW_LACKS_DATA = Sentence("another row cannot be assessed, since a value is lacking")
ROWS_NOT_TOLD_APART = Sentence("not every row has a name of its own")
IN_ROW = Sentence("for {label}, {reason}")
SUBJECT_OF_ROW = Sentence("{subject} of {label}")
ROW_BEYOND_CONCEDED = Sentence(
    "it concedes {conceded}, and not every failing row of {subject} is within that"
)

# Cautions on a row of a batch.

ROW_EVIDENCE_NOTICE = Sentence(
    "Part of an evidence file was passed over or is in doubt. --explain says which."
)
ROW_FAILS_OUTSIDE_CHECK = Sentence(
    "Data outside the check fail {requirement}: {title}, {standard} clause {clause}."
)
ROW_MISSES_ADVICE = Sentence(
    "The advice {requirement} is not met. It does not count in the verdict."
)
ROW_HAS_COMMON_RECORDING = Sentence(
    "Its {path} is the recording that all rows share. Each item needs its own."
)
ROW_REPEATS_RECORDING = Sentence(
    "Its {path} is the same recording as that of an earlier row. Each item needs its own."
)

# Notices on a whole batch.

COLUMNS_REPLACE_COMMON_DATA = Sentence(
    "The table's columns take the place of the common data for {paths}, also where a cell is empty."
)
UNUSED_COLUMNS = Sentence("No requirement in scope uses these columns: {paths}.")
UNUSED_COMMON_DATA = Sentence("No requirement in scope uses these common data: {paths}.")
ADD_PATH = Sentence("add {path}")
