"""What a dossier may say of how any evidence was obtained."""

from collections.abc import Iterable

from railnorm.base.keys import TEXT, Key, Keys
from railnorm.base.nodes import Mapping
from railnorm.formula.syntax import types
from railnorm.rules.fields import read_value
from railnorm.rules.model import Field

DETAIL_KEYS = Keys(
    Key("instrument", TEXT, "The instrument or the machine, with its serial number."),
    Key("calibration", TEXT, "Its calibration, such as the certificate's number and date."),
    Key("laboratory", TEXT, "Who made the test."),
    Key("test_report", TEXT, "The number of the test report."),
    any_case=True,
)


def read_details(entry: Mapping) -> dict[str, str]:
    """The details that an entry has, by key. Its keys must be in lower case."""
    details = {}
    for key in DETAIL_KEYS.names:
        if key in entry:
            details[key] = str(read_value(entry[key].scalar(), Field(types.TEXT)))
    return details


def join_details(of_each: Iterable[dict[str, str]]) -> dict[str, str]:
    """The details of several files that give one value. Texts that differ are all kept."""
    texts: dict[str, list[str]] = {}
    for details in of_each:
        for key, text in details.items():
            texts.setdefault(key, []).append(text)
    return {key: "; ".join(dict.fromkeys(found)) for key, found in texts.items()}
