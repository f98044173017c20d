"""Starts the kind of batch that a job's check calls for."""

from typing import TypeAlias

from railnorm.base.diagnostics import error
from railnorm.batch.evaluation.job import Job, Setup
from railnorm.batch.evaluation.product_run import ProductBatch
from railnorm.batch.evaluation.run import Batch

AnyBatch: TypeAlias = Batch | ProductBatch


def open_batch(job: Job) -> AnyBatch:
    """A batch of items or, under a check with parts, of products. Raises InputError."""
    setup = Setup(job)
    check = setup.scope.rules.check
    if check.parts:
        return ProductBatch(setup)
    if job.group is not None:
        subject = f"the check {check.id} has" if check.id else "whole standards have"
        message = f"--group gathers the parts of a product, and {subject} no parts"
        raise error(message, fix="remove --group, or name a check that has `parts`")
    return Batch(setup)
