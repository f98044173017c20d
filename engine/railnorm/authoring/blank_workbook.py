"""A blank dossier as a workbook, in the layout that `dossier.workbook_dossier` reads."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from xlsxwriter.utility import xl_range_abs

from railnorm.authoring.blank import (
    Question,
    choices_of,
    columns_of,
    describe_field,
    is_number,
    part_ids,
    part_questions,
    questions_of,
    unit_of,
)
from railnorm.dossier.keys import FORMAT
from railnorm.dossier.workbook_dossier import COMMON, FIELD, OUTLINE_KEYS, UNIT
from railnorm.report.renderers.workbook import HEADING, Book
from railnorm.rules.ruleset import RuleSet

# The widths of the columns before and after those of the items, by their headings.
_LEADING_WIDTHS = {FIELD: 32, "Title": 36, UNIT: 10, COMMON: 22}
_TRAILING_WIDTHS = {"Notes": 58, "Clauses": 36}
_ITEM_WIDTH = 13
_ITEMS = ("Item 1", "Item 2", "Item 3", "Item 4")
# The position of the first column to fill in, which is the common one.
_FIRST_VALUE = 3
_INSTRUCTIONS = (
    "Fill in the yellow cells. A number takes the unit of its row, unless you type another "
    "after it. `railnorm check` says which fields are still needed.",
    f"For one item, use only `{COMMON}`. For several, rename `Item 1`, `Item 2`, ... and give "
    "each what differs. Insert columns for more. † marks an unconfirmed clause number.",
)
_ABOUT_PARTS = (
    f"Each part has a column, which you may rename. What holds for all of them goes under "
    f"`{COMMON}`. † marks an unconfirmed clause number."
)
_FEWEST_LIST_ROWS = 3
_MOST_LIST_ROWS = 12
_BORDERED = {"border": 1, "border_color": "#D0D0D0"}
_FAINT = {"font_color": "#595959", **_BORDERED}
_GROUP_START = {"top": 1, "top_color": "#1F3A5F"}


@dataclass(frozen=True)
class _Row:
    """One row of the sheet: a field, what is said about it, and how it is filled in."""

    field: str
    title: str
    notes: str = ""
    clauses: str = ""
    unit: str = ""
    # Filled in already.
    value: str = ""
    # Filled in already for each item.
    item_values: tuple[str, ...] = ()
    # For a drop-down, which only warns of other text if it `accepts_others`.
    choices: tuple[str, ...] = ()
    accepts_others: bool = False
    is_number: bool = False
    # Each item may have a value of its own.
    is_for_items: bool = True
    # Hidden until the row above is unfolded.
    is_folded: bool = False


def blank_workbook(rules: RuleSet, product_id: str) -> bytes:
    """The file of a workbook with an empty row for all that the check asks for."""
    # The kind of each part, by its id.
    kinds: dict[str, str] = {}
    groups = questions_of(rules)
    of_whole = _paths_in(groups) if rules.parts else set()
    for name, part in rules.parts.items():
        kinds |= dict.fromkeys(part_ids(part), name)
        asked = _paths_in(groups)
        for group, questions in part_questions(rules, part).items():
            new = [question for question in questions if question.rule.path not in asked]
            groups.setdefault(group, []).extend(new)
    instructions = (_INSTRUCTIONS[0], _ABOUT_PARTS) if kinds else _INSTRUCTIONS
    writer = _SheetWriter(rules.check.title, instructions, tuple(kinds) or _ITEMS)
    outline = _outline(rules, product_id)
    if kinds:
        outline.append(_Row("part", "Kind of part", item_values=tuple(kinds.values())))
    writer.add_group(outline)
    for questions in groups.values():
        rows: list[_Row] = []
        for question in questions:
            own = _series_rows(question) if question.rule.is_series else _value_rows(question)
            rows += [replace(row, is_for_items=question.rule.path not in of_whole) for row in own]
        if rows:
            writer.add_group(rows)
    return writer.book.content()


def _paths_in(groups: dict[str, list[Question]]) -> set[str]:
    paths: set[str] = set()
    for questions in groups.values():
        paths.update(question.rule.path for question in questions)
    return paths


class _SheetWriter:
    """Writes the dossier's sheet from the top down, starting with the title and the headings."""

    def __init__(self, title: str, instructions: tuple[str, ...], items: tuple[str, ...]) -> None:
        self.book = Book()
        self._item_count = len(items)
        widths = [
            *_LEADING_WIDTHS.values(),
            *[_ITEM_WIDTH] * len(items),
            *_TRAILING_WIDTHS.values(),
        ]
        self._sheet = self.book.sheet("Dossier", widths)
        # A drop-down's own list holds only 255 characters, and no comma.
        self._choices = self.book.sheet("Choices", [])
        self._choices.hide()
        self.book.put(self._sheet, 0, 0, title, bold=True, font_size=13, text_wrap=False)
        for line, text in enumerate(instructions, 1):
            self.book.put(self._sheet, line, 0, text, text_wrap=False)
        # The position of the row that was written last.
        self._line = len(instructions) + 1
        for column, heading in enumerate([*_LEADING_WIDTHS, *items, *_TRAILING_WIDTHS]):
            self.book.put(self._sheet, self._line, column, heading, num_format="@", **HEADING)
        self._sheet.freeze_panes(self._line + 1, 1)
        self._sheet.repeat_rows(self._line)
        self._sheet.outline_settings(symbols_below=False)

    def add_group(self, rows: list[_Row]) -> None:
        """Writes rows that belong together, with a line above the first."""
        for row, following in zip(rows, [*rows[1:], None], strict=True):
            self._line += 1
            border = _GROUP_START if row is rows[0] else {}
            for column, (text, style) in enumerate(_cells(row, self._item_count)):
                self.book.put(self._sheet, self._line, column, text, **style, **border)
            if row.is_folded:
                self.book.row_options[self._sheet, self._line] = {"level": 1, "hidden": True}
            elif following and following.is_folded:
                self.book.row_options[self._sheet, self._line] = {"collapsed": True}
            if row.choices:
                self._add_drop_down(row)

    def _add_drop_down(self, row: _Row) -> None:
        line = self._line
        for column, choice in enumerate(row.choices):
            self.book.put(self._choices, line, column, choice, text_wrap=False)
        source = f"=Choices!{xl_range_abs(line, 0, line, len(row.choices) - 1)}"
        drop_down = {"validate": "list", "source": source}
        if row.accepts_others:
            drop_down["error_type"] = "information"
        last = _FIRST_VALUE + self._item_count if row.is_for_items else _FIRST_VALUE
        self._sheet.data_validation(line, _FIRST_VALUE, line, last, drop_down)


def _cells(row: _Row, item_count: int) -> list[tuple[str, Mapping[str, object]]]:
    """The text and the style of each of the row's cells."""
    to_fill_in = {
        **_BORDERED,
        "bg_color": "#FFFBE0",
        # In a text cell, an id such as 0042 or a choice such as 1/2 stays as it was typed.
        "num_format": "General" if row.is_number else "@",
        # Numbers then stand right and text left, which shows what the spreadsheet understood.
        "align": "general",
    }
    item_style = to_fill_in if row.is_for_items else _BORDERED
    item_values = row.item_values or ("",) * item_count
    return [
        (row.field, _FAINT),
        (row.title, _BORDERED),
        (row.unit, _BORDERED),
        (row.value, to_fill_in),
        *[(text, item_style) for text in item_values],
        (row.notes, _FAINT),
        (row.clauses, _FAINT),
    ]


def _outline(rules: RuleSet, product_id: str) -> list[_Row]:
    """The rows for what a dossier has beside its data."""
    more = "Add rows such as product.drawing for the report's heading."
    return [
        _Row("format", "Format of this file", "Leave it.", value=str(FORMAT), is_for_items=False),
        _Row("product.id", "Product's id", value=product_id, is_for_items=False),
        _Row("product.name", "Product's name", is_for_items=False),
        _Row("product.manufacturer", "Manufacturer", more, is_for_items=False),
        _Row("check", "Check", "An item may name its own.", value=rules.check.id),
        _Row("editions", "Other editions", "Optional. ID@EDITION, with ; between several."),
        _Row(
            "decimal",
            "Decimal mark in text",
            "Optional. Settles text such as 1,250 kN. Cells that hold numbers need none.",
            choices=("point", "comma"),
            is_for_items=False,
        ),
    ]


def _path(question: Question) -> str:
    """The field's path, after `data.` if it could be taken for a key of the outline."""
    path = question.rule.path
    is_ambiguous = path.partition(".")[0].lower() in (*OUTLINE_KEYS, "data")
    return f"data.{path}" if is_ambiguous else path


def _series_rows(question: Question) -> Iterator[_Row]:
    """A row for the file's name, with folded rows for its headings and units."""
    path = _path(question)
    form = (
        f"The name of a file beside this one, with the columns {columns_of(question.rule)}. If it "
        "has other headings or no units, unfold the rows below (+). For a sheet of this workbook, "
        "change `.file` to `.sheet` and give the sheet's name."
    )
    notes = " ".join([form, *question.remarks])
    yield _Row(f"{path}.file", question.title, notes, question.clauses)
    for name, field in question.rule.fields.items():
        yield _Row(f"{path}.columns.{name}", f"Heading of {name} in the file", is_folded=True)
        if unit_of(field):
            yield _Row(f"{path}.units.{name}", f"Unit of {name} in the file", is_folded=True)


def _value_rows(question: Question) -> Iterator[_Row]:
    """One row for a single value, and several for a list. Only the first is described."""
    rule = question.rule
    field = rule.fields[""]
    path = _path(question)
    names = [path]
    notes = []
    if not unit_of(field):
        form = describe_field(field)
        notes.append(f"{form[0].upper()}{form[1:]}.")
    if rule.least_count:
        count = rule.most_count or max(rule.least_count, _FEWEST_LIST_ROWS)
        names = [f"{path}[{number}]" for number in range(1, min(count, _MOST_LIST_ROWS) + 1)]
        notes.append(f"{question.count}: one in each row, or several in a cell with ; between.")
    bare = _Row(
        names[0],
        title="",
        unit=unit_of(field),
        choices=choices_of(field),
        accepts_others=bool(field.type.others_like),
        is_number=is_number(field),
    )
    notes += question.remarks
    yield replace(bare, title=question.title, notes=" ".join(notes), clauses=question.clauses)
    for name in names[1:]:
        yield replace(bare, field=name)
