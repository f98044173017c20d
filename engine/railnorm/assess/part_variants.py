"""The variants of a whole product that follow from those of its parts."""

from collections.abc import Mapping
from itertools import product
from math import prod

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.part_series import (
    Cell,
    PartRow,
    PartSeries,
    PartVariant,
    columns_read,
    series_of,
    sources_read,
    with_variants,
)
from railnorm.assess.variants import Variant
from railnorm.base import limits
from railnorm.evidence.given import Given
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Input, Requirement, Rule


def reads_parts(requirement: Requirement, given: Mapping[Input, Given]) -> bool:
    """Whether the requirement may rest on a series that parts fill."""
    below = requirement.dependency_closure
    return any(isinstance(value, PartSeries) and rule in below for rule, value in given.items())


def with_variants_of_parts(
    calculation: Calculation, requirement: Requirement, variants: list[Calculation]
) -> list[Calculation]:
    """Takes each part in each of its variants, in all combinations."""
    options = {}
    for part, sources in sources_read(calculation, requirement).items():
        differing = _differing_variants(part, sources)
        if len(differing) > 1:
            options[part] = differing
    if not options:
        return variants
    if prod(map(len, options.values())) > limits.VARIANTS:
        choices = [{part: _left_open(part) for part in options}]
    else:
        # The first combination is the product as it is written.
        _, *others = product(*options.values())
        choices = [dict(zip(options, chosen, strict=True)) for chosen in others]

    read = columns_read(calculation, requirement)
    expanded = []
    for base in variants:
        expanded.append(base)
        for chosen in choices:
            changes = {rule: with_variants(series_of(base, rule), rule, chosen) for rule in read}
            assuming = dict.fromkeys(one.assuming for one in chosen.values() if one.assuming)
            expanded.append(Variant(base, changes, assuming=", ".join(assuming)))
    return expanded


def _differing_variants(part: PartRow, sources: list[Rule | None]) -> list[PartVariant]:
    """The part's variants, without those that have the same in these cells as an earlier one."""
    by_content: dict[object, PartVariant] = {}
    for variant in part.variants:
        cells = [variant.cells[source] for source in sources]
        content = tuple((cell.value, cell.uncertainty, cell.entry) for cell in cells)
        by_content.setdefault(content, variant)
    return list(by_content.values())


def _left_open(part: PartRow) -> PartVariant:
    """The part with no known value. It stands for all variants, if they are too many to assess."""
    gap = Unknown.because(sentences.TOO_MANY_PART_VARIANTS(limit=limits.VARIANTS))
    cells = {}
    for source, cell in part.variants[0].cells.items():
        cells[source] = Cell(gap, cell.step) if source else cell
    return PartVariant(cells, sentences.WITHOUT_DOUBTED(item=part.id))
