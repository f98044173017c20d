"""What the pages share: the rules, the register, and the uploads that are not saved yet."""

from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from threading import Lock, RLock

from flask import abort, current_app

from railnorm.approval.archive import RESULT, Record, digest, unpack
from railnorm.approval.issuing import (
    assess_and_record,
    has_current_rules,
    redraft,
    typeset_record,
    with_results,
)
from railnorm.approval.recorded_results import replay_and_compare
from railnorm.approval.verification import short_list
from railnorm.assess.assessment import Assessment
from railnorm.base import limits
from railnorm.base.diagnostics import list_names
from railnorm.register import Register
from railnorm.report.model import Approval, Report
from railnorm.rules.library import Library
from railnorm.web.uploads import Upload, UploadReader

_KEPT_UPLOADS = 1000
_KEPT_RESULTS = 3
_GONE = (
    "These files are no longer here. What is not saved to the register is kept only for a while, "
    "and only until the workbench stops. Bring them again."
)


@dataclass(frozen=True)
class AssessedRecord:
    """An upload's draft record or a saved one, with the assessment and report that it gives."""

    # An upload's key, or a number in the register.
    key: str
    record: Record
    assessment: Assessment
    report: Report
    # Cautions of the workbench's own, about the upload or the saved result.
    notices: list[str] = field(default_factory=list)
    # Saved with other rules than the workbench has now.
    is_outdated: bool = False

    @property
    def is_saved(self) -> bool:
        return RESULT in self.record.members


class Workbench:
    """The state behind the pages. A key names an upload, or is a number in the register."""

    def __init__(self, folder: Path, rule_folders: Sequence[Path] = ()) -> None:
        self.library = Library(rule_folders)
        self.folder = folder
        self.register = Register(folder)
        # The library opens files as it goes, and compiled rules are shared: one request at a time.
        self.engine_lock = RLock()
        self._uploads: OrderedDict[str, Upload] = OrderedDict()
        self._results: OrderedDict[str, AssessedRecord] = OrderedDict()
        self._uploads_lock = Lock()
        # The last approval that was typeset, after the digest of its record.
        self._last_pdf = ("", b"")

    def keep(self, upload: Upload) -> str:
        """Keeps the upload in memory, at the cost of the oldest ones, and returns its key."""
        with self._uploads_lock:
            kept = self._uploads
            kept[upload.key] = upload
            kept.move_to_end(upload.key)
            while len(kept) > _KEPT_UPLOADS or _bytes_in(kept) > 2 * limits.UPLOAD_BYTES:
                kept.popitem(last=False)
        return upload.key

    def upload(self, key: str) -> Upload:
        """The files behind a key. Aborts the request if they are gone."""
        if is_register_number(key):
            return Upload.of_record(self.saved(key))
        upload = self._uploads.get(key) or abort(404, _GONE)
        self.keep(upload)
        return upload

    def result(self, key: str) -> AssessedRecord:
        """The assessment behind a key. Raises InputError if the dossier cannot be used."""
        with self.engine_lock:
            result = self._results.get(key)
            if result is None:
                result = (
                    self._assess_saved(key) if is_register_number(key) else self._assess_upload(key)
                )
            self._keep_result(result)
            return result

    def complete_record(self, result: AssessedRecord, approval: Approval) -> Record:
        """The record that saves this result, with the approval's particulars."""
        with self.engine_lock:
            return with_results(redraft(result.record, approval, signed=False), result.report)

    def save(self, result: AssessedRecord, record: Record) -> str:
        """Saves the result's complete record, and returns its key.

        The record has the same dossier, evidence and rules, so it need not be assessed again.
        """
        with self.engine_lock:
            key = str(self.register.save(record, result.assessment, result.report))
            self._keep_result(replace(result, key=key, record=record, notices=[]))
        return key

    def approval_pdf(self, record: Record, packed: bytes) -> bytes:
        """The PDF of an approval. The last one is kept: a download follows each issue."""
        record_digest = digest(packed)
        kept_digest, pdf = self._last_pdf
        if kept_digest != record_digest:
            pdf = typeset_record(record, packed)
            self._last_pdf = (record_digest, pdf)
        return pdf

    def _keep_result(self, result: AssessedRecord) -> None:
        self._results[result.key] = result
        self._results.move_to_end(result.key)
        if len(self._results) > _KEPT_RESULTS:
            self._results.popitem(last=False)

    def _assess_upload(self, key: str) -> AssessedRecord:
        upload = self.upload(key)
        reader = UploadReader(upload)
        draft, assessment, report = assess_and_record(
            Path(upload.dossier), self.library, Approval.unissued(), signed=False, read=reader
        )
        notices = [f"{name} was taken for {path}." for name, path in reader.found_by_name.items()]
        notices += unused_rules_notices(upload)
        notices += _unread_files_notices(upload, reader)
        return AssessedRecord(key, draft, assessment, report, notices)

    def _assess_saved(self, key: str) -> AssessedRecord:
        record = self.saved(key)
        assessment, report, differences = replay_and_compare(record)
        is_outdated = not has_current_rules(record, assessment, self.library)
        return AssessedRecord(key, record, assessment, report, differences, is_outdated)

    def saved(self, number: str) -> Record:
        """The record of this number in the register. Aborts the request if there is none."""
        if not self.register.holds(int(number)):
            abort(404, f"The register has no assessment {number}.")
        return unpack(self.register.packed(int(number)))


def current_workbench() -> Workbench:
    """The workbench of the application that is serving this request."""
    workbench: Workbench = current_app.extensions["workbench"]
    return workbench


def unused_rules_notices(upload: Upload) -> list[str]:
    """A notice if the upload has rule files: its sender must not also choose its limits."""
    names = [name for name, kind in upload.kinds.items() if kind == "rules"]
    if not names:
        return []
    return [
        f"Rule files in an upload are not used: {list_names(names)}. To use them, start the "
        "workbench with --rules DIR."
    ]


def _unread_files_notices(upload: Upload, reader: UploadReader) -> list[str]:
    """A notice of the files not read: one corrected under a new name must not seem assessed."""
    names = []
    for name, kind in upload.kinds.items():
        if kind != "rules" and name not in reader.used:
            names.append(name)
    if not names:
        return []
    return [f"Not assessed, since {upload.dossier} does not name them: {short_list(names)}."]


def is_register_number(key: str) -> bool:
    return key.isascii() and key.isdigit() and len(key) < 16


def _bytes_in(uploads: OrderedDict[str, Upload]) -> int:
    # An edited upload shares its other files with the one before it.
    sizes = {}
    for upload in uploads.values():
        for content in upload.files.values():
            sizes[id(content)] = len(content)
    return sum(sizes.values())
