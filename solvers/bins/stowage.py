"""Bins as the kernels that move single units see them."""

from typing import NamedTuple

import numpy as np

from solvers.bins.packing import LEFT, Packing
from solvers.bins.problem import Problem, Tables, clashes, has
from solvers.search.kernel import halted, inlined, inner, kernel


class Stowage(NamedTuple):
    """The units of each bin form a ring."""

    types: np.ndarray  # [bin]
    room: np.ndarray  # [bin, resource]
    held: np.ndarray  # [bin]: units
    head: np.ndarray  # [bin]: any one of them
    kind_of: np.ndarray  # [unit]
    bin_of: np.ndarray  # [unit], or LEFT
    after: np.ndarray  # [unit]
    before: np.ndarray  # [unit]


def stow(problem: Problem, types: np.ndarray, bin_of: np.ndarray | None = None) -> Stowage:
    """Bins of these types, empty or with the units that `bin_of` puts there."""
    held, head = np.zeros((2, len(types)), np.int64)
    nowhere, after, before = np.full((3, len(problem.kind_of)), LEFT)
    stowage = Stowage(types.copy(), problem.tables.capacity[types], held, head, problem.kind_of, nowhere, after, before)
    if bin_of is not None:
        _put_all(problem.tables, stowage, bin_of)
    return stowage


def packing_of(problem: Problem, stowage: Stowage) -> Packing:
    return Packing.of(problem, stowage.types, stowage.bin_of)


@inlined
def size_of(tables: Tables, stowage: Stowage, unit: int, bin_: int, resource: int) -> int:
    return tables.size[tables.shape[stowage.types[bin_]], stowage.kind_of[unit], resource]


@inner
def put(tables: Tables, stowage: Stowage, unit: int, bin_: int) -> None:
    for resource in range(stowage.room.shape[1]):
        stowage.room[bin_, resource] -= size_of(tables, stowage, unit, bin_, resource)
    if stowage.held[bin_] == 0:
        stowage.head[bin_] = stowage.before[unit] = unit
    first = stowage.head[bin_]
    last = stowage.before[first]
    stowage.after[last] = stowage.before[first] = unit
    stowage.after[unit], stowage.before[unit] = first, last
    stowage.bin_of[unit] = bin_
    stowage.held[bin_] += 1


@inner
def take(tables: Tables, stowage: Stowage, unit: int) -> None:
    bin_, first, last = stowage.bin_of[unit], stowage.after[unit], stowage.before[unit]
    for resource in range(stowage.room.shape[1]):
        stowage.room[bin_, resource] += size_of(tables, stowage, unit, bin_, resource)
    stowage.after[last], stowage.before[first] = first, last
    stowage.head[bin_], stowage.bin_of[unit] = first, LEFT
    stowage.held[bin_] -= 1


@inner
def retype(tables: Tables, stowage: Stowage, bin_: int, bin_type: int) -> None:
    """Gives an empty bin another type."""
    stowage.types[bin_] = bin_type
    for resource in range(stowage.room.shape[1]):
        stowage.room[bin_, resource] = tables.capacity[bin_type, resource]


@inner
def welcome(tables: Tables, stowage: Stowage, unit: int, bin_: int, leaving: int, also_leaving: int) -> bool:
    """Whether the rule on keeping apart lets a unit into a bin, once up to two others have left it."""
    kind = stowage.kind_of[unit]
    if tables.clan[kind] == 0:
        return True
    other = stowage.head[bin_]
    for _ in range(stowage.held[bin_]):
        if other != leaving and other != also_leaving and clashes(tables, kind, stowage.kind_of[other]):
            return False
        other = stowage.after[other]
    return not has(tables.banned, stowage.types[bin_], tables.clan[kind])


@inlined
def fits(tables: Tables, stowage: Stowage, unit: int, bin_: int, leaving: int) -> bool:
    """Whether a unit may go into a bin, in place of `leaving` unless that is LEFT."""
    for resource in range(stowage.room.shape[1]):
        freed = 0 if leaving == LEFT else size_of(tables, stowage, leaving, bin_, resource)
        if size_of(tables, stowage, unit, bin_, resource) > stowage.room[bin_, resource] + freed:
            return False
    return welcome(tables, stowage, unit, bin_, leaving, leaving)


@inner
def swap(tables: Tables, stowage: Stowage, one: int, other: int) -> None:
    here, there = stowage.bin_of[one], stowage.bin_of[other]
    take(tables, stowage, one)
    take(tables, stowage, other)
    put(tables, stowage, one, there)
    put(tables, stowage, other, here)


@kernel
def first_fit(tables: Tables, stowage: Stowage, units: np.ndarray, flag: np.ndarray) -> int:
    """Puts each unit in turn into the first bin that takes it, and returns how many stay out."""
    kind, bin_, out = -1, 0, len(units)
    for unit in units:
        if stowage.kind_of[unit] != kind:  # bins that refused a unit refuse the next of its kind
            kind, bin_ = stowage.kind_of[unit], 0
        if halted(flag):
            break
        while bin_ < len(stowage.types) and not fits(tables, stowage, unit, bin_, LEFT):
            bin_ += 1
        if bin_ < len(stowage.types):
            put(tables, stowage, unit, bin_)
            out -= 1
    return out


@kernel
def _put_all(tables: Tables, stowage: Stowage, bin_of: np.ndarray) -> None:
    for unit in range(len(bin_of)):
        if bin_of[unit] != LEFT:
            put(tables, stowage, unit, bin_of[unit])
