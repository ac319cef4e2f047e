"""The implicit enumeration of Hung and Brown, sections 2 and 3, which minimises the number of bins."""

from typing import NamedTuple

import numpy as np

from solvers.bins.named import lagrangean
from solvers.bins.named.lineup import by_falling_size, with_priorities
from solvers.bins.packing import LEFT
from solvers.bins.problem import Problem, Tables
from solvers.bins.run import Run, bin_method
from solvers.bins.stowage import Stowage, first_fit, fits, packing_of, put, stow, take
from solvers.search.keeper import UnsupportedError
from solvers.search.kernel import halted, inlined, inner, kernel

STEPS_BEFORE_BOUNDING = 3_000_000
FOUND, EXHAUSTED, PAUSED = range(3)


class Walk(NamedTuple):
    """The search, which goes on where it paused. A place is a position in the order of the units."""

    units: np.ndarray  # [place]
    depth: np.ndarray  # one cell: the units before this place are in bins
    tried: np.ndarray  # [place]: the last bin that its unit was in, or LEFT
    need: np.ndarray  # [place, resource]: the least that the units from there on take in all
    smallest: np.ndarray  # [place, resource]: the least that any one of them takes
    usable: np.ndarray  # [resource]: work space


@bin_method
def solve(run: Run) -> None:
    """Bins that cost nothing, such as kept ones, are always there and are not counted."""
    problem = run.problem
    bins, units = _largest_bins_first(problem), by_falling_size(problem)
    free, price = int(np.count_nonzero(problem.cost[bins] == 0)), int(problem.cost[bins].max())
    for order in with_priorities(run, units):
        first = stow(problem, bins)
        first_fit(problem.tables, first, order, run.budget.flag)
        run.offer(packing_of(problem, first))
    steps = STEPS_BEFORE_BOUNDING
    while run.loads_all and not run.over:
        count = free + run.best.cost // price - 1 if run.complete else len(bins)
        stowage, walk = stow(problem, bins[:count]), _walk(problem, units)
        while (outcome := _enumerate(problem.tables, stowage, walk, steps, run.budget.flag)) == PAUSED and not run.over:
            lagrangean.raise_bound(run, run.budget)
            steps = 2**62
        if outcome == FOUND:
            run.offer(packing_of(problem, stowage))
        elif outcome == EXHAUSTED:
            if run.complete:
                run.bound_cost("enumeration", run.best.cost)
            return


def _largest_bins_first(problem: Problem) -> np.ndarray:
    """Only where each paid type takes all that the next one does are the first bins of this list the best to use."""
    tables, paid = problem.tables, np.flatnonzero((problem.stock > 0) & (problem.cost > 0))
    if len(set(problem.cost[paid].tolist())) > 1:
        raise UnsupportedError("cost", "counts bins, so all must cost the same")
    if len(set(tables.shape[paid].tolist())) > 1:
        raise UnsupportedError("uses_in", "needs the same limits in every type of bin, and the same use of them")
    paid = paid[np.lexsort(-tables.capacity[paid].T)]
    if (np.diff(tables.capacity[paid], axis=0) > 0).any():
        raise UnsupportedError("capacity", "needs types of bin that can be ordered from largest to smallest")
    free, units = np.flatnonzero(problem.cost == 0), int(problem.wanted.sum())
    counts = np.diff(problem.stock[paid].cumsum().clip(max=units), prepend=0)
    return np.append(np.repeat(free, problem.stock[free]), np.repeat(paid, counts))


def _walk(problem: Problem, units: np.ndarray) -> Walk:
    sizes = problem.least_size[problem.kind_of[units]]
    need = sizes[::-1].astype(float).cumsum(axis=0)[::-1] * (1 - 1e-9)
    smallest = np.minimum.accumulate(sizes[::-1])[::-1]
    tried = np.full(len(units), LEFT)
    return Walk(units, np.zeros(1, np.int64), tried, need.copy(), smallest.copy(), np.zeros(problem.resources))


@kernel
def _enumerate(tables: Tables, stowage: Stowage, walk: Walk, steps: int, flag: np.ndarray) -> int:
    """Looks for a way to put all units in these bins."""
    place = walk.depth[0]
    while 0 <= place < len(walk.units):
        steps -= 1
        if steps < 0 or halted(flag, 50):
            walk.depth[0] = place
            return PAUSED
        unit = walk.units[place]
        if walk.tried[place] != LEFT:
            take(tables, stowage, unit)
        bin_ = LEFT
        if walk.tried[place] != LEFT or _has_room(stowage, walk, place):
            bin_ = _next_bin(tables, stowage, walk, place)
        walk.tried[place] = bin_
        if bin_ == LEFT:
            place -= 1
        else:
            put(tables, stowage, unit, bin_)
            place += 1
    return EXHAUSTED if place < 0 else FOUND


@inlined
def _has_room(stowage: Stowage, walk: Walk, place: int) -> bool:
    """The bound of equation 4, without the bins that are full."""
    resources = len(walk.usable)
    for resource in range(resources):
        walk.usable[resource] = 0
    for bin_ in range(len(stowage.types)):
        full = False
        for resource in range(resources):
            full |= stowage.room[bin_, resource] < walk.smallest[place, resource]
        for resource in range(0 if full else resources):
            walk.usable[resource] += stowage.room[bin_, resource]
    enough = True
    for resource in range(resources):
        enough &= walk.usable[resource] >= walk.need[place, resource]
    return enough


@inlined
def _next_bin(tables: Tables, stowage: Stowage, walk: Walk, place: int) -> int:
    """Rule R1 is the order of the places. By R2, a unit goes no earlier than the one of its kind before it."""
    unit, first = walk.units[place], walk.tried[place] + 1
    if place and stowage.kind_of[walk.units[place - 1]] == stowage.kind_of[unit]:
        first = max(first, walk.tried[place - 1])
    for bin_ in range(first, len(stowage.types)):
        if fits(tables, stowage, unit, bin_, LEFT) and not _is_redundant(stowage, bin_):
            return bin_
    return LEFT


@inner
def _is_redundant(stowage: Stowage, bin_: int) -> bool:
    """Rules R2 and R3: of two bins that are alike in all earlier kinds, the later never gets more of this one.

    So a bin is passed over while it holds just what the one before it holds. Both rings are in the order of the places.
    """
    earlier = bin_ - 1
    if bin_ == 0 or stowage.types[earlier] != stowage.types[bin_] or stowage.held[earlier] != stowage.held[bin_]:
        return False
    one, other = stowage.head[earlier], stowage.head[bin_]
    for _ in range(stowage.held[bin_]):
        if stowage.kind_of[one] != stowage.kind_of[other]:
            return False
        one, other = stowage.after[one], stowage.after[other]
    return True
