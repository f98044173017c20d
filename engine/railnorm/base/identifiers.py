"""Serial numbers, heats and other identifiers, which people and programs spell in many ways."""

import re
import unicodedata


def fold_identifier(text: str) -> str:
    """Makes spellings equal that differ in letter case, spaces, dashes or leading zeros.

    `W-0815` and `w 815` give the same, and `W-1-11` and `W-11-1` do not.
    """
    compact = "".join(unicodedata.normalize("NFKC", text).casefold().split())
    runs = re.findall(r"[^\W\d_]+|\d+", compact)
    return " ".join(run.lstrip("0") or "0" for run in runs)
