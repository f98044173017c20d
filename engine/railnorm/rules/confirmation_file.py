"""A confirmation as it is stored: somebody compared one rule with the standard's text."""

import json
from dataclasses import asdict, dataclass, fields

from railnorm.base.nodes import Mapping

FORMAT = 1


@dataclass(frozen=True)
class Confirmation:
    """The record that the person named in `by` compared a rule with the standard on `date`."""

    # The rule's id, and its kind, since a requirement may share its name with a value.
    confirms: str
    kind: str
    edition: str
    # The rule's digest at that time.
    digest: str
    by: str
    date: str

    @classmethod
    def read(cls, content: Mapping) -> "Confirmation":
        content.check_format(FORMAT)
        keys = [field.name for field in fields(cls)]
        content.only("format", *keys)
        return cls(*[content.text(key) for key in keys])

    def as_yaml(self) -> str:
        lines = [
            "# Written by `railnorm rules confirm`. Delete this file to withdraw it.",
            f"format: {FORMAT}",
        ]
        for key, text in asdict(self).items():
            lines.append(f"{key}: {json.dumps(text, ensure_ascii=False)}")
        return "\n".join(lines) + "\n"
