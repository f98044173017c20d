"""The summary of a batch as one HTML page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from railnorm.base.version import VERSION
from railnorm.batch.evaluation.results import BatchScope
from railnorm.batch.results import counts
from railnorm.batch.results.counts import RequirementCounts
from railnorm.batch.results.histogram_plot import format_margin, histogram_svg
from railnorm.batch.results.tally import BatchTally
from railnorm.quantities.rounding import with_unit
from railnorm.report import sentences
from railnorm.report.decisions import statement_of
from railnorm.report.renderers.templating import render_template
from railnorm.rules.model import Edition, Requirement, Rule, closure


@dataclass(frozen=True)
class _Chart:
    """One histogram, with the number of rows in it and their least and greatest margin."""

    rule: Requirement
    svg: str
    rows: int
    least: str
    greatest: str


def render_page(
    scope: BatchScope, tally: BatchTally, gaps: dict[str, str], notices: Sequence[str]
) -> str:
    requirements = counts.requirement_counts(scope, tally)
    by_edition: dict[Edition, list[RequirementCounts]] = {}
    for one in requirements:
        by_edition.setdefault(one.rule.edition, []).append(one)
    failed = [one for one in requirements if one.failing.count]
    charts = list(_charts(scope, tally))
    charted = {chart.rule for chart in charts}
    used = _rules_used(scope)
    editions_used = dict.fromkeys(rule.edition for rule in used)
    marked = []
    for rule in used:
        marked += [(rule, citation) for citation in counts.marked_citations(rule)]
    context = {
        "scope": scope,
        "tally": tally,
        "totals": counts.verdict_counts(tally),
        "standards": by_edition,
        "statuses": counts.statuses_shown(requirements),
        "failures": sorted(failed, key=lambda one: -one.failing.count),
        "gaps": counts.ids_by_gap(gaps),
        "notices": notices,
        "limits": counts.limits_in_words(tally),
        "charts": charts,
        "charted": charted,
        "uncharted": [one for one in requirements if one.rule not in charted],
        "measured": {measure.requirement for measure in scope.measures},
        "marked": marked,
        "unconfirmed_clauses": [rule for rule in used if rule.marked_clause != rule.clause],
        "referred_to": [edition for edition in editions_used if edition not in by_edition],
        "decision": statement_of(scope.decision_rule, scope.coverage_factor),
        "engine": f"railnorm {VERSION}",
        "number": lambda count: _unbroken(counts.format_count(count)),
        "share": lambda count: _unbroken(counts.share(count, tally.rows)),
    }
    return render_template("batch.html.j2", context)


def _rules_used(scope: BatchScope) -> list[Rule]:
    """The requirements in scope and all below them, in the order of their files."""
    used = closure(scope.rules.in_scope)
    in_order: list[Rule] = []
    for file in scope.rules.files.values():
        in_order += [rule for rule in file.rules() if rule in used]
    return in_order


def _charts(scope: BatchScope, tally: BatchTally) -> Iterator[_Chart]:
    for measure, histogram in zip(scope.measures, tally.histograms, strict=True):
        if not histogram.rows:
            continue
        rule = measure.requirement
        unit = measure.unit.label
        svg = histogram_svg(histogram.bins(), sentences.HISTOGRAM_TITLE(title=rule.title), unit)
        least = _margin_text(histogram.least, unit)
        greatest = _margin_text(histogram.greatest, unit)
        yield _Chart(rule, svg, histogram.rows, least, greatest)


def _margin_text(margin: float, unit: str) -> str:
    rounded = Decimal(f"{margin:.4g}")
    return _unbroken(with_unit(format_margin(rounded), unit))


def _unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")
