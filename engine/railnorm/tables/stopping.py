"""Lets Ctrl-C end a thread's work on a block, which takes a minute if all its rows are bad."""

from concurrent.futures import CancelledError
from contextvars import ContextVar
from threading import Event

# Each thread that reads blocks sets its own.
STOP: ContextVar[Event | None] = ContextVar("stop", default=None)


def stop_if_asked() -> None:
    """For loops over single rows or cells."""
    if (stop := STOP.get()) and stop.is_set():
        raise CancelledError
