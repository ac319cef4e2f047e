"""The method that planners use."""

from collections.abc import Callable

import numpy as np

from solvers.bins.bounds import quick_bounds
from solvers.bins.costs import Costs
from solvers.bins.greedy import fill_bins
from solvers.bins.packing import Packing
from solvers.bins.problem import Problem
from solvers.search.budget import Budget
from solvers.search.keeper import Keeper, Result


def solve(
    problem: Problem,
    budget: Budget,
    start: Packing | None = None,
    report: Callable[[Result[Packing]], None] | None = None,
) -> Result[Packing]:
    keeper = Keeper(start or Packing.empty(problem), problem.shortfall(problem.demand - problem.wanted), budget, report)
    order = np.lexsort((-problem.bulk, problem.level))
    keeper.offer(Packing.from_patterns(problem, fill_bins(problem, order, problem.wanted, problem.stock, budget.flag)))
    for name, bound in quick_bounds(problem):
        keeper.raise_bound(name, Costs(problem).at_least(bound))
    return keeper.result()
