"""A confirmation as it is stored: somebody compared one rule with the standard's text."""

import json
from dataclasses import asdict, dataclass, fields

from railnorm.base.nodes import Mapping

FORMAT = 1


@dataclass(frozen=True)
class Confirmation:
    confirms: str
    kind: str
    edition: str
    digest: str
    by: str
    date: str

    @classmethod
    def read(cls, content: Mapping) -> "Confirmation":
        content.check_format(FORMAT)
        keys = [field.name for field in fields(cls)]
        return cls(*map(content.only("format", *keys).text, keys))

    def as_yaml(self) -> str:
        lines = (
            f"{key}: {json.dumps(text, ensure_ascii=False)}\n" for key, text in asdict(self).items()
        )
        remark = "# Written by `railnorm rules confirm`. Delete this file to withdraw it."
        return f"{remark}\nformat: {FORMAT}\n{''.join(lines)}"
