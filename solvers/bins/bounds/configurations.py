"""The bound by configuration of Han, Diehr and Cook: the cheapest mix of bins into which the goods could be poured."""

import numpy as np

from solvers.bins.bounds.pouring import DOUBT, MOST_POURED, Poured, Pouring
from solvers.bins.run import Run
from solvers.search.budget import Budget
from solvers.search.patterns import runs

MOST_MIXES = 300_000


def potential_mixes(costs: np.ndarray, limits: np.ndarray, lowest: int, highest: int) -> np.ndarray | None:
    """Every mix within the limits whose cost is in the range, from the cheapest up. None if there are too many."""
    if highest >= 2**53:
        return None
    mixes, paid = np.zeros((1, 0), np.int64), np.zeros(1, np.int64)
    for number, (cost, limit) in enumerate(zip(costs.tolist(), limits.tolist(), strict=True)):
        rest = min(highest, int(costs[number + 1 :].astype(object) @ limits[number + 1 :]))
        least = np.maximum(-((paid + rest - lowest) // cost), 0) if cost else np.full(len(paid), limit)
        most = np.minimum((highest - paid) // cost, limit) if cost else least
        choices = np.maximum(most - least + 1, 0)
        if choices.sum() > MOST_MIXES:
            return None
        counts = runs(least, choices)
        mixes = np.column_stack([np.repeat(mixes, choices, axis=0), counts])
        paid = np.repeat(paid, choices) + cost * counts
    order = np.argsort(paid, kind="stable")
    return mixes[order[paid[order] >= lowest]]


class Configurations:
    """The mixes that are cheaper than the best packing and may still hold the order. Free bins are always all used."""

    def __init__(self, run: Run, budget: Budget) -> None:
        self._run, self._pouring = run, Pouring(run.problem)
        self._highest = run.target()
        limits = self._pouring.limits(run.best.cost, budget)
        mixes = potential_mixes(run.problem.cost, limits, run.bound, self._highest)
        self._listed = mixes is not None
        self._mixes = np.zeros((0, run.problem.types), np.int64) if mixes is None else mixes
        self._margins = np.full(len(self._mixes), MOST_POURED)

    @classmethod
    def of(cls, run: Run, budget: Budget) -> "Configurations | None":
        suitable = run.loads_all and run.complete and not run.optimal and Pouring.suits(run.problem)
        return cls(run, budget) if suitable else None

    def raise_bound(self, budget: Budget) -> None:
        """Tests the mixes from the cheapest up, until one holds the order."""
        while len(self._mixes) and not budget.over:
            first = self._mixes[0]
            poured = self._test(first, budget)
            if poured is None or first @ poured.holds >= 1 - DOUBT:
                break
        if self._listed:
            cheapest = self._run.problem.cost_of(self._mixes[0]) if len(self._mixes) else self._highest + 1
            self._run.bound_cost("configuration", cheapest)

    def promising(self, random: np.random.Generator, budget: Budget) -> tuple[np.ndarray, Poured] | None:
        """A mix that would be an improvement, more likely one with room to spare, and how the order pours into it."""
        costs = self._mixes @ self._run.problem.cost
        self._keep((costs >= self._run.bound) & (costs <= self._run.target()))
        rank = random.geometric(0.25) - 1
        waste = random.random() / self._run.problem.wanted.sum()  # whole units leave part of one free in each bin
        while len(self._mixes) and not budget.over:
            chosen = np.argsort(-self._margins * (1 - waste * self._mixes.sum(axis=1)))[min(rank, len(self._mixes) - 1)]
            mix, expected = self._mixes[chosen], self._margins[chosen]
            poured = self._test(mix, budget)
            if poured is None:
                break
            if mix @ poured.holds >= max(expected - DOUBT, 1 - DOUBT):
                return mix, poured
        return None

    def _test(self, mix: np.ndarray, budget: Budget) -> Poured | None:
        poured = self._pouring.pour(mix, budget)
        if poured is not None:
            self._margins = np.minimum(self._margins, self._mixes @ poured.holds)
            self._keep(self._margins >= 1 - DOUBT)
        return poured

    def _keep(self, wanted: np.ndarray) -> None:
        self._mixes, self._margins = self._mixes[wanted], self._margins[wanted]
