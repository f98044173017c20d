"""Lets Ctrl-C end a thread's work on a block, which takes a minute if all its rows are bad."""

from concurrent.futures import CancelledError
from contextvars import ContextVar
from threading import Event

# Each thread that reads blocks stores here the event that cancels its work.
CANCEL_EVENT: ContextVar[Event | None] = ContextVar("cancel_event", default=None)


def raise_if_cancelled() -> None:
    """Raises CancelledError once the event is set. Loops over single rows or cells call it."""
    event = CANCEL_EVENT.get()
    if event and event.is_set():
        raise CancelledError
