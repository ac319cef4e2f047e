"""The eight constructions, and the integer programs that they give for a cargo.

The paper's X is along the container, its Y up and its Z across.
"""

from typing import NamedTuple

import numpy as np

from solvers.containers.named.layers.records import MEMBER, PROGRAM, X, Y, Z

MOST_PARAMETERS = 200  # of one construction


class Construction(NamedTuple):
    """Slices of like boxes in a line along `run`. Any axis not named here is filled, with little waste."""

    part: str  # what the crew calls it
    run: int
    shared: tuple[int, ...] = ()  # axes on which all slices are equally long: that length is the parameter
    tight: bool = False  # the line too leaves little waste
    block: bool = False  # one shape alone, one box thick, as long and as high as gives the most volume


CONSTRUCTIONS = (
    Construction("wall", run=Y, shared=(X,), tight=True),  # ZY layer
    Construction("layer", run=X, shared=(Z,), tight=True),  # XZ layer
    Construction("wall", run=X, shared=(Y,), tight=True),  # XY layer
    Construction("block", run=X, shared=(Z,)),  # partition on X
    Construction("block", run=Y, shared=(Z,)),  # partition on Z
    Construction("block", run=Z, shared=(X, Y), tight=True),  # partition on XZ, a stack
    Construction("block", run=Y, block=True),  # block on Z
    Construction("block", run=X, block=True),  # block on X
)


def _distinct(rows: np.ndarray) -> np.ndarray:
    """The first rows that differ, in their order."""
    found = list(dict.fromkeys(map(tuple, rows.tolist())))[:MOST_PARAMETERS]
    return np.array(found, np.int64).reshape(-1, rows.shape[1])


def common_multiples(sizes: np.ndarray, room: np.ndarray) -> np.ndarray:
    """The least common multiples of subsets of these rows that fit the room, those of the smaller subsets first."""
    own = found = _distinct(sizes)
    while len(found) < MOST_PARAMETERS:
        multiples = np.lcm(found[:, None], own).reshape(-1, len(room))
        more = _distinct(np.concatenate([found, multiples[(multiples <= room).all(axis=1)]]))
        if len(more) == len(found):
            break
        found = more
    return found


def _members(construction: Construction, shapes: np.ndarray, room: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The members of all of a construction's programs, and how many each program has."""
    chosen, shared = np.arange(len(shapes)), list(construction.shared)
    if construction.block:
        members = np.ones(len(shapes), MEMBER)
        members["shape"] = chosen
        return members, np.ones(len(shapes), np.int64)
    if construction.run == Z:  # kinds go on top of each other, which only those without limits may
        chosen = np.flatnonzero(np.isinf(shapes["max_load"]) & ~shapes["floor_only"] & ~shapes["counts_layers"])
    sizes = shapes["size"][chosen][:, shared]
    parameters = common_multiples(sizes, room[shared])
    owners, dividing = np.nonzero((parameters[:, None] % sizes == 0).all(axis=2))
    members = np.zeros(len(owners), MEMBER)
    members["shape"] = chosen[dividing]
    members["counts"][:, shared] = parameters[owners] // sizes[dividing]
    members["counts"][:, construction.run] = 1
    return members, np.bincount(owners, minlength=len(parameters))


def programs_for(shapes: np.ndarray, room: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A program for each construction and each value of its parameter, and their members."""
    members, counts = zip(*(_members(construction, shapes, room) for construction in CONSTRUCTIONS), strict=True)
    numbers = np.repeat(np.arange(len(CONSTRUCTIONS)), [len(each) for each in counts])
    programs = np.zeros(len(numbers), PROGRAM)
    programs["construction"] = numbers
    for field in ("run", "tight", "block"):
        programs[field] = np.array([getattr(construction, field) for construction in CONSTRUCTIONS])[numbers]
    programs["last"] = np.cumsum(np.concatenate(counts))
    programs["first"][1:] = programs["last"][:-1]
    return programs, np.concatenate(members, dtype=MEMBER)
