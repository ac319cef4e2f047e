"""The parameters of one search. Different styles find different loads, so a run tries several."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Making:
    """Which blocks are made."""

    most: int = 10_000
    grids: int = 10_000  # the most that are plain grids; with 0, joining starts from single boxes
    fill: float = 1.0  # the least share of a joined block that its boxes take
    patterns: float = 1e6  # the steps that finding pinwheel layers may take


@dataclass(frozen=True)
class Style:
    """How the greedy rule chooses a corner and a block for it."""

    # A block's score is its value times these shares, each to the power given here.
    few_pieces: float = 0.2  # one over its number of pieces, which saves small boxes for the gaps
    solid: float = 0.0  # of its cuboid that its boxes fill
    large: float = 0.0  # its pieces' volume, of that of the largest piece
    tall: float = 0.0  # its height, of the container's
    deep: float = 0.0
    contact: float = 2.0  # its surface that lies against something
    floor_use: float = 2.0  # the room's length and width that can still be filled beside it
    height_use: float = 2.0  # and the height above it
    margin: float = 0.04  # how near counts as lying against, as a share of its size
    uneven: float = 1.0  # a factor for a top that is not level with a neighbour's
    top_fit: float = 0.0
    top_edge: float = 0.0
    whole: float = 0.0
    # The next corner is the one with the least weighted distance from a corner of the container.
    along: float = 1.0
    across: float = 1.0
    upward: float = 3.0
    roomy: float = 1e-6
    both_ends: bool = True  # the corners at the door count too
    both_sides: bool = True
    hanging: bool = True  # and, where boxes may float, those at the ceiling
    # The beam
    twins: bool = False  # states that finish alike may fill places that would stay empty
    strain: float = 3.0  # the share of its value that a load loses for a centre of gravity one container's length off
    neatness: float = 0.0  # the weight of a low load at the front, in few grids
