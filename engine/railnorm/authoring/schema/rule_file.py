"""The schema of a rule file."""

from typing import get_args

from railnorm.authoring.schema.shapes import (
    CONDITIONS,
    NUMBER_PATTERN,
    TEXT,
    TRUTH,
    WHOLE,
    Keys,
    Schema,
    document,
    either,
    entry,
    format_number,
    given,
    list_of,
    matching,
    named,
    needs,
    not_both,
    one_or_more,
    optional,
    ref,
    words,
)
from railnorm.rules.model import Basis
from railnorm.rules.reading import FORMAT

_UNIT: Schema = {"type": ["string", "integer"], "minimum": 1, "maximum": 1}
_TEXTS = one_or_more(TEXT)
_CHOICES = list_of(TEXT, 1)
_CITED = ("title", "clause", "source")
# What an entry must have, unless it merges over a parent's.
_NEEDED = {
    "inputs": ("path",),
    "tables": (*_CITED, "keys", "columns", "rows"),
    "values": _CITED,
    "requirements": (*_CITED, "require"),
    "cautions": ("when", "say"),
    "plots": ("about", "x", "y", "lines"),
}

_SOURCE: Keys = {
    "ref": ("A name from `sources`.", TEXT),
    "at": ("Where in that source, such as `table 1`.", TEXT),
    "basis": (
        "How far the source supports this. All but `quoted` need a note.",
        words(get_args(Basis)),
    ),
    "note": ("What the source prints, and why this differs.", TEXT),
    "clause_confirmed": ("`no` marks a clause number that no source gives.", TRUTH),
}
_COMMON: Keys = {
    "title": ("What reports call it.", TEXT),
    "clause": ("The standard's clause, or the paper's equation or table.", TEXT),
    "source": ("Where it comes from, and how far that can be trusted.", ref("source")),
    "symbol": ("How it is typeset: `sigma_r` is σ with the index r.", TEXT),
    "note": ("Printed with it.", TEXT),
    "considered": (
        "Why lint's warning about its `given()`, or this caution, does not apply.",
        TEXT,
    ),
}
_KIND: Keys = {
    "unit": ("A number in this unit, such as mm. `1` is a plain number.", _UNIT),
    "one_of": ("A choice among these.", _CHOICES),
    "type": ("`boolean`: yes or no.", words(["boolean"])),
}
_BOUNDS: Keys = {
    "above": ("Only greater values are possible. Others are errors in the dossier.", TEXT),
    "at_least": ("The least possible value. A smaller one is an error in the dossier.", TEXT),
    "below": ("Only smaller values are possible. Others are errors in the dossier.", TEXT),
    "at_most": ("The greatest possible value. A greater one is an error in the dossier.", TEXT),
}
_FIELD: Keys = {
    **_KIND,
    "others_like": ("Also accepts any choice with this pattern of letters and digits.", TEXT),
    "whole": ("`yes`: only whole numbers are possible.", TRUTH),
    **_BOUNDS,
}
_VALIDITY: Keys = {
    "valid": ("The condition under which it holds. Elsewhere it is undetermined.", TEXT),
    "outside": ("The reason that reports give where `valid` does not hold.", TEXT),
}
_RANGE: Keys = {
    "from": ("A formula for the x at which it starts.", TEXT),
    "to": ("A formula for the x at which it ends.", TEXT),
}
_WHOLE_SOURCE: Schema = {"allOf": [ref("source"), needs("basis")]}


def rule_file_schema() -> Schema:
    entries = {
        "inputs": ("The fields that a dossier gives.", _input()),
        "tables": ("Tables, read as `name(key, ...).column`.", _table()),
        "values": ("What is calculated from inputs, tables and other values.", _value()),
        "requirements": ("The conditions that a product must meet.", _requirement()),
        "cautions": ("Remarks that reports print. They never change a status.", _caution()),
        "plots": ("What reports draw.", _plot()),
    }
    sections = {
        name: (description, named(either(ref(name), words(["remove"]))))
        for name, (description, _) in entries.items()
    }
    identifier = matching("^[a-z][a-z0-9_-]*$", "Use lower-case letters, digits and _.")
    keys: Keys = {
        "format": format_number(FORMAT),
        "id": ("The name that dossiers, checks and other files use.", identifier),
        "standard": ("The standard's designation, as reports print it.", TEXT),
        "edition": ("The edition that this file holds.", TEXT),
        "revision": ("The revision of this file. Raise it when the meaning changes.", WHOLE),
        "title": ("What the standard is about.", TEXT),
        "extends": (
            "`id@edition` of the parent. This file holds only what differs.",
            matching("@", "Write ID@EDITION."),
        ),
        "carried_over": (
            "The basis of inherited rules with no source of their own.",
            _WHOLE_SOURCE,
        ),
        "not_covered": ("What the standard demands and this file leaves out.", _TEXTS),
        "sources": ("The works that are cited: a short name for each, and its title.", named(TEXT)),
        "uses": ("The ids of other rule files that formulas refer to, as in `id.name`.", _TEXTS),
        **sections,
        "misprints": ("What the source prints wrongly.", one_or_more(_misprint())),
        "examples": (
            "Data with the results expected of it. `inherit` stands for the parent's examples.",
            one_or_more(either(_example(), words(["inherit"]))),
        ),
    }
    body = entry(keys, ("format", "id", "edition"))
    body["allOf"].append({"if": given("extends"), "else": _complete()})
    definitions = {name: schema for name, (_, schema) in entries.items()}
    return document("rule file", body, definitions | {"source": _source()})


def _complete() -> Schema:
    """What a file must have if it extends no other."""
    cited = {"type": "object", "properties": {"source": needs("basis")}}
    further = {
        "inputs": [{"anyOf": [needs(key) for key in (*_KIND, "series")]}],
        "values": [{"anyOf": [needs("formula"), needs("cases")]}],
    }
    sections = {
        name: optional(named(cited | {"allOf": [needs(*keys), *further.get(name, [])]}))
        for name, keys in _NEEDED.items()
    }
    return {"properties": sections, "allOf": [needs("standard", "title")]}


def _source() -> Schema:
    doubtful = {"basis": {"enum": [basis for basis in get_args(Basis) if basis != "quoted"]}}
    return entry(_SOURCE) | {"if": given("basis") | {"properties": doubtful}, "then": needs("note")}


def _with_bounds(keys: Keys) -> Schema:
    """A bound other than zero needs a unit, unless the field is a plain number."""
    measured = {"unit": {"type": "string", "not": {"enum": ["1", "-"]}}}
    bound = matching(rf"^(?!(?=[^eE]*[1-9]){NUMBER_PATTERN}$)", "Add the unit.")
    bound |= {"type": ["string", "number", "null"], "minimum": 0, "maximum": 0}
    bound |= {"errorMessage": "Add the unit."}
    then = {"properties": dict.fromkeys(_BOUNDS, bound)}
    return entry(keys) | {"if": given("unit") | {"properties": measured}, "then": then}


def _kinds(extra: Keys) -> Schema:
    return named(either(_UNIT, _CHOICES, entry({**_KIND, **extra})))


def _input() -> Schema:
    column: Keys = {
        **_FIELD,
        "aliases": ("Other headings that this column may have in an evidence file.", _TEXTS),
        "labels": ("`yes`: the column holds names, numbered as they first appear.", TRUTH),
    }
    count = WHOLE | {"minimum": 1}
    return _with_bounds(
        {
            **_COMMON,
            "path": ("The field in a dossier, such as `part.length`.", TEXT),
            **_FIELD,
            "count": ("A list of exactly so many numbers.", count),
            "least_count": ("A list of at least so many numbers.", count),
            "series": (
                "Columns with their units, such as `{time: s, force: kN}`.",
                named(either(_UNIT, _with_bounds(column))),
            ),
            "one_row_for_each": ("Columns whose every combination has exactly one row.", _TEXTS),
            "default": (
                "A value or formula, used if the dossier has none. A series: one a column.",
                either(TEXT, named(TEXT)),
            ),
            "cross_check": (
                "Where this holds, a stated value and the default are assessed. The worse stands.",
                TEXT,
            ),
            "sets_limit": (
                "`yes`: the applicant's limit. `stricter_only`: it cannot help. `no`: measured.",
                words(("yes", "no", "stricter_only")),
            ),
            "replaces": ("A formula for the value that this limit takes the place of.", TEXT),
            "per_item": ("`yes`: the series records one part, and cannot serve two items.", TRUTH),
        }
    )


def _table() -> Schema:
    interpolate = {"interpolate": ("`yes`: interpolate linearly between the rows.", TRUTH)}
    cell = either(TEXT, _CHOICES, _WHOLE_SOURCE | {"type": "object"})
    return entry(
        {
            **_COMMON,
            "keys": ("What selects a row: each a unit, choices or `boolean`.", _kinds(interpolate)),
            "columns": ("What a row gives: each a unit, choices or `boolean`.", _kinds({})),
            "rows": (
                "The keys' cells, then the columns', and perhaps the row's own source.",
                list_of(list_of(cell), 1),
            ),
        }
    )


def _value() -> Schema:
    case: Keys = {
        "when": ("The condition under which this case applies.", TEXT),
        "formula": ("The formula for this case.", TEXT),
        "otherwise": ("The formula if no other case applies. Only in the last case.", TEXT),
        **_VALIDITY,
        "source": ("The source of this case, if it has its own.", _WHOLE_SOURCE),
    }
    complete = {"if": given("otherwise"), "else": needs("when", "formula")}
    keys: Keys = {
        **_COMMON,
        "unit": ("The unit it is shown in. Leave it out for a condition or a choice.", _UNIT),
        "formula": ("Its formula. A unit stands in square brackets: `4 [kN/mm] * d`.", TEXT),
        "cases": (
            "In place of `formula`: several, each with its condition.",
            list_of(entry(case) | complete, 1),
        ),
        "parameters": ("Makes it a function of these, such as `{x: mm}`.", _kinds({})),
        **_VALIDITY,
        "informative": ("`yes`: it is there to be read, and no requirement need use it.", TRUTH),
        "every_case": (
            "`yes`: while the case is not known, a requirement has a status if all cases agree.",
            TRUTH,
        ),
    }
    return entry(keys) | {"allOf": [not_both("formula", "cases")]}


def _requirement() -> Schema:
    return entry(
        {
            **_COMMON,
            "when": ("The condition under which it applies.", TEXT),
            "require": ("The condition to meet, with the value on the left of its limit.", TEXT),
            **_VALIDITY,
            "evidence": ("Without these it can fail, but not pass. `[]`: none.", CONDITIONS),
            "advisory": ("`yes`: it is only recommended, and counts in no verdict.", TRUTH),
        }
    )


def _caution() -> Schema:
    return entry(
        {
            **_COMMON,
            "when": ("The condition under which it is printed.", TEXT),
            "say": ("The text to print.", TEXT),
        }
    )


def _plot() -> Schema:
    axis = entry({"title": ("The axis's label.", TEXT), "unit": ("The axis's unit.", _UNIT)})
    line: Keys = {
        "title": ("Its name in the legend.", TEXT),
        "style": ("How it is drawn. The default is `line`.", words(("line", "points", "limit"))),
        "x": ("The series to plot against. Without it, give `from` and `to`.", TEXT),
        "y": ("A series, or a formula in `x`.", TEXT),
        **_RANGE,
    }
    zone: Keys = {"title": ("The zone's label.", TEXT), **_RANGE}
    mark: Keys = {
        "requirement": ("The point is marked if this requirement fails.", TEXT),
        "x": ("A formula for the point's x.", TEXT),
        "y": ("A formula for the point's y.", TEXT),
    }
    return entry(
        {
            **_COMMON,
            "about": ("It is drawn if one of these requirements applies.", _TEXTS),
            "x": ("The horizontal axis.", axis),
            "y": ("The vertical axis.", axis),
            "lines": ("The curves and limits to draw.", list_of(entry(line, ("title", "y")))),
            "zones": ("Ranges of x to shade.", one_or_more(entry(zone, zone))),
            "marks": ("Points to mark for a failed requirement.", one_or_more(entry(mark, mark))),
        }
    )


def _misprint() -> Schema:
    keys: Keys = {
        "at": ("Where in the source.", TEXT),
        "printed": ("What the source prints.", TEXT),
        "right": ("What it should print.", TEXT),
        "why": ("The reason, with the arithmetic.", TEXT),
    }
    return entry(keys, keys)


def _example() -> Schema:
    vary: Keys = {
        "data": ("The dossier paths that each row gives.", _TEXTS),
        "expect": ("The requirements or formulas whose results each row gives.", _TEXTS),
        "rows": (
            "One cell for each of `data`, then for each of `expect`.",
            list_of({"type": "array"}),
        ),
    }
    keys: Keys = {
        "name": ("What the example shows, as a sentence.", TEXT),
        "note": ("Where its figures come from.", TEXT),
        # Left open: the fields may be newer than the schema.
        "data": (
            "Fields as in a dossier, or a list of such, whose later entries win.",
            {"type": ["object", "array"]},
        ),
        "expect": (
            "A status for a requirement, or a value for a formula: `about 2.6 kN`.",
            named(TEXT),
        ),
        "vary": ("Makes one example of each row.", entry(vary, ("expect", "rows"))),
    }
    return entry(keys, ("name",))
