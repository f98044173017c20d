"""The styles of an .ods file: which sheets are hidden, and number formats in Excel's notation."""

from dataclasses import dataclass, field

from railnorm.tables.workbooks.package import parse

_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style", "text-style")
_LITERALS = ("text", "currency-symbol", "embedded-text")
# The conditions that Excel's sections have when they state none.
_USUAL_CONDITIONS = ((), (">=0",), (">0", "<0"), (">0", "<0", "=0"))
_MOST_DIGITS, _MOST_CHARACTERS, _MOST_PARENTS = 30, 255, 20


@dataclass
class _NumberStyle:
    """One section of a format, and the styles that take its place under conditions."""

    is_percentage: bool
    code: str = ""
    conditions: dict[str, str] = field(default_factory=dict)


def local(attributes: dict[str, str]) -> dict[str, str]:
    """The attributes without the prefixes of their namespaces."""
    return {key.rpartition(":")[2]: value for key, value in attributes.items()}


class Styles:
    """Collects styles from the events of an XML parser."""

    def __init__(self, common_styles: bytes) -> None:
        self.hidden_tables: set[str] = set()
        self._cell_styles: dict[str, dict[str, str]] = {}
        self._number_styles: dict[str, _NumberStyle] = {}
        self._formats: dict[str, str] = {}
        self._name, self._literal = "", ""
        self._style: _NumberStyle | None = None
        self._number: dict[str, str] = {}
        # Texts among the digits, by the count of digits to their right.
        self._embedded: dict[int, str] = {}
        self._position = 0
        parse(common_styles, self.start, self.end, self.text)

    def number_format(self, cell_style: str) -> str:
        if cell_style not in self._formats:
            self._formats[cell_style] = self._format(cell_style)[:_MOST_CHARACTERS]
        return self._formats[cell_style]

    def _format(self, cell_style: str) -> str:
        about = self._cell_styles.get(cell_style, {})
        for _ in range(_MOST_PARENTS):
            if "data-style-name" not in about:
                about = self._cell_styles.get(about.get("parent-style-name", ""), {})
        style = self._number_styles.get(about.get("data-style-name", ""))
        if style is None:
            return ""
        is_usual = tuple(style.conditions) in _USUAL_CONDITIONS
        sections = []
        for condition, name in list(style.conditions.items())[:3]:
            code = self._number_styles[name].code if name in self._number_styles else ""
            sections.append(code if is_usual else f"[{condition}]{code}")
        return ";".join([*sections, style.code])

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, about = tag.rpartition(":")[2], local(attributes)
        self._literal = ""
        if tag == "style":
            self._name = about.get("name", "")
            if about.get("family") == "table-cell":
                self._cell_styles[self._name] = about
        elif tag == "table-properties" and about.get("display") == "false":
            self.hidden_tables.add(self._name)
        elif tag in _NUMBER_STYLES:
            self._style = _NumberStyle(is_percentage=tag == "percentage-style")
            self._number_styles[about["name"]] = self._style
        elif tag == "number":
            self._number, self._embedded = about, {}
        elif tag == "embedded-text":
            self._position = int(about["position"])
        elif tag == "map" and self._style:
            condition = about["condition"].replace(" ", "").removeprefix("value()")
            self._style.conditions[condition] = about["apply-style-name"]

    def text(self, data: str) -> None:
        self._literal = (self._literal + data)[:_MOST_CHARACTERS]

    def end(self, tag: str) -> None:
        tag, style = tag.rpartition(":")[2], self._style
        if tag in _NUMBER_STYLES:
            self._style = None
        if style is None or len(style.code) > _MOST_CHARACTERS:
            return
        if tag in _LITERALS:
            literal = _quoted(self._literal, style.is_percentage)
            if tag == "embedded-text":
                self._embedded[self._position] = literal
            else:
                style.code += literal
        elif tag == "number":
            style.code += _digits(self._number, self._embedded)
        else:
            others = {"scientific-number": "0E+0", "fraction": "?/?", "text-content": "@"}
            style.code += others.get(tag, "")


def _quoted(text: str, is_percentage: bool) -> str:
    quoted = '"' + text.replace('"', '"\\""') + '"'
    # Only in a percentage style does the sign multiply by 100.
    return quoted.replace("%", '"%"', 1) if is_percentage else quoted


def _digits(number: dict[str, str], embedded: dict[int, str]) -> str:
    zeros = min(int(number.get("min-integer-digits", 1)), _MOST_DIGITS)
    is_scaled = float(number.get("display-factor", 1)) != 1
    is_grouped = number.get("grouping") == "true"
    if "decimal-places" not in number and zeros <= 1 and not (is_scaled or is_grouped or embedded):
        return "General"
    code = ""
    for position in range(min(max(zeros, 1, max(embedded, default=0) + 1), _MOST_DIGITS)):
        code = ("0" if position < zeros else "#") + embedded.get(position, "") + code
    if decimals := min(int(number.get("decimal-places", 0)), _MOST_DIGITS):
        fixed = min(int(number.get("min-decimal-places", decimals)), decimals)
        code += "." + ("0" * fixed).ljust(decimals, "#")
    return ("#," if is_grouped else "") + code + ("," if is_scaled else "")
