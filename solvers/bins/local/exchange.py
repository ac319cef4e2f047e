"""Packs given units into given bins, by exchanges with the pool of units that are still out.

No bin is ever overloaded. An exchange of up to two units for up to two must raise the value in the bins. When none
does, the kinds in the pool gain value, so that those that are hard to place push out easier ones.
"""

from typing import NamedTuple

import numpy as np

from solvers.bins.dice import dice, roll
from solvers.bins.packing import LEFT, Packing
from solvers.bins.problem import Problem, Tables, clashes
from solvers.bins.stowage import Stowage, packing_of, put, stow, take, welcome
from solvers.search.kernel import halted, inlined, inner, kernel

SAMPLE = 12  # units of the pool, and of a bin, that one step looks at
HANDFULS = 1 + SAMPLE * (SAMPLE + 1) // 2
ROUND = 100  # the work that a round costs apart from its exchanges
OUT, IN = range(2)


class Style(NamedTuple):
    spare: int  # the emptiest bins are emptied before each round and filled last, which gives the pool more choice
    gain: float  # share by which the values in the pool rise in each round


class Pool(NamedTuple):
    units: np.ndarray  # the first `waiting[0]` are out
    waiting: np.ndarray
    base: np.ndarray  # [kind]: its value at first
    value: np.ndarray  # [kind]
    dice: np.ndarray


class Handfuls(NamedTuple):
    """The sets of up to two units that may go OUT of the bin in hand, and IN."""

    sample: np.ndarray  # [unit]
    units: np.ndarray  # [side, handful, 2], padded with LEFT
    size: np.ndarray  # [side, handful, resource]
    value: np.ndarray  # [side, handful]


def blended_values(problem: Problem, prices: np.ndarray | None, weight: float) -> np.ndarray:
    """How much it matters to place a unit of each kind: its bulk, blended with its price where there is one."""
    if prices is None or prices @ problem.wanted <= 0:
        return problem.bulk
    return (1 - weight) * problem.bulk + weight * prices * (problem.bulk @ problem.wanted) / (prices @ problem.wanted)


class Exchange:
    """One attempt, which can be carried on, to get the units `out` into a packing and some added bins of each type."""

    def __init__(
        self, packing: Packing, added: np.ndarray, out: np.ndarray, values: np.ndarray, style: Style, seed: int
    ) -> None:
        problem = self._problem = packing.problem
        self._style = style
        new = np.repeat(np.arange(problem.types), added)
        by_fill = np.argsort(packing.fill + np.random.default_rng(seed % 2**63).normal(0, 0.03, len(packing.types)))
        number = np.append(len(new) + np.argsort(by_fill), LEFT)
        self._stowage = stow(problem, np.append(new, packing.types[by_fill]), number[packing.bin_of])
        units = np.zeros(len(problem.kind_of) + 2, np.int64)
        units[: len(out)] = out
        self._pool = Pool(units, np.array([len(out)]), values, values.copy(), dice(seed))
        self._handfuls = Handfuls(
            np.zeros(SAMPLE, np.int64),
            np.zeros((2, HANDFULS, 2), np.int64),
            np.zeros((2, HANDFULS, problem.resources), np.int64),
            np.zeros((2, HANDFULS)),
        )

    @property
    def packing(self) -> Packing:
        return packing_of(self._problem, self._stowage)

    def run(self, work: int, flag: np.ndarray) -> bool:
        """Whether all is packed."""
        _search(self._problem.tables, self._stowage, self._pool, self._handfuls, work, self._style, flag)
        return not self._pool.waiting[0]


@kernel
def _search(
    tables: Tables, stowage: Stowage, pool: Pool, handfuls: Handfuls, work: int, style: Style, flag: np.ndarray
) -> None:
    bins = len(stowage.types)
    spare = min(style.spare, bins // 2)
    while pool.waiting[0] and work > 0 and not halted(flag):
        for bin_ in range(spare):
            while stowage.held[bin_]:
                _to_pool(tables, stowage, pool, stowage.head[bin_])
        _raise_values(stowage, pool, style.gain)
        work -= ROUND + pool.waiting[0] + _descend(tables, stowage, pool, handfuls, spare, bins, flag)
        work -= _descend(tables, stowage, pool, handfuls, 0, spare, flag)


@inner
def _descend(
    tables: Tables, stowage: Stowage, pool: Pool, handfuls: Handfuls, first: int, end: int, flag: np.ndarray
) -> int:
    """Goes round the bins from `first` up to `end` until no exchange gains, and returns the work that this took."""
    bin_ = first + int(roll(pool.dice) * (end - first))
    idle = entering = work = 0
    shape = -1  # for which the handfuls of the pool are listed
    while idle < end - first and pool.waiting[0] and not halted(flag):
        if shape != tables.shape[stowage.types[bin_]] or (pool.waiting[0] > SAMPLE and idle % 4 == 0):
            shape = tables.shape[stowage.types[bin_]]
            entering = _list(tables, stowage, pool, handfuls, IN, _sample_pool(pool, handfuls), shape)
        leaving = _list(tables, stowage, pool, handfuls, OUT, _sample_bin(stowage, handfuls, bin_), shape)
        work += (entering + 4) * (leaving + 4)
        if _exchange(tables, stowage, pool, handfuls, bin_, leaving, entering):
            idle, shape = 0, -1
        else:
            idle += 1
            bin_ = bin_ + 1 if bin_ + 1 < end else first
    return work


@inlined
def _sample_pool(pool: Pool, handfuls: Handfuls) -> int:
    waiting = pool.waiting[0]
    for place in range(min(waiting, SAMPLE)):
        other = place + int(roll(pool.dice) * (waiting - place))
        pool.units[place], pool.units[other] = pool.units[other], pool.units[place]
        handfuls.sample[place] = pool.units[place]
    return min(waiting, SAMPLE)


@inlined
def _sample_bin(stowage: Stowage, handfuls: Handfuls, bin_: int) -> int:
    count, unit = min(stowage.held[bin_], SAMPLE), stowage.head[bin_]
    for place in range(count):
        unit = handfuls.sample[place] = stowage.after[unit]
        if place <= SAMPLE // 2:
            stowage.head[bin_] = unit
    return count


@inlined
def _list(tables: Tables, stowage: Stowage, pool: Pool, handfuls: Handfuls, side: int, count: int, shape: int) -> int:
    """Lists the handfuls of the sample, after the empty one."""
    handfuls.units[side, 0, 0] = handfuls.units[side, 0, 1] = LEFT
    listed = 1
    for place in range(count):
        unit = handfuls.sample[place]
        kind = stowage.kind_of[unit]
        for partner in range(place + 1):  # 0 is the empty handful, and the single ones come next
            row = place + 1 if partner == 0 else count + 1 + place * (place - 1) // 2 + partner - 1
            handfuls.units[side, row, 0], handfuls.units[side, row, 1] = unit, handfuls.units[side, partner, 0]
            handfuls.value[side, row] = handfuls.value[side, partner] + pool.value[kind]
            for resource in range(handfuls.size.shape[2]):
                size = handfuls.size[side, partner, resource] + tables.size[shape, kind, resource]
                handfuls.size[side, row, resource] = size
            listed += 1
    return listed


@inlined
def _exchange(
    tables: Tables, stowage: Stowage, pool: Pool, handfuls: Handfuls, bin_: int, leaving: int, entering: int
) -> bool:
    """Makes the best exchange with this bin, if one gains."""
    best, best_in, best_out = 1e-12, 0, 0
    size, value, room = handfuls.size, handfuls.value, stowage.room
    for out in range(leaving):
        free, lost = room[bin_, 0] + size[OUT, out, 0], value[OUT, out]
        for in_ in range(1, entering):
            promising = (value[IN, in_] - lost > best) & (size[IN, in_, 0] <= free)
            if promising:
                for resource in range(1, room.shape[1]):
                    promising &= size[IN, in_, resource] <= room[bin_, resource] + size[OUT, out, resource]
                if promising and _peaceful(tables, stowage, handfuls, bin_, out, in_):
                    best, best_in, best_out = value[IN, in_] - lost, in_, out
    if best_in:
        _apply(tables, stowage, pool, handfuls, bin_, best_out, best_in)
    return best_in > 0


@inner
def _peaceful(tables: Tables, stowage: Stowage, handfuls: Handfuls, bin_: int, out: int, in_: int) -> bool:
    one, other = handfuls.units[IN, in_, 0], handfuls.units[IN, in_, 1]
    leaving, also_leaving = handfuls.units[OUT, out, 0], handfuls.units[OUT, out, 1]
    if not welcome(tables, stowage, one, bin_, leaving, also_leaving):
        return False
    if other == LEFT:
        return True
    apart = clashes(tables, stowage.kind_of[one], stowage.kind_of[other])
    return not apart and welcome(tables, stowage, other, bin_, leaving, also_leaving)


@inner
def _apply(tables: Tables, stowage: Stowage, pool: Pool, handfuls: Handfuls, bin_: int, out: int, in_: int) -> None:
    for member in range(2):
        unit = handfuls.units[IN, in_, member]
        if unit != LEFT:
            put(tables, stowage, unit, bin_)
            place = 0
            while pool.units[place] != unit:
                place += 1
            pool.waiting[0] -= 1
            pool.units[place] = pool.units[pool.waiting[0]]
    for member in range(2):
        unit = handfuls.units[OUT, out, member]
        if unit != LEFT:
            _to_pool(tables, stowage, pool, unit)


@inner
def _to_pool(tables: Tables, stowage: Stowage, pool: Pool, unit: int) -> None:
    take(tables, stowage, unit)
    pool.units[pool.waiting[0]] = unit
    pool.waiting[0] += 1


@inner
def _raise_values(stowage: Stowage, pool: Pool, gain: float) -> None:
    for place in range(pool.waiting[0]):
        kind = stowage.kind_of[pool.units[place]]
        pool.value[kind] += gain * pool.base[kind] * 2 * roll(pool.dice)
