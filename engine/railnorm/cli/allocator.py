"""Asks the C library to keep freed memory for the next block of rows."""

import ctypes
import sys

# Parameters of mallopt, from glibc's malloc.h.
_TRIM_THRESHOLD = -1
_MMAP_THRESHOLD = -3
_ARENA_MAX = -8


def keep_freed_memory() -> None:
    """Stops glibc from handing large arrays back to the system. Other C libraries are left alone.

    Faulting an array in again costs more than the arithmetic on it.
    """
    if sys.platform != "linux":
        return
    mallopt = getattr(ctypes.CDLL(None), "mallopt", None)
    if mallopt:
        mallopt(_TRIM_THRESHOLD, 1 << 30)
        mallopt(_MMAP_THRESHOLD, 1 << 25)
        # One heap for all threads, since theirs are handed back whatever the threshold.
        mallopt(_ARENA_MAX, 1)
