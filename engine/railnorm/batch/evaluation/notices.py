"""What a batch's summary says of its columns, its common data and its date."""

from collections.abc import Collection

from railnorm.assess import sentences
from railnorm.assess.edition_dates import date_caution
from railnorm.assess.item import evidence_files
from railnorm.base.diagnostics import list_names
from railnorm.batch.evaluation.results import BatchScope
from railnorm.evidence.given import Given
from railnorm.rules.model import Input


def data_notices(
    columns: frozenset[Input], common: dict[Input, Given], used_paths: Collection[str]
) -> list[str]:
    """Sentences on the common evidence, and on the data that are replaced or that go unused."""
    notices: list[str] = []
    for file in evidence_files(common):
        notices += file.notices
    column_paths = {rule.path for rule in columns}
    common_paths = {rule.path for rule in common}
    replaced = sorted(column_paths & common_paths)
    if replaced:
        notices.append(sentences.COLUMNS_REPLACE_COMMON_DATA(paths=list_names(replaced)))
    unused_columns = sorted(column_paths.difference(used_paths))
    if unused_columns:
        notices.append(sentences.UNUSED_COLUMNS(paths=", ".join(unused_columns)))
    unused_common = sorted(common_paths.difference(column_paths, used_paths))
    if unused_common:
        notices.append(sentences.UNUSED_COMMON_DATA(paths=", ".join(unused_common)))
    return notices


def date_notices(scope: BatchScope) -> list[str]:
    """A sentence for each edition in use that does not apply on the common dossier's date."""
    editions = {rule.edition for rule in scope.rules_below(scope.requirements)}
    return sorted(filter(None, (date_caution(edition, scope.date) for edition in editions)))
