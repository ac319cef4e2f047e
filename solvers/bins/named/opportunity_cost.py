"""First fit by ordered deviation (FFOD), from section 4.1 of Han, Diehr and Cook."""

import math
from collections.abc import Iterator

import numpy as np

from solvers.bins.bounds.configurations import Configurations
from solvers.bins.named.lineup import by_falling_size, with_priorities
from solvers.bins.packing import LEFT
from solvers.bins.problem import Problem, Tables
from solvers.bins.run import Run, bin_method
from solvers.bins.stowage import Stowage, fits, packing_of, put, retype, size_of, stow
from solvers.search.kernel import halted, inner, kernel

RANDOM_ORDERS = 200


@bin_method
def solve(run: Run) -> None:
    """The paper's orders, and then the random ones that its conclusion recommends."""
    by_deviation(run)
    random, units = np.random.default_rng(run.budget.seed % 2**63), by_falling_size(run.problem)
    for _ in range(RANDOM_ORDERS):
        if run.over:
            return
        _pack(run, random.permutation(units))
    if configurations := Configurations.of(run, run.budget):
        configurations.raise_bound(run.budget)


def by_deviation(run: Run) -> None:
    for units in _deviation_orders(run.problem):
        if run.over:
            return
        _pack(run, units)


def _deviation_orders(problem: Problem) -> Iterator[np.ndarray]:
    """For each type, from the most evenly demanding unit to the least, and back. Ties go largest first."""
    units = by_falling_size(problem)
    for bin_type in np.flatnonzero(problem.stock)[::-1]:
        shares = problem.sizes_in(bin_type) / np.maximum(problem.tables.capacity[bin_type], 1)
        deviation = (np.ptp(shares, axis=1) / np.maximum(shares.sum(axis=1), 1e-300))[problem.kind_of[units]]
        deviation *= problem.resources > 1
        yield units[np.argsort(deviation, kind="stable")]
        yield units[np.argsort(-deviation, kind="stable")]


def _pack(run: Run, order: np.ndarray) -> None:
    """As printed, a new bin is opened wherever that is cheaper. The other variant opens one only when none fits."""
    problem = run.problem
    for units in with_priorities(run, order):
        for eager in (True, False):
            stowage = stow(problem, np.zeros(len(units) + 1, np.int64))
            _assign(problem.tables, stowage, units, problem.cost, problem.stock.copy(), eager, run.budget.flag)
            run.offer(packing_of(problem, stowage))
            if run.over:
                return


@kernel
def _assign(
    tables: Tables,
    stowage: Stowage,
    units: np.ndarray,
    cost: np.ndarray,
    stock: np.ndarray,
    eager: bool,
    flag: np.ndarray,
) -> None:
    opened = 0
    for unit in units:
        if halted(flag):
            return
        best, least = -1, math.inf
        for bin_ in range(opened):
            price = _opportunity_cost(tables, stowage, unit, bin_, cost)
            if price < least:
                best, least = bin_, price
        new_type = -1
        for bin_type in range(len(cost) if eager or best < 0 else 0):
            retype(tables, stowage, opened, bin_type)
            price = _opportunity_cost(tables, stowage, unit, opened, cost)
            if stock[bin_type] and price < least - 1e-12 * price:
                new_type, least = bin_type, price
        if new_type >= 0:
            retype(tables, stowage, opened, new_type)
            stock[new_type] -= 1
            best, opened = opened, opened + 1
        if best >= 0:
            put(tables, stowage, unit, best)


@inner
def _opportunity_cost(tables: Tables, stowage: Stowage, unit: int, bin_: int, cost: np.ndarray) -> float:
    """The bin's cost times the rise in its fullest resource, which for two resources is the paper's delta."""
    if not fits(tables, stowage, unit, bin_, LEFT):
        return math.inf
    bin_type, before, after = stowage.types[bin_], 0.0, 0.0
    for resource in range(stowage.room.shape[1]):
        capacity = tables.capacity[bin_type, resource]
        used = capacity - stowage.room[bin_, resource]
        before = max(before, used / max(capacity, 1))
        after = max(after, (used + size_of(tables, stowage, unit, bin_, resource)) / max(capacity, 1))
    return cost[bin_type] * (after - before)
