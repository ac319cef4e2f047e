"""Builds pallets: full ones of one item first, then mixed ones from what remains."""

from dataclasses import dataclass, replace

import numpy as np

from solvers.containers.crew.tidying import compact
from solvers.containers.mix.sequence import Sequence, filler
from solvers.containers.one.filling import Job, fill
from solvers.containers.pallets.problem import PalletProblem
from solvers.containers.problem import Container, Problem
from solvers.containers.solution import Load, ends
from solvers.containers.values import burden, urgency
from solvers.search.budget import Budget

FULL = 0.8  # a pallet of one item is full at this share of its height or weight limit


@dataclass(frozen=True)
class Build:
    """One way to build the pallets."""

    truck: int  # the container that they are made to fit
    tiers: int = 1  # how many are to stand on each other in it
    mixed_stops: bool = False


def builds(problem: PalletProblem) -> list[Build]:
    """The ways worth trying, the likeliest first."""
    order = problem.order
    usable = [
        t
        for t in np.flatnonzero(order.stock).tolist()
        if any(problem.headroom(p, order.containers[t]) for p in problem.types)
    ]
    usable.sort(key=lambda t: order.containers[t].cost / order.containers[t].volume)
    heights = {tuple(problem.headroom(p, order.containers[t]) for p in problem.types): t for t in reversed(usable)}
    ways = [Build(truck) for truck in sorted(heights.values(), key=usable.index)[:3]]
    if ways and any(pallet.max_load != 0 for pallet in problem.types):
        ways.append(Build(ways[0].truck, tiers=2))
    if ways and order.has_stops:
        ways.append(replace(ways[0], mixed_stops=True))
    return ways


def _decks(problem: PalletProblem, build: Build) -> Problem:
    """The cartons, and a deck of each type that lies lengthwise, and then one that lies crosswise."""
    order, truck = problem.order, problem.order.containers[build.truck]
    decks: list[Container] = []
    for number, pallet in enumerate(problem.types):
        headroom = problem.headroom(pallet, truck)
        if pallet.max_load != 0:
            headroom = max(0, min(headroom, truck.size[2] // build.tiers - pallet.size[2]))
        decks.append(problem.deck(number, truck, headroom))
    crosswise = [replace(deck, size=(deck.size[1], deck.size[0], deck.size[2])) for deck in decks]
    return Problem(order.items, (*decks, *crosswise), order.support)


def _one_item_pallets(decks: Problem, deck: int, counts: np.ndarray, effort: float, budget: Budget) -> list[Load]:
    """Takes their cartons out of `counts`."""
    pallets: list[Load] = []
    container = decks.containers[deck]
    for item in np.flatnonzero(counts).tolist():
        by_weight = counts[item] * decks.weights[item] / (container.payload or np.inf)
        if max(counts[item] * decks.volumes[item] / container.volume, by_weight) < FULL / 2 or budget.over:
            continue
        load = fill(Job(decks, deck, counts * (np.arange(len(counts)) == item), decks.volumes), effort, budget, None)
        pieces = int(load.contents[1].sum())
        top = ends(load.grids, "z").max(initial=0)
        no_more_layers = top + min(shape[2] for shape in decks.items[item].shapes) > container.size[2]
        high = no_more_layers or top >= FULL * container.size[2]
        if pieces < counts[item] and (high or pieces * decks.weights[item] >= FULL * (container.payload or np.inf)):
            pallets += [load] * int(counts[item] // pieces)
            counts[item] %= pieces
    return pallets


def _lots(decks: Problem, counts: np.ndarray, mixed_stops: bool, by_priority: bool) -> list[np.ndarray]:
    """The counts in lots that may share pallets."""
    keys = [(0 if mixed_stops else item.stops[0], item.priority * by_priority) for item in decks.items]
    which = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    return [counts * (which == lot) for lot in np.unique(which[counts > 0]).tolist()]


def build_pallets(
    problem: PalletProblem, build: Build, counts: np.ndarray, effort: float, budget: Budget
) -> list[Load]:
    """Pallets for as many of these cartons as fit this build."""
    decks, counts, pallets = _decks(problem, build), counts.copy(), []
    by_priority = all(truck.available is not None for truck in problem.order.containers)
    for deck in range(len(decks.containers)):
        mine = counts * decks.fits[deck]
        counts -= mine
        pallets += _one_item_pallets(decks, deck, mine, effort, budget)
        stock = decks.stock * (np.arange(len(decks.containers)) == deck)
        for lot in _lots(decks, mine, build.mixed_stops, by_priority):
            values = burden(decks, lot, deck) * urgency(decks) ** 0.02
            mixed = Sequence(decks, lot, stock, values).run(filler(effort, budget, None), budget)
            if mixed and mixed.count(mixed[-1]) == 1:
                mixed[-1] = compact(decks, mixed[-1], effort, budget)
            pallets += mixed
    return pallets
