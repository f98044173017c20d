"""YAML to nodes. Built from parser events, so that no scalar is ever converted or lost."""

import re
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml

from railnorm.base import limits
from railnorm.base.decoding import possible_texts
from railnorm.base.diagnostics import error
from railnorm.base.files import read_bytes
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.base.source import Source, Span

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_QUOTE_RANGE = 'put a value that starts with > in quotes, as in ">0.5 %", or write ≥'
# The parser's errors have no kinds, so the fix is chosen by words in its message.
_SYNTAX_FIXES = {
    "mapping values are not allowed": "check the indentation, and quote a value that contains `: `",
    "cannot start any token": "indent with spaces, and quote a value that starts with >, % or @",
    "indentation indicator": _QUOTE_RANGE,
    "comment or line break": _QUOTE_RANGE,
    "nesting depth": f"nest at most {limits.YAML_DEPTH} deep",
    "tab character": "indent with spaces, not tabs",
    "expected ',' or": "close the bracket; inside { } or [ ], quote a value that contains brackets",
    "unknown escape": "use single quotes, or / in place of \\",
    "end of stream": "close the quote",
}


def read_yaml(path: Path, name: str | None = None) -> Mapping:
    """Reads a YAML file. Messages call it `name`, or else by its path."""
    return parse_yaml_bytes(read_bytes(path, limits.YAML_BYTES), name or str(path))


def parse_yaml_bytes(content: bytes, name: str) -> Mapping:
    """Decodes and parses the bytes of a YAML file."""
    texts = possible_texts(content)
    if not texts:
        raise error(f"{name} is not a text file", fix="give a YAML file, saved as UTF-8")
    if len(texts) > 1:
        one, other = texts
        at = next(index for index in range(len(one)) if one[index] != other[index])
        message = f"the code page is unclear: this is `{one[at]}` or `{other[at]}`"
        raise error(message, Span(Source(name, one), at, at + 1), "save the file as UTF-8")
    # Text pasted from a web page brings no-break spaces, which YAML does not take for spaces.
    return parse_yaml(Source(name, texts[0].replace("\u00a0", " ")))


def parse_yaml(source: Source) -> Mapping:
    """Parses a text that holds one YAML document, which must be a mapping."""
    try:
        return _Composer(source).document().mapping()
    except yaml.MarkedYAMLError as failure:
        cause = failure.problem or "it cannot be parsed"
        mark = failure.problem_mark
        is_unclosed = "end of stream" in cause or "expected ',' or" in cause
        if is_unclosed and failure.context_mark:
            # Where the quote or the bracket was opened.
            mark = failure.context_mark
        at = source.offset(mark.line, mark.column) if mark else 0
        fix = _fix_for_syntax(cause)
        raise error(f"this is not valid YAML: {cause}", Span(source, at, at + 1), fix) from None
    except yaml.YAMLError:
        found = yaml.reader.Reader.NON_PRINTABLE.search(source.text)
        span = Span(source, *found.span()) if found else Span(source, 0, 0)
        raise error("YAML does not allow this control character", span, "delete it") from None


def _fix_for_syntax(cause: str) -> str:
    for symptom, fix in _SYNTAX_FIXES.items():
        if symptom in cause:
            return fix
    return "check the indentation, colons and quotes here and on the line above"


class _Composer:
    """Builds nodes from the parser's events, within the limits on their number and depth."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._events = yaml.parse(source.text, Loader=_LOADER)
        # For each anchor: its node, how many nodes that holds, and how deep they nest.
        self._anchors: dict[str, tuple[Node, int, int]] = {}
        # An alias counts in full, so that a small file cannot stand for a huge one.
        self._node_count = 0
        # The greatest depth so far within the node that is being built.
        self._deepest = 0

    def document(self) -> Node:
        documents = []
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                document = self._node(next(self._events), 0)
                if not document.is_empty:
                    documents.append(document)
        if not documents:
            raise error("the file is empty", Span(self._source, 0, 0), "start with `format: 1`")
        if len(documents) > 1:
            fix = "remove the `---` above, or use two files"
            raise error("a second YAML document starts here", documents[1].span, fix)
        return documents[0]

    def _node(self, event: Any, depth: int) -> Node:
        start, end = event.start_mark, event.end_mark
        offset = self._source.offset
        span = Span(self._source, offset(start.line, start.column), offset(end.line, end.column))
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                fix = f"put `&{event.anchor}` on an earlier value, or quote this text"
                raise error(f"unknown alias `*{event.anchor}`", span, fix)
            node, size, height = self._anchors[event.anchor]
            self._count(size, depth + height, span)
            return node
        if event.tag and not event.tag.endswith(":str"):
            raise error("YAML tags are not supported", span, "remove the tag, or quote the value")
        nodes_before = self._node_count
        deepest_before = self._deepest
        self._deepest = depth
        self._count(1, depth, span)
        if isinstance(event, yaml.ScalarEvent):
            node = Scalar(span, event.value.strip(), plain=not event.style)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = _build_sequence(span, self._children(depth))
        else:
            node = _build_mapping(span, self._children(depth))
        if event.anchor:
            size = self._node_count - nodes_before
            self._anchors[event.anchor] = (node, size, self._deepest - depth)
        self._deepest = max(self._deepest, deepest_before)
        return node

    def _children(self, depth: int) -> list[Node]:
        children = []
        for event in self._events:
            if isinstance(event, yaml.CollectionEndEvent):
                break
            children.append(self._node(event, depth + 1))
        return children

    def _count(self, nodes: int, depth: int, span: Span) -> None:
        self._node_count += nodes
        self._deepest = max(self._deepest, depth)
        if depth > limits.YAML_DEPTH:
            raise error("this is nested too deeply", span, _SYNTAX_FIXES["nesting depth"])
        if self._node_count > limits.YAML_NODES:
            message = f"more than {limits.YAML_NODES} values, counting each alias in full"
            raise error(message, span, "use fewer aliases, and keep long series in CSV files")


def _may_be_one_number(left: Node, right: Node) -> bool:
    """Whether only a comma between two digits separates these nodes, as in 0,52."""
    if not (isinstance(left, Scalar) and isinstance(right, Scalar) and left.plain and right.plain):
        return False
    around = left.span.source.text[left.span.end - 1 : right.span.start + 1]
    return re.fullmatch(r"\d,\d", around) is not None


def _build_sequence(span: Span, items: list[Node]) -> Sequence:
    for left, right in pairwise(items):
        if _may_be_one_number(left, right):
            message = "inside [ ], this comma may be a decimal mark or may separate two values"
            fix = 'quote a number with a decimal comma ("1,5"), or put a space after the comma'
            raise error(message, Span(span.source, left.span.start, right.span.end), fix)
    return Sequence(span, items)


def _build_mapping(span: Span, children: list[Node]) -> Mapping:
    """A mapping from its keys and values in turn, with what `<<` merges into it."""
    pairs: list[tuple[Scalar, Node]] = []
    for key, node in zip(children[::2], children[1::2], strict=True):
        if pairs and node.is_empty and _may_be_one_number(pairs[-1][1], key):
            # `{a: 0,52}` reaches us as `a: 0` and a key `52` with no value.
            own_key, before = pairs.pop()
            whole = Span(span.source, before.span.start, key.span.end)
            number = Scalar(whole, f"{before.scalar().text},{key.scalar().text}")
            pairs.append((own_key, number))
        else:
            pairs.append((key.scalar(), node))
    mapping = Mapping(span)
    for key, node in pairs:
        mapping.add(key, node)
    if "<<" in mapping.entries:
        _, to_merge = mapping.entries.pop("<<")
        for merged in to_merge.one_or_more():
            for name, entry in merged.mapping().entries.items():
                mapping.entries.setdefault(name, entry)
    return mapping
