"""The loader and the schema both follow the tables of keys."""

import copy
import json

import pytest

from railnorm.authoring.schema.rule_file import rule_file_schema
from railnorm.base.diagnostics import InputError
from railnorm.base.keys import TEXT, Key, Keys
from railnorm.rules import keys
from railnorm.rules.opening import open_named
from support import write

CITED = {"title": "T", "clause": "1", "source": {"basis": "unconfirmed", "note": "Made up."}}
AXIS = {"title": "T", "unit": "mm"}
# It has no key that could be left out.
LEAST = {
    "format": 1,
    "id": "demo",
    "standard": "Demo",
    "edition": "1",
    "title": "Made up",
    "inputs": {"a": {"path": "a", "unit": "mm"}},
    "tables": {"t": {**CITED, "keys": {"k": "mm"}, "columns": {"c": "mm"}, "rows": [[1, 2]]}},
    "values": {"v": {**CITED, "formula": "a > 0"}},
    "requirements": {"r": {**CITED, "require": "v"}},
    "cautions": {"c": {"when": "v", "say": "Mind."}},
    "plots": {"p": {"about": "r", "x": AXIS, "y": AXIS, "lines": []}},
}


def load(folder, content):
    return open_named(str(write(folder / "demo.yaml", json.dumps(content))), [])


@pytest.mark.parametrize("section", keys.SECTIONS)
def test_the_required_keys_are_those_without_which_an_entry_is_refused(tmp_path, section):
    load(tmp_path, LEAST)
    ((name, entry),) = LEAST[section].items()
    # Each of these two has an alternative.
    needed = [key for key in entry if key not in ("unit", "formula")]
    assert list(keys.SECTIONS[section].required) == needed
    for key in needed:
        content = copy.deepcopy(LEAST)
        del content[section][name][key]
        with pytest.raises(InputError, match=f"`{key}` is missing"):
            load(tmp_path, content)


def test_a_key_that_is_added_to_its_table_is_taken_required_and_offered(tmp_path, monkeypatch):
    content = copy.deepcopy(LEAST)
    content["cautions"]["c"]["colour"] = "red"
    with pytest.raises(InputError, match="unknown key `colour`"):
        load(tmp_path, content)

    table = Keys(*keys.CAUTION, Key("colour", TEXT, "Its colour.", required=True))
    monkeypatch.setattr(keys, "CAUTION", table)
    monkeypatch.setitem(keys.SECTIONS, "cautions", table)
    load(tmp_path, content)
    with pytest.raises(InputError, match="`colour` is missing"):
        load(tmp_path, LEAST)
    offered = rule_file_schema()["definitions"]["cautions"]["properties"]
    assert offered["colour"]["description"] == "Its colour."
