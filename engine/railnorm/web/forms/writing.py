"""The form's answers as a dossier."""

from collections.abc import Collection, Mapping

import yaml

from railnorm.dossier.keys import FORMAT
from railnorm.quantities.numbers import Convention

DOSSIER = "dossier.yaml"


def as_yaml(content: Mapping[str, object]) -> bytes:
    return yaml.safe_dump(content, allow_unicode=True, sort_keys=False, width=10**9).encode()


def write_dossier(
    check: str,
    product: dict[str, str],
    decision_rule: str,
    convention: Convention,
    data: Mapping[str, object],
) -> bytes:
    """The dossier in YAML. `data` has its values by path."""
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


def _nested(data: Mapping[str, object]) -> dict[str, object]:
    """The values in groups, as their paths say: `a.b` becomes `b` under `a`."""
    nested: dict[str, object] = {}
    for path, value in data.items():
        *groups, name = _keys_of(path, data)
        holder = nested
        for group in groups:
            inner = holder.setdefault(group, {})
            assert isinstance(inner, dict)
            holder = inner
        holder[name] = value
    return nested


def _keys_of(path: str, paths: Collection[str]) -> list[str]:
    """The keys that lead to a value. A path below another field stays one key."""
    is_under_field = any(path.startswith(f"{other}.") for other in paths)
    return [path] if is_under_field else path.split(".")
