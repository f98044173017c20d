"""What the pages share: the rules, the register, and the uploads that are not saved yet."""

from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock, RLock

from flask import abort, current_app

from railnorm.approval.archive import RESULT, Record, unpack
from railnorm.approval.findings import some
from railnorm.approval.gathering import gather
from railnorm.approval.issuing import draft_record
from railnorm.approval.recorded_results import replayed
from railnorm.approval.replay import EmbeddedLibrary, replay
from railnorm.assess.assessment import Assessment
from railnorm.base import limits
from railnorm.base.diagnostics import InputError, listed
from railnorm.register import Register
from railnorm.report.model import Approval, Report
from railnorm.rules.library import Library
from railnorm.web.uploads import Upload, UploadReader

_KEPT_UPLOADS, _KEPT_RESULTS = 1000, 3
_GONE = (
    "These files are no longer here. What is not saved to the register is kept only for a while, "
    "and only until the workbench stops. Bring them again."
)


@dataclass(frozen=True)
class Result:
    # An upload's key, or a number in the register.
    key: str
    record: Record
    assessment: Assessment
    report: Report
    notices: list[str] = field(default_factory=list)
    # Saved with other rules than the workbench has now.
    is_outdated: bool = False

    @property
    def is_saved(self) -> bool:
        return RESULT in self.record.members


class Workbench:
    def __init__(self, folder: Path, rule_folders: Sequence[Path] = ()) -> None:
        self.library = Library(rule_folders)
        self.folder, self.register = folder, Register(folder)
        # The library opens files as it goes, and compiled rules are shared: one request at a time.
        self.engine = RLock()
        self._uploads: OrderedDict[str, Upload] = OrderedDict()
        self._results: OrderedDict[str, Result] = OrderedDict()
        self._keeping = Lock()

    def keep(self, upload: Upload) -> str:
        with self._keeping:
            kept = self._uploads
            kept[upload.key] = upload
            kept.move_to_end(upload.key)
            while len(kept) > _KEPT_UPLOADS or _bytes_in(kept) > 2 * limits.UPLOAD_BYTES:
                kept.popitem(last=False)
        return upload.key

    def upload(self, key: str) -> Upload:
        if is_number(key):
            return Upload.of_record(self.saved(key))
        upload = self._uploads.get(key) or abort(404, _GONE)
        self.keep(upload)
        return upload

    def result(self, key: str) -> Result:
        """Raises InputError if the dossier cannot be used."""
        with self.engine:
            result = self._results.pop(key, None)
            result = result or (self._replayed(key) if is_number(key) else self._assessed(key))
            self._results[key] = result
            if len(self._results) > _KEPT_RESULTS:
                self._results.popitem(last=False)
            return result

    def _assessed(self, key: str) -> Result:
        upload = self.upload(key)
        reader = UploadReader(upload)
        record = draft_record(
            Path(upload.dossier), self.library, Approval.unissued(), False, reader
        )
        notices = [f"{name} was taken for {path}." for name, path in reader.found_by_name.items()]
        notices += unused_rules(upload) + _unread(upload, reader)
        return Result(key, record, *replay(record, EmbeddedLibrary(record)), notices)

    def _replayed(self, key: str) -> Result:
        record = self.saved(key)
        return Result(key, record, *replayed(record), not self._has_rules_of(record))

    def _has_rules_of(self, record: Record) -> bool:
        """Whether its dossier, brought today, would be held to the very same rule files."""
        try:
            upload = Upload.of_record(record)
            fresh = gather(Path(upload.dossier), self.library, UploadReader(upload))
        except InputError:
            return False
        rules = {name: part for name, part in fresh.members.items() if name.startswith("rules/")}
        return (rules, fresh.defaults) == (record.under("rules"), record.manifest.defaults)

    def saved(self, number: str) -> Record:
        if not self.register.holds(int(number)):
            abort(404, f"The register has no assessment {number}.")
        return unpack(self.register.packed(int(number)))


def workbench() -> Workbench:
    return current_app.extensions["workbench"]  # type: ignore[no-any-return]


def unused_rules(upload: Upload) -> list[str]:
    """Whoever sends a dossier must not also send the limits that it is held to."""
    if not (names := [name for name, kind in upload.kinds.items() if kind == "rules"]):
        return []
    return [
        f"Rule files in an upload are not used: {listed(names)}. To use them, start the workbench "
        "with --rules DIR."
    ]


def _unread(upload: Upload, reader: UploadReader) -> list[str]:
    """A corrected file under a new name must not seem to have been assessed."""
    kinds = upload.kinds.items()
    if not (names := [n for n, kind in kinds if kind != "rules" and n not in reader.used]):
        return []
    return [f"Not assessed, since {upload.dossier} does not name them: {some(names)}."]


def is_number(key: str) -> bool:
    return key.isascii() and key.isdigit() and len(key) < 16


def _bytes_in(uploads: OrderedDict[str, Upload]) -> int:
    # An edited upload shares its other files with the one before it.
    return sum(
        {id(part): len(part) for one in uploads.values() for part in one.files.values()}.values()
    )
