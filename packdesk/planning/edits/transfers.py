"""Taking cargo out of a load, sending it to another, and adding what was left over."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

import numpy as np
from msgspec.structs import replace

from packdesk.planning.check import check_loads
from packdesk.planning.edits.moves import turned
from packdesk.planning.edits.pins import require_unpinned
from packdesk.planning.edits.revision import Edit, Selection, describe, find, revise, selected_cargo
from packdesk.planning.edits.space import Space, bounds, placed, room_in
from packdesk.project.errors import InputError
from packdesk.project.model import SIDES, Item, Project
from packdesk.project.plan import Box, Load, Plan

Target = int | str  # a load of the plan, or the type of equipment for a new one

_PLACES_TRIED = 12  # for each way round, since each try is a run of the checker


def take_out(project: Project, plan: Plan, selection: Selection) -> Edit:
    revised = revise(project, plan, {selection.load: _without(plan, selection)})
    return Edit(revised, f"Take out {describe(selected_cargo(plan, selection))}")


def send(project: Project, plan: Plan, selection: Selection, target: Target) -> Edit:
    if target == selection.load:
        return Edit(plan, "", selection)
    cargo = selected_cargo(plan, selection)
    return _put_in(project, plan, cargo, target, "Send", {selection.load: _without(plan, selection)})


def add_leftover(project: Project, plan: Plan, name: str, target: Target) -> Edit:
    """One piece, or in a bin all that are left of an item whose pieces stay together."""
    item = next(item for item in project.items if item.name == name)
    left = sum(leftover.quantity for leftover in plan.left if leftover.item == name)
    if not left:
        raise InputError(f"No {name} is left over.")
    if project.into == "bins":
        cargo = Load("", items={name: left if item.together else 1})
    else:
        cargo = Load("", (_new_box(project, item),))
    return _put_in(project, plan, cargo, target, "Add", {})


def _without(plan: Plan, selection: Selection) -> Load:
    require_unpinned(plan, selection)
    load, gone = plan.loads[selection.load], set(selection.boxes)
    boxes = tuple(box for index, box in enumerate(load.boxes) if index not in gone)
    return replace(load, boxes=boxes, items=dict(Counter(load.items) - Counter(selection.items)))


def _put_in(project: Project, plan: Plan, cargo: Load, target: Target, verb: str, changed: dict[int, Load]) -> Edit:
    index, load = (target, plan.loads[target]) if isinstance(target, int) else (len(plan.loads), Load(target))
    name = f"load {index + 1}" if isinstance(target, int) else f"a new {target}"
    filled = replace(load, items=dict(Counter(load.items) + Counter(cargo.items)))
    for box in cargo.boxes:
        place = _best_place(project, filled, box)
        if place is None:
            raise InputError(f"There is no room for {describe(cargo)} in {name}.")
        filled = replace(filled, boxes=(*filled.boxes, place))
    revised = revise(project, plan, changed | {index: filled})
    index -= sum(source < index and not (rest.boxes or rest.items) for source, rest in changed.items())
    selection = Selection(index, find(revised, index, filled.boxes[len(load.boxes) :]), cargo.items)
    return Edit(revised, f"{verb} {describe(cargo)} to {name}", selection)


def _best_place(project: Project, load: Load, box: Box) -> Box | None:
    """The first free place that breaks no further rule, or else the one that breaks the fewest."""

    def faults(*added: Box) -> int:
        boxes = load.boxes + added
        return len(check_loads(project, [replace(load, boxes=boxes, steps=())])) if boxes else 0

    space = Space(room_in(project, load.type), *bounds(load.boxes))
    before, tried = faults(), {}
    for way in _ways_round(project, box):
        for place in islice(_resting_places(project, space, way), _PLACES_TRIED):
            tried[place] = faults(place)
            if tried[place] <= before:
                return place
    return min(tried, key=tried.__getitem__, default=None)


def _resting_places(project: Project, space: Space, box: Box) -> Iterator[Box]:
    low, high = bounds([box])
    size = (high - low)[0]
    for corner, resting in space.free_places(size):
        if resting > 0 and resting >= float(project.rules.support):
            yield placed(box, corner, corner + size)


def _ways_round(project: Project, box: Box) -> list[Box]:
    """As it is, then with each other side up that is allowed; each of them also turned."""
    item = next((item for item in project.items if item.name == box.item), None)
    standing = [box, *(_standing(item) if item else ())]
    return list({way.size: way for upright in standing for way in (upright, *turned([upright]))}.values())


def _standing(item: Item) -> list[Box]:
    """A piece at the origin, once for each side that may point up."""
    sizes = (np.array([getattr(item, side) for side in sorted(SIDES, key=up.__eq__)], float) for up in item.up)
    return [Box(item=item.name, at=(0.0, 0.0, 0.0), size=tuple(size.tolist())) for size in sizes]


def _new_box(project: Project, item: Item) -> Box:
    """A piece, on a pallet of its own if it travels on one."""
    pallet = next((pallet for pallet in project.pallets if pallet.name == item.pallet), None)
    if pallet is None or project.into == "pallets":
        return _standing(item)[0]
    on_pallets = replace(project, rules=replace(project.rules, into="pallets"))
    carton = _best_place(on_pallets, Load(pallet.name), _standing(item)[0])
    if carton is None:
        raise InputError(f"{item.name} does not fit on its pallet, {pallet.name}.")
    size = float(pallet.length or 0), float(pallet.width or 0), float(pallet.height) + carton.size[2]
    return Box(pallet=pallet.name, at=carton.at, size=size, boxes=(carton,))
