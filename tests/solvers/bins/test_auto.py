import pytest

from solvers.bins.pattern_search import PatternSearch
from solvers.bins.run import bin_method
from tests.solvers.bins.brute_force import assert_honest, optimum, random_keep, random_project, solved


@bin_method
def branching_alone(run):
    """From an empty packing and with no bounds, so that nothing else can cover for a fault in the tree."""
    run.bounds.clear()
    PatternSearch(run).work(run.budget)


@pytest.mark.parametrize("method", ["auto", branching_alone])
@pytest.mark.parametrize("seed", range(60))
def test_the_optimum_is_found_and_proven_under_every_rule(seed, method):
    project = random_project(seed)
    keep = random_keep(project, seed) if seed % 3 == 0 else None
    plan, rank = solved(project, method, keep, threads=1 + seed % 2)
    assert_honest(plan, rank, optimum(project, keep))
    assert plan.optimal
