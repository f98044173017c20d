"""Typeset boxes to MathML."""

import html

from markupsafe import Markup

from railnorm.formula.boxes import Box, row

_TOKENS = {"symbol": "mi", "number": "mn", "operator": "mo", "unit": "mtext", "function": "mtext"}
_LAYOUTS = {
    "row": "mrow",
    "fraction": "mfrac",
    "power": "msup",
    "index": "msub",
    "root": "msqrt",
    "limits": "msubsup",
}
_SPACING = {",": "after", "{": "tight", "}": "tight", "∫": "tight"}
_FENCES = {"brackets": "()", "bars": "||"}


def mathml(box: Box) -> Markup:
    """A formula as MathML, cut into pieces before its outer operators.

    Browsers do not wrap maths, but they do wrap between the pieces.
    """
    pieces: list[list[Box]] = [[]]
    for part in _outer_parts(box):
        if pieces[-1] and _may_start_line(part):
            pieces.append([])
        pieces[-1].append(part)
    elements = (f'<math displaystyle="true">{_element(row(*piece))}</math>' for piece in pieces)
    return Markup("<wbr>".join(elements))


def _may_start_line(box: Box) -> bool:
    return box.kind == "word" or (box.kind == "operator" and box.text not in ",}")


def _outer_parts(box: Box) -> list[Box]:
    """The box as a flat run of parts. Brackets that need not stretch become plain signs."""
    if box.kind == "row":
        parts = []
        for part in box.parts:
            parts += _outer_parts(part)
        return parts
    if box.kind == "brackets" and not _is_tall(box):
        return [Box("function", "("), *_outer_parts(box.parts[0]), Box("function", ")")]
    return [box]


def _is_tall(box: Box) -> bool:
    return box.kind in ("fraction", "root", "limits") or any(map(_is_tall, box.parts))


def _element(box: Box) -> str:
    # Plain strings, with the text escaped here: Markup's own formatting is many times slower.
    text = html.escape(box.text)
    inner = "".join(map(_element, box.parts))
    if box.kind == "link":
        # MathML has no links of its own that browsers follow, but its text may hold HTML.
        return f'<mtext><a href="#{text}"><math>{inner}</math></a></mtext>'
    if box.kind == "word":
        return f'<mtext class="word">{text}</mtext>'
    if box.kind == "operator":
        # Browsers drop an operator's spacing next to text and links, so the style sheet adds it.
        spacing = _SPACING.get(box.text, "around")
        return f'<mo class="{spacing}" lspace="0" rspace="0" stretchy="false">{text}</mo>'
    if box.kind in _FENCES:
        stretchy = str(_is_tall(box)).lower()
        left, right = (f'<mo stretchy="{stretchy}">{sign}</mo>' for sign in _FENCES[box.kind])
        return f"<mrow>{left}{inner}{right}</mrow>"
    tag = _TOKENS.get(box.kind) or _LAYOUTS[box.kind]
    return f"<{tag}>{text}{inner}</{tag}>"
