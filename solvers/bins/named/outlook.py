"""The bound of the enumeration: whether the units still to come could be poured into the room that is left.

It is equation 4 of Hung and Brown, made sharper in two ways. A bin offers only as much as some of those units add up
to, and it offers that only to the units that would fit it whole.
"""

from typing import NamedTuple

import numpy as np

from solvers.bins.problem import Problem
from solvers.bins.stowage import Stowage
from solvers.search.kernel import inlined, inner, kernel

MOST_CELLS = 2**21
SAFE = 1 - 1e-9  # sums of sizes may not fit in 64 bits, so they are floats


class Outlook(NamedTuple):
    """A place is a position in the order of the units. A rank is one among their rising sizes in a resource."""

    smallest: np.ndarray  # [resource, place]: the least that any unit from there on takes
    fillable: np.ndarray  # [resource, place, room]: how much of a small room the units from there on can fill
    sizes: np.ndarray  # [resource, rank]
    places: np.ndarray  # [resource, rank]
    offered: np.ndarray  # [resource, rank]: work space for the room in bins that take this size and no larger one


def outlook_for(problem: Problem, units: np.ndarray) -> Outlook:
    sizes = problem.least_size[problem.kind_of[units]].T.copy()
    smallest = np.minimum.accumulate(sizes[:, ::-1], axis=1)[:, ::-1].copy()
    rooms = min(int(problem.roomiest.max()) + 1, MOST_CELLS // sizes.size)
    fillable = np.zeros((problem.resources, len(units) + 1, rooms), np.int32)
    _tabulate(sizes, fillable)
    places = np.argsort(sizes, axis=1, kind="stable")
    return Outlook(smallest, fillable, np.take_along_axis(sizes, places, axis=1), places, np.zeros(sizes.shape))


@kernel
def _tabulate(sizes: np.ndarray, fillable: np.ndarray) -> None:
    for resource in range(len(sizes)):
        for place in range(sizes.shape[1] - 1, -1, -1):
            size, later = sizes[resource, place], fillable[resource, place + 1]
            for room in range(len(later)):
                fillable[resource, place, room] = max(later[room], later[room - size] + size if size <= room else 0)


@inner
def has_room(stowage: Stowage, outlook: Outlook, place: int) -> bool:
    """For the units from `place` on."""
    _note_offers(stowage, outlook, place)
    enough = True
    for resource in range(len(outlook.sizes)):
        offered = needed = 0.0
        for rank in range(outlook.sizes.shape[1] - 1, -1, -1):
            offered += outlook.offered[resource, rank]
            outlook.offered[resource, rank] = 0
            needed += outlook.sizes[resource, rank] * (outlook.places[resource, rank] >= place)
            enough &= offered >= needed * SAFE
    return enough


@inlined
def _note_offers(stowage: Stowage, outlook: Outlook, place: int) -> None:
    resources = len(outlook.sizes)
    for bin_ in range(len(stowage.types)):
        full = False
        for resource in range(resources):
            full |= stowage.room[bin_, resource] < outlook.smallest[resource, place]
        for resource in range(0 if full else resources):
            room = stowage.room[bin_, resource]
            if room < outlook.fillable.shape[2]:
                room = outlook.fillable[resource, place, room]
            outlook.offered[resource, np.searchsorted(outlook.sizes[resource], room, "right") - 1] += room
