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
    FIX_COPY_AGAIN,
    FIX_EXPORT_TABLE,
    Channel,
    ChannelGroup,
    SamplingAxis,
    as_floats,
    check_within_table,
    import_library,
    scale_linearly,
)
from railnorm.evidence.bench.recording import RECORDING_KEYS, read_recording
from railnorm.evidence.format import Format
from railnorm.formula.runtime.exact import Array

_NAME = "MDF4"
# The file opens with 64 bytes of identification. The last four say what is left to finalise.
_FIRST_BLOCK = 64
# A block opens with its kind, its length and its number of links. The links follow.
_BLOCK = struct.Struct("<4s4xQQ")
# These form lists: the first link of each is to the next.
_LINKED_LISTS = (b"##DG", b"##CG", b"##CN", b"##FH", b"##AT", b"##EV", b"##DL", b"##LD")
# Kinds of conversion. A formula is left out on purpose: asammdf would run its text as code.
_IDENTITY, _LINEAR, _RATIONAL, _INTERPOLATED, _NEAREST = 0, 1, 2, 4, 5
_SYNC_TIME = 1
_ALL_INVALID = 1


@contextmanager
def _open_groups(content: bytes, file_name: Scalar) -> Iterator[list[ChannelGroup]]:
    _check_finalised(content, file_name)
    _check_blocks(content, file_name)
    asammdf = import_library("asammdf", _NAME, file_name)
    with asammdf.MDF(io.BytesIO(content), process_bus_logging=False) as file:
        names = [(group.channel_group.acq_name or "").strip() for group in file.groups]
        name_counts = Counter(names)
        groups = []
        for index, name in enumerate(names):
            is_distinct = name and name_counts[name] == 1 and not name.isdigit()
            groups.append(_read_group(file, index, name if is_distinct else str(index + 1)))
        yield groups


def _check_finalised(content: bytes, file_name: Scalar) -> None:
    version = content[8:12].decode("latin-1")
    if not version.startswith("4"):
        message = f"{file_name.text} is MDF {version}, and only MDF 4 is read"
        raise error(message, file_name.span, f"convert it to MDF 4, or {FIX_EXPORT_TABLE}")
    if content.startswith(b"UnFinMF") or any(content[_FIRST_BLOCK - 4 : _FIRST_BLOCK]):
        message = f"{file_name.text} was not finalised, so it may lack samples"
        raise error(message, file_name.span, "finalise it with the logger's own software")


def _check_blocks(content: bytes, file_name: Scalar) -> None:
    """Follows every link, and refuses a file whose blocks are missing, circular or too large.

    asammdf passes over a block that is missing, though it may hold samples or a conversion.
    """
    waiting = [_FIRST_BLOCK]
    # A link of 0 leads nowhere.
    seen = {0}
    successors = set()
    unpacked_bytes = 0
    while waiting:
        address = waiting.pop()
        if address in seen:
            continue
        seen.add(address)
        head = content[address : address + _BLOCK.size].ljust(_BLOCK.size, b"\xff")
        kind, length, count = _BLOCK.unpack(head)
        if address + length > len(content):
            message = f"{file_name.text} is cut off: a block lies beyond its end"
            raise error(message, file_name.span, FIX_COPY_AGAIN)
        if not kind.startswith(b"##") or _BLOCK.size + 8 * count > length:
            raise ValueError(f"no block starts at byte {address}")
        links = struct.unpack_from(f"<{count}Q", content, address + _BLOCK.size)
        if kind in _LINKED_LISTS and links[0]:
            if links[0] in successors or links[0] == address:
                raise ValueError(f"the list at byte {address} runs in a circle")
            successors.add(links[0])
        if kind == b"##DZ":
            unpacked_bytes += struct.unpack_from("<Q", content, address + _BLOCK.size + 8)[0]
        waiting += links
    if unpacked_bytes > limits.EVIDENCE_BYTES:
        most = limits.EVIDENCE_BYTES // 10**6
        message = f"{file_name.text} unpacks to more than the limit of {most} MB"
        raise error(message, file_name.span, "export only the channels that are needed")


def _read_axis(file: Any, index: int, group_name: str) -> SamplingAxis | None:
    """The master channel of the group at `index`. From MDF 4.20, it may be that of another."""
    owner = file.groups[index].channel_group.cg_master_index
    if owner is None or file.masters_db.get(index) is not None:
        owner = index
    position = file.masters_db.get(owner)
    if position is None:
        return None
    block = file.groups[owner].channels[position]
    is_time = block.sync_type == _SYNC_TIME
    unit = _unit(block)
    if is_time and not unit:
        # The format fixes seconds for a master of time.
        unit = "s"
    samples = cache(partial(_read_samples, file, owner, position))
    channel = Channel(block.name, group_name, unit, samples)
    return SamplingAxis(channel, is_time, "the start of the file")


def _read_group(file: Any, index: int, name: str) -> ChannelGroup:
    master = file.masters_db.get(index)
    axis = _read_axis(file, index, name)
    group = ChannelGroup(name)
    for position, block in enumerate(file.groups[index].channels):
        if position != master:
            samples = partial(_read_samples, file, index, position)
            group.channels.append(Channel(block.name, name, _unit(block), samples, axis))
    return group


def _unit(block: Any) -> str:
    return str(block.unit or _unit_of_conversion(block)).strip()


def _unit_of_conversion(block: Any) -> str:
    return str(block.conversion.unit or "").strip() if block.conversion else ""


def _read_samples(file: Any, index: int, position: int) -> Array:
    """The physical values of the channel at `position` in the group at `index`."""
    group = file.groups[index]
    block = group.channels[position]
    announced = group.channel_group.cycles_nr
    # Programs disagree on which of the two wins.
    if _unit_of_conversion(block) not in ("", _unit(block)):
        both = f"{_unit(block)}, and its conversion in {_unit_of_conversion(block)}"
        raise TextError(f"is said to be in {both}", FIX_EXPORT_TABLE)
    if announced > limits.EVIDENCE_BYTES:
        raise ValueError(f"a group announces {announced} samples")
    kind = block.conversion.conversion_type if block.conversion else _IDENTITY
    if kind not in (_IDENTITY, _LINEAR, _RATIONAL, _INTERPOLATED, _NEAREST):
        raise TextError(
            "is converted by a formula, by ranges or to text, which is not read", FIX_EXPORT_TABLE
        )
    raw, invalid = file.get(
        group=index, index=position, raw=True, samples_only=True, ignore_invalidation_bits=True
    )
    if len(raw) != announced:
        raise TextError(
            f"has {len(raw)} samples, and its group announces {announced}", FIX_COPY_AGAIN
        )
    if block.flags & _ALL_INVALID:
        invalid = np.ones(len(raw), dtype=bool)
    if invalid is not None and np.any(invalid):
        rows = np.flatnonzero(invalid)
        message = f"is marked invalid in {len(rows)} of {len(raw)} samples, first in {rows[0] + 1}"
        raise TextError(message, "no sample is skipped: export a valid stretch, or record again")
    return _convert(raw, block.conversion, kind)


def _convert(raw: Array, conversion: Any, kind: int) -> Array:
    """Turns raw values into physical ones."""
    if kind == _IDENTITY:
        return np.asarray(raw)
    if kind == _LINEAR:
        return scale_linearly(raw, conversion.a, conversion.b)
    if kind in (_INTERPOLATED, _NEAREST):
        size = conversion.val_param_nr // 2
        table = np.array([conversion[f"raw_{row}"] for row in range(size)])
        if not (np.diff(table) >= 0).all():
            raise TextError(
                "is converted by a table whose raw values do not rise", FIX_EXPORT_TABLE
            )
        check_within_table(raw, table)
    return np.asarray(conversion.convert(as_floats(raw)))


MDF4 = Format(
    _NAME,
    RECORDING_KEYS,
    partial(read_recording, _NAME, _open_groups),
    signature=re.compile(rb"(?:MDF {5}|UnFinMF )\d\.\d"),
)
