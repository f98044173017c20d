"""Where a rule comes from, and how far that can be trusted."""

from dataclasses import replace
from typing import cast, get_args

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Mapping, Node
from railnorm.rules.editions import History
from railnorm.rules.model import Basis, Citation

_KEYS = ("ref", "at", "basis", "note", "clause_confirmed")


def read_citation(node: Node, works: Mapping, within: Citation | None = None) -> Citation:
    """`within` is the table or value whose source a row or a case refines."""
    entry = node.mapping().only(*_KEYS)
    basis = cast(Basis, entry["basis"].scalar().choice(get_args(Basis), "basis"))
    if basis != "quoted" and "note" not in entry:
        fix = "add `note:` and say what the source prints and why this differs"
        raise error(f"a rule that is {basis} needs a note", entry["basis"].span, fix)
    work, at = (within.work, within.at) if within else ("", "")
    if "ref" in entry:
        reference = entry["ref"].scalar()
        if not works.entries:
            fix = f"list it at the top: `sources: {{{reference.text}: its title}}`"
            raise error(f"unknown source `{reference.text}`", reference.span, fix)
        work, at = works.text(reference.choice(works.entries, "source")), ""
    elif basis in ("quoted", "corrected") and not work:
        fix = "add `ref:` with a name from `sources`"
        raise error(f"a rule that is {basis} must name its source", entry.span, fix)
    confirmed = entry.flag("clause_confirmed", within.clause_confirmed if within else True)
    return Citation(basis, work, entry.text("at", at), entry.text("note", ""), confirmed)


def as_inherited(citation: Citation, history: History, works: Mapping) -> Citation:
    """An earlier edition's source does not vouch for a later edition."""
    if history.unsourced_in:
        note = f"Edition {history.unsourced_in} changes this rule and names no source for it."
        return Citation("unconfirmed", note=note, clause_confirmed=citation.clause_confirmed)
    if history.carried_over is None:
        return citation
    later = read_citation(history.carried_over, works)
    note = later.note
    if citation.basis != "quoted":
        note += f" In the earlier edition it is {citation.basis}: {citation.note}"
    confirmed = history.renumbered or (later.clause_confirmed and citation.clause_confirmed)
    return replace(citation, basis=later.basis, note=note, clause_confirmed=confirmed)
