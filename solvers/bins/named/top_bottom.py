"""The heuristic of Kumar, Rao and Tirupati, section 3: large and small units in turn, with swaps between full bins."""

import numpy as np

from solvers.bins.named.lineup import by_falling_size, fleet, with_priorities
from solvers.bins.packing import LEFT
from solvers.bins.problem import Problem, Tables
from solvers.bins.run import Run, bin_method
from solvers.bins.stowage import Stowage, fits, packing_of, put, stow, swap
from solvers.search.kernel import halted, inner, kernel

OPEN, FULL_BY_STOPS, FULL_BY_LOAD = range(3)


@bin_method
def solve(run: Run) -> None:
    problem, bins = run.problem, fleet(run.problem)
    ranked = by_falling_size(problem)
    alternating = np.column_stack([ranked, ranked[::-1]]).ravel()[: len(ranked)]
    for units in with_priorities(run, alternating):
        stowage = stow(problem, bins)
        stops = -1 if problem.stops is None else problem.stops
        work = np.zeros(len(bins)), np.full(len(bins), OPEN)
        _allot(
            problem.tables,
            stowage,
            units,
            _smallest_to_come(problem, units),
            problem.bulk,
            stops,
            *work,
            run.budget.flag,
        )
        run.offer(packing_of(problem, stowage))


def _smallest_to_come(problem: Problem, units: np.ndarray) -> np.ndarray:
    """For each place in the order, the smallest of the units after it."""
    bulk = problem.bulk[problem.kind_of[units]][::-1]
    smallest = np.maximum.accumulate(np.arange(len(units)) * (bulk == np.minimum.accumulate(bulk)))
    return np.append(units[::-1][smallest][::-1][1:], units[-1])


@kernel
def _allot(
    tables: Tables,
    stowage: Stowage,
    units: np.ndarray,
    smallest: np.ndarray,
    bulk: np.ndarray,
    stops: int,
    load: np.ndarray,
    state: np.ndarray,
    flag: np.ndarray,
) -> None:
    used = 0  # no bin from this one on holds anything
    for place in range(len(units)):
        if halted(flag):
            return
        unit, best = units[place], -1
        for bin_ in range(len(state)):
            if bin_ >= used and best >= 0:
                break
            fuller = best < 0 or load[bin_] > load[best]
            if state[bin_] == OPEN and fuller and fits(tables, stowage, unit, bin_, LEFT):
                best = bin_
        if best < 0:
            continue
        put(tables, stowage, unit, best)
        load[best] += bulk[stowage.kind_of[unit]]
        used = max(used, best + 1)
        filled = False
        for bin_ in range(used):
            if state[bin_] == OPEN and stowage.held[bin_]:
                state[bin_] = _state(tables, stowage, bin_, stops, smallest[place])
                filled |= state[bin_] != OPEN
        while filled:
            relieved = _readjust(tables, stowage, bulk, load, state[:used], flag)
            if relieved < 0:
                break
            state[relieved] = _state(tables, stowage, relieved, stops, smallest[place])


@inner
def _state(tables: Tables, stowage: Stowage, bin_: int, stops: int, smallest: int) -> int:
    shape, kind = tables.shape[stowage.types[bin_]], stowage.kind_of[smallest]
    if stops >= 0 and stowage.room[bin_, stops] == 0 < tables.capacity[stowage.types[bin_], stops]:
        return FULL_BY_STOPS
    for resource in range(stowage.room.shape[1]):
        size = tables.size[shape, kind, resource]
        if stowage.room[bin_, resource] < size <= tables.capacity[stowage.types[bin_], resource]:
            return FULL_BY_LOAD
    return OPEN


@inner
def _readjust(
    tables: Tables, stowage: Stowage, bulk: np.ndarray, load: np.ndarray, state: np.ndarray, flag: np.ndarray
) -> int:
    """Step 9: the fullest of the full bins takes load off the emptiest one that is full by load.

    Only pairs with a swap that helps count. Returns the bin that was relieved, or -1.
    """
    top = bottom = small = large = -1
    for here in range(len(state)):
        if state[here] == OPEN or (top >= 0 and load[here] <= load[top]) or halted(flag):
            continue
        for there in range(len(state)):
            may_give = state[here] == FULL_BY_STOPS or (there != here and load[there] <= load[here])
            if state[there] == FULL_BY_LOAD and may_give and (top != here or load[there] < load[bottom]):
                one, other = _best_swap(tables, stowage, bulk, here, there, flag)
                if one >= 0:
                    top, bottom, small, large = here, there, one, other
    if top >= 0:
        gain = bulk[stowage.kind_of[large]] - bulk[stowage.kind_of[small]]
        swap(tables, stowage, small, large)
        load[top] += gain
        load[bottom] -= gain
    return bottom


@inner
def _best_swap(
    tables: Tables, stowage: Stowage, bulk: np.ndarray, here: int, there: int, flag: np.ndarray
) -> tuple[int, int]:
    """The units whose swap leaves least slack `here`."""
    best, small, large = 1e-12, -1, -1
    one, other = stowage.head[here], stowage.head[there]
    for _ in range(stowage.held[here]):
        if halted(flag, 50):
            break
        for _ in range(stowage.held[there]):
            gain = bulk[stowage.kind_of[other]] - bulk[stowage.kind_of[one]]
            if gain > best and fits(tables, stowage, other, here, one) and fits(tables, stowage, one, there, other):
                best, small, large = gain, one, other
            other = stowage.after[other]
        one = stowage.after[one]
    return small, large
