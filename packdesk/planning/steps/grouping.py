"""Groups a sequence of portions into steps that a loader can take in at a glance.

Long blocks that lie on or beside each other come in turns, a section of each. One step takes all those turns, with
one line for each block.
"""

from collections.abc import Hashable, Iterator, Sequence

from packdesk.planning.grids import Grid

Face = tuple[int, int]  # the two axes of the side from which a load is seen

MOST_LINES = 4
MOST_LINES_IN_TURNS = 8
_STEP_EFFORT = 2  # reading a step's pictures is as much work as reading so many lines


def group(portions: Sequence[Grid], sources: Sequence[int], marks: Sequence[Hashable], face: Face) -> Iterator[range]:
    """`sources` say which grid each portion was cut from. Portions with different `marks` never share a step."""
    first = 0
    while first < len(portions):
        _, stop = max(_choices(portions, sources, marks, face, first))
        yield range(first, stop)
        first = stop


def _choices(
    portions: Sequence[Grid], sources: Sequence[int], marks: Sequence[Hashable], face: Face, first: int
) -> Iterator[tuple[float, int]]:
    """Where the step that begins at `first` could stop, each with the portions that it takes for its effort."""
    lines: dict[int, Grid] = {}
    in_sight: dict[int, int] = {}
    for place in range(first, len(portions)):
        portion, source = portions[place], sources[place]
        if marks[place] != marks[first]:
            return
        if source not in lines:
            in_sight = {other: area - _shared(lines[other], portion, face) for other, area in in_sight.items()}
            hides = any(2 * in_sight[other] < _shared(line, line, face) for other, line in lines.items())
            if hides or len(lines) == MOST_LINES_IN_TURNS:
                return
            lines[source], in_sight[source] = portion, _shared(portion, portion, face)
        taken = place + 1 - first
        if len(lines) <= MOST_LINES or taken > len(lines):
            yield taken / (len(lines) + _STEP_EFFORT), place + 1


def _shared(one: Grid, other: Grid, face: Face) -> int:
    """The area in which one covers the other."""
    one_end, other_end = one.end, other.end
    first, second = (min(one_end[axis], other_end[axis]) - max(one.at[axis], other.at[axis]) for axis in face)
    return max(first, 0) * max(second, 0)
