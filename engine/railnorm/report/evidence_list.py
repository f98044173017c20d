"""The files that an assessment rests on, and what the dossier says of how values were obtained."""

from railnorm.assess.item import ItemAssessment
from railnorm.report import sentences
from railnorm.report.trace_model import EvidenceFile

_DETAILS = {
    "instrument": sentences.INSTRUMENT_IS,
    "calibration": sentences.CALIBRATION_IS,
    "laboratory": sentences.LABORATORY_IS,
    "test_report": sentences.TEST_REPORT_IS,
}


def details_in_words(details: dict[str, str]) -> str:
    """Such as "instrument: gauge 7; laboratory: L-12"."""
    return "; ".join(say(text=details[key]) for key, say in _DETAILS.items() if key in details)


def evidence_of(item: ItemAssessment) -> list[EvidenceFile]:
    """Each file that the item's results rest on, once, with the dossier paths that it serves."""
    files: dict[tuple[str, str], EvidenceFile] = {}
    used = {step.rule for step in item.steps}
    for rule, given in item.calculation.given.items():
        if rule not in used:
            continue
        is_document = any(field.is_document for field in rule.fields.values())
        for file in given.evidence:
            new = EvidenceFile(file.name, file.sha256, [], is_document)
            listed = files.setdefault((file.name, file.sha256), new)
            if rule.path not in listed.paths:
                listed.paths.append(rule.path)
    return list(files.values())
