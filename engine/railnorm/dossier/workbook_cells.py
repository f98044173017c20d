"""The cells of a workbook's dossier, whose reading depends on the field that they fill."""

from dataclasses import dataclass

from railnorm.base.diagnostics import Problems, error
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.evidence.series import ROW_KEYS
from railnorm.quantities.numbers import with_thousands_ruled_out
from railnorm.rules.library import Library


@dataclass(eq=False, kw_only=True)
class SheetCell(Scalar):
    """A scalar from a cell. Its text is for a quantity, and so may have its row's unit."""

    # What it says as a text or a date: 0007, and not 7.
    shown: str
    # The dossier path in its row.
    field: str


class NumberCell(SheetCell):
    """A number cell, whose point is no sign of how the user writes text."""

    def rule_out_thousands(self) -> None:
        """Rewrites 1.125 as 1.1250, which reads the same under any decimal mark."""
        self.text = with_thousands_ruled_out(self.text)


class DateCell(SheetCell):
    """A cell that holds a date or a time. Only a date or a text may be filled by one."""

    def refuse(self) -> None:
        message = f"this cell holds a date or a time, {self.text}"
        fix = "the spreadsheet may have made it of a number: format it as General and retype it"
        raise error(message, self.span, fix)


def settle_cells(node: Node, texts: set[Scalar], is_point_safe: bool, problems: Problems) -> None:
    """Gives the cells under a node their final text. `texts` are those of texts and dates.

    `is_point_safe` says that a point is the decimal mark here, so numbers can stay as they are.
    """
    if isinstance(node, Mapping):
        has_own_mark = any(key.lower() == "decimal" for key in node.entries)
        for _, child in node:
            settle_cells(child, texts, is_point_safe and not has_own_mark, problems)
    elif isinstance(node, Sequence):
        for child in node.items:
            settle_cells(child, texts, is_point_safe, problems)
    elif isinstance(node, SheetCell) and node in texts:
        node.text = node.shown
    elif isinstance(node, DateCell):
        with problems.collecting(node.field):
            node.refuse()
    elif isinstance(node, NumberCell) and not is_point_safe:
        node.rule_out_thousands()


def name_own_workbook(series: Node, file_name: str) -> None:
    """Gives the dossier's own workbook as the `file` of a series that names only a `sheet`."""
    if not isinstance(series, Mapping):
        return
    keys = {key.text.lower(): node for key, node in series if not node.is_empty}
    sheet = keys.get("sheet")
    if isinstance(sheet, SheetCell) and keys.keys().isdisjoint(ROW_KEYS):
        series.entries["file"] = (Scalar(sheet.span, "file"), Scalar(sheet.span, file_name))


def move_part_to_data(item: Node, library: Library) -> None:
    """Takes an item's row `part` for a field, if a rule file has one of that name."""
    if not (isinstance(item, Mapping) and isinstance(item.get("part"), SheetCell)):
        return
    if "part" in library.input_paths:
        data = item.section("data")
        data.add(*item.entries.pop("part"))
        item.entries["data"] = (Scalar(item.span, "data"), data)
