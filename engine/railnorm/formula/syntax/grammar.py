"""Formula text to tree. Layered by hand: `infix_notation` is slow and overflows on brackets."""

import re
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

import pyparsing as pp

from railnorm.base import limits
from railnorm.base.diagnostics import TextError
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.date_literals import with_dates
from railnorm.formula.syntax.tree import Node
from railnorm.quantities.numbers import plain_notation
from railnorm.quantities.units import ONE, parse_unit

_WORD_OPERATORS = ("and", "or", "not", "in", "where", "by")
KEYWORDS = (*_WORD_OPERATORS, "true", "false", "pi")
WORD = r"[^\W\d]\w*"

_TYPOGRAPHIC = str.maketrans("−–·×⋅\u00a0", "--*** ")
_SPELLED = {"≤": "<=", "≥": ">=", "≠": "!="}
_QUOTED_OR_UNIT = re.compile(r"\"[^\"]*\"|'[^']*'|(?<=\d)\s*\[[^\]]*\]")
# What people write out of habit from other languages: a pattern, the message and the fix.
_FOREIGN_SYNTAX = (
    (r"\*\*", "`**` is not an operator", "write a power with ^"),
    (r"(?<![<>=!])=(?!=)[<>]?", "this is not a comparison", "write ==, <= or >="),
    (r"<>", "`<>` is not a comparison", "write !="),
    (r"&+|\|+|!(?!=)", "this sign is not an operator", "write and, or, not or abs(...)"),
    (r"[²³]", "a raised digit is not a power", "write a power with ^"),
    (
        r"(?<![\w.])[\d.]+,\d+",
        "this comma may be a decimal mark or may separate two arguments",
        "write decimals with a point, and put a space after a separating comma",
    ),
)


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    """The tree of a formula. Raises TextError, with the place and the fix, if it has none."""
    if len(text) > limits.FORMULA_LENGTH:
        message = f"a formula has at most {limits.FORMULA_LENGTH} characters"
        raise TextError(message, "split it into named values")
    text = text.translate(_TYPOGRAPHIC)
    _check_before_parsing(text)
    try:
        root: Node = _grammar().parse_string(text, parse_all=True)[0]
    except pp.ParseBaseException as failure:
        raise _syntax_error(text, failure.loc) from None
    if _depth(root) > limits.FORMULA_DEPTH:
        message = f"a formula chains at most {limits.FORMULA_DEPTH} operations"
        raise TextError(message, "split it into named values")
    return with_dates(root)


def _depth(root: Node) -> int:
    """The number of operations on the longest path down the tree."""
    deepest = 0
    waiting = [(root, 0)]
    while waiting:
        node, depth = waiting.pop()
        deepest = max(deepest, depth)
        for child in node.children():
            waiting.append((child, depth + 1))
    return deepest


def _check_before_parsing(text: str) -> None:
    """Raises TextError for the faults that can be told more clearly, or sooner, without parsing."""
    bare = _QUOTED_OR_UNIT.sub(lambda found: " " * len(found[0]), text)
    for pattern, message, fix in _FOREIGN_SYNTAX:
        foreign = re.search(pattern, bare)
        if foreign:
            raise TextError(message, fix, foreign.span())
    opened: list[int] = []
    for found in re.finditer(r"[()\[\]]", bare):
        if found[0] in "([":
            opened.append(found.start())
        elif opened:
            opened.pop()
        else:
            raise TextError("this bracket closes nothing", "remove it, or open one", found.span())
        if len(opened) > limits.FORMULA_NESTING:
            message = f"brackets nest at most {limits.FORMULA_NESTING} deep"
            raise TextError(message, "split the formula into named values", found.span())
    if opened:
        raise TextError("this bracket is never closed", "close it", (opened[-1], opened[-1] + 1))
    signs = re.search(rf"(?:(?:[-+]|\bnot\b)\s*){{{limits.FORMULA_NESTING}}}", bare)
    if signs:
        raise TextError("too many signs in a row", "keep one", signs.span())
    if bare.count("^") > limits.FORMULA_DEPTH:
        raise TextError("too many powers in one formula", "split it into named values")


def _syntax_error(text: str, at: int) -> TextError:
    """The error for a formula that the parser could not follow beyond `at`."""
    found = re.compile(r"\s*([\w°%.]+|\S)").match(text, at)
    if not found:
        return TextError("the formula ends too early", "finish it", (len(text) - 1, len(text)))
    word = found[1]
    before = text[: found.start(1)].rstrip()
    fix = "a number, a name or a bracket belongs here"
    if word in "\"'":
        fix = "close the quotes"
    elif word == "[":
        fix = "a unit in square brackets follows a number, as in 1 [mm]"
    elif re.search(r"[\w)\]\"']$", before) and not before.endswith(_WORD_OPERATORS):
        fix = "put an operator before it, such as * or `and`"
        number = re.search(r"(?<![\w.])[\d.]+$", before)
        if number and not word[0].isdigit():
            fix = f"write a unit as {number[0]} [{word}], a product as {number[0]} * {word}"
    return TextError(f"`{word}` is not expected here", fix, found.span(1))


def _token(pattern: str, build: Callable[[tuple[int, int], Any], Any]) -> pp.ParserElement:
    """A token whose node is built from its span and its text."""

    def action(text: str, start: int, tokens: pp.ParseResults) -> Any:
        return build((start, start + len(tokens[0])), tokens)

    return pp.Regex(pattern).set_parse_action(action)


def _sign(pattern: str) -> pp.ParserElement:
    """A bracket or a sign that keeps its place, for the span of the node that it belongs to."""
    return _token(pattern, lambda at, tokens: tree.Text(at, tokens[0]))


def _keyword(word: str) -> pp.ParserElement:
    return pp.Regex(rf"{word}\b")


def _span_of(first: Node, last: Node) -> tuple[int, int]:
    return first.at[0], last.at[1]


def _number(at: tuple[int, int], tokens: Any) -> Node:
    try:
        unit = parse_unit(tokens["unit"]) if tokens["unit"] is not None else ONE
        amount = Fraction(plain_notation(tokens["digits"], "point"))
    except TextError as fault:
        raise TextError(fault.message, fault.fix, at) from None
    return tree.Number(at, tokens["digits"], unit, unit.to_base(amount))


def _call(tokens: Any) -> Node:
    name, *rest = tokens
    if not rest:
        return tree.Name(name.at, name.name)
    arguments, by, closing = rest
    column = closing.text.partition(".")[2] or None
    return tree.Call(_span_of(name, closing), name.name, tuple(arguments), by or None, column)


def _signed(tokens: Any) -> Node:
    sign, operand = tokens
    at = _span_of(sign, operand)
    if sign.text == "+":
        return replace(operand, at=at)  # type: ignore[no-any-return]
    if isinstance(operand, tree.Number) and not operand.written.startswith("-"):
        # -5 [°C] is five degrees below zero, not the negative of 278.15 K.
        value = 2 * operand.unit.offset - operand.value
        return tree.Number(at, f"-{operand.written}", operand.unit, value)
    return tree.Negative(at, operand)


def _left_to_right(tokens: Any) -> Node:
    node: Node = tokens[0]
    for operator, right in zip(tokens[1::2], tokens[2::2], strict=True):
        node = tree.Arithmetic(_span_of(node, right), operator, node, right)
    return node


def _comparison(tokens: Any) -> Node:
    if tokens[1] == "in":
        return tree.Among(_span_of(tokens[0], tokens[-1]), tokens[0], tuple(tokens[2:-1]))
    at = _span_of(tokens[0], tokens[-1])
    operators = tuple(_SPELLED.get(operator, operator) for operator in tokens[1::2])
    if len(operators) > 1 and {operator[0] for operator in operators} not in ({"<"}, {">"}):
        message = "a chain of comparisons must run in one direction"
        raise TextError(message, "write low <= x <= high, or join two comparisons with `and`", at)
    return tree.Comparison(at, operators, tuple(tokens[::2]))


def _logic(tokens: Any) -> Node:
    return tree.Logic(_span_of(tokens[0], tokens[-1]), tokens[1], tuple(tokens[::2]))


def _layer(syntax: pp.ParserElement, build: Callable[[Any], Node]) -> pp.ParserElement:
    """One level of precedence. A lone operand passes through, and `build` gets anything more."""
    return syntax.set_parse_action(lambda _, __, tokens: build(tokens) if tokens[1:] else None)


@cache
def _grammar() -> pp.ParserElement:
    formula, signed, negation = pp.Forward(), pp.Forward(), pp.Forward()
    formulas = formula + pp.ZeroOrMore(pp.Suppress(",") - formula)
    name = _token(
        rf"(?!(?:{'|'.join(KEYWORDS)})\b){WORD}(?:\.{WORD})*",
        lambda at, tokens: tree.Name(at, tokens[0]),
    )
    by = pp.Opt(_keyword("by").suppress() - name, default=False)
    arguments = pp.Suppress("(") - pp.Group(formulas) + by + _sign(rf"\)(?:\.{WORD})?")
    digits = r"(?P<digits>(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    atom = (
        _layer(name + pp.Opt(arguments), _call)
        | _token(rf"{digits}(?:\s*\[(?P<unit>[^\]]*)\])?", _number)
        | _layer(
            _sign(r"\(") - formula + _sign(r"\)"),
            lambda tokens: replace(tokens[1], at=_span_of(tokens[0], tokens[2])),
        )
        | _token(r"\"[^\"]*\"|'[^'\"]*'", lambda at, tokens: tree.Text(at, tokens[0][1:-1]))
        | _token(r"(?:true|false)\b", lambda at, tokens: tree.Truth(at, tokens[0] == "true"))
        | _token(r"pi\b", lambda at, _: tree.Pi(at))
    )
    power = _layer(atom + pp.Opt(pp.Literal("^") - signed), _left_to_right)
    signed <<= power | _layer(_sign("[-+]") - signed, _signed)
    product = _layer(signed + pp.ZeroOrMore(pp.Regex("[*/]") - signed), _left_to_right)
    total = _layer(product + pp.ZeroOrMore(pp.Regex("[-+]") - product), _left_to_right)
    among = _keyword("in") - pp.Suppress("[") + formulas + _sign(r"\]")
    chain = pp.ZeroOrMore(pp.Regex("[<>]=?|[=!]=|[≤≥≠]") - total)
    negation <<= _layer(total + (among | chain), _comparison) | _layer(
        _sign(r"not\b") - negation, lambda tokens: tree.Not(_span_of(*tokens), tokens[1])
    )
    both = _layer(negation + pp.ZeroOrMore(_keyword("and") - negation), _logic)
    either = _layer(both + pp.ZeroOrMore(_keyword("or") - both), _logic)
    formula <<= _layer(
        either + pp.Opt(_keyword("where").suppress() - either),
        lambda tokens: tree.Where(_span_of(*tokens), *tokens),
    )
    return formula.parse_with_tabs()
