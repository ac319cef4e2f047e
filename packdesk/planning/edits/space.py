"""Where boxes can go among the others of a load. Lengths are ticks."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np
from msgspec.structs import replace

from packdesk.project.model import Clearance, Container, Pallet, Project
from packdesk.project.plan import TICKS, Box, ticks

_NO_LIMIT = 2**50
_MOST_PAIRS = 2_000_000  # past this, boxes that move together are taken as their enclosing box
_MOST_NEIGHBOURS = 600  # room is sought beside so many boxes, those nearest the door


def room_in(project: Project, equipment: str) -> np.ndarray:
    """The length, width and height that boxes may use."""
    kind = next(kind for kind in project.fleet if kind.name == equipment)
    assert isinstance(kind, Container | Pallet)
    floor = [ticks(kind.length or 0), ticks(kind.width or 0)]
    if isinstance(kind, Pallet):
        return np.array([*floor, _NO_LIMIT if kind.max_height is None else ticks(kind.max_height - kind.height)])
    spare = project.rules.clearance or Clearance()
    return np.array([*floor, ticks(kind.height or 0)]) - [ticks(spare.length), ticks(spare.width), ticks(spare.height)]


def bounds(boxes: Sequence[Box]) -> tuple[np.ndarray, np.ndarray]:
    """The low and the high corner of each box."""
    numbers = np.fromiter(chain.from_iterable(box.at + box.size for box in boxes), float).reshape(-1, 6)
    low, size = np.hsplit(np.rint(numbers * TICKS).astype(np.int64), 2)
    return low, low + size


def placed(box: Box, low: np.ndarray, high: np.ndarray) -> Box:
    return replace(box, at=tuple((low / TICKS).tolist()), size=tuple(((high - low) / TICKS).tolist()))


class Space:
    """The inside of one load, with the boxes that stay where they are."""

    def __init__(self, room: np.ndarray, low: np.ndarray, high: np.ndarray) -> None:
        self.room, self.low, self.high = room, low, high

    def settle(self, low: np.ndarray, high: np.ndarray, wish: Sequence[float], snap: float = 0) -> np.ndarray:
        """The offset that takes boxes about `wish` along x and y, inside the walls, and sets them down.

        Within `snap` of a wall or of another box's side, they line up with it.
        """
        start, end = low.min(axis=0), high.max(axis=0)
        offset = np.zeros(3, np.int64)
        for axis in (0, 1):
            stops = self._stops(start[axis], end[axis], axis)
            nearest = stops[np.abs(stops - wish[axis]).argmin()]
            wanted = nearest if abs(nearest - wish[axis]) <= snap else round(wish[axis])
            offset[axis] = max(min(wanted, self.room[axis] - end[axis]), -start[axis])
        offset[2] = self._drop(low + offset, high + offset)
        return offset

    def next_stop(self, low: np.ndarray, high: np.ndarray, axis: int, sign: int) -> int:
        """How far boxes go in this direction until they line up with something, at most their own length."""
        start, end = low[:, axis].min(), high[:, axis].max()
        ahead = self._stops(start, end, axis) * sign
        return sign * int(ahead[ahead > 0].min(initial=end - start))

    def free_places(self, size: np.ndarray, support: float) -> Iterator[np.ndarray]:
        """Corners, from the front wall, where a box of this size fits and this share of its base rests on something."""
        last = np.argsort(self.high[:, 0])[-_MOST_NEIGHBOURS:]
        low, high = self.low[last], self.high[last]
        beside = [np.where(np.arange(3) == axis, high, low) for axis in range(3)]
        pushed = [corner * keep for corner in beside for keep in ((1, 1, 1), (1, 1, 0), (1, 0, 0), (0, 1, 0))]
        places = np.unique(np.vstack([np.zeros(3, np.int64), *pushed])[:, [0, 2, 1]], axis=0)[:, [0, 2, 1]]
        for place in places[(places + size <= self.room).all(axis=1)]:
            shared = np.minimum(self.high, place + size) - np.maximum(self.low, place)
            if not (shared > 0).all(axis=1).any():
                resting = shared[self.high[:, 2] == place[2], :2].clip(0).prod(axis=1, dtype=float).sum()
                if place[2] == 0 or resting >= max(support * size[:2].prod(dtype=float), 1):
                    yield place

    def _stops(self, start: int, end: int, axis: int) -> np.ndarray:
        sides = np.concatenate([[0, self.room[axis]], self.low[:, axis], self.high[:, axis]])
        return np.concatenate([sides - start, sides - end])

    def _drop(self, low: np.ndarray, high: np.ndarray) -> int:
        """The least lift, negative for a fall, at which the boxes are clear of the floor and of all others."""
        start, end = low.min(axis=0), high.max(axis=0)
        near = ((self.low < end) & (self.high > start))[:, :2].all(axis=1)
        if near.sum() * len(low) > _MOST_PAIRS:
            low, high = start[None], end[None]
        other_low, other_high = self.low[near], self.high[near]
        moved, other = np.nonzero(((other_low < high[:, None]) & (other_high > low[:, None]))[..., :2].all(axis=2))
        clashes = np.column_stack([other_low[other, 2] - high[moved, 2], other_high[other, 2] - low[moved, 2]])
        lift = -int(start[2])
        for begins, ends in np.unique(clashes, axis=0).tolist():
            if begins < lift < ends:
                lift = ends
        return lift
