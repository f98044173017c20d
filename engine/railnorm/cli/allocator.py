"""Asks the C library to keep freed memory for the next block of rows."""

import ctypes
import sys

_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENA_MAX = -1, -3, -8


def keep_freed_memory() -> None:
    """glibc hands each large array back to the system, and faulting it in again costs more than
    the arithmetic on it. Other C libraries are left as they are."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_TRIM_THRESHOLD, 1 << 30)
        mallopt(_MMAP_THRESHOLD, 1 << 25)
        # One heap for all threads, since theirs are handed back whatever the threshold.
        mallopt(_ARENA_MAX, 1)
