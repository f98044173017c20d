"""Lets a rule file's own name win over a built-in function that came after the file was written."""

from collections.abc import Collection
from dataclasses import dataclass, fields, replace
from typing import Any

from railnorm.formula.syntax import tree


@dataclass(frozen=True, eq=False)
class OwnCall(tree.Call):
    """A call to a table or a value with parameters, although a built-in function has its name."""


def mark_own_calls(root: tree.Node, own_names: Collection[str]) -> tree.Node:
    """The tree with each call to one of these names as an `OwnCall`.

    If that changes anything, it is a copy: rule files with the same formula share its tree.
    """
    if not own_names:
        return root
    for node in root.walk():
        if type(node) is tree.Call and node.function in own_names:
            return _marked_copy(root, own_names)
    return root


def _marked_copy(node: tree.Node, own_names: Collection[str]) -> tree.Node:
    changes: dict[str, Any] = {}
    for field in fields(node):
        content = getattr(node, field.name)
        if isinstance(content, tuple):
            changes[field.name] = tuple(_mark_if_node(item, own_names) for item in content)
        else:
            changes[field.name] = _mark_if_node(content, own_names)
    if isinstance(node, tree.Call) and node.function in own_names:
        return OwnCall(**changes)
    return replace(node, **changes)


def _mark_if_node(content: object, own_names: Collection[str]) -> object:
    return _marked_copy(content, own_names) if isinstance(content, tree.Node) else content
