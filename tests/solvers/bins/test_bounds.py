from decimal import Decimal

import numpy as np
import pytest

from packdesk.planning.bins import BinTranslation
from packdesk.project.model import Bin, Item, Project, Rules
from solvers.bins.bounds import quick
from solvers.bins.bounds.configurations import Configurations, potential_mixes
from solvers.bins.bounds.costs import Costs
from solvers.bins.greedy import for_a_short_fleet
from solvers.bins.named import lagrangean
from solvers.bins.run import bin_method
from solvers.search.budget import Budget
from tests.solvers.bins.brute_force import assert_honest, optimum, random_project, solved


@bin_method
def every_bound(run):
    """Each bound starts from nothing, beside the poorest instant packing, so that none hides behind another."""
    found, budget = dict(run.bounds), Budget(60)
    run.bounds.clear()
    run.offer(next(for_a_short_fleet(run.problem, budget.flag)))
    lagrangean.raise_bound(run, budget)
    found |= run.bounds
    run.bounds.clear()
    if configurations := Configurations.of(run, budget):
        configurations.raise_bound(budget)
    run.bounds |= found


def project_of(sizes, bins, **rest):
    items = (Item(f"Item {size}", count, uses={"a": Decimal(size)}) for size, count in sizes.items())
    types = (
        Bin(f"Bin {size}", Decimal(cost), stock, capacity={"a": Decimal(size)}, **rest) for size, cost, stock in bins
    )
    return Project(items=tuple(items), bins=tuple(types))


@pytest.mark.parametrize("seed", range(100, 180))
def test_no_bound_is_above_the_optimum(seed):
    project = random_project(seed)
    assert_honest(*solved(project, every_bound), optimum(project))


def test_the_continuous_bound_buys_the_cheapest_room_first():
    problem = BinTranslation(project_of({1: 50}, [(10, 7, 2), (10, 9, None)])).problem
    assert quick.continuous(problem) == 2 * 7 + 3 * 9


def test_large_items_and_prices_see_what_pouring_does_not():
    plan, _ = solved(project_of({34: 9, 1: 1}, [(100, 1, None)]), every_bound)
    assert (plan.bounds["continuous"], plan.bounds["large items"], plan.bounds["Lagrangean"]) == (4, 5, 5)


def test_zones_that_stay_apart_each_need_bins_for_their_stops():
    items = tuple(Item(zone, 4, group=f"Zone {zone}", uses={"a": Decimal(1)}) for zone in "AB")
    bins = project_of({}, [(100, 1, None)], max_items=3).bins
    problem = BinTranslation(Project(items=items, bins=bins, rules=Rules(apart=(("Zone A", "Zone B"),)))).problem
    assert (quick.continuous(problem), quick.stops_and_zones(problem)) == (3, 4)


def test_the_papers_five_potential_configurations():
    mixes = potential_mixes(np.array([10, 8, 6]), np.array([2, 2, 2]), 20, 24)
    assert mixes.tolist() == [[0, 1, 2], [2, 0, 0], [0, 2, 1], [1, 0, 2], [1, 1, 1]]


def test_the_configuration_bound_needs_whole_bins():
    plan, _ = solved(project_of({1: 101}, [(100, 10, None), (30, 4, None)]), every_bound)
    assert (plan.bounds["continuous"], plan.bounds["configuration"]) == (12, 14)


def test_costs_move_to_what_the_stock_can_add_up_to():
    costs = Costs(BinTranslation(project_of({1: 9}, [(1, 7, 2), (2, 10, None)])).problem)
    assert [costs.at_least(bound) for bound in (0, 0.5, 7, 11, 21)] == [0, 7, 7, 14, 24]
    assert [costs.below(cost) for cost in (7, 10, 24)] == [0, 7, 20]
