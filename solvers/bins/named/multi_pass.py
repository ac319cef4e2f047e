"""Eilon and Christofides' r-pass heuristic, as section 4 of Hung and Brown gives it."""

import numpy as np

from solvers.bins.bounds.quick import fewest_bins
from solvers.bins.named import lagrangean
from solvers.bins.named.lineup import by_falling_size, fleet, with_priorities
from solvers.bins.packing import LEFT
from solvers.bins.run import Run, bin_method
from solvers.bins.stowage import first_fit, packing_of, stow


@bin_method
def solve(run: Run) -> None:
    """The first pass is first fit. Each later one sends a unit to another bin, and goes on from there."""
    problem, bins, flag = run.problem, fleet(run.problem), run.budget.flag
    random = np.random.default_rng(run.budget.seed % 2**63)
    passes = fewest_bins(problem, problem.wanted) // 3
    for units in with_priorities(run, by_falling_size(problem)):
        stowage = stow(problem, bins)
        first_fit(problem.tables, stowage, units, flag)
        run.offer(packing_of(problem, stowage))
        first_pass = stowage.bin_of
        movable = _movable(first_pass[units])
        for place in random.permutation(movable)[: max(passes - 1, 0)].tolist():
            if run.over:
                break
            before, unit = np.full_like(first_pass, LEFT), units[place : place + 1]
            before[units[:place]] = first_pass[units[:place]]
            stowage = stow(problem, bins, before)
            room = stowage.room[first_pass[unit]]
            stowage.room[first_pass[unit]] = -1  # closes the unit's old bin to it
            first_fit(problem.tables, stowage, unit, flag)
            stowage.room[first_pass[unit]] = room
            first_fit(problem.tables, stowage, units[place + 1 :], flag)
            run.offer(packing_of(problem, stowage))
    lagrangean.raise_bound(run, run.budget)


def _movable(bins: np.ndarray) -> np.ndarray:
    """The places in the order whose unit joined others. One that opened its bin would only open another."""
    joined = bins != LEFT
    joined[np.unique(bins, return_index=True)[1]] = False
    return np.flatnonzero(joined)
