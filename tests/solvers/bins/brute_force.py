"""Small random projects with every rule, and their optimum by trying every partition."""

import functools
import random
from collections import Counter
from decimal import Decimal

from packdesk.planning.bins import BinTranslation
from packdesk.planning.check import check
from packdesk.project.model import Bin, Item, Project, Rules
from packdesk.project.plan import Load, Plan
from solvers.bins.warm_up import STEPS
from solvers.search.budget import Budget


def random_project(seed, resources=None, equal_costs=False):
    rng = random.Random(seed)
    resources = "abcd"[: resources or rng.choice([1, 1, 2, 2, 4])]

    def sometimes(value, chance=0.3):
        return value if rng.random() < chance else None

    def uses():
        return {resource: Decimal(rng.choice([0, *range(2, 13)])) for resource in resources}

    scarce = rng.choice([0, 0.5, 1])
    bins = [
        Bin(
            f"Bin {number}",
            cost=None if equal_costs else Decimal(rng.choice([0, 3, 4, 5, 7, 7, 11, "9.5"])),
            available=sometimes(rng.randint(0, 3), scarce),
            capacity={resource: Decimal(rng.randint(10, 22)) for resource in resources if rng.random() < 0.95},
            max_items=sometimes(rng.randint(1, 4)),
        )
        for number in range(rng.randint(1, 3))
    ]
    items, special = [], rng.choice([0, 0.3])
    while sum(1 if item.together else item.quantity for item in items) < 7:
        items.append(
            Item(
                f"Item {len(items)}",
                rng.choice([1, 1, 2, 3]),
                priority=sometimes(rng.randint(1, 2), 0.5),
                group=sometimes(rng.choice("GH"), 0.5),
                together=rng.random() < 0.15,
                uses=uses(),
                uses_in={kind.name: sometimes(uses(), 0.6) for kind in bins if rng.random() < special},
            )
        )
    names = ["G", "H", *(item.name for item in items)]
    apart = tuple(tuple(rng.sample(names, 2)) for _ in range(rng.choice([0, 0, 1, 4])))
    return Project(items=tuple(items), bins=tuple(bins), rules=Rules(apart=apart, fill=rng.choice(["full", "even"])))


def random_keep(project, seed):
    """One or two bins with a unit each."""
    rng, loads = random.Random(seed), []
    for item in rng.sample(project.items, 2):
        kind = rng.choice(project.bins)
        in_stock = kind.available is None or kind.available > sum(load.type == kind.name for load in loads)
        if in_stock and holds(project, kind, [item]):
            loads.append(Load(kind.name, items={item.name: pieces(item)}))
    return Plan(loads=tuple(loads))


def pieces(item):
    return item.quantity if item.together else 1


def holds(project, kind, units):
    labels = {label for item in units for label in (item.name, item.group)}
    here = [item.uses_in.get(kind.name, {}) for item in units]
    return (
        None not in here
        and len(units) <= (kind.max_items or len(units))
        and not any(one in labels and other in labels for one, other in project.rules.apart)
        and all(
            sum(pieces(item) * (item.uses | own)[resource] for item, own in zip(units, here, strict=True)) <= limit
            for resource, limit in kind.capacity.items()
        )
    )


def optimum(project, keep=None):
    """Pieces left of priority 1, 2 and none, and then the cost."""
    kept = keep.loads if keep else ()
    by_name, kinds = {item.name: item for item in project.items}, {kind.name: kind for kind in project.bins}
    taken, used = Counter(name for load in kept for name in load.items), Counter(load.type for load in kept)
    units = [item for item in project.items for _ in range(item.quantity // pieces(item) - taken[item.name])]
    offers = [(kinds[load.type], [by_name[name] for name in load.items], 0) for load in kept]
    offers += [(kind, [], kind.price) for kind in project.bins]
    stock = [1] * len(kept) + [None if k.available is None else k.available - used[k.name] for k in project.bins]

    @functools.cache
    def fits(offer, chosen):
        kind, inside, _ = offers[offer]
        return holds(project, kind, inside + [unit for bit, unit in enumerate(units) if chosen >> bit & 1])

    @functools.cache
    def best(rest, stock):
        if not rest:
            return (0, 0, 0, 0)
        first = rest & -rest
        unit, leaving = units[first.bit_length() - 1], list(best(rest ^ first, stock))
        leaving[(unit.priority or 3) - 1] += pieces(unit)
        options = [tuple(leaving)]
        chosen = rest
        while chosen:
            for offer, count in enumerate(stock):
                if chosen & first and count != 0 and fits(offer, chosen):
                    *left, cost = best(rest ^ chosen, (*stock[:offer], count and count - 1, *stock[offer + 1 :]))
                    options.append((*left, cost + offers[offer][2]))
            chosen = (chosen - 1) & rest
        return min(options)

    *left, cost = best(2 ** len(units) - 1, tuple(stock))
    return (*left, cost + sum(kinds[load.type].price for load in kept))


@functools.cache
def compiled():
    """So that compiling takes nothing from a test's budget."""
    for _, step in STEPS:
        step()


def solved(project, method="auto", keep=None, seconds=30, threads=1):
    """The checked plan, and its rank as `optimum` gives it."""
    compiled()
    translation = BinTranslation(project, keep)
    solve = translation.methods[method] if isinstance(method, str) else method
    with Budget(seconds, threads) as budget:
        result = solve(translation.problem, budget)
    plan = Plan(
        cost=translation.money(result.solution.cost),
        bound=None if result.bound is None else translation.money(result.bound),
        bounds={name: translation.money(bound) for name, bound in result.bounds.items()},
        optimal=result.optimal,
        loads=translation.loads(result.solution),
        left=translation.leftovers(result.solution),
    )
    assert check(project, plan) == []
    priority = {item.name: item.priority or 3 for item in project.items}
    left = (sum(entry.quantity for entry in plan.left if priority[entry.item] == level) for level in (1, 2, 3))
    return plan, (*left, plan.cost)


def assert_honest(plan, rank, best):
    assert rank >= best
    assert rank == best or not plan.optimal
    if not any(best[:3]):
        assert all(bound <= best[3] for bound in (plan.bound or 0, *plan.bounds.values()))
