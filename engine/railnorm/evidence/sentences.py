"""Every notice and description that reading a dossier and its evidence puts into a report."""

from collections.abc import Iterable

from railnorm.base.sentence import Sentence

_AND = Sentence("{first} and {second}")
_OR = Sentence("{first} or {second}")


def joined_with_and(parts: Iterable[str]) -> str:
    """As in "a and b and c". Empty if there are no parts."""
    return _joined(parts, _AND)


def joined_with_or(parts: Iterable[str]) -> str:
    """As in "a or b or c". Empty if there are no parts."""
    return _joined(parts, _OR)


def _joined(parts: Iterable[str], pair: Sentence) -> str:
    remaining = iter(parts)
    text = next(remaining, "")
    for part in remaining:
        text = pair(first=text, second=part)
    return text


# A series or a list: its size, the place of a row, and why it is unknown.

ROW_COUNT = Sentence("{count} rows")
PLACE_OF_SAMPLE = Sentence("{file}:sample {number}")
PLACE_OF_VALUE = Sentence("{place}, value {number}")
PLACE_OF_ROW = Sentence("{place}, row {number}")
ROW_NUMBER = Sentence("row {number}")
EMPTY_CELL = Sentence("no {column} is given at {place}")
EMPTY_CELLS = Sentence("no {column} is given in {count} rows, the first at {place}")
PLACE_OF_READING = Sentence("reading {number}")
EMPTY_LIST = Sentence("the list is empty")
TOO_FEW_VALUES = Sentence("{needed} values are needed, and the dossier has {found}")

# Which part of a file was read.

LINES = Sentence("lines {first} to {last}")
LINES_OF_STEP = Sentence("lines {first} to {last} ({step})")
STEP = Sentence("step {number}")
BELOW_TITLES = Sentence("{lines}, below titles in {titles}")
SAMPLES = Sentence("samples 1 to {last}")
CERTIFICATE = Sentence("{format} certificate")
DOCUMENT = Sentence("a document, whose content is not read")

# What a column of a series was read from.

COLUMN = Sentence("column {column}")
COLUMN_IN_UNIT = Sentence("column {column}, in {unit}")
CHANNEL = Sentence("channel {channel}")
CHANNEL_IN_UNIT = Sentence("channel {channel}, in {unit}")
STRESS_IN_UNIT = Sentence("{heading}, in {unit}")
NODE_NUMBERS = Sentence("the node numbers")
STEPS = Sentence("the steps")
WHOLE_FILE = Sentence("the whole file")

# A notice on a table with texts.

SUMMARY_READ_AS_ROW = Sentence(
    "At {place}, `{name}` is read as a row like any other. "
    "If it sums up the others, leave it out with `last_line`."
)

# Notices on a solver's files.

NODES_LEFT_OUT = Sentence("{file}: `nodes` leaves out {count} of {total} nodes.")
STEPS_NOT_CHOSEN = Sentence("{file}: steps left out, not chosen by `steps`: {steps}.")
STEPS_WITHOUT_STRESSES = Sentence("{file}: steps left out, without stresses: {steps}.")
ONLY_LAST_INCREMENT = Sentence(
    "{file}: step {step} has stresses for {count} increments. "
    "Only the last, at time {time}, was read."
)
MAY_BE_INCOMPLETE = Sentence(
    "{file} has no closing MAXIMUM VALUES, so nothing shows that it is complete."
)

# Notices on a certificate.

NO_READABLE_RESULTS = Sentence("{file} has no test results that could be read.")
NO_RESULTS = Sentence("{file} has no test results ({place} is absent or empty).")
FILL_NO_FIELD = Sentence("In {file}, these fill no field and were not read: {names}.")
NOT_A_CHOICE = Sentence(
    "In {file}, {path} was not read: it is given as {names}, and the choices are {choices}."
)
NOT_READ = Sentence("In {file}, {what} was not read: {why}.")

# A test that the dossier may assign. `statement` is TEST_NOT_READ, and `how` is ASSIGN_IN_DOSSIER
# or a front end's own advice.

TEST_NOT_READ = Sentence("In {file}, {what} was not read: {why}")
UNASSIGNED_TEST = Sentence("{statement}. If you know what it is, {how}.")
UNASSIGNED_TEST_OR_OTHERS = Sentence("{statement}. If you know what it is, {how} (or {others}).")
ASSIGN_IN_DOSSIER = Sentence(
    "say so beside the certificate's `file`: `inspections: {{{test}: {inspection}}}`"
)

# What in a certificate was not read.

INSPECTIONS = Sentence("inspection {numbers}")
SECTION_OF_INSPECTION = Sentence("the {key} of inspection {number}")
VALUE_OF_INSPECTION = Sentence("{name} of inspection {number}")

# Why it was not read.

OTHER_HEAT = Sentence("it is not marked as the dossier's heat")
IGNORED = Sentence("the dossier says to ignore it")
TAKEN_FROM_OTHER_INSPECTION = Sentence("the dossier takes {test} from inspection {number}")
OTHER_TEST = Sentence("it is not {tests}, as {why}")
TEST_LACKS_RESULT = Sentence("its {test} has no {result}")
SOME_VALUES_NEEDED = Sentence("it has {count} values, and some are needed")
ONE_VALUE_NEEDED = Sentence("it has {count} values, and one is needed")
NO_VALUE = Sentence("it has no value")
NOT_ONE_NUMBER = Sentence("it is not one number")
NOT_PLAIN_NUMBER = Sentence("`{text}` is not a plain number")
UNCLEAR_COMMA = Sentence("the comma in `{number}` may mark decimals or thousands")
NO_UNIT = Sentence("{number} has no unit")
WRONG_UNIT = Sentence("it is in `{unit}`, where {needed} is needed")
TWO_UNITS = Sentence("it is given in both `{first}` and `{second}`")

# What a certificate says about a condition of a test, such as "the temperature".

CONDITION_NOT_GIVEN = Sentence("{condition} is not given")
CONDITION_GIVEN = Sentence("{condition} is given as {texts}")
CONDITION_GIVEN_AND_NEEDED = Sentence("{condition} is given as {texts} ({needed} is needed)")
INTERVAL = Sentence("{low} to {high}")
