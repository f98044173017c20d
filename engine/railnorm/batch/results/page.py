"""The summary of a batch as one HTML page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from railnorm.base.version import VERSION
from railnorm.batch.evaluation.results import BatchScope, rule_sets_of
from railnorm.batch.results import counts
from railnorm.batch.results.counts import RequirementCounts
from railnorm.batch.results.histogram_plot import format_margin, histogram_svg
from railnorm.batch.results.tally import BatchTally
from railnorm.quantities.rounding import with_unit
from railnorm.report import sentences
from railnorm.report.decisions import statement_of
from railnorm.report.renderers.templating import render_template
from railnorm.rules.model import Edition, Requirement, Rule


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
    products = counts.products_by_verdict(tally)
    context = {
        "scope": scope,
        "tally": tally,
        "totals": counts.verdict_counts(tally),
        "products": products,
        "product_count": sum(one.count for one in products.values()),
        "standards": by_edition,
        "left_out": _left_out(scope),
        "out_of_scope": _out_of_scope(scope),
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
    used = scope.rules_below(scope.requirements)
    in_order: dict[tuple[Edition, type, str], Rule] = {}
    for rules in rule_sets_of(scope.rules):
        for file in rules.files.values():
            for rule in file.rules():
                if rule in used:
                    # The whole and each kind of part have their own copy of a file that they share.
                    in_order.setdefault((rule.edition, type(rule), rule.id), rule)
    return list(in_order.values())


def _left_out(scope: BatchScope) -> dict[Edition, list[Requirement]]:
    """For each assessed edition, the requirements that neither the whole nor a part is held to."""
    assessed = {(rule.edition, rule.id) for rule in scope.requirements}
    left_out = {}
    for rules in rule_sets_of(scope.rules):
        for file in rules.assessed_files:
            own = file.requirements.values()
            others = [rule for rule in own if (rule.edition, rule.id) not in assessed]
            if own:
                left_out[file.edition] = others
    return left_out


def _out_of_scope(scope: BatchScope) -> list[str]:
    texts: list[str] = []
    for rules in rule_sets_of(scope.rules):
        texts += rules.check.out_of_scope
    return list(dict.fromkeys(texts))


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
