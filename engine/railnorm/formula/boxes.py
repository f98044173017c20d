"""Typeset maths as a tree of boxes, which a renderer turns into MathML or any other notation."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal, Protocol

from railnorm.formula.syntax import tree

BoxKind = Literal[
    "row", "symbol", "number", "operator", "word", "unit", "function",
    "fraction", "power", "index", "root", "brackets", "bars", "limits", "link",
]  # fmt: skip

# How operators are printed, where that differs from how they are typed.
SIGNS = {"-": "−", "*": "⋅", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|"
    "psi|omega"
)


@dataclass(frozen=True)
class Box:
    """A piece of typeset maths: either a text, or parts that are arranged as `kind` says."""

    kind: BoxKind
    text: str = ""
    parts: tuple["Box", ...] = ()


class Typesetter(Protocol):
    """What a function or an operator needs to typeset its operands."""

    def box(self, node: tree.Node, least_binding: int = tree.WHERE) -> Box:
        """The node's box, in brackets if it binds less tightly than `least_binding`."""

    def call(self, node: tree.Call) -> Box:
        """A call in the usual notation: its name, and its arguments in brackets."""


def row(*parts: Box) -> Box:
    """Boxes side by side. A row among them is flattened."""
    flat: list[Box] = []
    for part in parts:
        if part.kind == "row":
            flat.extend(part.parts)
        else:
            flat.append(part)
    return Box("row", parts=tuple(flat))


def operator(text: str) -> Box:
    return Box("operator", SIGNS.get(text, text))


def in_brackets(box: Box) -> Box:
    return Box("brackets", parts=(box,))


def symbol(name: str) -> Box:
    """A name as a symbol: `sigma_r` is σ with the index r. A long name stays in words."""
    words = [_greek_letter(word) for word in name.split("_") if word]
    base, *indices = words or [name]
    if len(base) > 3:
        return Box("symbol", " ".join([base, *indices]))
    letter = Box("symbol", base)
    if not indices:
        return letter
    return Box("index", parts=(letter, Box("unit", ",".join(indices))))


def quantity(number: str, unit: str) -> Box:
    """A number with its unit. An exponent is shown as a power of ten."""
    if _DATE.match(number):
        # Its hyphens are no minus signs.
        return row(Box("unit", f"{number} {unit}".strip()))
    digits, _, exponent = number.lower().replace("-", "−").partition("e")
    parts = [Box("number", digits)]
    if exponent:
        power = Box("power", parts=(Box("number", "10"), Box("number", exponent.lstrip("+"))))
        parts += [operator("×"), power]
    if unit == "°":
        parts.append(Box("unit", unit))
    elif unit:
        parts.append(Box("unit", f"\u2009{unit}"))
    return row(*parts)


def infix(
    sign: str, binding: int, typesetter: Typesetter, left: tree.Node, right: tree.Node
) -> Box:
    """Two operands on one line, with the sign of an operator that binds so tightly between them."""
    after = typesetter.box(right, binding + 1)
    if starts_with_minus(after):
        after = in_brackets(after)
    return row(typesetter.box(left, binding), operator(sign), after)


def starts_with_minus(box: Box) -> bool:
    if box.kind in ("row", "link"):
        return starts_with_minus(box.parts[0])
    return box.kind == "number" and box.text.startswith("−")


def _greek_letter(word: str) -> str:
    """The Greek letter that a word spells, or else the word."""
    if not _GREEK.fullmatch(word.lower()) or not (word.islower() or word.istitle()):
        return word
    case = "SMALL" if word.islower() else "CAPITAL"
    unicode_name = word.upper().replace("LAMBDA", "LAMDA")
    return unicodedata.lookup(f"GREEK {case} LETTER {unicode_name}")
