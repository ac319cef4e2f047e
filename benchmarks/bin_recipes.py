"""Random orders by the recipes of the three papers behind the named bin methods."""

import math
from collections import Counter
from decimal import Decimal
from random import Random

from packdesk.project.model import Bin, Item, Project, Rules

# Name: cost per day, days between reorganisations, and access time against the magnetic disk's. The paper gives the
# costs, the days and the erasable disk's 50 ms against 20 ms. The write-once disks' access time is our assumption.
DEVICES = {"MD": (10, 0, 1.0), "EOD": (8, 0, 2.5), "WORM30": (7, 30, 3.0), "WORM60": (6, 60, 3.0)}


def loading(rng: Random, problem_type: int, objects: int) -> Project:
    """Hung and Brown, section 4. There are as many boxes as objects."""
    weights = [rng.randrange(20, 121, 1 if problem_type == 2 else 10) for _ in range(objects)]
    boxes = Counter(rng.randrange(100, 201, 10) if problem_type == 3 else max(weights) + 100 for _ in weights)
    return Project(
        items=tuple(Item(f"Object {n}", weight=Decimal(weight)) for n, weight in enumerate(weights, 1)),
        bins=tuple(Bin(f"Box {size}", available=n, capacity={"weight": Decimal(size)}) for size, n in boxes.items()),
    )


def dairy(rng: Random, zones: str, lightest: int, heaviest: int, stops: int) -> Project:
    """Kumar, Rao and Tirupati, section 4. `zones` has a letter for each shop, and loads are per cent of a vehicle."""
    shops = (
        Item(f"Shop {number}", group=zone, uses={"crates": Decimal(rng.randint(lightest, heaviest))})
        for number, zone in enumerate(zones, 1)
    )
    return Project(
        items=tuple(shops),
        bins=(Bin("Vehicle", capacity={"crates": Decimal(100)}, max_items=stops),),
        rules=Rules(apart=(("A", "B"),) if "A" in zones else ()),
    )


def storage(rng: Random, files: int, files_per_disk: int, update_rate: float) -> Project:
    """Han, Diehr and Cook, section 5, in thousandths of a device. We draw each file's share of random access evenly."""
    items = []
    for number in range(1, files + 1):
        space, load = rng.uniform(0, 2000 / files_per_disk), min(1000, rng.expovariate(files_per_disk / 1000))
        at_random = rng.random()
        uses: dict[str, dict[str, Decimal] | None] = {
            name: {
                "space": Decimal(math.ceil(space * (1 + update_rate * days))),
                "io": Decimal(math.ceil(load * (1 + at_random * (slowness - 1)))),
            }
            for name, (_, days, slowness) in DEVICES.items()
        }
        items.append(Item(f"File {number}", uses_in=uses))
    capacity = {"space": Decimal(1000), "io": Decimal(1000)}
    devices = (Bin(name, Decimal(cost), capacity=capacity) for name, (cost, _, _) in DEVICES.items())
    return Project(items=tuple(items), bins=tuple(devices))
