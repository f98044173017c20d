"""All that qualifies a pass, as sentences for the places where the decision is read."""

from collections.abc import Callable, Iterator
from functools import partial

from railnorm.assess.assessment import Assessment
from railnorm.base.nodes import Mapping, Node
from railnorm.report import sentences
from railnorm.report.model import Item, Standard
from railnorm.report.wording import capitalised


def qualifications_of(assessment: Assessment, items: list[Item]) -> dict[str, list[str]]:
    """The sentences by kind, in the order in which they are shown."""
    unused = _unused_paths(assessment)

    def unassessed(item: Item) -> Iterator[str]:
        if unused[item.id]:
            yield sentences.UNASSESSED(paths=", ".join(sorted(unused[item.id]))) + "."

    present = [item for item in items if not item.is_missing]
    return {
        "missing": [missing_part(item) for item in items if item.is_missing],
        "scope": _grouped(present, partial(_scope, present)),
        "limits": _grouped(present, _limits),
        "cautions": _grouped(present, _cautions),
        "advice": _grouped(present, _advice),
        "unassessed": _grouped(present, unassessed),
    }


def missing_part(item: Item) -> str:
    """The sentence that says that the dossier lacks this part, and how to add it."""
    return sentences.PART_IS_MISSING(id=item.id, title=item.part_title, part=item.part)


def _grouped(items: list[Item], sentences_of: Callable[[Item], Iterator[str]]) -> list[str]:
    """Each sentence once. It names its items, unless it holds for all of them."""
    item_ids: dict[str, list[str]] = {}
    for item in items:
        for text in dict.fromkeys(sentences_of(item)):
            item_ids.setdefault(text, []).append(item.id)
    grouped = []
    for text, ids in item_ids.items():
        if len(ids) < len(items):
            unended = text.removesuffix(".")
            text = sentences.FOR_ITEMS(sentence=unended, ids=", ".join(ids), count=len(ids))
        grouped.append(text)
    return grouped


def _scope(items: list[Item], item: Item) -> Iterator[str]:
    """A whole product and its parts are counted together, and share one sentence."""
    if item.is_whole or item.part:
        yield _product_scope([one for one in items if one.is_whole or one.part])
        return
    coverage = "; ".join(_coverage([standard]) for standard in item.standards)
    if item.check:
        yield sentences.CHECK_COVERS(check=item.check_title, coverage=coverage)
    else:
        yield sentences.SELECTION_COVERS(coverage=coverage)


def _product_scope(items: list[Item]) -> str:
    by_edition: dict[tuple[str, str], list[Standard]] = {}
    for item in items:
        for standard in item.standards:
            by_edition.setdefault((standard.id, standard.edition), []).append(standard)
    coverage = "; ".join(map(_coverage, by_edition.values()))
    return sentences.PRODUCT_COVERS(check=items[0].check_title, coverage=coverage)


def _coverage(results: list[Standard]) -> str:
    """What these results of one edition cover. A requirement counts if it applies in any."""
    in_scope = set()
    applying = set()
    for standard in results:
        for requirement in standard.requirements:
            in_scope.add(requirement.entry.id)
            if requirement.status != "not_applicable":
                applying.add(requirement.entry.id)
    coverage = sentences.COVERAGE(covered=len(applying), count=results[0].encoded)
    exempt = len(in_scope - applying)
    sentence = sentences.COVERAGE_WITH_EXEMPT if exempt else sentences.COVERAGE_OF_STANDARD
    return sentence(coverage=coverage, standard=results[0].name, count=exempt)


def _limits(item: Item) -> Iterator[str]:
    requirement_ids: dict[str, list[str]] = {}
    for requirement in item.requirements:
        for limit in requirement.stated_limits:
            requirement_ids.setdefault(str(limit), []).append(requirement.entry.id)
    for text, ids in requirement_ids.items():
        yield sentences.LIMIT_BEARS_ON(limit=capitalised(text), ids=", ".join(ids))


def _cautions(item: Item) -> Iterator[str]:
    for caution in item.cautions:
        yield sentences.CAUTION_IS(caution=caution)


def _advice(item: Item) -> Iterator[str]:
    """Advice that lacks its data is not known to be unmet. The results still show it."""
    for requirement in item.requirements:
        if not requirement.advisory:
            continue
        entry = requirement.entry
        if requirement.has_failed:
            yield sentences.ADVICE_NOT_MET(title=entry.title, id=entry.id)
        elif requirement.status == "conditional_pass":
            yield sentences.ADVICE_MET_CONDITIONALLY(title=entry.title, id=entry.id)


def _unused_paths(assessment: Assessment) -> dict[str, list[str]]:
    """Each item's unassessed paths, less the common data that another item does assess."""
    # Common data are the same nodes in every item.
    written: dict[str, dict[str, Node]] = {}
    for listed in assessment.dossier.items:
        written[listed.id] = {}
        for layer in listed.data:
            written[listed.id].update(_nodes_by_path(layer, ""))
    used: set[Node | None] = set()
    for item in assessment.items:
        paths = {rule.path for rule in item.calculation.given} - set(item.unassessed)
        used.update(written.get(item.id, {}).get(path.casefold()) for path in paths)
    used.discard(None)
    unused = {}
    for item in assessment.items:
        nodes = written.get(item.id, {})
        unused[item.id] = [one for one in item.unassessed if nodes.get(one.casefold()) not in used]
    return unused


def _nodes_by_path(data: Mapping, prefix: str) -> Iterator[tuple[str, Node]]:
    for key, node in data:
        path = prefix + key.text.casefold()
        yield path, node
        if isinstance(node, Mapping):
            yield from _nodes_by_path(node, f"{path}.")
