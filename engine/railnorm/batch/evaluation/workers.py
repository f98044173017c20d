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
from typing import Generic, Protocol, TypeVar, cast

from railnorm.base.diagnostics import error
from railnorm.batch.evaluation.job import Job, Setup

_In = TypeVar("_In")
_Out = TypeVar("_Out")
_Task_contra = TypeVar("_Task_contra", contravariant=True)
_Result_co = TypeVar("_Result_co", covariant=True)

# About what a new process takes to import SymPy and compile the rules.
WORTH_STARTING_SECONDS = 2.0
_TASKS_AT_ONCE = 16
# In a worker process, its one assessor.
_in_this_worker: list[object] = []


class Assessor(Protocol[_Task_contra, _Result_co]):
    """Assesses one row or one product at a time. Each process makes its own."""

    def __init__(self, setup: Setup) -> None: ...

    def do(self, task: _Task_contra) -> _Result_co:
        """The result of one task. Both can be sent to another process."""


def core_count() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_order(
    pool: Executor, work: Callable[[_In], _Out], inputs: Iterable[_In], ahead: int
) -> Iterator[_Out]:
    """Like `pool.map`, but it takes only `ahead` inputs beyond the result that is due."""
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
    """Puts off Ctrl-C and SIGTERM until the end of the block.

    Submitting may start a process, which prints a traceback if it is interrupted too early.
    """
    if current_thread() is not main_thread() or not hasattr(signal, "pthread_sigmask"):
        yield
        return
    held: list[int] = []
    handlers = {}
    for kind in (signal.SIGINT, signal.SIGTERM):
        handlers[kind] = signal.signal(kind, lambda number, _: held.append(number))
    # A new process inherits the mask, and so is deaf to Ctrl-C while it imports.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        for kind, handler in handlers.items():
            signal.signal(kind, handler)
        for number in held:
            signal.raise_signal(number)


class RowWorkers(Generic[_In, _Out]):
    """Assesses rows in this process, and in others once the work proves to be long enough."""

    def __init__(self, job: Job, own: Assessor[_In, _Out]) -> None:
        self._job = job
        self._own = own
        self._pool: ProcessPoolExecutor | None = None
        # What has been done in this process so far.
        self._seconds_spent = 0.0
        self._rows_done = 0

    def assess(self, tasks: Iterator[_In], count: int) -> Iterator[_Out]:
        """The results of `count` tasks, in their order."""
        while count and not self._pool:
            started = monotonic()
            result = self._own.do(next(tasks))
            self._seconds_spent += monotonic() - started
            self._rows_done += 1
            count -= 1
            yield result
            if count and self._is_worth_starting(count):
                self._start_processes()
        if not self._pool:
            return
        work = cast(Callable[[list[_In]], list[_Out]], _assess)
        try:
            for results in in_order(self._pool, work, _bundles(tasks), 2 * core_count()):
                yield from results
        except BrokenProcessPool:
            fix = "free some memory, and run the batch again"
            raise error("a process that assessed rows was stopped", fix=fix) from None

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def _is_worth_starting(self, rows_left: int) -> bool:
        # The first few rows are too slow to judge by.
        if self._seconds_spent <= WORTH_STARTING_SECONDS / 10:
            return False
        expected = self._seconds_spent / self._rows_done * (self._rows_done + rows_left)
        return expected > 2 * WORTH_STARTING_SECONDS and core_count() > 1

    def _start_processes(self) -> None:
        context = multiprocessing.get_context("spawn")
        setup = (type(self._own), self._job, sys.getrecursionlimit())
        self._pool = ProcessPoolExecutor(core_count(), context, _set_up_worker, setup)


def _bundles(tasks: Iterator[_In]) -> Iterator[list[_In]]:
    while bundle := list(islice(tasks, _TASKS_AT_ONCE)):
        yield bundle


def _set_up_worker(start: Callable[[Setup], object], job: Job, recursion_limit: int) -> None:
    """Runs first in each new process, which must go as deep as its parent would."""
    sys.setrecursionlimit(recursion_limit)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()
    _in_this_worker.append(start(Setup(job)))


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent:
        parent.join()
        os._exit(1)


def _assess(tasks: list[object]) -> list[object]:
    assessor = cast(Assessor[object, object], _in_this_worker[0])
    return [assessor.do(task) for task in tasks]
