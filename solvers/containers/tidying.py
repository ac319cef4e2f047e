"""Rebuilds loads as a crew would load them: from the front wall, compact, low and in few blocks."""

import math
from dataclasses import replace

import numpy as np

from solvers.containers import recipes
from solvers.containers.balance import settle
from solvers.containers.carving import merged
from solvers.containers.filling import STEPS_PER_SECOND, Filling, Job
from solvers.containers.problem import Problem, Size
from solvers.containers.solution import Load, Solution, loaded
from solvers.search.budget import Budget

DENSITIES = (0.92, 0.86, 0.8, 0.72, 0.62, 0.5, 0.35)  # of the rooms that are tried, the tightest first
SLENDERNESS = 1.3  # a short load is made this many times as long as it is high, rather than a thin tall wall
NEATNESS = 0.05
MOST_EFFORT = 120_000  # for each try
TRIES = 4  # that a load needs, typically
LATE_LOADS = 2  # get one quick try each even when no time is left


def _rooms(problem: Problem, load: Load) -> list[Size]:
    """Corners of the container that could hold the load, from the smallest to the whole."""
    container = problem.containers[load.container]
    length, width, height = container.size
    shapes = problem.shapes[load.container]
    shapes = shapes[np.isin(shapes[:, 0], load.contents[0])]
    firsts = np.unique(shapes[:, 0], return_index=True)[1]
    shortest, _, lowest = np.minimum.reduceat(shapes[:, 1:], firsts).max(axis=0).tolist()
    rooms = []
    for density in DENSITIES if not len(container.kept) else ():
        area = load.worth(problem.volumes) / density / width
        high = min(height, max(lowest, math.ceil(math.sqrt(area / SLENDERNESS))))
        long = max(shortest, math.ceil(area / high))
        if container.pallet is not None or long > length:
            long, high = length, min(height, max(lowest, math.ceil(area / length)))
        rooms.append((long, width, high))
    return list(dict.fromkeys([*rooms, container.size]))


def _rebuild(problem: Problem, load: Load, room: Size, effort: float, budget: Budget) -> Load | None:
    counts = loaded(problem, [load])
    filling = Filling(Job(problem, load.container, counts, problem.volumes, room), effort, budget)
    if filling.cargo.kinds["count"].sum() < counts.sum():
        return None
    style = replace(recipes.from_the_front(filling.style), neatness=NEATNESS)
    if problem.containers[load.container].pallet is not None:
        style = replace(style, along=1, upward=10)
    packer = filling.packer(style)
    greedy = packer.pack(1, budget)
    width = int(min(12, packer.widest, math.sqrt(2 * effort) / max(greedy.steps, 1)))
    rebuilt = (packer.pack(width, budget) if width > 1 and not budget.over else greedy).load
    return settle(problem, rebuilt) if rebuilt.contents[1].sum() == counts.sum() else None


def tidy_load(problem: Problem, load: Load, effort: float, budget: Budget) -> Load:
    """The same pieces in the smallest room in which they can be rebuilt, or else as they were."""
    rooms, best = _rooms(problem, load), load
    low, high = 0, len(rooms)
    while low < high:
        middle = (low + high - 1) // 2
        rebuilt = _rebuild(problem, load, rooms[middle], effort, budget)
        best, low, high = (best, middle + 1, high) if rebuilt is None else (rebuilt, low, middle)
    return replace(best, grids=merged(best.grids))


def tidy(solution: Solution, budget: Budget) -> Solution:
    """Begins with the emptiest loads, which gain the most."""
    problem = solution.problem
    waiting = sorted(
        dict.fromkeys(solution.loads),
        key=lambda load: load.worth(problem.volumes) / problem.containers[load.container].volume,
    )
    tidied: dict[Load, Load] = {}
    for number, load in enumerate(waiting):
        if budget.over and (number >= LATE_LOADS or len(load.grids) > 300):
            break
        effort = min(MOST_EFFORT, budget.left * STEPS_PER_SECOND / TRIES / min(len(waiting) - number, 3))
        tidied[load] = tidy_load(problem, load, effort, budget)
    return Solution.of(problem, (tidied.get(load, load) for load in solution.loads), tidy=True)
