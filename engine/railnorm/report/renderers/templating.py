"""HTML and Markdown, through sandboxed Jinja templates."""

import re
import traceback
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup, escape

from railnorm.base import limits
from railnorm.base.decoding import possible_texts
from railnorm.base.diagnostics import InputError, error, list_names, printable
from railnorm.base.files import read_bytes, shipped_folder
from railnorm.base.sentence import Sentence
from railnorm.base.source import Span
from railnorm.report import sentences
from railnorm.report.model import Requirement
from railnorm.report.renderers.details import margin_with_shares, place_of, remarks_on, tree_branch
from railnorm.report.renderers.mathml import mathml
from railnorm.report.wording import AdviceLabel, capitalised, in_words

_OURS = "railnorm/"
# Markdown's signs, an underscore at the edge of a word, and the colon that would make a link.
_MARKDOWN_SIGNS = re.compile(r"[\\`*\[\]|~$#!]|(?<![^\W_])_|_(?![^\W_])|:(?=//)")


def render_template(name: str, context: dict[str, Any], own_templates: Path | None = None) -> str:
    """Renders the user's template of that name, or else ours. A fault in it is an InputError."""
    loader = _Loader(own_templates)
    environment = environment_for(".html" in name, loader)
    try:
        return printable(environment.get_template(name).render(context))
    except InputError:
        raise
    except Exception as failure:  # a user's template can raise anything
        raise loader.error_for(failure) from None


def environment_for(is_html: bool, loader: jinja2.BaseLoader | None = None) -> jinja2.Environment:
    """A sandbox that escapes all text for HTML or for Markdown, with the reports' filters."""
    environment = ImmutableSandboxedEnvironment(
        loader=loader or _Loader(None),
        autoescape=is_html,
        finalize=None if is_html else _as_markdown_text,
        undefined=jinja2.StrictUndefined,
        optimized=False,  # a command compiles each template for one use
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "maths": mathml,
        "remarks": remarks_on,
        "cell_remarks": _cell_remarks,
        "labels": lambda requirement: requirement.labels,
        "margin": margin_with_shares,
        "place": place_of,
        "branch": tree_branch,
        "words": in_words,
        "sentence": _as_sentence,
        "code": _as_markdown_code,
    }
    environment.tests["advice"] = lambda label: isinstance(label, AdviceLabel)
    environment.globals["say"] = _template_sentences(is_html)
    return environment


@cache
def _template_sentences(is_html: bool) -> SimpleNamespace:
    """Each of the reports' sentences as a function that escapes its fields."""
    escape_text = escape if is_html else _as_markdown_text
    functions = {}
    for name, sentence in vars(sentences).items():
        if isinstance(sentence, Sentence):
            functions[name] = partial(_say, sentence, escape_text)
    return SimpleNamespace(**functions)


def _say(sentence: Sentence, escape_text: Callable[[str], object], /, **fields: object) -> Markup:
    for name, value in fields.items():
        # A count stays a number, since it chooses the plural.
        if not isinstance(value, int | Markup):
            fields[name] = escape_text(str(value))
    return Markup(sentence(**fields))


def _cell_remarks(requirement: Requirement) -> list[str]:
    """All that is said of a requirement where a table has only one cell for it."""
    remarks = remarks_on(requirement)
    if requirement.entry.is_primary:
        remarks.append(sentences.PRIMARY())
    remarks += map(in_words, requirement.marks)
    if requirement.governing and requirement.governing.place:
        remarks.append(sentences.AT_PLACE(place=requirement.governing.place))
    if requirement.to_add:
        remarks.append(sentences.ADD_FIELDS(paths=", ".join(requirement.to_add)))
    return remarks + requirement.reasons + requirement.would_pass[:1]


def _as_sentence(text: str) -> str:
    """With a capital and a full stop. A first word that is not plain, as a file's name, is kept."""
    first_word = text.partition(" ")[0].rstrip(",:")
    if first_word.isalpha():
        text = capitalised(text)
    if text and not text.endswith((".", "?")):
        text += "."
    return text


def _as_markdown_text(value: object) -> object:
    """Text on one line, with nothing that Markdown or HTML would act on."""
    if isinstance(value, Markup) or not isinstance(value, str):
        return value
    text = " ".join(value.split()).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return _MARKDOWN_SIGNS.sub(r"\\\g<0>", text)


def _as_markdown_code(text: str) -> Markup:
    """A code span, in which nothing can end the span or a table's cell."""
    harmless = text.replace("`", "'").replace("|", "¦")
    return Markup(f"`{' '.join(harmless.split())}`")


class _Loader(jinja2.BaseLoader):
    """The user's templates first. Ours stay within reach as `railnorm/NAME`."""

    def __init__(self, own: Path | None) -> None:
        self._own = own
        self._loaded: dict[str, str] = {}
        names = sorted(path.name for path in shipped_folder("templates").iterdir())
        if own and not any((own / name).is_file() for name in names):
            raise error(f"there is no template in {own}", fix=f"add one of: {list_names(names)}")

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, None]:
        parts = jinja2.loaders.split_template_path(template.removeprefix(_OURS))
        folders = [shipped_folder("templates")]
        if self._own and not template.startswith(_OURS):
            folders.insert(0, self._own)
        for folder in folders:
            path = folder.joinpath(*parts)
            if path.is_file():
                texts = possible_texts(read_bytes(path, limits.YAML_BYTES))
                if len(texts) != 1:
                    raise error(f"the encoding of {path} is unclear", fix="save it as UTF-8")
                self._loaded[str(path)] = texts[0]
                return texts[0], str(path), None
        raise jinja2.TemplateNotFound(template, f"there is no template {template}")

    def error_for(self, failure: Exception) -> InputError:
        """The failure as an error that points at the template's line."""
        span = None
        for frame in traceback.extract_tb(failure.__traceback__):
            if frame.filename in self._loaded and frame.lineno:
                lines = self._loaded[frame.filename].split("\n")
                line = lines[min(frame.lineno, len(lines)) - 1]
                span = Span.in_line(frame.filename, frame.lineno, line)
        fix = "correct the template; docs/reports.md lists the names that it may use"
        return error(f"the template cannot be used: {failure}", span, fix)
