"""Gathers the rows of a table of parts by their product. The table is held in memory."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from railnorm.base import limits
from railnorm.base.diagnostics import Problem, error, list_names, suggest
from railnorm.base.identifiers import fold_identifier
from railnorm.base.nodes import Mapping
from railnorm.base.source import Span
from railnorm.batch.reading.block_reader import read_items
from railnorm.batch.reading.blocks import ItemBlock
from railnorm.batch.reading.item_columns import ItemColumns, MappedColumn
from railnorm.batch.reading.mapping_file import IN_MAPPING
from railnorm.batch.reading.product_fields import paths_of_whole
from railnorm.rules.ruleset import RuleSet
from railnorm.tables import arrays
from railnorm.tables.cells import NO_READING
from railnorm.tables.headings import fold_name, without_invisibles
from railnorm.tables.table import OpenTable, RowBlock


@dataclass(frozen=True)
class _Block:
    """Consecutive rows, read once for each kind of part, since the kinds' fields may differ."""

    rows: RowBlock
    by_kind: dict[str, ItemBlock]


@dataclass(slots=True)
class PartRow:
    """One row of the table."""

    # Its place among the table's rows, from 0, and its line in the file.
    number: int
    line: int
    id: str
    product: str
    # The name of its kind of part. Empty if the row does not say it.
    kind: str
    block: _Block
    row_in_block: int
    # Why it cannot be used.
    problems: list[Problem] = field(default_factory=list)

    @property
    def name(self) -> str:
        """What a summary calls it. An id such as `left` says little without its product."""
        return f"{self.product} {self.id}".strip()

    def data(self) -> Mapping:
        """A good row as a dossier's data: the fields of its kind, and those of the whole."""
        return self.block.by_kind[self.kind].data_of(self.row_in_block)

    def span(self, column: MappedColumn | None) -> Span:
        """The span of its cell in a column, or else of the row."""
        return self.block.rows.spans(self.line)(column.position if column else None)


class PartTable:
    """All rows of a table with one part in each, in the table's order and by product.

    If one row of a product has a problem, all of its rows have one.
    """

    def __init__(
        self,
        table: OpenTable,
        columns: ItemColumns,
        rules: RuleSet,
        place: Callable[[int], str],
        files: list[Path],
    ) -> None:
        self.inputs = columns.inputs
        self.place = place
        # The evidence files that the mapping file names, and those that the rows name.
        self.mapped_files = files
        self.files: set[str] = set()
        self.rows: list[PartRow] = []
        # The rows of each product, in the order in which the products first appear.
        self.products: list[list[PartRow]] = []
        # The rows that name no product, and so may belong to any.
        self.strays: list[PartRow] = []
        # By kind, or "" where that is not known: the first row whose product is not known.
        self._first_strays: dict[str, PartRow] = {}
        self._columns = columns
        self._parts = {part.name: part for part in rules.check.parts}
        whole_paths = paths_of_whole(rules)
        whole_inputs = {rule for rule in rules.inputs() if rule.path in whole_paths}
        self._columns_by_kind = {}
        for name, part in rules.parts.items():
            self._columns_by_kind[name] = columns.only_for({*whole_inputs, *part.rules.inputs()})
        for read_block in table.blocks():
            self._add_block(read_block())
            if len(self.rows) > limits.PART_ROWS:
                message = f"the table has over {limits.PART_ROWS:,} parts"
                fix = "split it, and keep the rows of each product in one file"
                raise error(message, table.header.span_of(None), fix)
        self.notices = table.notices.all()
        self._gather_products()

    def foreign_paths(self, row: PartRow) -> list[str]:
        """The paths that a good row fills, and that only the rules of other kinds of part know."""
        known = {group.path for group in self._columns_by_kind[row.kind].paths}
        paths = []
        for group in self._columns.paths:
            if group.path in known:
                continue
            for column in group.columns:
                value = row.block.rows.columns[column.position][row.row_in_block].as_py()
                if value is not None and str(value).strip():
                    paths.append(group.path)
                    break
        return paths

    def stray_that_fits(self, rows: list[PartRow]) -> PartRow | None:
        """A row whose product is not known, and that could be one more part of this one."""
        for name, part in self._parts.items():
            count = sum(row.kind == name for row in rows)
            if part.most_count is None or count < part.most_count:
                stray = self._first_strays.get(name) or self._first_strays.get("")
                if stray:
                    return stray
        return None

    def refuse_product(self, rows: list[PartRow]) -> None:
        """Gives each good row of a product a problem that points to its first bad row."""
        first_bad = next(row for row in rows if row.problems)
        for row in rows:
            if not row.problems:
                message = f"another row of the product `{row.product}` cannot be used"
                fix = f"correct {self.place(first_bad.line)}"
                row.problems.append(Problem(message, row.span(self._columns.product), fix))

    def _add_block(self, rows: RowBlock) -> None:
        if not len(rows.lines):
            return
        by_kind = {}
        for kind, columns in self._columns_by_kind.items():
            by_kind[kind] = read_items(rows, columns)
            self.files.update(by_kind[kind].files)
        block = _Block(rows, by_kind)
        ids = _cells(rows, self._columns.id)
        products = _cells(rows, self._columns.product)
        kind_cells = _cells(rows, self._columns.part)
        kinds = {cell: self._kind_named(cell) for cell in set(kind_cells)}
        for index, line in enumerate(rows.lines.tolist()):
            kind = kinds[kind_cells[index]]
            row = PartRow(len(self.rows), line, ids[index], products[index], kind, block, index)
            self.rows.append(row)
            if line in rows.problems:
                row.problems += rows.problems[line]
                if self._puts_product_in_doubt(row.problems):
                    self._first_strays.setdefault("", row)
                continue
            if not _product_key(row.product):
                fix = "write its product in every row, also where a spreadsheet merges the cells"
                span = row.span(self._columns.product)
                row.problems.append(Problem("this row names no product", span, fix))
            if kind:
                row.problems += by_kind[kind].problems.get(index, [])
            else:
                row.problems.append(self._kind_problem(row, kind_cells[index]))

    def _puts_product_in_doubt(self, problems: list[Problem]) -> bool:
        """Whether the table's reader faults the whole line, whose cells may then be shifted, or
        the product's own cell."""
        assert self._columns.product, "a table of parts has this column"
        return any(one.context in ("", self._columns.product.context) for one in problems)

    def _kind_named(self, cell: str) -> str:
        """The kind of part that a cell names, or else "". A check's only kind goes unsaid."""
        if self._columns.part:
            cell = self._columns.part.meanings.get(fold_name(cell), cell)
        if cell in self._parts:
            return cell
        alike = [name for name in self._parts if not cell or fold_name(name) == fold_name(cell)]
        return alike[0] if len(alike) == 1 else ""

    def _kind_problem(self, row: PartRow, cell: str) -> Problem:
        span = row.span(self._columns.part)
        if not cell:
            fix = f"write one of: {list_names(self._parts)}"
            return Problem("this row does not say which part it is", span, fix)
        fix = f"{suggest(cell, self._parts)}. Or say what it means under `part:` {IN_MAPPING}"
        if len(self._parts) == 1:
            fix += ", or list the column under `ignore:` there"
        return Problem(f"the check has no part `{cell}`", span, fix)

    def _gather_products(self) -> None:
        by_key: dict[str, list[PartRow]] = {}
        for row in self.rows:
            key = _product_key(row.product)
            if key:
                by_key.setdefault(key, []).append(row)
            else:
                self.strays.append(row)
                self._first_strays.setdefault(row.kind, row)
        self.products = list(by_key.values())
        for rows in self.products:
            self._check_spelling(rows)
            self._check_ids(rows)
            if not any(row.problems for row in rows):
                self._check_counts(rows)
            if any(row.problems for row in rows):
                self.refuse_product(rows)

    def _check_spelling(self, rows: list[PartRow]) -> None:
        """Only the user knows whether `WS 1` and `ws1` are one product or two."""
        first = rows[0]
        for row in rows:
            if row.product != first.product:
                message = (
                    f"`{row.product}` differs only in letter case, spacing, dashes or leading "
                    f"zeros from the product `{first.product}` at {self.place(first.line)}"
                )
                fix = "write them alike if they are one product, and else rename one"
                row.problems.append(Problem(message, row.span(self._columns.product), fix))

    def _check_ids(self, rows: list[PartRow]) -> None:
        """One wheel that was measured twice must not count as both wheels."""
        first_with: dict[str, PartRow] = {}
        for row in rows:
            first = first_with.setdefault(_key_of(row.id), row)
            if row.problems:
                continue
            if first is not row:
                earlier = self.place(first.line)
                message = f"`{row.product}` already has a part `{first.id}`, at {earlier}"
                fix = "keep one row for each part, and give each part an id of its own"
            elif row.id == row.product:
                message = f"`{row.id}` is the id of the whole product"
                fix = "give each part an id of its own, such as its serial number or its side"
            else:
                continue
            row.problems.append(Problem(message, row.span(self._columns.id), fix))

    def _check_counts(self, rows: list[PartRow]) -> None:
        for name, part in self._parts.items():
            of_kind = [row for row in rows if row.kind == name]
            if part.most_count is None:
                continue
            for row in of_kind[part.most_count :]:
                message = (
                    f"`{row.id}` is one `{name}` too many: a product has {part.most_count}, "
                    f"and the table lists {len(of_kind)} for `{row.product}`"
                )
                fix = "remove the row, or correct its product"
                row.problems.append(Problem(message, row.span(self._columns.id), fix))


def _cells(rows: RowBlock, column: MappedColumn | None) -> list[str]:
    """A column's trimmed texts. They are all empty if the table lacks it."""
    if column is None:
        return [""] * len(rows.lines)
    texts: list[str] = arrays.as_trimmed_text(rows.columns[column.position]).to_pylist()
    return texts


def _product_key(name: str) -> str:
    """A key that is equal for the spellings of one product. Empty for `-`, `#N/A` and the like."""
    name = without_invisibles(name)
    # Among readings these would be faults too, but `#12` and `=A1` can be names.
    is_name = name.startswith("=") or name.lstrip("# ")[:1].isdigit()
    if NO_READING.fullmatch(name) and not is_name:
        return ""
    return fold_identifier(name)


def _key_of(name: str) -> str:
    """A key that is equal for names that differ only in letter case or spacing."""
    return fold_name(without_invisibles(name)).replace(" ", "")
