"""Where a rule comes from, and how far that can be trusted."""

from dataclasses import replace

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.rules import keys
from railnorm.rules.editions import EntryHistory
from railnorm.rules.fields import read_word
from railnorm.rules.model import PRINTED_BASES, Citation


def read_citation(node: Node, sources: Mapping, within: Citation | None = None) -> Citation:
    """Reads a `source`, whose `ref` is a name in the file's `sources`.

    For a row or a case, `within` is the citation of its table or value, which supplies what the
    row or case leaves out.
    """
    with keys.SOURCE.reading(node) as entry:
        basis = read_word(entry["basis"], keys.BASES, "basis")
        if basis not in PRINTED_BASES and "note" not in entry:
            fix = "add `note:` and say what the source prints and why this differs"
            raise error(f"a rule that is {basis} needs a note", entry["basis"].span, fix)
        fallback = within or Citation(basis)
        if "ref" in entry:
            fallback = replace(fallback, work=_title_of(entry["ref"].scalar(), sources), at="")
        elif basis in (*PRINTED_BASES, "corrected") and not fallback.work:
            fix = "add `ref:` with a name from `sources`"
            raise error(f"a rule that is {basis} must name its source", entry.span, fix)
        return Citation(
            basis,
            fallback.work,
            clause_confirmed=entry.flag("clause_confirmed", fallback.clause_confirmed),
            at=entry.text("at", fallback.at),
            note=entry.text("note", ""),
        )


def _title_of(name: Scalar, sources: Mapping) -> str:
    if not sources.entries:
        fix = f"list it at the top: `sources: {{{name.text}: its title}}`"
        raise error(f"unknown source `{name.text}`", name.span, fix)
    return sources.text(name.choice(sources.entries, "source"))


def adjust_for_edition(citation: Citation, history: EntryHistory, sources: Mapping) -> Citation:
    """Weakens an inherited citation, since an earlier edition's source cannot vouch for a later."""
    if history.unsourced_in:
        note = f"Edition {history.unsourced_in} changes this rule and names no source for it."
        return Citation("unconfirmed", note=note, clause_confirmed=citation.clause_confirmed)
    if history.carried_over is None:
        return citation
    later = read_citation(history.carried_over, sources)
    note = later.note
    if citation.is_marked:
        note += f" In the earlier edition it is {citation.basis}: {citation.note}"
    confirmed = history.renumbered or (later.clause_confirmed and citation.clause_confirmed)
    return replace(citation, basis=later.basis, note=note, clause_confirmed=confirmed)
