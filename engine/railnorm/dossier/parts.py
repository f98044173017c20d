"""Holds the items of a dossier to the parts that its check names."""

from railnorm.base.diagnostics import error, list_names, suggest
from railnorm.base.nodes import Mapping
from railnorm.rules.checks import Check, Part


def read_part(item: Mapping, whole: Check | None) -> Part:
    """The kind of part that an item says it is. `whole` is the check at the top of the dossier."""
    written = item["part"].scalar()
    for key in ("check", "standards"):
        if key in item:
            fix = f"remove `{key}`: the product's check says what each part is held to"
            raise error(f"both `part` and `{key}` are given", item.span_of(key), fix)
    if whole is None:
        fix = "name the product's check at the top, with `check:`, or remove `part`"
        raise error("no check says which parts the product has", written.span, fix)
    if not whole.parts:
        fix = "remove `part`, or name a check with parts at the top of the dossier"
        raise error(f"the check {whole.id} has no parts", written.span, fix)
    if "editions" in item:
        fix = "move `editions` to the top of the dossier, where it holds for the parts too"
        raise error("a part cannot have editions of its own", item.span_of("editions"), fix)
    by_name = {part.name: part for part in whole.parts}
    for name, part in by_name.items():
        if name.casefold() == written.text.casefold():
            return by_name.get(written.text, part)
    message = f"the check {whole.id} has no part `{written.text}`"
    raise error(message, written.span, suggest(written.text, by_name))


def check_stands_alone(item: Mapping, check: Check) -> None:
    """Raises InputError if an item that is no part would be held to a check with parts."""
    if not check.parts:
        return
    if "check" in item:
        message = f"the check {check.id} is for a whole product, and not for one item"
        fix = "name it at the top of the dossier, and list the product's parts under `items`"
        raise error(message, item["check"].span, fix)
    names = list_names(part.name for part in check.parts)
    fix = f"add `part:` with one of: {names}. An item that is no part needs a `check:` of its own"
    raise error(f"`{item.text('id')}` does not say which part it is", item["id"].span, fix)


def check_part_count(item: Mapping, part: Part, earlier_ids: list[str]) -> None:
    """Raises InputError if the earlier items of this kind leave no room for one more."""
    if part.most_count is None or len(earlier_ids) < part.most_count:
        return
    message = (
        f"`{item.text('id')}` is one `{part.name}` too many: the product has {part.most_count}, "
        f"and the dossier already lists {list_names(earlier_ids)}"
    )
    fix = "remove it, or give each product a dossier of its own"
    raise error(message, item["part"].span, fix)
