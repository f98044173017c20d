"""Seeds for tests that draw random cases."""

import pytest


def seeds(count, quick):
    """The parameters 0 to `count` - 1. All but the seed `quick` are marked as slow."""
    slow = pytest.mark.slow
    return [seed if seed == quick else pytest.param(seed, marks=slow) for seed in range(count)]
