"""Holding a mapping to a table of keys."""

import pytest

from railnorm.base.diagnostics import InputError, error
from railnorm.base.keys import TEXT, Key, Keys
from railnorm.base.nodes import Mapping
from railnorm.base.yaml_reader import parse_yaml_bytes

TITLE = Key("title", TEXT, "What it is called.", required=True)
NOTE = Key("note", TEXT, "A remark.")
KEYS = Keys(TITLE, NOTE)


def mapping(text: str) -> Mapping:
    return parse_yaml_bytes(text.encode(), "entry.yaml")


def test_an_unknown_key_is_refused_with_the_allowed_ones_in_order() -> None:
    with pytest.raises(InputError) as refusal:
        KEYS.check(mapping("{title: A, colour: red}"))
    (problem,) = refusal.value.problems
    assert problem.message == "unknown key `colour`"
    assert problem.fix == "the keys allowed here are title, note"


def test_capitals_are_taken_only_where_the_table_says_so() -> None:
    assert Keys(*KEYS, any_case=True).check(mapping("TITLE: A")).text("title") == "A"
    with pytest.raises(InputError, match="unknown key `TITLE`"):
        KEYS.check(mapping("TITLE: A"))


@pytest.mark.parametrize("text", ["note: A", "title:"])
def test_a_required_key_is_needed_even_if_no_code_reads_it(text: str) -> None:
    with pytest.raises(InputError, match="`title` is missing"), KEYS.reading(mapping(text)):
        pass


def test_the_reading_code_reports_before_required_keys_are_checked() -> None:
    with pytest.raises(InputError, match="give it a title"), KEYS.reading(mapping("note: A")):
        raise error("give it a title")


def test_a_table_less_a_key_refuses_that_key() -> None:
    with pytest.raises(InputError, match="unknown key `note`"):
        KEYS.without("note").check(mapping("{title: A, note: B}"))


def test_a_key_cannot_be_listed_twice() -> None:
    with pytest.raises(ValueError, match="listed twice"):
        Keys(*KEYS, NOTE)
