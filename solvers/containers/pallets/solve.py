"""Runs a container method on cartons that travel on pallets, for several ways of building those."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solvers.containers.bounds import Bounds
from solvers.containers.filling import STEPS_PER_SECOND
from solvers.containers.pallets.building import Build, build_pallets, builds
from solvers.containers.pallets.problem import PalletProblem, Shipment, truck_problem
from solvers.containers.problem import Item, Problem
from solvers.containers.run import FIRST_EFFORT, GRACE
from solvers.containers.solution import Load, Solution, loaded
from solvers.search.budget import Budget
from solvers.search.keeper import Keeper, Result
from solvers.search.method import Method

BUILD_SHARE = 0.3
MOST_EFFORT = 60_000  # for one pallet


def carton_fits(problem: PalletProblem, item: Item) -> bool:
    """Whether one piece on its pallet, lying either way, goes into some truck in stock."""
    assert item.pallet is not None
    order, pallet = problem.order, problem.types[item.pallet]
    for truck in (order.containers[t] for t in np.flatnonzero(order.stock).tolist()):
        deck = problem.deck(item.pallet, truck, problem.headroom(pallet, truck))
        if deck.shapes(item) or replace(deck, size=(deck.size[1], deck.size[0], deck.size[2])).shapes(item):
            return True
    return False


def _without_pallets(problem: PalletProblem) -> Problem:
    """An easier problem, whose bounds hold: the cartons travel loose, and only their volume and weight count."""
    order = problem.order
    items = [
        item if item.pallet is None else Item(_either_way(item), item.quantity, item.weight, priority=item.priority)
        for item in order.items
    ]
    outcast = frozenset([0])
    for at, item in enumerate(order.items):
        if item.pallet is not None and not carton_fits(problem, item):
            items[at] = replace(items[at], labels=outcast, shuns=outcast)
    return Problem(tuple(items), order.containers, order.support)


def _either_way(item: Item) -> tuple[tuple[int, int, int], ...]:
    return tuple(sorted({*item.shapes, *((dy, dx, dz) for dx, dy, dz in item.shapes)}))


def _fewest_pallets(problem: PalletProblem, loose: Problem, budget: Budget) -> list[int]:
    """For each type, a number of pallets that no plan of the whole order is under."""
    fewest = []
    for number, pallet in enumerate(problem.types):
        trucks = [loose.containers[t] for t in np.flatnonzero(loose.stock).tolist()]
        headroom = max((problem.headroom(pallet, truck) for truck in trucks), default=0)
        deck = replace(problem.deck(number, trucks[0], headroom), payload=pallet.max_weight) if trucks else None
        mine = [
            item
            for item, own, fits in zip(loose.items, problem.order.items, loose.loadable, strict=True)
            if fits and own.pallet == number
        ]
        fewest.append(Bounds(Problem(tuple(mine), (deck,), loose.support)).by_measures(budget) if mine and deck else 0)
    return fewest


def _pallet_bound(problem: PalletProblem, loose: Problem, budget: Budget) -> int:
    """Counts the floor that the fewest pallets take, and their weight beside that of the cargo."""
    pairs = [
        (pallet, count)
        for pallet, count in zip(problem.types, _fewest_pallets(problem, loose, budget), strict=True)
        if count
    ]
    bare = [Item(_either_way(Item(((*p.size[:2], p.size[2] + 1),))), count, max_load=p.max_load) for p, count in pairs]
    ballast = [Item(((1, 1, 1),), count, pallet.weight) for pallet, count in pairs]
    cargo = [Item(((1, 1, 1),), int(n), item.weight) for item, n in zip(loose.items, loose.loadable, strict=True) if n]
    vast = tuple(replace(truck, size=(10**5,) * 3, door=None) for truck in loose.containers)
    easier = (Problem(tuple(bare), loose.containers, loose.support), Problem((*ballast, *cargo), vast))
    return max(Bounds(each).by_measures(budget) for each in easier) if pairs else 0


def _build(problem: PalletProblem, ways: list[Build], first: Build | None, effort: float, budget: Budget) -> list[Load]:
    """Cartons that are too high or heavy for the first way of building go on pallets made for another truck."""
    order = problem.order
    pallets: list[Load] = []
    counts = order.quantities * problem.on_pallets
    trucks = [Build(truck) for truck in np.flatnonzero(order.stock).tolist()]
    for way in dict.fromkeys([first, *ways, *trucks] if first else []):
        if counts.any() and not budget.over:
            built = build_pallets(problem, way, counts, effort, budget)
            counts, pallets = counts - loaded(order, built), pallets + built
    return pallets


def on_pallets(method: Method[Problem, Solution]) -> Method[PalletProblem, Shipment]:
    def solve(
        problem: PalletProblem,
        budget: Budget,
        start: Shipment | None = None,
        report: Callable[[Result[Shipment]], None] | None = None,
    ) -> Result[Shipment]:
        loose = _without_pallets(problem)
        bounds, ways = Bounds(loose), builds(problem)
        pallets, trucks = truck_problem(problem, ())
        with budget.part(budget.left) as searching:
            keeper = Keeper(
                start or Shipment(problem, pallets, Solution(trucks)), bounds.unavoidable, searching, report
            )
            sunk = problem.order.sunk
            keeper.raise_bound("volume", sunk + bounds.by_volume())

            def attempt(way: Build | None, effort: float, seconds: float) -> None:
                with budget.at_least(GRACE if effort == FIRST_EFFORT else 0) as part:
                    pallets, trucks = truck_problem(problem, _build(problem, ways, way, effort, part))
                with budget.part(seconds) as part:

                    def offer(result: Result[Solution]) -> None:
                        keeper.offer(Shipment(problem, pallets, result.solution))
                        if keeper.optimal and result.reason == "running":
                            part.stop.set()

                    offer(method(trucks, part, None, offer))

            attempt(ways[0] if ways else None, FIRST_EFFORT, min(0.5, budget.left / 10))
            with searching.part(max(0.2, searching.left / 10)) as part:
                keeper.raise_bound("sizes and weight", sunk + bounds.by_measures(part))
                keeper.raise_bound(
                    "pallets", 0 if bounds.short_of_stock else sunk + _pallet_bound(problem, loose, part)
                )
            distinct = len(keeper.best.pallets) + np.count_nonzero(problem.on_pallets) / 2
            for number, way in enumerate(ways):
                if not searching.over:
                    seconds = searching.left / (len(ways) - number)
                    effort = min(MOST_EFFORT, BUILD_SHARE * seconds * STEPS_PER_SECOND / distinct)
                    attempt(way, effort, (1 - BUILD_SHARE) * seconds if number + 1 < len(ways) else seconds)
            return keeper.result()

    return solve
