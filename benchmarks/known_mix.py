"""Orders whose cheapest mix is known, and how near the methods come to it: `python -m benchmarks.known_mix`.

An order is cut from a mix of containers, so that mix holds it. No cheaper mix has the volume, so it is the cheapest.
"""

import itertools
import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from benchmarks import measuring
from packdesk.planning.planner import Options, plan_project
from packdesk.project.model import SIDES, Container, Item, Project
from packdesk.project.plan import Box, Load, Plan

Size = tuple[int, int, int]

FLEET = (
    Container("20GP", Decimal(1900), None, Decimal(5898), Decimal(2350), Decimal(2392)),
    Container("40GP", Decimal(3000), None, Decimal(12032), Decimal(2350), Decimal(2392)),
    Container("40HC", Decimal(3200), None, Decimal(12032), Decimal(2350), Decimal(2693)),
)
DIVISORS = (1, 2, 3, 4, 6, 12)
STEP = math.lcm(*DIVISORS)  # every cut is at a multiple of this, so that each divisor gives cartons of whole mm
SHORTEST, LONGEST = 300, 900  # sides of a carton
SECTION = 4000  # about the length that one set of cartons fills
MOST_DRAWS = 1000


class KnownMix(NamedTuple):
    project: Project
    plan: Plan  # the cheapest, with every carton upright and fully supported


def _inside(container: Container) -> list[int]:
    return [int(getattr(container, side)) for side in SIDES]


def most_volume_below(cost: Decimal, fleet: Sequence[Container]) -> int:
    """The most room in any mix that costs less than this, by trying them all. -1 if there is none."""
    if not fleet or cost <= 0:
        return 0 if cost > 0 else -1
    first, room = fleet[0], math.prod(_inside(fleet[0]))
    counts = range(math.ceil(cost / first.price))
    return max(count * room + most_volume_below(cost - count * first.price, fleet[1:]) for count in counts)


def _stretches(side: int, count: int, rng: random.Random) -> list[tuple[int, int]]:
    """The start and length of `count` unequal stretches that make up a side."""
    cuts = [0, *(STEP * round((n + rng.uniform(-0.25, 0.25)) * side / count / STEP) for n in range(1, count)), side]
    return [(start, end - start) for start, end in itertools.pairwise(cuts)]


def _carton_side(length: int, rng: random.Random) -> int:
    return rng.choice([length // n for n in DIVISORS if SHORTEST <= length // n <= LONGEST] or [length])


def _cut(room: Sequence[int], rng: random.Random) -> Iterator[tuple[Size, Size]]:
    """The place and size of cartons that fill the room without a gap, so that each is fully supported.

    The room is cut into sections, each of those across or into tiers, and each block into a grid of like cartons.
    """
    for section in _stretches(room[0], max(1, round(room[0] / SECTION)), rng):
        across, up = rng.choice([(1, 2), (2, 1)])
        for block in itertools.product([section], _stretches(room[1], across, rng), _stretches(room[2], up, rng)):
            dx, dy, dz = size = [_carton_side(length, rng) for _, length in block]
            places = (range(start, start + length, side) for (start, length), side in zip(block, size, strict=True))
            yield from (((x, y, z), (dx, dy, dz)) for x, y, z in itertools.product(*places))


def _room(container: Container, fill: float) -> list[int]:
    return [int(side * fill ** (1 / 3)) // STEP * STEP for side in _inside(container)]


def _cheapest_mix(containers: int, fill: float, rng: random.Random) -> list[Container]:
    for _ in range(MOST_DRAWS):
        mix = rng.choices(FLEET, k=containers)
        volume = sum(math.prod(_room(container, fill)) for container in mix)
        if most_volume_below(sum((container.price for container in mix), Decimal(0)), FLEET) < volume:
            return mix
    raise ValueError(f"No mix of {containers} containers that are {fill:.0%} full can be proven cheapest by volume.")


def known_mix(seed: int, containers: int = 2, fill: float = 0.93) -> KnownMix:
    """An order that takes about the share `fill` of its cheapest mix. Containers of one type are cut alike."""
    rng = random.Random(seed)
    mix = _cheapest_mix(containers, fill, rng)
    loads = {
        container: Load(
            container.name,
            tuple(
                Box(item="{} × {} × {}".format(*size), at=at, size=size)
                for at, size in _cut(_room(container, fill), rng)
            ),
        )
        for container in dict.fromkeys(mix)
    }
    counts = Counter((box.item, box.size) for container in mix for box in loads[container].boxes)
    items = [Item(str(name), count, *map(Decimal, size)) for (name, size), count in counts.items()]
    rng.shuffle(items)
    cost = sum((container.price for container in mix), Decimal(0))
    return KnownMix(
        Project(f"Known mix {seed}", items=tuple(items), containers=FLEET),
        Plan(cost=cost, loads=tuple(loads[container] for container in mix)),
    )


def main() -> None:
    parser = measuring.parser(__doc__)
    parser.add_argument("--cases", type=int, default=6)
    parser.add_argument("--time", type=float, default=5, help="seconds for each case and method")
    parser.add_argument("--threads", type=int, default=Options().threads)
    arguments = parser.parse_args()
    orders = [known_mix(seed, containers=2 + seed % 2) for seed in range(arguments.cases)]
    for method in ("auto", "set-cover"):
        options = Options(arguments.time, arguments.threads, method)
        plans = [plan_project(order.project, options) for order in orders]
        excess = [
            math.inf if plan.left else float(plan.cost / order.plan.cost - 1)
            for plan, order in zip(plans, orders, strict=True)
        ]
        mean = sum(excess) / len(orders)
        print(f"{method}: {excess.count(0)} of {len(orders)} at the cheapest mix, {mean:.1%} above it on average")


if __name__ == "__main__":
    main()
