"""The first file of a new standard or edition."""

import json
import re
from pathlib import Path
from string import Template

from railnorm.base.diagnostics import error
from railnorm.base.files import shipped_folder, write_atomically
from railnorm.base.source import Source
from railnorm.base.yaml_reader import parse_yaml
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from railnorm.rules.opening import open_edition


def write_new_rule_file(name: str, extends: str | None, folder: Path, library: Library) -> Path:
    """Writes a file to start `name` from, which is `id` or `id@edition`, and returns its path.

    If the library has that standard already, the file extends `extends` or the default edition.
    """
    selection = Selection.named(name)
    id_ = selection.id
    edition = selection.edition or "1"
    known = library.editions(id_)
    if not re.fullmatch(r"[a-z][a-z0-9_]*", id_) or not re.fullmatch(r"\w[\w+:. -]{0,59}", edition):
        fix = "write an id of letters, digits and _, then @ and the edition, as in pins@2026"
        raise error(f"`{name}` is not a usable name", fix=fix)
    if known and (not selection.edition or edition.casefold() in known):
        raise error(f"{name} exists already", fix=f"name a new edition, as in {id_}@2030")
    parent = ""
    if extends or known:
        content = library.find(Selection.named(extends or id_))
        parent = f"{content.text('id')}@{content.text('edition')}"
    starter = shipped_folder("templates") / "rules" / ("edition.txt" if parent else "standard.txt")
    text = Template(starter.read_text(encoding="utf-8")).substitute(
        id=json.dumps(id_),
        edition=json.dumps(edition, ensure_ascii=False),
        parent=json.dumps(parent, ensure_ascii=False),
    )
    path = folder / id_ / f"{edition.replace(':', '-')}.yaml"
    if path.exists():
        raise error(f"{path} exists already", fix="name another edition or folder")
    # Nothing is written unless it compiles.
    content = parse_yaml(Source(str(path), text))
    library.put(content)
    open_edition(library, content)
    write_atomically(path, text.encode())
    return path
