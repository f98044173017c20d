"""All the warnings about one rule file."""

from collections.abc import Collection

from railnorm.analysis.lint.findings import LintFinding, drop_repeats
from railnorm.analysis.lint.traps.cautions import lint_cautions
from railnorm.analysis.lint.traps.evidence import lint_evidence
from railnorm.analysis.lint.traps.inputs import lint_inputs
from railnorm.analysis.lint.traps.omissions import lint_omissions
from railnorm.rules.model import RuleFile, closure


def lint_traps(file: RuleFile, used_elsewhere: Collection[str]) -> list[LintFinding]:
    """Warns only of what can reach a verdict, and what this file can mend."""
    requirements = list(file.requirements.values())
    deciding = [rule for rule in requirements if not rule.advisory]
    exported = [rule for rule in file.named.values() if rule.id in used_elsewhere]
    reaching_a_verdict = closure([*deciding, *exported])
    inputs = [rule for rule in file.inputs() if rule in reaching_a_verdict]

    warnings = list(lint_inputs(inputs, deciding))
    for rule in deciding:
        warnings += lint_omissions(rule)
    for rule in deciding:
        warnings += lint_evidence(rule)
    warnings += lint_cautions(file.cautions, requirements)
    distinct = drop_repeats(warnings)
    return [warning for warning in distinct if warning.rule.edition.id == file.edition.id]
