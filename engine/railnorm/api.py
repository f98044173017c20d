"""The Python interface. It mirrors the JSON result."""

import copy
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

from railnorm.base.diagnostics import InputError

PathLike: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True)
class Row:
    """The status of one named row of a requirement with `for_each`."""

    label: str
    status: str


@dataclass(frozen=True)
class Requirement:
    """A requirement's status for one item. `missing` has the dossier paths that it lacks."""

    id: str
    status: str
    clause: str
    missing: tuple[str, ...]
    rows: tuple[Row, ...] = ()


@dataclass(frozen=True)
class Value:
    """An input or a calculated value, in `unit`. It is None if it is not known.

    A date is text, such as "2026-03-31".
    """

    id: str
    value: float | bool | str | list[float] | list[str] | None
    unit: str | None
    clause: str | None


@dataclass(frozen=True)
class Item:
    """One item of the dossier, such as a wheel, with its own verdict."""

    id: str
    verdict: str
    requirements: tuple[Requirement, ...]
    values: tuple[Value, ...]
    # For a part of the product: its kind, and its serial number and heat if it has them.
    part: str | None = None
    serial: str | None = None
    heat: str | None = None


@dataclass(frozen=True)
class Assessment:
    """The result of `check`. Its verdict is the worst of its items' verdicts."""

    verdict: str
    items: tuple[Item, ...]
    _data: dict[str, Any] = field(repr=False, compare=False)

    def as_dict(self) -> dict[str, Any]:
        """All that `railnorm check --format json` prints."""
        return copy.deepcopy(self._data)


def check(path: PathLike, rules: Iterable[PathLike] = ()) -> Assessment:
    """Assesses a dossier. `rules` are folders with further rule files and checks.

    Raises InputError if the dossier, an evidence file or a rule file cannot be used.
    """
    if isinstance(rules, str | os.PathLike):
        rules = [rules]
    data = _assess_at_any_depth(Path(path), [Path(folder) for folder in rules])
    items = tuple(_item(item) for item in data["items"])
    return Assessment(data["verdict"], items, data)


def _assess_at_any_depth(dossier: Path, rule_folders: list[Path]) -> dict[str, Any]:
    """The JSON result. Rules too deep for the host's recursion limit get a process of their own."""
    # Imports in this module are late, so that `import railnorm` and `railnorm --help` stay quick.
    from railnorm.assess.assessment import TooDeep, too_deep
    from railnorm.base.recursion import call_in_new_process

    try:
        return _assess(dossier, rule_folders)
    except InputError as failure:
        if not any(isinstance(problem.kind, TooDeep) for problem in failure.problems):
            raise
    except RecursionError:
        pass
    try:
        return call_in_new_process(_assess, dossier, rule_folders)
    except OSError as failure:
        raise too_deep() from failure


def _assess(dossier: Path, rule_folders: list[Path]) -> dict[str, Any]:
    from railnorm.assess.assessment import assess_dossier
    from railnorm.report.building import build_report
    from railnorm.report.renderers.as_json import as_data

    return as_data(build_report(assess_dossier(dossier, rule_folders)))


def _item(data: dict[str, Any]) -> Item:
    requirements = tuple(_requirement(one) for one in data["requirements"])
    values = tuple(
        Value(one["id"], one["value"], one["unit"], one["clause"]) for one in data["values"]
    )
    return Item(
        data["id"],
        data["verdict"],
        requirements,
        values,
        data.get("part"),
        data.get("serial"),
        data.get("heat"),
    )


def _requirement(data: dict[str, Any]) -> Requirement:
    rows = tuple(Row(one["label"], one["status"]) for one in data.get("rows", ()))
    return Requirement(data["id"], data["status"], data["clause"], tuple(data["missing"]), rows)
