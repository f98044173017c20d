"""Concessions that a dossier records. They never change a status."""

from dataclasses import dataclass

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.quantities.dates import read_date

KEYS = ("requirement", "item", "reason", "reference", "granted_by", "date", "value")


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
        if isinstance(self.value, Mapping):
            return ", ".join(f"{key.text} = {node.scalar().text}" for key, node in self.value)
        return self.value.scalar().text if self.value else ""


def read_concession(node: Node, item_ids: list[str]) -> tuple[str, Concession]:
    """With the item that it is for. One for several items must be written out for each."""
    entry = node.mapping().with_lower_case_keys().only(*KEYS)
    if "item" not in entry and len(item_ids) > 1:
        fix = f"add `item:` with one of: {', '.join(item_ids)}"
        raise error("this deviation does not say which item it is for", entry.span, fix)
    item = entry["item"].scalar().choice(item_ids, "item") if "item" in entry else item_ids[0]
    with entry["date"].scalar().located():
        granted = read_date(entry.text("date"))
    reason, reference, granted_by = map(entry.text, ("reason", "reference", "granted_by"))
    requirement = entry["requirement"].scalar()
    return item, Concession(requirement, reason, reference, granted_by, granted, _value(entry))


def _value(entry: Mapping) -> Node | None:
    """An empty `value` is refused: taken as absent, it would concede any value."""
    if "value" not in entry.entries:
        return None
    value = entry["value"]
    parts = [node for _, node in value] if isinstance(value, Mapping) else [value]
    if not parts or not all(isinstance(part, Scalar) and not part.is_empty for part in parts):
        fix = "write one value, such as 340 µm, or one for each name: {a: 340 µm, b: no}"
        raise error("this is not a value that can be conceded", value.span, fix)
    return value
