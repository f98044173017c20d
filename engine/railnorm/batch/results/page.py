"""The summary of a batch as one HTML page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from railnorm.base.version import VERSION
from railnorm.batch.evaluation.results import Scope
from railnorm.batch.results import findings as words
from railnorm.batch.results.findings import Finding
from railnorm.batch.results.plot import amount, histogram_svg
from railnorm.batch.results.tally import Tally
from railnorm.quantities.rounding import with_unit
from railnorm.report.decisions import statement_of
from railnorm.report.pages import render_template
from railnorm.rules.model import Edition, closure


@dataclass(frozen=True)
class _Chart:
    finding: Finding
    svg: str
    rows: int
    least: str
    greatest: str


def page(scope: Scope, tally: Tally, gaps: dict[str, str], notices: Sequence[str]) -> str:
    rules, findings = scope.rules, words.findings_of(scope, tally)
    charts = list(_charts(scope, tally, findings))
    charted = {chart.finding.rule for chart in charts}
    standards: dict[Edition, list[Finding]] = {}
    for one in findings:
        standards.setdefault(one.rule.edition, []).append(one)
    used = closure(rules.in_scope)
    in_order = [rule for file in rules.files.values() for rule in file.rules() if rule in used]
    failed = (one for one in findings if one.failing.count)
    context = {
        "scope": scope,
        "tally": tally,
        "totals": words.totals_of(tally),
        "standards": standards,
        "statuses": words.statuses_shown(findings),
        "failures": sorted(failed, key=lambda one: -one.failing.count),
        "gaps": words.merged_gaps(gaps),
        "notices": notices,
        "limits": words.limits_in_words(tally),
        "charts": charts,
        "charted": charted,
        "uncharted": [one for one in findings if one.rule not in charted],
        "measured": {measure.requirement for measure in scope.measures},
        "marked": [(rule, one) for rule in in_order for one in words.marked_citations(rule)],
        "daggered": [rule for rule in in_order if rule.marked_clause != rule.clause],
        "referred_to": list(
            dict.fromkeys(r.edition for r in in_order if r.edition not in standards)
        ),
        "decision": statement_of(scope.decision_rule, scope.coverage_factor),
        "engine": f"railnorm {VERSION}",
        "number": lambda count: _unbroken(words.number(count)),
        "rows": lambda count: _unbroken(words.rows_in_words(count)),
        "share": lambda count: _unbroken(words.share(count, tally.rows)),
    }
    return render_template("batch.html.j2", context)


def _charts(scope: Scope, tally: Tally, findings: list[Finding]) -> Iterator[_Chart]:
    by_rule = {one.rule: one for one in findings}
    for measure, histogram in zip(scope.measures, tally.histograms, strict=True):
        if histogram.rows:
            rule, unit = measure.requirement, measure.unit.label
            svg = histogram_svg(histogram.bins(), f"Histogram of margins: {rule.title}", unit)
            least, greatest = (
                _unbroken(with_unit(amount(Decimal(f"{end:.4g}")), unit))
                for end in (histogram.least, histogram.greatest)
            )
            yield _Chart(by_rule[rule], svg, histogram.rows, least, greatest)


def _unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")
