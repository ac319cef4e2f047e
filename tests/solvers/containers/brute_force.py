"""Tries every way to put a few boxes on a small grid."""

import functools
import itertools
import math
import random
from fractions import Fraction

from solvers.containers.problem import Container, Item, Problem


def carton(size, quantity=1, any_way=False, **rules):
    turns = itertools.permutations(size) if any_way else [size, (size[1], size[0], size[2])]
    return Item(tuple(sorted(set(turns))), quantity, **rules)


def tiny_problem(seed, types=1, available=None):
    rng = random.Random(seed)
    sizes = [tuple(rng.randint(3, high) for high in (6, 4, 3)) for _ in range(types)]
    containers = tuple(Container(size, rng.randint(2, 9), available, rng.choice([None, None, 9])) for size in sizes)
    items = tuple(
        carton(tuple(rng.randint(1, high) for high in (4, 3, 3)), count, rng.random() < 0.4, weight=rng.randint(1, 4))
        for count in rng.choice([(4, 2), (2, 2, 1), (3, 1, 1), (6,), (1, 1, 1, 1, 1)])
    )
    return Problem(items, containers, Fraction(rng.choice([0, 1])))


def _cells(container, corner, shape):
    length, width, _ = container.size
    ranges = (range(start, start + side) for start, side in zip(corner, shape, strict=True))
    return sum(1 << (z * width + y) * length + x for x, y, z in itertools.product(*ranges))


def _places(problem, container):
    """By corner, from the floor up: the item, its cells and the cells that must hold it."""
    for z, y, x in itertools.product(*map(range, container.size[::-1])):
        found = []
        for kind, item in enumerate(problem.items):
            for dx, dy, dz in item.shapes:
                if container.has_room_for((x + dx, y + dy, z + dz)):
                    under = _cells(container, (x, y, z - 1), (dx, dy, 1)) if z and problem.support else 0
                    found.append((kind, _cells(container, (x, y, z), (dx, dy, dz)), under))
        yield found


def possible_loads(problem, container):
    """Every count of pieces that fits, with full support or none."""
    places = list(_places(problem, container))
    volumes = [item.volume for item in problem.items]

    def fits(first, taken, counts):
        needed = sum(map(int.__mul__, counts, volumes))
        for cell in range(first, len(places)):
            if not needed or needed > len(places) - cell - (taken >> cell).bit_count():
                break
            for kind, cells, under in places[cell]:
                if counts[kind] and not taken & cells and taken & under == under:
                    rest = (*counts[:kind], counts[kind] - 1, *counts[kind + 1 :])
                    if fits(cell + 1, taken | cells, rest):
                        return True
        return not needed

    found = set()
    for counts in itertools.product(*(range(item.quantity + 1) for item in problem.items)):
        fewer = [(*counts[:kind], n - 1, *counts[kind + 1 :]) for kind, n in enumerate(counts) if n]
        if (
            found.issuperset(fewer)
            and problem.weights @ counts <= (container.payload or math.inf)
            and fits(0, 0, counts)
        ):
            found.add(counts)
    return found


def most_volume(problem):
    return max(problem.volumes @ counts for counts in possible_loads(problem, problem.containers[0]))


def least_cost(problem):
    """Of loading all that fits anywhere."""
    loads = [(c.cost, counts) for c in problem.containers for counts in possible_loads(problem, c) if any(counts)]

    @functools.cache
    def cost(left):
        rests = ((price, tuple(max(0, n - k) for n, k in zip(left, counts, strict=True))) for price, counts in loads)
        return min((price + cost(rest) for price, rest in rests if rest != left), default=0)

    return cost(tuple(problem.loadable.tolist()))
