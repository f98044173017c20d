"""Errors in what users wrote: where, what, and the fix."""

import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from railnorm.base import limits
from railnorm.base.source import Span

_CONTROLS = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_EXCERPT_WIDTH = 110
_NAMES_LISTED = 24


@dataclass(frozen=True)
class ProblemKind:
    """What went wrong, for code that reacts to it. Each subclass is one kind, with its fields.

    Code tells problems apart by their kind and never by their words, which may change.
    """


@dataclass(frozen=True)
class Problem:
    """One fault in a user's file: what is wrong, where, and how to fix it.

    `context` names the rule or the item that was being read.
    """

    message: str
    span: Span | None = None
    fix: str = ""
    context: str = ""
    kind: ProblemKind | None = None

    @property
    def excerpt(self) -> tuple[str, str, str]:
        """The problem's line in three parts: before the fault, the fault, and after it."""
        line, underline = _excerpt(self.span) if self.span else ("", "")
        start = underline.count(" ")
        end = len(underline)
        return line[:start], line[start:end], line[end:]

    def __str__(self) -> str:
        lines = [f"error: {_shorten(self.message)}"]
        gutter = " " * len(str(self.span.line)) if self.span else " "
        if self.span and self.span.source.place:
            lines += [f"{gutter}--> {self.span}", f"{gutter} | {_excerpt(self.span)[0]}".rstrip()]
        elif self.span:
            excerpt, underline = _excerpt(self.span)
            lines += [
                f"{gutter}--> {self.span}:{self.span.column}",
                f"{self.span.line} | {excerpt}".rstrip(),
                f"{gutter} | {underline}",
            ]
        if self.context:
            lines.append(f"{gutter} = in {_shorten(self.context)}")
        if self.fix:
            lines.append(f"{gutter} = fix: {_shorten(self.fix)}")
        return printable("\n".join(lines))


class InputError(Exception):
    """A dossier, an evidence file or a rule file cannot be used. `str()` lists every cause."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        shown = [str(problem) for problem in self.problems[: limits.PROBLEMS_SHOWN]]
        if len(self.problems) > len(shown):
            shown.append(f"There are more errors. These are the first {len(shown)}.")
        return "\n\n".join(shown)


class TextError(Exception):
    """A fault in a piece of text, raised by code that does not know which file holds it.

    `at` is the start and end of the fault within the text, where that is known.
    """

    def __init__(
        self,
        message: str,
        fix: str = "",
        at: tuple[int, int] | None = None,
        kind: ProblemKind | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.fix = fix
        self.at = at
        self.kind = kind

    def as_problem(self, span: Span | None = None, context: str = "") -> Problem:
        """The same fault, of the same kind, at a place in a file."""
        return Problem(self.message, span, self.fix, context, self.kind)


def error(
    message: str, span: Span | None = None, fix: str = "", kind: ProblemKind | None = None
) -> InputError:
    """An InputError with one problem."""
    return InputError(Problem(message, span, fix, kind=kind))


class Problems:
    """Collects errors, so that one run reports them all."""

    def __init__(self) -> None:
        # An ordered set.
        self._found: dict[Problem, None] = {}

    @contextmanager
    def collecting(self, context: str = "") -> Iterator[None]:
        """Records an InputError that the block raises, and goes on after the block.

        `context` is for the problems that have none. Once there are too many, all are raised.
        """
        try:
            yield
        except InputError as failure:
            for problem in failure.problems:
                in_context = replace(problem, context=problem.context or context)
                self._found[in_context] = None
            if len(self._found) > limits.PROBLEMS_SHOWN:
                raise InputError(*self._found) from None

    def raise_any(self) -> None:
        """Raises InputError with all that was recorded, if anything was."""
        if self._found:
            raise InputError(*self._found)


def nearest_name(word: str, known: Iterable[str]) -> str | None:
    """The known name that is most like the word, or None if none is close."""
    folded = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word.casefold()[:100], folded, n=1, cutoff=0.6)
    return folded[close[0]] if close else None


def suggest(word: str, known: Iterable[str]) -> str:
    """The fix for an unknown name: the nearest known one, or else a list of them."""
    names = list(dict.fromkeys(known))
    close = nearest_name(word, names)
    if close:
        return f"did you mean `{close}`?"
    return f"use one of: {list_names(names)}" if names else ""


def list_names(names: Iterable[str]) -> str:
    """The names joined by commas. A long list is cut short."""
    names = list(names)
    if len(names) > _NAMES_LISTED:
        names = [*names[:_NAMES_LISTED], "..."]
    return ", ".join(names)


def printable(text: str) -> str:
    """Text that cannot move a terminal's cursor, reorder a line or break an XML file."""
    return _CONTROLS.sub("\ufffd", text)


def _shorten(text: str) -> str:
    return text if len(text) <= 600 else f"{text[:300]} ... {text[-200:]}"


def _excerpt(span: Span) -> tuple[str, str]:
    """The span's line, cut short around the span, and a second line that underlines it."""
    line = span.line_text.replace("\t", " ")
    start = span.column - 1
    if start > _EXCERPT_WIDTH - 20:
        line = "..." + line[start - 40 :]
        start = len("...") + 40
    if len(line) > _EXCERPT_WIDTH:
        line = line[:_EXCERPT_WIDTH] + "..."
    width = max(1, min(span.end - span.start, len(line) - start))
    return line, " " * start + "^" * width
