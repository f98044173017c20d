"""JSON to nodes. Numbers stay text, and each node's place is its JSON path."""

import json

from railnorm.base import limits
from railnorm.base.decoding import possible_texts
from railnorm.base.diagnostics import error, printable
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.base.source import Source, Span

_TOP = "top level"
_FIX_ASK_ISSUER = "ask the issuer for a corrected file"


class _Pairs(list[tuple[str, object]]):
    """An object as it is written. A dictionary would let a repeated key win silently."""


def parse_json(data: bytes, name: str, named_at: Span) -> Node:
    """Parses the file `name`, which a dossier names at `named_at`."""
    # Code pages differ only in letters, and a word that is not recognised is never acted on.
    texts = possible_texts(data)
    if not texts or not texts[0].lstrip().startswith(("{", "[")):
        why = "it does not start with {" if texts else "it is not text in a known encoding"
        fix = "name the certificate's JSON file, saved as UTF-8; a PDF or a scan cannot be read"
        raise error(f"{name} is not a JSON certificate: {why}", named_at, fix)
    try:
        content = json.loads(
            texts[0], object_pairs_hook=_Pairs, parse_float=str, parse_int=str, parse_constant=str
        )
    except json.JSONDecodeError as fault:
        span = Span(Source(name, texts[0]), fault.pos, fault.pos + 1)
        fix = f"check that the file is whole, or {_FIX_ASK_ISSUER}"
        raise error(f"this is not valid JSON: {fault.msg}", span, fix) from None
    except RecursionError:
        raise error(
            f"{name} is nested over {limits.YAML_DEPTH} deep", named_at, _FIX_ASK_ISSUER
        ) from None
    return _NodeBuilder(name, named_at).node(content, "", 0)


def descend(node: Node, path: str) -> Node | None:
    """The node at a path of keys joined by points. None if it is absent or empty."""
    for key in path.split("."):
        inner = node.get(key) if isinstance(node, Mapping) else None
        if inner is None:
            return None
        node = inner
    return node


def object_at(node: Node) -> Mapping:
    """The node, which must be a JSON object."""
    if not isinstance(node, Mapping):
        raise error("expected a JSON object here", node.span, _FIX_ASK_ISSUER)
    return node


def text_at(node: Node, path: str) -> str:
    """The text or number at a path. Empty if there is nothing."""
    found = descend(node, path)
    if found and not isinstance(found, Scalar):
        raise error("expected a text or a number here", found.span, _FIX_ASK_ISSUER)
    return found.scalar().text if found else ""


class _NodeBuilder:
    """Turns what `json.loads` gives into nodes, within the limits on size and depth."""

    def __init__(self, name: str, named_at: Span) -> None:
        self._name = name
        self._named_at = named_at
        self._count = 0

    def node(self, value: object, place: str, depth: int) -> Node:
        self._count += 1
        if self._count > limits.YAML_NODES:
            message = f"{self._name} has more than {limits.YAML_NODES} values"
            raise error(message, self._named_at, "ask the issuer for one file for each heat")
        if depth > limits.YAML_DEPTH:
            message = f"{self._name} is nested over {limits.YAML_DEPTH} deep"
            raise error(message, self._named_at, _FIX_ASK_ISSUER)
        if isinstance(value, _Pairs):
            return self._object(value, place, depth)
        if isinstance(value, list):
            items = [self.node(item, f"{place}[{i}]", depth + 1) for i, item in enumerate(value)]
            return Sequence(self._span(place, "[...]"), items)
        if value is None:
            text = ""
        elif isinstance(value, str):
            text = value
        else:
            text = json.dumps(value)
        text = printable(" ".join(text.split()))
        return Scalar(self._span(place, text), text)

    def _object(self, pairs: _Pairs, place: str, depth: int) -> Mapping:
        mapping = Mapping(self._span(place, "{...}"))
        for written, value in pairs:
            key = printable(written.strip())
            inner = f"{place}.{key[:80]}".removeprefix(".")
            span = self._span(inner, key)
            if key in mapping.entries:
                raise error(f"the key `{key}` is given twice in one object", span, _FIX_ASK_ISSUER)
            mapping.add(Scalar(span, key), self.node(value, inner, depth + 1))
        return mapping

    def _span(self, place: str, text: str) -> Span:
        return Span.at_place(self._name, place or _TOP, text)
