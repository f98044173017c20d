"""All the warnings about one rule file."""

from collections.abc import Collection

from railnorm.analysis.lint.findings import Finding
from railnorm.analysis.lint.traps.cautions import lint_cautions
from railnorm.analysis.lint.traps.evidence import lint_evidence
from railnorm.analysis.lint.traps.inputs import lint_inputs
from railnorm.analysis.lint.traps.omissions import lint_omissions
from railnorm.rules.model import RuleFile, closure


def lint_traps(file: RuleFile, used_elsewhere: Collection[str]) -> list[Finding]:
    """Only about what can reach a verdict, and what this file can mend."""
    requirements = list(file.requirements.values())
    deciding = [rule for rule in requirements if not rule.advisory]
    counting = closure([*deciding, *(r for r in file.named.values() if r.id in used_elsewhere)])
    found = [
        *lint_inputs([rule for rule in file.inputs() if rule in counting], deciding),
        *(warning for rule in deciding for warning in lint_omissions(rule)),
        *(warning for rule in deciding for warning in lint_evidence(rule)),
        *lint_cautions(file.cautions, requirements),
    ]
    first = {warning.identity: warning for warning in reversed(found)}
    return [warning for warning in first.values() if warning.rule.edition.id == file.edition.id]
