"""Spreads single rows over all cores. They are Python's work, so threads would not help."""

import multiprocessing
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from itertools import islice
from threading import Thread, current_thread, main_thread
from time import monotonic
from typing import TypeAlias, TypeVar

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Mapping
from railnorm.batch.evaluation.items import Job, RowAssessor, RowResult

Task: TypeAlias = tuple[Mapping, list[int] | None]
_In = TypeVar("_In")
_Out = TypeVar("_Out")

# About what a new process takes to import SymPy and compile the rules.
WORTH_STARTING_SECONDS = 2.0
_TASKS_AT_ONCE = 16
_in_this_worker: list[RowAssessor] = []


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_order(
    pool: Executor, work: Callable[[_In], _Out], inputs: Iterable[_In], ahead: int
) -> Iterator[_Out]:
    """Like `pool.map`, which would take all inputs at once."""
    running: deque[Future[_Out]] = deque()
    for one in inputs:
        with _interrupts_held():
            running.append(pool.submit(work, one))
        if len(running) > ahead:
            yield running.popleft().result()
    while running:
        yield running.popleft().result()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Submitting may start a process, which prints a traceback if it is interrupted too early."""
    if current_thread() is not main_thread() or not hasattr(signal, "pthread_sigmask"):
        yield
        return
    held: list[int] = []
    kinds = (signal.SIGINT, signal.SIGTERM)
    handlers = {kind: signal.signal(kind, lambda came, _: held.append(came)) for kind in kinds}
    # A new process inherits the mask, and so is deaf to Ctrl-C while it imports.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        for kind, handler in handlers.items():
            signal.signal(kind, handler)
        for came in held:
            signal.raise_signal(came)


class RowWorkers:
    def __init__(self, job: Job, own: RowAssessor) -> None:
        self._job, self._own = job, own
        self._pool: ProcessPoolExecutor | None = None
        self._seconds, self._rows = 0.0, 0

    def assess(self, tasks: Iterator[Task], count: int) -> Iterator[RowResult]:
        """Starts here, and turns to other processes once the work proves to be long enough."""
        while count and not self._pool:
            started, result = monotonic(), self._own.assess(*next(tasks))
            self._seconds += monotonic() - started
            self._rows, count = self._rows + 1, count - 1
            yield result
            expected = self._seconds / self._rows * (self._rows + count)
            is_long = (
                self._seconds > WORTH_STARTING_SECONDS / 10
                and expected > 2 * WORTH_STARTING_SECONDS
            )
            if count and is_long and core_count() > 1:
                self._start_processes()
        if self._pool:
            bundles = iter(lambda: list(islice(tasks, _TASKS_AT_ONCE)), [])
            try:
                for results in in_order(self._pool, _assess, bundles, 2 * core_count()):
                    yield from results
            except BrokenProcessPool:
                fix = "free some memory, and run the batch again"
                raise error("a process that assessed rows was stopped", fix=fix) from None

    def _start_processes(self) -> None:
        context = multiprocessing.get_context("spawn")
        setup = (self._job, sys.getrecursionlimit())
        self._pool = ProcessPoolExecutor(core_count(), context, _start, setup)

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)


def _start(job: Job, recursion_limit: int) -> None:
    sys.setrecursionlimit(recursion_limit)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()
    _in_this_worker.append(RowAssessor(job))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _assess(tasks: list[Task]) -> list[RowResult]:
    return [_in_this_worker[0].assess(*task) for task in tasks]
