"""Assesses the rows of one product as `check` assesses a dossier that lists its parts."""

from collections import Counter
from dataclasses import dataclass, field

from railnorm.assess import sentences
from railnorm.assess.item import ItemAssessment, evidence_files, unassessed_additions
from railnorm.assess.products import Member, assess_product
from railnorm.assess.status import Status, worst
from railnorm.base.diagnostics import InputError, Problem
from railnorm.base.nodes import Mapping
from railnorm.batch.evaluation.items import RowResult, fingerprints_of
from railnorm.batch.evaluation.job import Setup
from railnorm.batch.evaluation.margins import margin_of_item
from railnorm.batch.evaluation.questions import limits_among
from railnorm.batch.evaluation.results import STATUSES, rule_sets_of
from railnorm.batch.evaluation.stated_limits import limit_of_item
from railnorm.batch.reading.product_fields import ProductFields
from railnorm.evidence.given import Given
from railnorm.report import sentences as report_sentences
from railnorm.rules.model import Input, Rule


@dataclass(frozen=True)
class PartData:
    """One good row."""

    id: str
    kind: str
    data: Mapping


@dataclass(frozen=True)
class ProductTask:
    """One product's rows, all of them good."""

    id: str
    parts: list[PartData]
    # The place of a row whose product is not known, and that this one has room for. Empty if none.
    stray: str = ""


@dataclass(frozen=True)
class AssessedProduct:
    """One product's items, and the verdicts that follow from them."""

    whole: ItemAssessment
    # One for each row.
    parts: list[ItemAssessment]
    # Sentences on why the rows may not be all of the product's parts.
    doubts: list[str]

    def verdict_of(self, parts: list[ItemAssessment]) -> Status:
        """The worst verdict of the whole and these parts. An incomplete product cannot pass."""
        verdicts = [item.verdict for item in (self.whole, *parts)]
        if self.doubts:
            verdicts.append("undetermined")
        return worst(verdicts)


@dataclass
class ProductResult:
    """The answers for one product. Positions are in the scope's requirements and in `limits`."""

    # One for each row. It has the whole's answers too.
    rows: list[RowResult]
    # Indices into STATUSES: for each row, and for the product. Empty if there are problems.
    verdicts: list[int] = field(default_factory=list)
    verdict: int = STATUSES.index("undetermined")
    # Why the product cannot be used, beyond the problems that its rows have by themselves.
    problems: list[Problem] = field(default_factory=list)
    # Each row's serial number. It is empty where the row has none.
    serials: list[str] = field(default_factory=list)


class _RowsRefusedError(Exception):
    """Some rows of a product cannot be used. `problems` has a list for each row."""

    def __init__(self, problems: list[list[Problem]]) -> None:
        self.problems = problems


class ProductAssessor:
    """Holds the rules and the common data, and assesses any number of products with them."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._rules = setup.scope.rules
        self._fields = ProductFields(self._rules, setup.reader)
        self._positions = {rule: index for index, rule in enumerate(setup.scope.requirements)}
        # The common data as the whole and each kind of part read them.
        self.common: dict[Input, Given] = {}
        # The inputs that set a limit, one for each dossier path in each of the checks.
        self.limits: list[Input] = []
        # The cautions that are the same for all rows, and so are left to the summary.
        self.notices: list[str] = []
        used = setup.scope.rules_below(setup.scope.requirements)
        for rules in rule_sets_of(self._rules):
            self.common |= setup.reader.read(setup.common_layers, rules)
            setup.reader.raise_any()
            self.limits += limits_among(rules, used)
            self.notices += unassessed_additions(rules)

    def do(self, task: ProductTask) -> ProductResult:
        try:
            product = self._assess(task)
            whole = self._answers(product.whole, RowResult(cautions=product.doubts))
            rows = [self._answers(part, whole) for part in product.parts]
        except _RowsRefusedError as refusal:
            return ProductResult([RowResult(problems=problems) for problems in refusal.problems])
        except InputError as failure:
            return ProductResult([RowResult() for _ in task.parts], problems=list(failure.problems))
        # The whole's recordings count once, or its second row would repeat those of its first.
        rows[0].recordings |= whole.recordings
        verdicts = [STATUSES.index(product.verdict_of([part])) for part in product.parts]
        verdict = STATUSES.index(product.verdict_of(product.parts))
        return ProductResult(rows, verdicts, verdict, serials=[one.serial for one in product.parts])

    def assess(self, task: ProductTask) -> AssessedProduct:
        """The product with all its traces. Raises InputError."""
        try:
            return self._assess(task)
        except _RowsRefusedError as refusal:
            problems = [problem for of_row in refusal.problems for problem in of_row]
            raise InputError(*dict.fromkeys(problems)) from None

    def _assess(self, task: ProductTask) -> AssessedProduct:
        whole, parts = self._read(task)
        scope = self._setup.scope
        assessed, *items = assess_product(
            self._rules, whole, parts, scope.decision_rule, scope.coverage_factor
        )
        missing = items[len(parts) :]
        doubts = []
        for name, count in Counter(item.part.name for item in missing if item.part).items():
            doubts.append(report_sentences.PRODUCT_LACKS_PARTS(count=count, part=name))
        if task.stray:
            doubts.append(report_sentences.PRODUCT_MAY_HAVE_MORE(place=task.stray))
        return AssessedProduct(assessed, items[: len(parts)], doubts)

    def _read(self, task: ProductTask) -> tuple[Member, list[Member]]:
        """Reads the rows as a dossier's items, with the whole's fields among the common data."""
        of_whole = self._fields.of_whole([part.data for part in task.parts])
        shared = [*self._setup.common_layers, of_whole]
        reader = self._setup.reader.fork()
        whole = reader.read_item(shared, self._rules)
        reader.raise_any()
        members: list[Member] = []
        problems = []
        for part in task.parts:
            problems.append(self._fields.disagreements(part.data, of_whole))
            own_reader = reader.fork()
            layers = [*shared, self._fields.of_part(part.data)]
            try:
                data = own_reader.read_part(layers, part.kind, self._rules, whole)
                own_reader.raise_any()
                members.append(Member(part.id, data, part.kind))
            except InputError as failure:
                problems[-1] += failure.problems
        if any(problems):
            raise _RowsRefusedError(problems)
        return Member(task.id, whole), members

    def _answers(self, item: ItemAssessment, earlier: RowResult) -> RowResult:
        """The answers for one item, after those that are there already."""
        result = RowResult(
            dict(earlier.statuses),
            dict(earlier.margins),
            [*earlier.cautions, *self._cautions(item)],
            limits=dict(earlier.limits),
            recordings=fingerprints_of(item.calculation, item.outcomes),
        )
        for outcome in item.outcomes:
            result.statuses[self._positions[outcome.requirement]] = STATUSES.index(outcome.status)
            for index, measure in enumerate(self._setup.measures):
                if measure.requirement is outcome.requirement:
                    result.margins[index] = margin_of_item(outcome, measure.unit)
        stated_paths = {self.limits[index].path for index in earlier.limits}
        for index, rule in enumerate(self.limits):
            amounts = limit_of_item(item.calculation, rule)
            if amounts and rule.path not in stated_paths:
                result.limits[index] = amounts
        return result

    def _cautions(self, item: ItemAssessment) -> list[str]:
        """Those of `check`, but with one sentence for all that its evidence files give rise to."""
        of_files: set[str] = set()
        for file in evidence_files(item.calculation.given):
            of_files.update(file.notices)
        cautions = [sentences.ROW_EVIDENCE_NOTICE()] if of_files else []
        for text in (*item.objections, *item.cautions):
            if text not in of_files and text not in self.notices:
                cautions.append(text)
        used: set[Rule] = set()
        for outcome in item.outcomes:
            rule = outcome.requirement
            if rule.advisory and outcome.status in ("fail", "conditional_fail"):
                cautions.append(sentences.ROW_MISSES_ADVICE(requirement=rule.id))
            if outcome.status != "not_applicable":
                used.update(rule.dependency_closure)
        for shared, given in self.common.items():
            if shared.per_item and shared in used and item.calculation.given.get(shared) is given:
                cautions.append(sentences.ROW_HAS_COMMON_RECORDING(path=shared.path))
        return cautions
