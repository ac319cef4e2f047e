"""Among packings with the same bins, the one that a planner prefers: evenly filled, or with the slack gathered."""

import numpy as np

from solvers.bins.dice import dice, roll
from solvers.bins.packing import LEFT, Packing
from solvers.bins.problem import Tables
from solvers.bins.stowage import Stowage, fits, packing_of, put, size_of, stow, swap, take
from solvers.search.kernel import inlined, kernel

TRIES_PER_UNIT = 300
MOST_TRIES = 1_000_000  # this runs after the budget has ended, so it must be short


def arranged(packing: Packing, seed: int) -> Packing:
    problem = packing.problem
    if len(packing.types) < 2:
        return packing
    stowage = stow(problem, packing.types, packing.bin_of)
    scale = 1 / np.maximum(problem.tables.capacity, 1)
    if problem.stops is not None and problem.resources > 1:
        scale[:, problem.stops] = 0
    walk = 1 + len(problem.kind_of) // len(packing.types) // 10 if problem.has_conflicts else 1
    tries = min(MOST_TRIES // (walk * (1 + problem.resources // 4)), 3000 + TRIES_PER_UNIT * len(problem.kind_of))
    _arrange(problem.tables, stowage, scale, packing.fill.copy(), -1.0 if problem.even else 1.0, tries, dice(seed))
    return packing_of(problem, stowage)


@kernel
def _arrange(
    tables: Tables, stowage: Stowage, scale: np.ndarray, fill: np.ndarray, sign: float, tries: int, state: np.ndarray
) -> None:
    """Moves and swaps at random, and keeps what does not lower `sign` times the sum of the squared fills."""
    emptiest = 0
    for _ in range(tries):
        here, there = int(roll(state) * len(fill)), int(roll(state) * len(fill))
        if fill[there] < fill[emptiest]:
            emptiest = there
        if roll(state) < 0.25:
            here, there = (emptiest, there) if sign > 0 else (here, emptiest)
        one = stowage.head[here] = stowage.after[stowage.head[here]]
        other = stowage.head[there] = stowage.after[stowage.head[there]]
        if stowage.held[here] > 1 and roll(state) < 0.3:
            other = LEFT
        if here == there or not fits(tables, stowage, one, there, other):
            continue
        if other != LEFT and not fits(tables, stowage, other, here, one):
            continue
        new_here = _fill_after(tables, stowage, scale, here, other, one)
        new_there = _fill_after(tables, stowage, scale, there, one, other)
        if sign * (new_here**2 + new_there**2 - fill[here] ** 2 - fill[there] ** 2) >= -1e-15:
            fill[here], fill[there] = new_here, new_there
            if other == LEFT:
                take(tables, stowage, one)
                put(tables, stowage, one, there)
            else:
                swap(tables, stowage, one, other)


@inlined
def _fill_after(tables: Tables, stowage: Stowage, scale: np.ndarray, bin_: int, entering: int, leaving: int) -> float:
    fill, bin_type = 0.0, stowage.types[bin_]
    for resource in range(scale.shape[1]):
        used = tables.capacity[bin_type, resource] - stowage.room[bin_, resource]
        used += 0 if entering == LEFT else size_of(tables, stowage, entering, bin_, resource)
        used -= 0 if leaving == LEFT else size_of(tables, stowage, leaving, bin_, resource)
        fill = max(fill, used * scale[bin_type, resource])
    return fill
