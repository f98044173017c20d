"""Concessions that a dossier records. They never change a status."""

from dataclasses import dataclass

from railnorm.base.diagnostics import error
from railnorm.base.keys import TEXT, Key, Keys, Special
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.quantities.dates import read_date

# One value, or a mapping with at least one.
CONCEDED_VALUE = Special("conceded value")
DEVIATION_KEYS = Keys(
    Key("requirement", TEXT, "The requirement's id, with its standard."),
    Key("item", TEXT, "The item, where there are several."),
    Key("reason", TEXT, "Why the product is accepted all the same."),
    Key("reference", TEXT, "The concession's number."),
    Key("granted_by", TEXT, "Who granted it."),
    Key("date", TEXT, "When, as 2026-03-31."),
    Key(
        "value",
        CONCEDED_VALUE,
        "The value that it is granted for, or one for each name.",
    ),
    any_case=True,
)


@dataclass(frozen=True)
class Concession:
    """One entry of a dossier's `deviations`."""

    requirement: Scalar
    reason: str
    reference: str
    granted_by: str
    date: str
    # What it is bound to: one value, or one for each thing that the requirement compares.
    value: Node | None = None

    @property
    def value_text(self) -> str:
        """The conceded value as it was written. Empty if there is none."""
        if isinstance(self.value, Mapping):
            return ", ".join(f"{key.text} = {node.scalar().text}" for key, node in self.value)
        return self.value.scalar().text if self.value else ""


def read_concession(node: Node, item_ids: list[str]) -> tuple[str, Concession]:
    """Reads one entry of `deviations`. Returns the id of its item, and the concession.

    A concession for several items must be written out for each.
    """
    entry = DEVIATION_KEYS.check(node)
    if "item" not in entry and len(item_ids) > 1:
        fix = f"add `item:` with one of: {', '.join(item_ids)}"
        raise error("this deviation does not say which item it is for", entry.span, fix)
    item = entry["item"].scalar().choice(item_ids, "item") if "item" in entry else item_ids[0]
    with entry["date"].scalar().locate_errors():
        granted = read_date(entry.text("date"))
    concession = Concession(
        reason=entry.text("reason"),
        reference=entry.text("reference"),
        granted_by=entry.text("granted_by"),
        requirement=entry["requirement"].scalar(),
        date=granted,
        value=_read_value(entry),
    )
    return item, concession


def _read_value(entry: Mapping) -> Node | None:
    """The conceded value. An empty one is refused: taken as absent, it would concede any value."""
    if "value" not in entry.entries:
        return None
    value = entry["value"]
    parts = [node for _, node in value] if isinstance(value, Mapping) else [value]
    if not parts or not all(isinstance(part, Scalar) and not part.is_empty for part in parts):
        fix = "write one value, such as 340 µm, or one for each name: {a: 340 µm, b: no}"
        raise error("this is not a value that can be conceded", value.span, fix)
    return value
