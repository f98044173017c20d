"""Every notice, remark and name of a place that reading a table puts into a report."""

from railnorm.base.sentence import Sentence
from railnorm.tables.notice import NoticeWording

# Some lines of a text file, of a Parquet file or of a sheet. The OPENING forms start a sentence.

LINES = Sentence("line {first}", plural="lines {first} to {last}")
OPENING_LINES = Sentence("Line {first}", plural="Lines {first} to {last}")
ROWS = Sentence("row {first}", plural="rows {first} to {last}")
OPENING_ROWS = Sentence("Row {first}", plural="Rows {first} to {last}")
SHEET_ROWS = Sentence(
    "row {first} of sheet {sheet}", plural="rows {first} to {last} of sheet {sheet}"
)
OPENING_SHEET_ROWS = Sentence(
    "Row {first} of sheet {sheet}", plural="Rows {first} to {last} of sheet {sheet}"
)
# The place of one row of a Parquet file.
ROW = Sentence("row {number}")
AND_MORE = Sentence("{lines} and {count} more")

# Lines that are not read. `lines` and `opening_lines` name the same `count` lines, in the forms
# above. `quotation` is QUOTATION with the start of the first of them, or is empty.

QUOTATION = Sentence(": `{text}`")
TAKEN_FOR_TITLES = NoticeWording(
    Sentence(
        "{opening_lines} is taken for titles and not read{quotation}.",
        plural="{opening_lines} are taken for titles and not read{quotation}.",
    )
)
TAKEN_FOR_TITLE = NoticeWording(
    Sentence("{opening_lines} is taken for a title and not read{quotation}."),
    in_file=Sentence("In {file}, {lines} is taken for a title and not read{quotation}."),
)
TAKEN_FOR_NOTES = NoticeWording(
    Sentence(
        "{opening_lines} is taken for notes on the columns and not read{quotation}.",
        plural="{opening_lines} are taken for notes on the columns and not read{quotation}.",
    ),
    in_file=Sentence(
        "In {file}, {lines} is taken for notes on the columns and not read{quotation}.",
        plural="In {file}, {lines} are taken for notes on the columns and not read{quotation}.",
    ),
)
TAKEN_FOR_OTHER_ROWS = NoticeWording(
    Sentence(
        "{opening_lines} is taken for rows of another table and not read{quotation}.",
        plural="{opening_lines} are taken for rows of another table and not read{quotation}.",
    ),
    in_file=Sentence(
        "In {file}, {lines} is taken for rows of another table and not read{quotation}.",
        plural="In {file}, {lines} are taken for rows of another table and not read{quotation}.",
    ),
)
TAKEN_FOR_OTHER_TABLE = NoticeWording(
    Sentence(
        "{opening_lines} is taken for another table and not read{quotation}.",
        plural="{opening_lines} are taken for another table and not read{quotation}.",
    ),
    in_file=Sentence(
        "In {file}, {lines} is taken for another table and not read{quotation}.",
        plural="In {file}, {lines} are taken for another table and not read{quotation}.",
    ),
)
TAKEN_FOR_FOOTER = NoticeWording(
    Sentence(
        "{opening_lines} is taken for a footer and not read{quotation}.",
        plural="{opening_lines} are taken for a footer and not read{quotation}.",
    ),
    in_file=Sentence(
        "In {file}, {lines} is taken for a footer and not read{quotation}.",
        plural="In {file}, {lines} are taken for a footer and not read{quotation}.",
    ),
)

# What else is left out.

COMMENTS_NOT_READ = NoticeWording(
    Sentence("Lines that start with # are not read: {numbers}."),
    in_file=Sentence("In {file}, lines that start with # are not read: {numbers}."),
)
REPEATED_TITLES_NOT_READ = NoticeWording(
    Sentence("Lines that repeat a title are not read: {numbers}."),
    in_file=Sentence("In {file}, lines that repeat a title are not read: {numbers}."),
)
LAST_LINE_LEAVES_OUT = NoticeWording(
    Sentence("The key `last_line` leaves out {lines}."),
    in_file=Sentence("In {file}, the key `last_line` leaves out {lines}."),
)
LAST_LINE_LEAVES_UNCOVERED = NoticeWording(
    Sentence("The key `last_line` leaves out {lines}. No verdict covers them."),
    in_file=Sentence("In {file}, the key `last_line` leaves out {lines}. No verdict covers them."),
)
NO_HEADING = NoticeWording(
    Sentence(
        "Column {columns} has values and no heading, and is not read.",
        plural="Columns {columns} have values and no heading, and are not read.",
    ),
    in_file=Sentence(
        "In {file}, column {columns} has values and no heading, and is not read.",
        plural="In {file}, columns {columns} have values and no heading, and are not read.",
    ),
)
ONLY_ONE_SHEET = NoticeWording(Sentence("Only sheet {sheet} is read, and not {others}."))
COLUMNS_NOT_USED = NoticeWording(Sentence("The rules do not use these columns: {columns}."))
COLUMNS_NOT_READ = NoticeWording(
    Sentence(
        "These columns are not read: {columns}. "
        "If one of them tells two items apart, list it under `per`."
    )
)

# What is assumed.

NOT_UTF8 = NoticeWording(
    Sentence(
        "The table is not in UTF-8, and is read as Windows-1252 or 1250. "
        "If an id such as `{id}` looks wrong, save the table as UTF-8."
    ),
    in_file=Sentence(
        "In {file}, the table is not in UTF-8, and is read as Windows-1252 or 1250. "
        "If an id such as `{id}` looks wrong, save the table as UTF-8."
    ),
)
NUMBER_IS_HEADING = NoticeWording(
    Sentence(
        "`{name}` is taken for the heading of column {column}. "
        "For the position, write `column {number}`."
    ),
    in_file=Sentence(
        "In {file}, `{name}` is taken for the heading of column {column}. "
        "For the position, write `column {number}`."
    ),
)
MORE_POINTS_THAN_STATED = NoticeWording(
    Sentence("{opening_lines} states {stated} points, and the table has {found}. All were read."),
    in_file=Sentence(
        "In {file}, {lines} states {stated} points, and the table has {found}. All were read."
    ),
)
