"""ASAM MDF 4, which data loggers and dynamometers write, through asammdf."""

import io
import re
import struct
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import numpy as np

from railnorm.base import limits
from railnorm.base.diagnostics import TextError, error
from railnorm.base.nodes import Scalar
from railnorm.evidence.bench.channels import (
    AS_TABLE,
    COPY_AGAIN,
    Axis,
    Channel,
    Group,
    as_floats,
    library,
    need_within_table,
    scaled_linearly,
)
from railnorm.evidence.bench.recording import KEYS, read_recording
from railnorm.evidence.format import Format
from railnorm.formula.runtime.exact import Array

_NAME = "MDF4"
# The file opens with 64 bytes of identification. The last four say what is left to finalise.
_FIRST_BLOCK = 64
# A block opens with its kind, its length and its number of links. The links follow.
_BLOCK = struct.Struct("<4s4xQQ")
# These form lists: the first link of each is to the next.
_LISTED = (b"##DG", b"##CG", b"##CN", b"##FH", b"##AT", b"##EV", b"##DL", b"##LD")
# Kinds of conversion. A formula is left out on purpose: asammdf would run its text as code.
_IDENTITY, _LINEAR, _RATIONAL, _INTERPOLATED, _NEAREST = 0, 1, 2, 4, 5
_SYNC_TIME = 1
_ALL_INVALID = 1


@contextmanager
def _open(content: bytes, written: Scalar) -> Iterator[list[Group]]:
    _need_finalised(content, written)
    _need_whole_blocks(content, written)
    asammdf = library("asammdf", _NAME, written)
    with asammdf.MDF(io.BytesIO(content), process_bus_logging=False) as file:
        names = [(group.channel_group.acq_name or "").strip() for group in file.groups]
        uses = Counter(names)
        groups = []
        for index, name in enumerate(names):
            is_clear = name and uses[name] == 1 and not name.isdigit()
            groups.append(_group(file, index, name if is_clear else str(index + 1)))
        yield groups


def _need_finalised(content: bytes, written: Scalar) -> None:
    version = content[8:12].decode("latin-1")
    if not version.startswith("4"):
        message = f"{written.text} is MDF {version}, and only MDF 4 is read"
        raise error(message, written.span, f"convert it to MDF 4, or {AS_TABLE}")
    if content.startswith(b"UnFinMF") or any(content[_FIRST_BLOCK - 4 : _FIRST_BLOCK]):
        message = f"{written.text} was not finalised, so it may lack samples"
        raise error(message, written.span, "finalise it with the logger's own software")


def _need_whole_blocks(content: bytes, written: Scalar) -> None:
    """asammdf passes over a block that is missing, though it may hold samples or a conversion."""
    waiting, seen, successors, unpacked = [_FIRST_BLOCK], {0}, set(), 0
    while waiting:
        address = waiting.pop()
        if address in seen:
            continue
        seen.add(address)
        head = content[address : address + _BLOCK.size].ljust(_BLOCK.size, b"\xff")
        kind, length, count = _BLOCK.unpack(head)
        if address + length > len(content):
            message = f"{written.text} is cut off: a block lies beyond its end"
            raise error(message, written.span, COPY_AGAIN)
        if not kind.startswith(b"##") or _BLOCK.size + 8 * count > length:
            raise ValueError(f"no block starts at byte {address}")
        links = struct.unpack_from(f"<{count}Q", content, address + _BLOCK.size)
        if kind in _LISTED and links[0]:
            if links[0] in successors or links[0] == address:
                raise ValueError(f"the list at byte {address} runs in a circle")
            successors.add(links[0])
        if kind == b"##DZ":
            unpacked += struct.unpack_from("<Q", content, address + _BLOCK.size + 8)[0]
        waiting += links
    if unpacked > limits.EVIDENCE_BYTES:
        most = limits.EVIDENCE_BYTES // 10**6
        message = f"{written.text} unpacks to more than the limit of {most} MB"
        raise error(message, written.span, "export only the channels that are needed")


def _group(file: Any, index: int, name: str) -> Group:
    master, axis = file.masters_db.get(index), None
    # From MDF 4.20, a group may use the master of another.
    owner = file.groups[index].channel_group.cg_master_index
    owner = index if master is not None or owner is None else owner
    if (position := file.masters_db.get(owner)) is not None:
        block = file.groups[owner].channels[position]
        is_time = block.sync_type == _SYNC_TIME
        # The format fixes seconds for a master of time.
        unit = _unit(block) or ("s" if is_time else "")
        channel = Channel(block.name, name, unit, cache(partial(_samples, file, owner, position)))
        axis = Axis(channel, is_time, "the start of the file")
    group = Group(name)
    for position, block in enumerate(file.groups[index].channels):
        if position != master:
            samples = partial(_samples, file, index, position)
            group.channels.append(Channel(block.name, name, _unit(block), samples, axis))
    return group


def _unit(block: Any) -> str:
    return str(block.unit or _unit_of_conversion(block)).strip()


def _unit_of_conversion(block: Any) -> str:
    return str(block.conversion.unit or "").strip() if block.conversion else ""


def _samples(file: Any, index: int, position: int) -> Array:
    group = file.groups[index]
    block, announced = group.channels[position], group.channel_group.cycles_nr
    # Programs disagree on which of the two wins.
    if _unit_of_conversion(block) not in ("", _unit(block)):
        both = f"{_unit(block)}, and its conversion in {_unit_of_conversion(block)}"
        raise TextError(f"is said to be in {both}", AS_TABLE)
    if announced > limits.EVIDENCE_BYTES:
        raise ValueError(f"a group announces {announced} samples")
    kind = block.conversion.conversion_type if block.conversion else _IDENTITY
    if kind not in (_IDENTITY, _LINEAR, _RATIONAL, _INTERPOLATED, _NEAREST):
        raise TextError(
            "is converted by a formula, by ranges or to text, which is not read", AS_TABLE
        )
    raw, invalid = file.get(
        group=index, index=position, raw=True, samples_only=True, ignore_invalidation_bits=True
    )
    if len(raw) != announced:
        raise TextError(f"has {len(raw)} samples, and its group announces {announced}", COPY_AGAIN)
    if block.flags & _ALL_INVALID:
        invalid = np.ones(len(raw), dtype=bool)
    if invalid is not None and len(rows := np.flatnonzero(invalid)):
        message = f"is marked invalid in {len(rows)} of {len(raw)} samples, first in {rows[0] + 1}"
        raise TextError(message, "no sample is skipped: export a valid stretch, or record again")
    if kind == _IDENTITY:
        return np.asarray(raw)
    if kind == _LINEAR:
        return scaled_linearly(raw, block.conversion.a, block.conversion.b)
    if kind in (_INTERPOLATED, _NEAREST):
        size = block.conversion.val_param_nr // 2
        table = np.array([block.conversion[f"raw_{row}"] for row in range(size)])
        if not (np.diff(table) >= 0).all():
            raise TextError("is converted by a table whose raw values do not rise", AS_TABLE)
        need_within_table(raw, table)
    return np.asarray(block.conversion.convert(as_floats(raw)))


MDF4 = Format(
    _NAME,
    KEYS,
    partial(read_recording, _NAME, _open),
    signature=re.compile(rb"(?:MDF {5}|UnFinMF )\d\.\d"),
)
