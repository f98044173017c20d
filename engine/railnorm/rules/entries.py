"""What the readers of all sections share: an entry's name, its common keys and its citations."""

from dataclasses import dataclass
from typing import TypedDict

from railnorm.base.keys import Keys
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.source import Span
from railnorm.rules.citations import adjust_for_edition, read_citation
from railnorm.rules.editions import EntryHistory
from railnorm.rules.model import Citation, Edition
from railnorm.rules.names import read_name


class CommonFields(TypedDict):
    """The fields that every kind of rule has, as arguments for its class."""

    edition: Edition
    name: str
    title: str
    clause: str
    citation: Citation | None
    span: Span
    symbol: str
    note: str
    considered: str
    layer: str


@dataclass(frozen=True)
class RuleEntry:
    """One entry of a section, such as one input, with what is needed to read it."""

    edition: Edition
    name: Scalar
    content: Mapping
    # The file's `sources`, to which citations refer.
    sources: Mapping
    history: EntryHistory

    def read_common(self, keys: Keys) -> CommonFields:
        """Refuses keys that are not among `keys`, and reads those that every rule has."""
        content = keys.check(self.content)
        name = read_name(self.name)
        default_title = None if keys["title"].required else content.text("path", name)
        default_clause = None if keys["clause"].required else ""
        has_source = keys["source"].required or "source" in content
        return CommonFields(
            edition=self.edition,
            name=name,
            title=content.text("title", default_title),
            clause=content.text("clause", default_clause),
            citation=self.read_citation(content["source"]) if has_source else None,
            span=self.name.span,
            symbol=content.text("symbol", name),
            note=content.text("note", ""),
            considered=content.text("considered", ""),
            layer=self.history.layer,
        )

    def read_citation(self, node: Node, within: Citation | None = None) -> Citation:
        """Reads the source of this entry or, `within` that, of one of its rows or cases."""
        citation = read_citation(node, self.sources, within)
        return adjust_for_edition(citation, self.history, self.sources)
