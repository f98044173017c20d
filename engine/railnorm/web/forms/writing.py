"""The form's answers as a dossier."""

from collections.abc import Collection
from typing import Any

import yaml

from railnorm.dossier.document import FORMAT
from railnorm.quantities.numbers import Convention

DOSSIER = "dossier.yaml"


def as_yaml(content: dict[str, Any]) -> bytes:
    return yaml.safe_dump(content, allow_unicode=True, sort_keys=False, width=10**9).encode()


def dossier_of(
    check: str,
    product: dict[str, str],
    decision_rule: str,
    convention: Convention,
    data: dict[str, Any],
) -> bytes:
    content = {
        "format": FORMAT,
        "product": product,
        "check": check,
        # Each number that the form let through reads the same under this mark.
        "decimal": "comma" if convention.startswith("comma") else "point",
        "decision_rule": decision_rule,
        "data": _nested(data),
    }
    return b"# Filled in on the form of the railnorm workbench.\n" + as_yaml(content)


def _nested(data: dict[str, Any]) -> dict[str, Any]:
    nested: dict[str, Any] = {}
    for path, value in data.items():
        holder, (*groups, name) = nested, _parts(path, data)
        for group in groups:
            holder = holder.setdefault(group, {})
        holder[name] = value
    return nested


def _parts(path: str, paths: Collection[str]) -> list[str]:
    is_under_field = any(path.startswith(f"{other}.") for other in paths)
    return [path] if is_under_field else path.split(".")
