"""The keys of rule files.

The loader takes from these tables what is allowed and what is required, and the JSON Schema is
generated from them. To add a key, add it here and read it where its table is used. A key that
changes what a rule means also belongs in the rule's digest.
"""

from dataclasses import replace
from typing import get_args

from railnorm.base.keys import (
    ANY_LIST,
    TEXT,
    UNIT,
    YES_OR_NO,
    Either,
    FormatNumber,
    Key,
    Keys,
    ListOf,
    Matching,
    Named,
    OneOrMore,
    Special,
    WholeNumber,
    Words,
    format_key,
)
from railnorm.rules.model import Basis, SetsLimit

FORMAT = 1


class WordingKey(Key):
    """A key that an edition may change without changing what the rule means."""


class SafeguardKey(Key):
    """A key that says how a value stated in a dossier counts. A change to it needs a source."""


class UninheritedKey(Key):
    """A key at the top of a file that an edition does not take over from its parent."""


BASES: tuple[Basis, ...] = get_args(Basis)
LINE_STYLES = ("line", "points", "limit")
SETS_LIMIT_ANSWERS: tuple[SetsLimit, ...] = ("yes", "no", "stricter_only")
ID_PATTERN = "[a-z][a-z0-9_-]*"

# A source that is not merged with the parent's, and so must have its required keys itself.
WHOLE_SOURCE = Special("whole source")
ROW_SOURCE = Special("source of a row")
EXAMPLE_DATA = Special("data of an example")

_TEXTS = OneOrMore(TEXT)
_CHOICES = ListOf(TEXT, least=1)

# What all entries share

SOURCE = Keys(
    Key("ref", TEXT, "A name from `sources`."),
    Key("at", TEXT, "Where in that source, such as `table 1`."),
    Key(
        "basis",
        Words(BASES),
        "How far the source supports this. All but `primary` and `quoted` need a note.",
        required=True,
    ),
    Key("note", TEXT, "What the source prints, and why this differs."),
    Key("clause_confirmed", YES_OR_NO, "`no` marks a clause number that no source gives."),
)
_CITATION = Keys(
    WordingKey("title", TEXT, "What reports call it."),
    WordingKey("clause", TEXT, "The standard's clause, or the paper's equation or table."),
    WordingKey("source", SOURCE, "Where it comes from, and how far that can be trusted."),
)
_REMARKS = Keys(
    WordingKey("symbol", TEXT, "How it is typeset: `sigma_r` is σ with the index r."),
    WordingKey("note", TEXT, "Printed with it."),
    WordingKey(
        "considered",
        TEXT,
        "Why lint's warning about its `given()`, or this caution, does not apply.",
    ),
)
_ENTRY = Keys(*_CITATION, *_REMARKS)
_CITED_ENTRY = Keys(*[replace(key, required=True) for key in _CITATION], *_REMARKS)
_VALIDITY = Keys(
    Key("valid", TEXT, "The condition under which it holds. Elsewhere it is undetermined."),
    WordingKey("outside", TEXT, "The reason that reports give where `valid` does not hold."),
)

# Inputs

_UNIT = Key("unit", UNIT, "A number in this unit, such as mm. `1` is a plain number.")
_ONE_OF = Key("one_of", _CHOICES, "A choice among these.")
_TYPE = Key("type", Words(("boolean",)), "`boolean`: yes or no.")
# A field has exactly one of these.
KIND = Keys(_UNIT, _ONE_OF, _TYPE)
BOUNDS = Keys(
    Key("above", TEXT, "Only greater values are possible. Others are errors in the dossier."),
    Key("at_least", TEXT, "The least possible value. A smaller one is an error in the dossier."),
    Key("below", TEXT, "Only smaller values are possible. Others are errors in the dossier."),
    Key("at_most", TEXT, "The greatest possible value. A greater one is an error in the dossier."),
)
FIELD_TYPES = ("boolean", "text", "date", "document")
_FIELD = Keys(
    _UNIT,
    _ONE_OF,
    Key("others_like", TEXT, "Also accepts any choice with this pattern of letters and digits."),
    Key("type", Words(FIELD_TYPES), "`boolean` (yes or no), `text`, `date` or `document`."),
    Key("pattern", TEXT, "A regular expression that the whole text must match."),
    Key("whole", YES_OR_NO, "`yes`: only whole numbers are possible."),
    *BOUNDS,
)
SERIES_COLUMN = Keys(
    *_FIELD,
    Key("aliases", _TEXTS, "Other headings that this column may have in an evidence file."),
    Key("labels", YES_OR_NO, "`yes`: the column holds names, numbered as they first appear."),
    Key("of", TEXT, "With `part`: the part's input or value that fills the column."),
)
_NOT_FOR_SERIES = Keys(
    *_FIELD,
    Key("count", WholeNumber(least=1), "A list of exactly so many numbers."),
    Key("least_count", WholeNumber(least=1), "A list of at least so many numbers."),
    SafeguardKey("replaces", TEXT, "A formula for the value that this limit takes the place of."),
)
_ONLY_FOR_SERIES = Keys(
    Key(
        "series",
        Named(Either(UNIT, SERIES_COLUMN)),
        "Columns with their units, such as `{time: s, force: kN}`.",
    ),
    Key("part", TEXT, "A kind of part that the check names. Each such part is one row."),
    Key("one_row_for_each", _TEXTS, "Columns whose every combination has exactly one row."),
    SafeguardKey(
        "per_item", YES_OR_NO, "`yes`: the series records one part, and cannot serve two items."
    ),
)
INPUT = Keys(
    *_ENTRY,
    Key("path", TEXT, "The field in a dossier, such as `part.length`.", required=True),
    *_NOT_FOR_SERIES,
    *_ONLY_FOR_SERIES,
    Key(
        "default",
        Either(TEXT, Named(TEXT)),
        "A value or formula, used if the dossier has none. A series: one a column.",
    ),
    SafeguardKey(
        "cross_check",
        TEXT,
        "Where this holds, a stated value and the default are assessed. The worse stands.",
    ),
    SafeguardKey(
        "sets_limit",
        Words(SETS_LIMIT_ANSWERS),
        "`yes`: the applicant's limit. `stricter_only`: it cannot help. `no`: measured.",
    ),
)
SERIES_INPUT = INPUT.without(*_NOT_FOR_SERIES.names)
VALUE_OR_LIST_INPUT = INPUT.without(*_ONLY_FOR_SERIES.names)

# Tables

TABLE_KEY = Keys(
    *KIND,
    Key("interpolate", YES_OR_NO, "`yes`: interpolate linearly between the rows."),
)
_TYPES_BY_NAME = Named(Either(UNIT, _CHOICES, KIND))
TABLE = Keys(
    *_CITED_ENTRY,
    Key(
        "keys",
        Named(Either(UNIT, _CHOICES, TABLE_KEY)),
        "What selects a row: each a unit, choices or `boolean`.",
        required=True,
    ),
    Key(
        "columns",
        _TYPES_BY_NAME,
        "What a row gives: each a unit, choices or `boolean`.",
        required=True,
    ),
    Key(
        "rows",
        ListOf(ListOf(Either(TEXT, _CHOICES, ROW_SOURCE)), least=1),
        "The keys' cells, then the columns', and perhaps the row's own source.",
        required=True,
    ),
)

# Values

CASE = Keys(
    Key("when", TEXT, "The condition under which this case applies."),
    Key("otherwise", TEXT, "The formula if no other case applies. Only in the last case."),
    Key("formula", TEXT, "The formula for this case."),
    *_VALIDITY,
    Key("source", WHOLE_SOURCE, "The source of this case, if it has its own."),
)
VALUE = Keys(
    *_CITED_ENTRY,
    Key("unit", UNIT, "The unit it is shown in. Leave it out for a condition or a choice."),
    Key("parameters", _TYPES_BY_NAME, "Makes it a function of these, such as `{x: mm}`."),
    Key("formula", TEXT, "Its formula. A unit stands in square brackets: `4 [kN/mm] * d`."),
    Key("cases", ListOf(CASE, least=1), "In place of `formula`: several, each with its condition."),
    *_VALIDITY,
    WordingKey(
        "informative", YES_OR_NO, "`yes`: it is there to be read, and no requirement need use it."
    ),
    Key(
        "every_case",
        YES_OR_NO,
        "`yes`: while the case is not known, a requirement has a status if all cases agree.",
    ),
)

# Requirements and cautions

# One of a requirement's `evidence`, or of a check's `premises`.
CONDITION = Keys(
    Key("require", TEXT, "The condition that must hold.", required=True),
    Key("otherwise", TEXT, "The reason that reports give where it does not.", required=True),
)
REQUIREMENT = Keys(
    *_CITED_ENTRY,
    Key("when", TEXT, "The condition under which it applies."),
    Key("for_each", TEXT, "A series' column of names. Each of its rows gets a status."),
    Key(
        "require",
        TEXT,
        "The condition to meet, with the value on the left of its limit.",
        required=True,
    ),
    *_VALIDITY,
    Key("evidence", OneOrMore(CONDITION), "Without these it can fail, but not pass. `[]`: none."),
    Key("advisory", YES_OR_NO, "`yes`: it is only recommended, and counts in no verdict."),
)
CAUTION = Keys(
    *_ENTRY,
    Key("when", TEXT, "The condition under which it is printed.", required=True),
    Key("say", TEXT, "The text to print.", required=True),
)

# Plots

AXIS = Keys(
    Key("title", TEXT, "The axis's label.", required=True),
    Key("unit", UNIT, "The axis's unit.", required=True),
)
_FROM = Key("from", TEXT, "A formula for the x at which it starts.")
_TO = Key("to", TEXT, "A formula for the x at which it ends.")
LINE = Keys(
    Key("title", TEXT, "Its name in the legend.", required=True),
    Key("style", Words(LINE_STYLES), "How it is drawn. The default is `line`."),
    Key("x", TEXT, "The series to plot against. Without it, give `from` and `to`."),
    Key("y", TEXT, "A series, or a formula in `x`.", required=True),
    _FROM,
    _TO,
)
ZONE = Keys(
    Key("title", TEXT, "The zone's label.", required=True),
    replace(_FROM, required=True),
    replace(_TO, required=True),
)
MARK = Keys(
    Key("requirement", TEXT, "The point is marked if this requirement fails.", required=True),
    Key("x", TEXT, "A formula for the point's x.", required=True),
    Key("y", TEXT, "A formula for the point's y.", required=True),
)
PLOT = Keys(
    *_ENTRY,
    Key("about", _TEXTS, "It is drawn if one of these requirements applies.", required=True),
    Key("x", AXIS, "The horizontal axis.", required=True),
    Key("y", AXIS, "The vertical axis.", required=True),
    Key("lines", ListOf(LINE), "The curves and limits to draw.", required=True),
    Key("zones", OneOrMore(ZONE), "Ranges of x to shade."),
    Key("marks", OneOrMore(MARK), "Points to mark for a failed requirement."),
)

# Misprints and examples

MISPRINT = Keys(
    Key("at", TEXT, "Where in the source.", required=True),
    Key("printed", TEXT, "What the source prints.", required=True),
    Key("right", TEXT, "What it should print.", required=True),
    Key("why", TEXT, "The reason, with the arithmetic.", required=True),
)
VARY = Keys(
    Key("data", _TEXTS, "The dossier paths that each row gives."),
    Key(
        "expect",
        _TEXTS,
        "The requirements or formulas whose results each row gives.",
        required=True,
    ),
    Key(
        "rows",
        ListOf(ANY_LIST),
        "One cell for each of `data`, then for each of `expect`.",
        required=True,
    ),
)
EXAMPLE = Keys(
    Key("name", TEXT, "What the example shows, as a sentence.", required=True),
    Key("note", TEXT, "Where its figures come from."),
    Key(
        "data", EXAMPLE_DATA, "Fields as in a dossier, or a list of such, whose later entries win."
    ),
    Key(
        "expect",
        Named(TEXT),
        "A status for a requirement, or a value for a formula: `about 2.6 kN`.",
    ),
    Key("vary", VARY, "Makes one example of each row."),
)

# The rule file

# The sections of a rule file, each with the keys of its entries.
SECTIONS = {
    "inputs": INPUT,
    "tables": TABLE,
    "values": VALUE,
    "requirements": REQUIREMENT,
    "cautions": CAUTION,
    "plots": PLOT,
}


def _section(name: str, description: str) -> Key:
    return Key(name, Named(Either(SECTIONS[name], Words(("remove",)))), description)


RULE_FILE = Keys(
    UninheritedKey("format", FormatNumber(FORMAT), format_key(FORMAT).description, required=True),
    UninheritedKey(
        "id",
        Matching(f"^{ID_PATTERN}$", "Use lower-case letters, digits and _."),
        "The name that dossiers, checks and other files use.",
        required=True,
    ),
    Key("standard", TEXT, "The standard's designation, as reports print it.", required=True),
    UninheritedKey("edition", TEXT, "The edition that this file holds.", required=True),
    UninheritedKey(
        "revision", WholeNumber(), "The revision of this file. Raise it when the meaning changes."
    ),
    Key("title", TEXT, "What the standard is about.", required=True),
    UninheritedKey(
        "extends",
        Matching("@", "Write ID@EDITION."),
        "`id@edition` of the parent. This file holds only what differs.",
    ),
    UninheritedKey(
        "carried_over", WHOLE_SOURCE, "The basis of inherited rules with no source of their own."
    ),
    UninheritedKey("applies_from", TEXT, "The first day on which this edition applies."),
    UninheritedKey("applies_until", TEXT, "The last day on which this edition applies."),
    Key("not_covered", _TEXTS, "What the standard demands and this file leaves out."),
    Key("sources", Named(TEXT), "The works that are cited: a short name for each, and its title."),
    Key("uses", _TEXTS, "The ids of other rule files that formulas refer to, as in `id.name`."),
    _section("inputs", "The fields that a dossier gives."),
    _section("tables", "Tables, read as `name(key, ...).column`."),
    _section("values", "What is calculated from inputs, tables and other values."),
    _section("requirements", "The conditions that a product must meet."),
    _section("cautions", "Remarks that reports print. They never change a status."),
    _section("plots", "What reports draw."),
    UninheritedKey("misprints", OneOrMore(MISPRINT), "What the source prints wrongly."),
    UninheritedKey(
        "examples",
        OneOrMore(Either(EXAMPLE, Words(("inherit",)))),
        "Data with the results expected of it. `inherit` stands for the parent's examples.",
    ),
)
