"""Makes one versioned file of a folder's rules, and keeps the digests of all earlier versions."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from railnorm.approval.rule_comparison import scope_digest
from railnorm.base import limits
from railnorm.base.diagnostics import Problems, error
from railnorm.base.files import write_atomically
from railnorm.base.nodes import Mapping
from railnorm.rules.digests import file_digest
from railnorm.rules.library import Library
from railnorm.rules.opening import editions_under, open_edition
from railnorm.rules.pack_file import HISTORY_FILE, History, Pack, read_history
from railnorm.rules.ruleset import compile_rules


def pack_folder(folder: Path, output: Path, other_folders: Sequence[Path] = ()) -> Pack:
    """Writes the pack, and the history into the folder. Raises InputError, and then writes nothing.

    `other_folders` hold files that these refer to. They are not packed.
    """
    _check_places(folder, output)
    library, editions = editions_under(folder, other_folders)
    own = Library([folder])
    earlier = _earlier_packs(folder, output)
    history = _merged_history(earlier)
    problems = Problems()
    for content in editions:
        with problems.collecting():
            _add_revision(history, library, content)
    for content in own.own_checks:
        with problems.collecting():
            _add_scope(history, library, content)
    problems.raise_any()

    files = {}
    for content in own.own_files:
        source = content.span.source
        files[Path(source.name).relative_to(folder).as_posix()] = source.text
    pack = Pack(history=history, defaults=own.own_defaults(), files=files)
    pack.digest = pack.content_digest()
    latest = max(earlier, key=lambda one: one.version, default=Pack())
    is_unchanged = (latest.digest, latest.history) == (pack.digest, history)
    pack.version = latest.version if is_unchanged else latest.version + 1
    packed = pack.as_bytes()
    if len(packed) > limits.PACK_BYTES:
        message = f"a pack has at most {limits.PACK_BYTES // 10**6} MB"
        raise error(message, fix="split the folder, and give each pack with --rules")
    # The history comes first, so that no pack exists whose digests the folder has forgotten.
    write_atomically(folder / HISTORY_FILE, replace(pack, defaults={}, files={}).as_bytes())
    write_atomically(output, packed)
    return pack


def _check_places(folder: Path, output: Path) -> None:
    if not folder.is_dir():
        raise error(f"there is no folder {folder}", fix="name the folder that holds the rule files")
    if output.suffix.lower() in (".yaml", ".yml") or output.name == HISTORY_FILE:
        raise error(f"a pack cannot be called {output.name}", fix="write -o our-rules.json")


def _earlier_packs(folder: Path, output: Path) -> list[Pack]:
    """The folder's history, and the pack that is about to be replaced."""
    return [read_history(path) for path in (folder / HISTORY_FILE, output) if path.exists()]


def _merged_history(packs: list[Pack]) -> History:
    merged = History()
    for pack in packs:
        for name, digests in pack.history.revisions.items():
            known = merged.revisions.setdefault(name, {})
            for revision, digest in digests.items():
                if known.setdefault(revision, digest) != digest:
                    message = (
                        f"the earlier pack and {HISTORY_FILE} give revision {revision} of {name} "
                        "two meanings"
                    )
                    raise error(message, fix="pack from the folder that the earlier pack came from")
        for id_, scopes in pack.history.scopes.items():
            merged.scopes[id_] = list(dict.fromkeys([*merged.scopes.get(id_, []), *scopes]))
    return merged


def _add_revision(history: History, library: Library, content: Mapping) -> None:
    """Adds an edition's digest. Raises InputError if its revision is taken or is an old one."""
    file = open_edition(library, content).file
    name = str(file.edition)
    revision = file.edition.revision
    known = history.revisions.setdefault(name.casefold(), {})
    latest = max(map(int, known), default=revision)
    span = (content.get("revision") or content["edition"]).span
    fix = f"write `revision: {latest + 1}`"
    if revision < latest:
        raise error(f"revision {latest} of {name} has been packed already", span, fix)
    digest = file_digest(file)
    if known.setdefault(str(revision), digest) != digest:
        message = f"{name} means something else than when its revision {revision} was packed"
        if file.edition.is_layered:
            fix += ". A change to the edition that it extends counts too"
        raise error(message, span, fix)


def _add_scope(history: History, library: Library, content: Mapping) -> None:
    check = library.check(content["id"].scalar())
    compile_rules(library, check)
    known = history.scopes.setdefault(check.id.casefold(), [])
    digest = scope_digest(check)
    if digest not in known:
        known.append(digest)
