"""HTML and Markdown, through sandboxed Jinja templates."""

import re
import traceback
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from railnorm.base import limits
from railnorm.base.decoding import readings
from railnorm.base.diagnostics import InputError, error, listed, printable
from railnorm.base.files import read_bytes, shipped
from railnorm.base.source import Span
from railnorm.report.as_text import labels_of, margin_with_sources, remarks_on
from railnorm.report.mathml import mathml
from railnorm.report.model import Report

_OURS = "railnorm/"


def render_page(name: str, report: Report, own_templates: Path | None) -> str:
    return render_template(name, {"report": report}, own_templates)


def render_template(name: str, context: dict[str, Any], own_templates: Path | None = None) -> str:
    loader = _Loader(own_templates)
    environment = environment_for(".html" in name, loader)
    try:
        return printable(environment.get_template(name).render(context))
    except InputError:
        raise
    except Exception as failure:  # a user's template can raise anything
        raise loader.located(failure) from None


def environment_for(is_html: bool, loader: jinja2.BaseLoader | None = None) -> jinja2.Environment:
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
        "remarks": lambda requirement: list(remarks_on(requirement)),
        "labels": labels_of,
        "margin": margin_with_sources,
        "words": in_words,
        "sentence": _as_sentence,
        "code": _as_markdown_code,
    }
    return environment


def _as_sentence(text: str) -> str:
    """A leading word that is not plain, such as a file's name, keeps its letter case."""
    is_word = text.partition(" ")[0].rstrip(",:").isalpha()
    text = text[0].upper() + text[1:] if is_word else text
    return text if not text or text.endswith((".", "?")) else f"{text}."


def in_words(status: str) -> str:
    return status.replace("_", " ")


def _as_markdown_text(value: Any) -> Any:
    if isinstance(value, Markup) or not isinstance(value, str):
        return value
    text = " ".join(value.split()).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return re.sub(r"[\\`*\[\]|~$#!]|(?<![^\W_])_|_(?![^\W_])|:(?=//)", r"\\\g<0>", text)


def _as_markdown_code(text: str) -> Markup:
    return Markup("`{}`".format(" ".join(text.replace("`", "'").replace("|", "¦").split())))


class _Loader(jinja2.BaseLoader):
    """The user's templates first. Ours stay within reach as `railnorm/NAME`."""

    def __init__(self, own: Path | None) -> None:
        self._own = own
        self._loaded: dict[str, str] = {}
        names = sorted(path.name for path in shipped("templates").iterdir())
        if own and not any((own / name).is_file() for name in names):
            raise error(f"there is no template in {own}", fix=f"add one of: {listed(names)}")

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, None]:
        parts = jinja2.loaders.split_template_path(template.removeprefix(_OURS))
        folders = [self._own] if self._own and not template.startswith(_OURS) else []
        for path in (folder.joinpath(*parts) for folder in (*folders, shipped("templates"))):
            if path.is_file():
                texts = readings(read_bytes(path, limits.YAML_BYTES))
                if len(texts) != 1:
                    raise error(f"the encoding of {path} is unclear", fix="save it as UTF-8")
                self._loaded[str(path)] = texts[0]
                return texts[0], str(path), None
        raise jinja2.TemplateNotFound(template, f"there is no template {template}")

    def located(self, failure: Exception) -> InputError:
        span = None
        for frame in traceback.extract_tb(failure.__traceback__):
            if frame.filename in self._loaded and frame.lineno:
                lines = self._loaded[frame.filename].split("\n")
                line = lines[min(frame.lineno, len(lines)) - 1]
                span = Span.in_line(frame.filename, frame.lineno, line)
        fix = "correct the template; docs/reports.md lists the names that it may use"
        return error(f"the template cannot be used: {failure}", span, fix)
