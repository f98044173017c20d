"""The `pattern` of a text input: a regular expression that the whole text must match.

RE2 matches in linear time, so no pattern and no text can make an assessment hang.
"""

from collections.abc import Callable
from functools import lru_cache

from railnorm.base.diagnostics import TextError


def check_pattern(pattern: str) -> None:
    """Raises TextError unless the text is a regular expression."""
    _matcher(pattern)


def matches(pattern: str, text: str) -> bool:
    return _matcher(pattern)(text) is not None


@lru_cache(maxsize=256)
def _matcher(pattern: str) -> Callable[[str], object]:
    # Few rule files have a pattern, so the others do not pay for the import.
    import re2

    options = re2.Options()
    options.log_errors = False
    try:
        matcher: Callable[[str], object] = re2.compile(pattern, options).fullmatch
    except re2.error as failure:
        cause = failure.args[0].decode(errors="replace")
        fix = 'write a regular expression in quotes, such as "[A-Z]{2}-[0-9]{6}"'
        raise TextError(f"this pattern cannot be read: {cause}", fix) from None
    return matcher
