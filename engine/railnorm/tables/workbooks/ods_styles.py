"""The styles of an .ods file: which sheets are hidden, and number formats in Excel's notation."""

from dataclasses import dataclass, field

from railnorm.tables.workbooks.archive import local_name, parse_xml

_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style", "text-style")
_LITERALS = ("text", "currency-symbol", "embedded-text")
# The conditions that Excel's sections have when they state none.
_USUAL_CONDITIONS = ((), (">=0",), (">0", "<0"), (">0", "<0", "=0"))
# What stands in Excel's notation for the parts of a style that are neither digits nor text.
_OTHER_CODES = {"scientific-number": "0E+0", "fraction": "?/?", "text-content": "@"}
_MOST_DIGITS = 30
_MOST_CHARACTERS = 255
_MOST_PARENTS = 20


@dataclass
class _NumberStyle:
    """One section of a format, and the styles that take its place under conditions."""

    is_percentage: bool
    code: str = ""
    conditions: dict[str, str] = field(default_factory=dict)


def local_attributes(attributes: dict[str, str]) -> dict[str, str]:
    """The attributes without the prefixes of their namespaces."""
    return {local_name(key): value for key, value in attributes.items()}


class OdsStyles:
    """Collects styles from the events of an XML parser."""

    def __init__(self, common_styles: bytes) -> None:
        self.hidden_tables: set[str] = set()
        self._cell_styles: dict[str, dict[str, str]] = {}
        self._number_styles: dict[str, _NumberStyle] = {}
        self._formats: dict[str, str] = {}
        # What is being read: a style's name, a text, a number style, and its digits' attributes.
        self._name = ""
        self._literal = ""
        self._style: _NumberStyle | None = None
        self._number: dict[str, str] = {}
        # Texts among the digits, by the count of digits to their right.
        self._embedded: dict[int, str] = {}
        self._position = 0
        parse_xml(common_styles, self.start, self.end, self.text)

    def number_format(self, cell_style: str) -> str:
        """The number format that a cell style has or inherits, which may be empty."""
        if cell_style not in self._formats:
            self._formats[cell_style] = self._format(cell_style)[:_MOST_CHARACTERS]
        return self._formats[cell_style]

    def _format(self, cell_style: str) -> str:
        attributes = self._cell_styles.get(cell_style, {})
        for _ in range(_MOST_PARENTS):
            if "data-style-name" in attributes:
                break
            attributes = self._cell_styles.get(attributes.get("parent-style-name", ""), {})
        style = self._number_styles.get(attributes.get("data-style-name", ""))
        if style is None:
            return ""
        is_usual = tuple(style.conditions) in _USUAL_CONDITIONS
        sections = []
        for condition, name in list(style.conditions.items())[:3]:
            code = self._number_styles[name].code if name in self._number_styles else ""
            sections.append(code if is_usual else f"[{condition}]{code}")
        return ";".join([*sections, style.code])

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = local_name(tag)
        attributes = local_attributes(attributes)
        self._literal = ""
        if tag == "style":
            self._name = attributes.get("name", "")
            if attributes.get("family") == "table-cell":
                self._cell_styles[self._name] = attributes
        elif tag == "table-properties" and attributes.get("display") == "false":
            self.hidden_tables.add(self._name)
        elif tag in _NUMBER_STYLES:
            self._style = _NumberStyle(is_percentage=tag == "percentage-style")
            self._number_styles[attributes["name"]] = self._style
        elif tag == "number":
            self._number = attributes
            self._embedded = {}
        elif tag == "embedded-text":
            self._position = int(attributes["position"])
        elif tag == "map" and self._style:
            condition = attributes["condition"].replace(" ", "").removeprefix("value()")
            self._style.conditions[condition] = attributes["apply-style-name"]

    def text(self, data: str) -> None:
        self._literal = (self._literal + data)[:_MOST_CHARACTERS]

    def end(self, tag: str) -> None:
        tag = local_name(tag)
        style = self._style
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
            style.code += _OTHER_CODES.get(tag, "")


def _quoted(text: str, is_percentage: bool) -> str:
    """A literal text in Excel's notation."""
    quoted = '"' + text.replace('"', '"\\""') + '"'
    # Only in a percentage style does the sign multiply by 100.
    return quoted.replace("%", '"%"', 1) if is_percentage else quoted


def _digits(number: dict[str, str], embedded: dict[int, str]) -> str:
    """A `number` element in Excel's notation, such as `#,000.0#`."""
    zeros = min(int(number.get("min-integer-digits", 1)), _MOST_DIGITS)
    is_scaled = float(number.get("display-factor", 1)) != 1
    is_grouped = number.get("grouping") == "true"
    if "decimal-places" not in number and zeros <= 1 and not (is_scaled or is_grouped or embedded):
        return "General"
    whole_digits = max(zeros, 1, max(embedded, default=0) + 1)
    code = ""
    for position in range(min(whole_digits, _MOST_DIGITS)):
        digit = "0" if position < zeros else "#"
        code = digit + embedded.get(position, "") + code
    decimals = min(int(number.get("decimal-places", 0)), _MOST_DIGITS)
    if decimals:
        fixed = min(int(number.get("min-decimal-places", decimals)), decimals)
        code += "." + ("0" * fixed).ljust(decimals, "#")
    if is_grouped:
        code = f"#,{code}"
    if is_scaled:
        code += ","
    return code
