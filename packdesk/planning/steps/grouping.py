"""Groups a sequence of portions into steps that a loader can take in at a glance.

Long blocks that lie on or beside each other come in turns, a section of each. One step takes all those turns, with
one line for each block.
"""

from collections.abc import Hashable, Iterator, Sequence

from packdesk.planning.grids import Grid

Face = tuple[int, int]  # the two axes of the side from which a load is seen
_Rectangle = tuple[int, int, int, int]  # left, right, bottom and top, as seen from there

MOST_LINES = 4
MOST_LINES_IN_TURNS = 8
_STEP_EFFORT = 2  # reading a step's pictures is as much work as reading so many lines


def group(portions: Sequence[Grid], sources: Sequence[int], marks: Sequence[Hashable], face: Face) -> Iterator[range]:
    """`sources` say which grid each portion was cut from. Portions with different `marks` never share a step."""
    fronts = [_front(portion, face) for portion in portions]
    first = 0
    while first < len(portions):
        _, stop = max(_choices(fronts, sources, marks, first))
        yield range(first, stop)
        first = stop


def _front(grid: Grid, face: Face) -> _Rectangle:
    (across, up), end = face, grid.end
    return grid.at[across], end[across], grid.at[up], end[up]


def _choices(
    fronts: Sequence[_Rectangle], sources: Sequence[int], marks: Sequence[Hashable], first: int
) -> Iterator[tuple[float, int]]:
    """Where the step that begins at `first` could stop, each with the portions that it takes for its effort."""
    lines: dict[int, _Rectangle] = {}
    may_hide: dict[int, int] = {}  # twice the area that each line can still lose before half of it is hidden
    for place in range(first, len(fronts)):
        front, source = fronts[place], sources[place]
        if marks[place] != marks[first]:
            return
        if source not in lines:
            may_hide = {other: area - 2 * _shared(lines[other], front) for other, area in may_hide.items()}
            if min(may_hide.values(), default=0) < 0 or len(lines) == MOST_LINES_IN_TURNS:
                return
            lines[source], may_hide[source] = front, _shared(front, front)
        taken = place + 1 - first
        if len(lines) <= MOST_LINES or taken > len(lines):
            yield taken / (len(lines) + _STEP_EFFORT), place + 1


def _shared(one: _Rectangle, other: _Rectangle) -> int:
    """The area in which one covers the other."""
    if one[1] <= other[0] or other[1] <= one[0] or one[3] <= other[2] or other[3] <= one[2]:
        return 0
    return (min(one[1], other[1]) - max(one[0], other[0])) * (min(one[3], other[3]) - max(one[2], other[2]))
