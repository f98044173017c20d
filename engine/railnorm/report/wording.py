"""Helpers that put statuses, marks and lists into words, for the model and for every format."""

from collections.abc import Iterable

from railnorm.base.diagnostics import printable
from railnorm.base.sentence import Sentence
from railnorm.report import sentences

FAILED = ("fail", "conditional_fail")
CONDITIONAL = ("conditional_pass", "conditional_fail")

_KEYWORDS = {
    "pass": sentences.PASS,
    "fail": sentences.FAIL,
    "undetermined": sentences.UNDETERMINED,
    "conditional_pass": sentences.CONDITIONAL_PASS,
    "conditional_fail": sentences.CONDITIONAL_FAIL,
    "not_applicable": sentences.NOT_APPLICABLE,
    "primary": sentences.PRIMARY,
    "quoted": sentences.QUOTED,
    "corrected": sentences.CORRECTED,
    "reconstructed": sentences.RECONSTRUCTED,
    "unconfirmed": sentences.UNCONFIRMED,
}
_STRESSED = {
    "fail": sentences.FAIL_STRESSED,
    "conditional_fail": sentences.CONDITIONAL_FAIL_STRESSED,
}


class AdviceLabel(str):
    """The word for advice. Templates know it among other labels by its type, in any language."""


def one_line(text: str) -> str:
    """Users' text without line breaks and control characters."""
    return printable(" ".join(text.split()))


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, this leaves the other letters alone."""
    return text[:1].upper() + text[1:]


def in_words(keyword: str) -> str:
    """A status or a source's basis as people read it. Any other name loses its underscores."""
    if keyword in _KEYWORDS:
        return _KEYWORDS[keyword]()
    return keyword.replace("_", " ")


def status_word(status: str) -> str:
    """A status in words, with a failure stressed."""
    if status in _STRESSED:
        return _STRESSED[status]()
    return in_words(status)


def status_labels(is_advice: bool, has_stated_limit: bool) -> list[str]:
    """The words that stand beside a status."""
    labels: list[str] = []
    if is_advice:
        labels.append(AdviceLabel(sentences.ADVICE()))
    if has_stated_limit:
        labels.append(sentences.APPLICANTS_LIMIT())
    return labels


def part_description(title: str, serial: str, heat: str) -> str:
    """Such as "Wheel, serial number 17, heat H4"."""
    facts = [title]
    if serial:
        facts.append(sentences.SERIAL_IS(serial=serial))
    if heat:
        facts.append(sentences.HEAT_IS(heat=heat))
    return ", ".join(facts)


def joined(conjunction: Sentence, texts: Iterable[str]) -> str:
    """Such as "a and b and c", where `conjunction` has the fields `first` and `second`."""
    whole, *others = list(texts) or [""]
    for text in others:
        whole = conjunction(first=whole, second=text)
    return whole


def with_remarks(text: str, remarks: list[str], separator: str = "; ") -> str:
    """The text, followed by its remarks in brackets if it has any."""
    if not remarks:
        return text
    return f"{text} ({separator.join(remarks)})"
