"""Reorders the boxes of each load and groups them into steps."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from msgspec.structs import replace

from packdesk.planning.grids import AT, COUNT, KIND, SIZE, Grid, Table, X, Y, Z, as_grids, box_table, ends, find_grids
from packdesk.planning.labels import pallet_kinds
from packdesk.planning.steps.reach import loader_in, reachable
from packdesk.planning.steps.sequence import Portion, sequence
from packdesk.project.model import Project
from packdesk.project.plan import Box, Load, Plan, Step, ticks

MAX_LINES = 4  # grids in one step
_Face = tuple[int, int]  # the two axes of the side from which a load is seen


def with_steps(project: Project, plan: Plan) -> Plan:
    """The same boxes in the same places, in an order that a crew can follow, with `Load.steps` set.

    Steps that a load already has only lend it the names and the order of their parts.
    """
    done: dict[object, Load] = {}
    loads = []
    for load in plan.loads:
        if load.boxes:
            key = (load.type, load.boxes, load.steps)
            load = done.get(key) or done.setdefault(key, arrange(project, load))
        loads.append(load)
    return replace(plan, loads=tuple(loads))


def arrange(project: Project, load: Load) -> Load:
    """One load with its steps."""
    parts, ranks = _parts(load)
    boxes = box_table(load.boxes, _kinds(load))
    boxes[:, KIND] = boxes[:, KIND] * len(parts) + ranks
    grids, owner = _fewest_grids(boxes)
    if project.into == "containers":
        loader = loader_in(project.units.length)
        lines, order = _cut(grids, owner, boxes, sequence(grids, grids[:, KIND] % len(parts), loader))
        verdicts = reachable(lines, _inside_width(project, load, grids), loader)
    else:
        lines, order = _cut(grids, owner, boxes, _bottom_up(grids))
        verdicts = [True] * len(lines)
    face = (Y, Z) if project.into == "containers" else (X, Y)
    steps = _group(as_grids(lines), [parts[rank] for rank in lines[:, KIND] % len(parts)], verdicts, face)
    ordered = _with_cartons_in_order([load.boxes[place] for place in order.tolist()])
    return replace(load, boxes=ordered, steps=tuple(steps))


def _parts(load: Load) -> tuple[list[str], Table]:
    """The names of the load's parts, and each box's place among them."""
    counts = [step.count for step in load.steps]
    if sum(counts) != len(load.boxes) or min(counts) < 0:
        return [""], np.zeros(len(load.boxes), np.int64)
    ranks: dict[str, int] = {}
    of_steps = [ranks.setdefault(step.part, len(ranks)) for step in load.steps]
    return list(ranks), np.repeat(of_steps, counts)


def _kinds(load: Load) -> list[int]:
    names = [box.item for box in load.boxes]
    numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
    kinds = [numbers[name] for name in names]
    for number, kind in enumerate(pallet_kinds(load) if None in numbers else (), len(numbers)):
        for place in kind.places:
            kinds[place] = number
    return kinds


def _fewest_grids(boxes: Table) -> tuple[Table, Table]:
    """Where two blocks of one item touch, the axis that is joined first decides how they are told apart."""
    return min((find_grids(boxes, axes) for axes in ((Y, Z, X), (Z, X, Y))), key=lambda found: len(found[0]))


def _inside_width(project: Project, load: Load, grids: Table) -> int:
    width = next((container.width for container in project.containers if container.name == load.type), None)
    return ticks(width) if width else int(ends(grids)[:, Y].max())


def _bottom_up(grids: Table) -> Iterator[Portion]:
    """A pallet is reached from all sides."""
    for grid in np.lexsort(grids[:, [AT + Y, AT + X, AT + Z]].T).tolist():
        yield Portion(grid, int(grids[grid, COUNT + X]))


def _cut(grids: Table, owner: Table, boxes: Table, portions: Iterable[Portion]) -> tuple[Table, Table]:
    """The portions as grids of their own, and the order of the boxes that loads them so."""
    members = np.lexsort((boxes[:, AT + Y], boxes[:, AT + Z], boxes[:, AT + X], owner))
    taken = np.searchsorted(owner[members], np.arange(len(grids))).tolist()
    rest = grids.tolist()
    lines, order = [], []
    for grid, slices in portions:
        line = rest[grid].copy()
        line[COUNT + X] = slices
        pieces = slices * line[COUNT + Y] * line[COUNT + Z]
        lines.append(line)
        order.append(members[taken[grid] : taken[grid] + pieces])
        taken[grid] += pieces
        rest[grid][AT + X] += slices * line[SIZE + X]
    return np.array(lines), np.concatenate(order)


def _group(lines: Sequence[Grid], parts: Sequence[str], verdicts: Sequence[bool], face: _Face) -> Iterator[Step]:
    """Consecutive grids share a step as long as all of them stay in sight: from the door, or from above."""
    first = 0
    for last in range(1, len(lines) + 1):
        if (
            last == len(lines)
            or last - first == MAX_LINES
            or (parts[last], verdicts[last]) != (parts[first], verdicts[first])
            or any(_hidden(lines[line], lines[line + 1 : last + 1], face) for line in range(first, last))
        ):
            yield Step(sum(line.pieces for line in lines[first:last]), parts[first], verdicts[first])
            first = last


def _hidden(grid: Grid, later: Sequence[Grid], face: _Face) -> bool:
    """Whether they cover more than half of the grid's face."""
    return 2 * sum(_shared(grid, other, face) for other in later) > _shared(grid, grid, face)


def _shared(one: Grid, other: Grid, face: _Face) -> int:
    one_end, other_end = one.end, other.end
    first, second = (min(one_end[axis], other_end[axis]) - max(one.at[axis], other.at[axis]) for axis in face)
    return max(first, 0) * max(second, 0)


def _with_cartons_in_order(boxes: Sequence[Box]) -> tuple[Box, ...]:
    """The cartons of each pallet go on layer by layer."""
    return tuple(
        replace(box, boxes=tuple(sorted(box.boxes, key=lambda carton: (carton.at[Z], carton.at)))) if box.boxes else box
        for box in boxes
    )
