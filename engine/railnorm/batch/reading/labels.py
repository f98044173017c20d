"""The labels of a table of parts: the columns that say which product and which kind a row is."""

from dataclasses import dataclass, field

from railnorm.base.diagnostics import error, list_names
from railnorm.base.nodes import Scalar
from railnorm.base.source import Span
from railnorm.batch.reading.mapping_file import IN_MAPPING, MappingFile
from railnorm.rules.checks import Check
from railnorm.tables.cells import filled_cells
from railnorm.tables.headings import fold_name, units_of_named
from railnorm.tables.structure.header import position_by_number
from railnorm.tables.table import ChosenColumn, Header, Notices

# The keys of the two columns. No dossier path can be written so.
PRODUCT = "(product)"
PART = "(part)"
_PRODUCT_HEADING = "product"
_PART_HEADING = "part"


@dataclass(frozen=True)
class Label:
    """A column to look for."""

    # Its heading, or its number.
    heading: str
    # Where the mapping file names it.
    span: Span | None
    # What the column must say, and the fix for a table without it.
    purpose: str
    fix: str
    is_required: bool = True
    # What each word of the table stands for, by the folded word.
    meanings: dict[str, str] = field(default_factory=dict)


def labels_for(check: Check, mapping: MappingFile, group: str | None) -> dict[str, Label]:
    """The labels that a check with parts needs. `group` takes the place of the mapping file's."""
    purpose = f"the check {check.id} has parts, so each row must say which product it belongs to"
    fix = f"name that column with --group COLUMN, or head it `{_PRODUCT_HEADING}`"
    product = Label(_PRODUCT_HEADING, None, purpose, fix)
    if group is not None:
        product = Label(group, None, purpose, "give --group the heading that the table has")
    elif mapping.group:
        fix = "write the heading that the table has"
        product = Label(mapping.group.text, mapping.group.span, purpose, fix)
    labels = {PRODUCT: product}

    kinds = list_names(part.name for part in check.parts)
    purpose = f"each row must say which part it is ({kinds})"
    has_several = len(check.parts) > 1
    if mapping.part:
        heading = mapping.part.headings[0]
        fix = "write the heading that the table has"
        labels[PART] = Label(heading.text, heading.span, purpose, fix, True, mapping.part.meanings)
    elif has_several or _PART_HEADING not in map(fold_name, mapping.ignored):
        fix = f"head that column `{_PART_HEADING}`, or write `part: HEADING` {IN_MAPPING}"
        labels[PART] = Label(_PART_HEADING, None, purpose, fix, has_several)
    return labels


def refuse_labels(mapping: MappingFile) -> None:
    """Raises InputError if the mapping file for a check without parts groups the rows."""
    part = mapping.part.headings[0] if mapping.part else None
    for key, heading in (("group", mapping.group), ("part", part)):
        if heading:
            message = f"`{key}` is for a check with parts, and this one has none"
            raise error(message, heading.span, f"remove `{key}`, or name a check with parts")


def choose_labels(labels: dict[str, Label], header: Header, notices: Notices) -> list[ChosenColumn]:
    """The column of each label that the table has. Raises InputError if it lacks a required one."""
    chosen = []
    for key, label in labels.items():
        position = _position_of(label, header, notices)
        if position is not None:
            chosen.append(ChosenColumn(key, position, "names"))
        elif label.is_required:
            headings = list_names(filled_cells(header.cells))
            message = (
                f"there is no column `{label.heading}`: {label.purpose}. The columns are {headings}"
            )
            raise error(message, label.span or header.span_of(None), label.fix)
    return chosen


def _position_of(label: Label, header: Header, notices: Notices) -> int | None:
    name = Scalar(label.span or header.span_of(None), label.heading)
    position = position_by_number(name, header, notices)
    if position is not None or not fold_name(label.heading):
        return position
    found = list(units_of_named(header.cells, label.heading))
    spelt_exactly = [position for position in found if header.cells[position] == label.heading]
    found = spelt_exactly or found
    if len(found) > 1:
        message = f"{len(found)} columns are headed `{label.heading}`"
        raise error(message, header.span_of(found[-1]), "rename all but one of them")
    return found[0] if found else None
