"""Simulated annealing from section 4.3 of Han, Diehr and Cook, with the cooling of Aarts and van Laarhoven."""

import math
from typing import NamedTuple

import numpy as np

from solvers.bins.bounds.configurations import Configurations
from solvers.bins.dice import dice, roll
from solvers.bins.named.opportunity_cost import by_deviation
from solvers.bins.packing import LEFT, Packing
from solvers.bins.problem import Tables, has
from solvers.bins.run import Run, bin_method
from solvers.bins.stowage import Stowage, put, retype, size_of, stow, take, welcome
from solvers.search.kernel import halted, inlined, inner, kernel

FIRST_ACCEPTANCE = 0.9
DISTANCE = 5.0  # the paper's delta
SLOWING = 3  # runs after which delta has fallen to a quarter
FROZEN = 0.0005  # the paper's epsilon
PENALTIES = (3.0, 5.0, 8.0)  # the paper's beta, in costs of the dearest bin; the runs take them in turn
SWAPS = 0.5  # share of the moves
ANY_RISE = 1e300
SPARE_BINS = 4
ENERGY, COST, BEST_COST = range(3)


class Melt(NamedTuple):
    """Bins may be overloaded. Stock, `uses_in` and keeping apart are never broken. Costs are scaled to 1 at most."""

    units: np.ndarray  # those that are loaded
    cost: np.ndarray  # [type]
    stock: np.ndarray  # [type]: not in use
    totals: np.ndarray  # ENERGY, COST and BEST_COST
    faults: np.ndarray  # one cell: bins that are overloaded, and units that are still outside
    moving: np.ndarray  # work space for the units of one bin
    best_types: np.ndarray
    best_bin_of: np.ndarray
    dice: np.ndarray


@bin_method
def solve(run: Run) -> None:
    """Anneals again and again, until the best packing meets the bound or time is up.

    The fixed charges freeze the mix long before the overloads are gone. So every other run is given one of the
    potential configurations instead, and has only the overloads to remove.
    """
    by_deviation(run)
    if configurations := Configurations.of(run, run.budget):
        configurations.raise_bound(run.budget)
    random, attempt = np.random.default_rng(run.budget.seed % 2**63), 0
    while run.best.cost and not run.over:
        seed, distance = int(random.integers(2**31)), DISTANCE / (1 + attempt / SLOWING) ** 2
        promising = configurations and attempt % 2 and configurations.promising(random, run.budget)
        stowage, melt = _held_to(run.best, promising[0], seed) if promising else melted(run.best, seed)
        anneal(run, stowage, melt, PENALTIES[attempt // 2 % len(PENALTIES)], distance)
        attempt += 1


def melted(start: Packing, seed: int) -> tuple[Stowage, Melt]:
    problem = start.problem
    stowage = stow(problem, np.append(start.types, np.zeros(SPARE_BINS, np.int64)), start.bin_of)
    units, costs = np.flatnonzero(start.bin_of != LEFT), problem.cost / problem.cost.max()
    totals, best = np.full(3, costs @ start.mix), (stowage.types.copy(), stowage.bin_of.copy())
    faults, stock = np.zeros(1, np.int64), problem.stock - start.mix
    return stowage, Melt(units, costs, stock, totals, faults, units.copy(), *best, dice(seed))


def _held_to(start: Packing, mix: np.ndarray, seed: int) -> tuple[Stowage, Melt]:
    """The bins of the mix are free of charge, and no others are in stock. All units start outside."""
    problem = start.problem
    stowage, units = stow(problem, np.repeat(np.arange(problem.types), mix)), np.flatnonzero(start.bin_of != LEFT)
    totals, best = np.array([0, 0, math.inf]), (stowage.types.copy(), stowage.bin_of.copy())
    faults = np.array([len(units)])
    return stowage, Melt(units, np.zeros(problem.types), mix.copy(), totals, faults, units.copy(), *best, dice(seed))


def anneal(run: Run, stowage: Stowage, melt: Melt, penalty: float, distance: float) -> None:
    problem = run.problem
    length = len(melt.units) * max(len(stowage.types) - 1, 1)  # the size of the neighbourhood

    def chain(temperature: float, moves: int) -> tuple[float, float, float]:
        return _chain(problem.tables, stowage, melt, penalty, temperature, moves, run.budget.flag)

    low, high = 0.0, 100 * penalty
    for _ in range(10):
        temperature = (low + high) / 2
        low, high = (low, temperature) if chain(temperature, 2 * length)[2] > FIRST_ACCEPTANCE else (temperature, high)
    first_mean, spread, _ = chain(temperature, length)
    mean, calm = first_mean, 0
    while spread > 1e-9 and calm < 3 and not run.budget.over:
        cooler = temperature / (1 + temperature * math.log1p(distance) / (3 * spread))
        new_mean, spread, _ = chain(cooler, length)
        calm = calm + 1 if cooler * abs(new_mean - mean) < FROZEN * first_mean * (temperature - cooler) else 0
        temperature, mean = cooler, new_mean
    run.offer(Packing.of(problem, melt.best_types, melt.best_bin_of))


@kernel
def _chain(
    tables: Tables, stowage: Stowage, melt: Melt, penalty: float, temperature: float, moves: int, flag: np.ndarray
) -> tuple[float, float, float]:
    """Moves at one temperature. Returns the energy's mean and standard deviation, and the share of moves accepted."""
    origin, total, squares, tried, accepted = melt.totals[ENERGY], 0.0, 0.0, 1, 0
    for _ in range(moves):
        if halted(flag, 80):
            break
        allowed = -temperature * math.log(roll(melt.dice))
        unit, bin_ = melt.units[int(roll(melt.dice) * len(melt.units))], int(roll(melt.dice) * len(stowage.types))
        if stowage.bin_of[unit] == LEFT:
            rise = _bring_in(tables, stowage, melt, penalty, unit, bin_)
        elif bin_ == stowage.bin_of[unit]:
            rise = _change_type(tables, stowage, melt, penalty, bin_, allowed)
        elif stowage.held[bin_] and stowage.held[stowage.bin_of[unit]] > 1 and roll(melt.dice) < SWAPS:
            rise = _swap(tables, stowage, melt, penalty, unit, bin_, allowed)
        else:
            rise = _transfer(tables, stowage, melt, penalty, unit, bin_, allowed)
        tried += rise < math.inf
        accepted += rise <= allowed
        total += melt.totals[ENERGY] - origin
        squares += (melt.totals[ENERGY] - origin) ** 2
        if melt.faults[0] == 0 and melt.totals[COST] < melt.totals[BEST_COST] - 1e-7:
            melt.totals[BEST_COST] = melt.totals[COST]
            for loaded in melt.units:
                home = melt.best_bin_of[loaded] = stowage.bin_of[loaded]
                melt.best_types[home] = stowage.types[home]
    return origin + total / moves, math.sqrt(max(squares / moves - (total / moves) ** 2, 0.0)), accepted / tried


@inner
def _bring_in(tables: Tables, stowage: Stowage, melt: Melt, penalty: float, unit: int, bin_: int) -> float:
    if not _may_enter(tables, stowage, melt, unit, bin_):
        return math.inf
    rise = penalty * (_excess(tables, stowage, bin_, unit, 1) - _excess(tables, stowage, bin_, unit, 0))
    _enter(tables, stowage, melt, unit, bin_)
    melt.faults[0] -= 1
    melt.totals[ENERGY] += rise
    return rise


@inner
def _transfer(
    tables: Tables, stowage: Stowage, melt: Melt, penalty: float, unit: int, there: int, allowed: float
) -> float:
    """Moves a unit, unless the energy rises by more than is allowed. An empty bin takes a type at random."""
    here = stowage.bin_of[unit]
    if stowage.held[there] == 0:
        retype(tables, stowage, there, int(roll(melt.dice) * len(melt.cost)))
    if not _may_enter(tables, stowage, melt, unit, there):
        return math.inf
    rise = penalty * (_excess(tables, stowage, here, unit, -1) + _excess(tables, stowage, there, unit, 1))
    rise -= penalty * (_excess(tables, stowage, here, unit, 0) + _excess(tables, stowage, there, unit, 0))
    rise += melt.cost[stowage.types[there]] * (stowage.held[there] == 0)
    rise -= melt.cost[stowage.types[here]] * (stowage.held[here] == 1)
    if rise <= allowed:
        _leave(tables, stowage, melt, unit)
        _enter(tables, stowage, melt, unit, there)
        melt.totals[ENERGY] += rise
    return rise


@inner
def _swap(tables: Tables, stowage: Stowage, melt: Melt, penalty: float, unit: int, there: int, allowed: float) -> float:
    """Two transfers that are judged together. One by one, large units could not change places once it is cool."""
    here, other = stowage.bin_of[unit], stowage.after[stowage.head[there]]
    stowage.head[there] = other
    rise = _transfer(tables, stowage, melt, penalty, unit, there, ANY_RISE)
    if rise < math.inf:
        rise += _transfer(tables, stowage, melt, penalty, other, here, allowed - rise)
        if stowage.bin_of[other] == there:
            _transfer(tables, stowage, melt, penalty, unit, here, ANY_RISE)
    return rise


@inner
def _change_type(tables: Tables, stowage: Stowage, melt: Melt, penalty: float, bin_: int, allowed: float) -> float:
    """Gives a bin with all its contents a type at random, unless the energy rises by more than is allowed."""
    old, new, count = stowage.types[bin_], int(roll(melt.dice) * len(melt.cost)), stowage.held[bin_]
    if old == new:
        return math.inf
    rise = melt.cost[new] - melt.cost[old] - penalty * _excess(tables, stowage, bin_, stowage.head[bin_], 0)
    for place in range(count):
        melt.moving[place] = stowage.head[bin_]
        _leave(tables, stowage, melt, melt.moving[place])
    retype(tables, stowage, bin_, new)
    while stowage.held[bin_] < count and _may_hold(tables, stowage, melt, melt.moving[stowage.held[bin_]], bin_):
        _enter(tables, stowage, melt, melt.moving[stowage.held[bin_]], bin_)
    rise += penalty * _excess(tables, stowage, bin_, melt.moving[0], 0) if stowage.held[bin_] == count else math.inf
    if rise <= allowed:
        melt.totals[ENERGY] += rise
        return rise
    while stowage.held[bin_]:
        _leave(tables, stowage, melt, stowage.head[bin_])
    retype(tables, stowage, bin_, old)
    for place in range(count):
        _enter(tables, stowage, melt, melt.moving[place], bin_)
    return rise


@inlined
def _may_enter(tables: Tables, stowage: Stowage, melt: Melt, unit: int, bin_: int) -> bool:
    return _may_hold(tables, stowage, melt, unit, bin_) and welcome(tables, stowage, unit, bin_, LEFT, LEFT)


@inlined
def _may_hold(tables: Tables, stowage: Stowage, melt: Melt, unit: int, bin_: int) -> bool:
    """Whatever company the unit finds there. An overload of at most four times keeps the room within 64 bits."""
    bin_type = stowage.types[bin_]
    for resource in range(stowage.room.shape[1]):
        size, capacity = size_of(tables, stowage, unit, bin_, resource), tables.capacity[bin_type, resource]
        if size > capacity or size - stowage.room[bin_, resource] > 4 * capacity:
            return False
    in_stock = stowage.held[bin_] > 0 or melt.stock[bin_type] > 0
    return in_stock and not has(tables.banned, bin_type, tables.clan[stowage.kind_of[unit]])


@inlined
def _excess(tables: Tables, stowage: Stowage, bin_: int, unit: int, more: int) -> float:
    """The share by which the bin's fullest resource would be over, with one `more` or less of a unit."""
    excess = 0.0
    for resource in range(stowage.room.shape[1]):
        over = more * size_of(tables, stowage, unit, bin_, resource) - stowage.room[bin_, resource]
        if over > 0:
            excess = max(excess, over / tables.capacity[stowage.types[bin_], resource])
    return excess


@inner
def _enter(tables: Tables, stowage: Stowage, melt: Melt, unit: int, bin_: int) -> None:
    _account(tables, stowage, melt, unit, bin_, -1)
    put(tables, stowage, unit, bin_)
    _account(tables, stowage, melt, unit, bin_, 1)


@inner
def _leave(tables: Tables, stowage: Stowage, melt: Melt, unit: int) -> None:
    bin_ = stowage.bin_of[unit]
    _account(tables, stowage, melt, unit, bin_, -1)
    take(tables, stowage, unit)
    _account(tables, stowage, melt, unit, bin_, 1)


@inner
def _account(tables: Tables, stowage: Stowage, melt: Melt, unit: int, bin_: int, sign: int) -> None:
    """Adds a bin to the totals, or takes it out."""
    if stowage.held[bin_]:
        melt.stock[stowage.types[bin_]] -= sign
        melt.totals[COST] += sign * melt.cost[stowage.types[bin_]]
        melt.faults[0] += sign * (_excess(tables, stowage, bin_, unit, 0) > 0)
