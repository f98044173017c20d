"""All that qualifies a pass, as sentences for the places where the decision is read."""

from collections.abc import Callable, Iterator

from railnorm.assess.assessment import Assessment
from railnorm.base.nodes import Mapping, Node
from railnorm.report.model import Item

_ADVICE_MET = ("pass", "not_applicable")


def qualifications_of(assessment: Assessment, items: list[Item]) -> dict[str, list[str]]:
    """The sentences by kind, in the order in which they are shown."""
    unused = _unused_by_all(assessment)

    def unassessed(item: Item) -> Iterator[str]:
        if unused[item.id]:
            yield f"Given, but not assessed: {', '.join(sorted(unused[item.id]))}."

    kinds = {
        "scope": _scope,
        "limits": _limits,
        "cautions": _cautions,
        "advice": _advice,
        "unassessed": unassessed,
    }
    return {kind: _grouped(items, sentences_of) for kind, sentences_of in kinds.items()}


def _grouped(items: list[Item], sentences_of: Callable[[Item], Iterator[str]]) -> list[str]:
    """Each sentence once. It names its items, unless it holds for all of them."""
    holders: dict[str, list[str]] = {}
    for item in items:
        for sentence in dict.fromkeys(sentences_of(item)):
            holders.setdefault(sentence, []).append(item.id)
    grouped = []
    for sentence, ids in holders.items():
        if len(ids) < len(items):
            sentence = (
                f"{sentence.removesuffix('.')} (item{'s' * (len(ids) > 1)} {', '.join(ids)})."
            )
        grouped.append(sentence)
    return grouped


def _scope(item: Item) -> Iterator[str]:
    subject = f'The check "{item.check_title}"' if item.check else "The dossier's own selection"
    shares = []
    for standard in item.standards:
        share = f"{standard.coverage} of {standard.name}"
        if exempt := sum(one.status == "not_applicable" for one in standard.requirements):
            share += f", and {exempt} more that {'does' if exempt == 1 else 'do'} not apply"
        shares.append(share)
    yield f"{subject} covers {'; '.join(shares)}."


def _limits(item: Item) -> Iterator[str]:
    touched: dict[str, list[str]] = {}
    for requirement in item.requirements:
        for limit in requirement.stated_limits:
            touched.setdefault(str(limit), []).append(requirement.entry.id)
    for limit_text, ids in touched.items():
        yield f"{limit_text[0].upper()}{limit_text[1:]}. It bears on {', '.join(ids)}."


def _cautions(item: Item) -> Iterator[str]:
    for caution in item.cautions:
        yield f"Caution: {caution}"


def _advice(item: Item) -> Iterator[str]:
    for one in item.requirements:
        # Advice that lacks its data is not known to be unmet. The results still show it.
        if one.advisory and one.status not in (*_ADVICE_MET, "undetermined"):
            state = "met only conditionally" if one.status == "conditional_pass" else "not met"
            yield f"Advice {state}: {one.entry.title}, {one.entry.id}."


def _unused_by_all(assessment: Assessment) -> dict[str, list[str]]:
    """Each item's unassessed paths, less the common data that another item does assess."""
    written: dict[str, dict[str, Node]] = {}
    for listed in assessment.dossier.items:
        written[listed.id] = {}
        for layer in listed.data:
            written[listed.id].update(_fields(layer, ""))
    used: set[Node | None] = set()
    for item in assessment.items:
        paths = {rule.path for rule in item.calculation.given} - set(item.unassessed)
        used.update(written[item.id].get(path.casefold()) for path in paths)
    used.discard(None)
    return {
        item.id: [p for p in item.unassessed if written[item.id].get(p.casefold()) not in used]
        for item in assessment.items
    }


def _fields(data: Mapping, prefix: str) -> Iterator[tuple[str, Node]]:
    for key, node in data:
        path = prefix + key.text.casefold()
        yield path, node
        if isinstance(node, Mapping):
            yield from _fields(node, f"{path}.")
