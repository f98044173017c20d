"""Tree to typeset maths, as boxes that a renderer can turn into MathML or any other notation."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node, binding

Kind = Literal[
    "row", "symbol", "number", "operator", "word", "unit", "function",
    "fraction", "power", "index", "root", "brackets", "bars", "limits", "link",
]  # fmt: skip


@dataclass(frozen=True)
class Box:
    kind: Kind
    text: str = ""
    parts: tuple["Box", ...] = ()


Substitute = Callable[[Node], Box | None]

SIGNS = {"-": "−", "*": "⋅", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|"
    "psi|omega"
)


def row(*parts: Box) -> Box:
    flat = (inner for part in parts for inner in (part.parts if part.kind == "row" else (part,)))
    return Box("row", parts=tuple(flat))


def operator(text: str) -> Box:
    return Box("operator", SIGNS.get(text, text))


def symbol(name: str) -> Box:
    """`sigma_r` is σ with the index r."""
    base, *indices = [_letter(part) for part in name.split("_") if part] or [name]
    if len(base) > 3:
        return Box("symbol", " ".join([base, *indices]))
    letter = Box("symbol", base)
    return Box("index", parts=(letter, Box("unit", ",".join(indices)))) if indices else letter


def quantity(number: str, unit: str) -> Box:
    digits, _, exponent = number.lower().replace("-", "−").partition("e")
    parts = [Box("number", digits)]
    if exponent:
        power = Box("power", parts=(Box("number", "10"), Box("number", exponent.lstrip("+"))))
        parts += [operator("×"), power]
    return row(*parts, *([Box("unit", unit if unit == "°" else f"\u2009{unit}")] if unit else []))


def typeset(root: Node, substitute: Substitute, callee: Substitute) -> Box:
    """`substitute` may replace any node, and `callee` the name in a call."""

    def inner(node: Node, least: int = tree.WHERE) -> Box:
        box = substitute(node) or plain(node)
        return _bracketed(box) if _needs_brackets(node, box, least) else box

    def joined(nodes: tuple[Node, ...], between: Box, least: int = tree.WHERE) -> Box:
        return row(*(box for node in nodes for box in (between, inner(node, least))))

    def several(nodes: tuple[Node, ...]) -> Box:
        return row(*joined(nodes, operator(",")).parts[1:])

    def plain(node: Node) -> Box:
        match node:
            case tree.Number(_, written, unit):
                return quantity(written, unit.label)
            case tree.Text(_, text):
                return Box("unit", f"“{text}”")
            case tree.Truth(_, value):
                return Box("unit", "yes" if value else "no")
            case tree.Name(_, name):
                return symbol(name)
            case tree.Negative(_, operand):
                return row(Box("number", "−"), inner(operand, tree.POWER))
            case tree.Arithmetic(_, "/", left, right):
                return Box("fraction", parts=(inner(left), inner(right)))
            case tree.Arithmetic(_, "^", left, right):
                return Box("power", parts=(inner(left, tree.ATOM), inner(right)))
            case tree.Arithmetic(_, sign, left, right):
                tight = binding(node)
                after = inner(right, tight + 1)
                after = _bracketed(after) if _is_negative(after) else after
                return row(inner(left, tight), operator(sign), after)
            case tree.Comparison(_, signs, (first, *others)):
                rest = zip(signs, others, strict=True)
                links = (row(operator(sign), inner(other, tree.SUM)) for sign, other in rest)
                return row(inner(first, tree.SUM), *links)
            case tree.Among(_, subject, options):
                members = row(operator("{"), several(options), operator("}"))
                return row(inner(subject, tree.SUM), operator("∈"), members)
            case tree.Not(_, operand):
                return row(Box("word", "not"), inner(operand, tree.SUM))
            case tree.Logic(_, word, operands):
                return row(*joined(operands, Box("word", word), tree.NOT).parts[1:])
            case tree.Where(_, subject, condition):
                return row(inner(subject, tree.OR), Box("word", "where"), inner(condition, tree.OR))
            case tree.Call(_, "sqrt" | "abs" as function, (argument,)):
                return Box("root" if function == "sqrt" else "bars", parts=(inner(argument),))
            case tree.Call(_, "integral", (integrand, variable, start, end)):
                sign_box = Box("limits", parts=(Box("operator", "∫"), inner(start), inner(end)))
                step = row(Box("unit", "\u2009d"), inner(variable))
                return row(sign_box, inner(integrand, tree.PRODUCT), step)
            case tree.Call(_, function, arguments, by, column):
                head = callee(node) or Box("function", function)
                grouping = (Box("word", "by"), inner(by)) if by else ()
                taken = (Box("unit", f".{column}"),) if column else ()
                return row(head, _bracketed(row(several(arguments), *grouping)), *taken)
        return Box("symbol", "π")

    return row(inner(root))


def _needs_brackets(node: Node, box: Box, least: int) -> bool:
    shown = box.parts[0] if box.kind == "link" else box
    if least == tree.ATOM:
        return (
            shown.kind in ("fraction", "power")
            or (shown.kind == "row" and len(shown.parts) > 1)
            or _is_negative(shown)
        )
    if least == tree.POWER and _is_negative(shown):
        return True
    return binding(node) < least and shown.kind != "fraction"


def _is_negative(box: Box) -> bool:
    if box.kind in ("row", "link"):
        return _is_negative(box.parts[0])
    return box.kind == "number" and box.text.startswith("−")


def _bracketed(box: Box) -> Box:
    return Box("brackets", parts=(box,))


def _letter(name: str) -> str:
    if not _GREEK.fullmatch(name.lower()) or not (name.islower() or name.istitle()):
        return name
    case = "SMALL" if name.islower() else "CAPITAL"
    return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('MBD', 'MD')}")
