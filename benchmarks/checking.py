"""How long the checker takes, in processor seconds: `python -m benchmarks.checking`."""

from decimal import Decimal
from itertools import product

from benchmarks import measuring
from packdesk.planning.check import check
from packdesk.project.model import Bin, Container, Item, Project, Rules
from packdesk.project.plan import Box, Load, Plan

ONE = Decimal(1)


def cubes(loads: int, counts: tuple[int, int, int]) -> tuple[Project, Plan]:
    """Loads that all differ, with an item and a stop for each fifth of the length, and every rule of stacking."""
    rules = {"weight": ONE, "max_load": Decimal(10**7), "max_layers": 10**7}
    items, filled = [], []
    for load in range(loads):
        names = [f"{load}-{fifth}" for fifth in range(5)]
        pieces = counts[0] // 5 * counts[1] * counts[2]
        items += [Item(name, pieces, ONE, ONE, ONE, stop=5 - fifth, **rules) for fifth, name in enumerate(names)]
        places = product(*map(range, counts))
        filled.append(Load("C", tuple(Box(item=names[at[0] * 5 // counts[0]], at=at, size=(1, 1, 1)) for at in places)))
    container = Container("C", None, None, *map(Decimal, counts))
    project = Project(items=tuple(items), containers=(container,), rules=Rules(heavy_below_light=True))
    return project, Plan(cost=Decimal(loads), loads=tuple(filled))


def bins(count: int, kinds: int) -> tuple[Project, Plan]:
    items = tuple(Item(str(kind), 4 * count // kinds, weight=ONE) for kind in range(kinds))
    strides = ((number, 1 + number // kinds) for number in range(count))
    loads = tuple(Load("B", items={str((n + k * stride) % kinds): 1 for k in range(4)}) for n, stride in strides)
    return Project(items=items, bins=(Bin("B", capacity={"weight": Decimal(4)}),)), Plan(
        cost=Decimal(count), loads=loads
    )


def main() -> None:
    for title, make in {
        "100 boxes in one load": lambda: cubes(1, (5, 4, 5)),
        "50,000 boxes in 125 loads": lambda: cubes(125, (20, 4, 5)),
        "100,000 pieces in 25,000 bins": lambda: bins(25_000, 5_000),
        "1,000,000 boxes in one load": lambda: cubes(1, (100, 100, 100)),
        "1,000,000 boxes in one row": lambda: cubes(1, (1_000_000, 1, 1)),
    }.items():
        project, plan = make()
        violations, usage = measuring.measure(check, project, plan)
        measuring.show(title, usage, f"{len(violations)} violations")


if __name__ == "__main__":
    main()
