"""Room on the stack for deeply nested rules.

The parser, the checker and the evaluator recurse, a few frames for each level that `limits`
allows. That is more than Python's default limit. The limit belongs to the whole process, so
railnorm raises it only in a process of its own, and never in a program that imports it.
"""

import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from railnorm.base.diagnostics import InputError

_Result = TypeVar("_Result")

_FRAMES = 20_000
# The child finds its modules where this process does, before it loads any of ours.
_CHILD = """
import pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
from railnorm.base.recursion import _answer_call
_answer_call()
"""


@contextmanager
def raised_recursion_limit() -> Iterator[None]:
    """Raises the limit for a while. Only for the command line, which owns its process."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(max(before, _FRAMES))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)


def call_in_new_process(function: Callable[..., _Result], *arguments: object) -> _Result:
    """Calls a function in a new Python with a raised limit. An InputError is raised here again.

    `multiprocessing` would run the host's main module again, or fork its threads.
    Raises OSError if the process cannot be started or ends without an answer.
    """
    if not sys.executable or getattr(sys, "frozen", False):
        raise OSError("this program has no Python to start")
    call = pickle.dumps(sys.path) + pickle.dumps((function, arguments))
    child = subprocess.run([sys.executable, "-P", "-c", _CHILD], input=call, capture_output=True)
    if child.returncode != 0:
        raise OSError(child.stderr.decode(errors="replace"))
    answer: _Result | InputError = pickle.loads(child.stdout)
    if isinstance(answer, InputError):
        raise answer
    return answer


def _answer_call() -> None:
    """The new process's side of `call_in_new_process`."""
    function, arguments = pickle.load(sys.stdin.buffer)
    with raised_recursion_limit():
        try:
            answer = function(*arguments)
        except InputError as failure:
            answer = failure
        pickle.dump(answer, sys.stdout.buffer)
