"""The three schemas for a library, by the names of their files."""

from railnorm.authoring.schema.check import check_schema
from railnorm.authoring.schema.dossier import dossier_schema
from railnorm.authoring.schema.rule_file import rule_file_schema
from railnorm.authoring.schema.shapes import Schema
from railnorm.base.diagnostics import Problems
from railnorm.rules.library import Library
from railnorm.rules.reading import read_rule_file


def schema_files(library: Library) -> dict[str, Schema]:
    """Generates the schemas, each under the name of its file.

    A rule file that cannot be read is an error: without it, its fields would be marked unknown.
    """
    files = []
    problems = Problems()
    for content in library.all_editions():
        with problems.collecting():
            files.append(read_rule_file(library.layered(content), problems))
    problems.raise_any()
    return {
        "rule-file.schema.json": rule_file_schema(),
        "check.schema.json": check_schema(files),
        "dossier.schema.json": dossier_schema(files, library.check_ids),
    }
