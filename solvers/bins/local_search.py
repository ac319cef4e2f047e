"""Improves the best packing: picks a cheaper fleet, or more to load, and lets exchanges try to pack it."""

from collections import Counter

import numpy as np

from solvers.bins.exchange import Exchange, Style
from solvers.bins.greedy import topped_up
from solvers.bins.packing import LEFT, Packing
from solvers.bins.problem import Problem
from solvers.bins.run import Run
from solvers.bins.stowage import packing_of, stow
from solvers.search.budget import Budget

SPELL = 3_000_000  # of work: a few milliseconds
SAMPLES = 300  # of changes to the fleet, of which the best are taken
MOST_CHANGED = 3  # bins that one change takes away, or adds


class LocalSearch:
    """Attempts last for a number of spells that follows Luby's sequence, so that both many and long ones are made."""

    def __init__(self, run: Run, seed: int) -> None:
        self._run, self._problem = run, run.problem
        self._random = np.random.default_rng(seed % 2**63)
        self._holds = np.append(bulk_held(run.problem), 0.0)  # the last type stands for no bin
        self._costs = np.append(run.problem.cost, 0).astype(float)
        self._luby = (1, 1)
        self._stride = 1  # changes in one attempt
        self._attempt: Exchange | None = None
        self._origin = run.best
        self._spells = 0

    def work(self, budget: Budget, spells: float = np.inf) -> None:
        while spells > 0 and not budget.over and not self._run.optimal:
            if self._attempt is None or self._spells <= 0 or self._origin is not self._run.best:
                self._attempt = self._begin()
            spells, self._spells = spells - 1, self._spells - 1
            packed = self._attempt.run(SPELL, budget.flag)
            if packed or (self._spells <= 0 and not self._run.complete):
                self._run.offer(topped_up(packing_of(self._problem, self._attempt.stowage), budget.flag))
            if packed:
                self._attempt, self._stride, self._luby = None, 2 * self._stride, (1, 1)

    def _begin(self) -> Exchange:
        count, spells = self._luby
        self._luby = (count + 1, 1) if count & -count == spells else (count, 2 * spells)
        best = self._origin = self._run.best
        self._spells = spells * (4 if self._problem.types == 1 else 1) * (1 + len(best.types) // 300)
        if self._attempt is not None:
            self._stride = max(1, self._stride // 4)
        if self._run.complete or (best.cost and self._random.random() < 0.25):
            return self._cheaper(best)
        return self._fuller(best)

    def _cheaper(self, best: Packing) -> Exchange:
        spare = self._problem.stock - best.mix
        gone: set[int] = set()
        added: list[int] = []
        changes = min(self._stride, 1 + int((best.cost - self._run.bound) / max(self._costs.max(), 1) / 2))
        for bins, types in self._fleet_changes(best):
            needed = Counter(types)
            needed.subtract(best.types[bins].tolist())
            if len(set(bins) - gone) == len(bins) and all(spare[kind] >= count for kind, count in needed.items()):
                gone.update(bins)
                added += types
                spare[list(needed)] -= list(needed.values())
                if (changes := changes - 1) <= 0:
                    break
        bin_of = np.where(np.isin(best.bin_of, list(gone)), LEFT, best.bin_of)
        return self._exchange(best, bin_of, added, np.flatnonzero(bin_of != best.bin_of), gone)

    def _fleet_changes(self, best: Packing) -> list[tuple[list[int], list[int]]]:
        """Bins to take away and types to add that save money, with those that lose least room first."""
        random, none = self._random, self._problem.types
        shape = (SAMPLES, MOST_CHANGED)
        if not len(best.types):
            return []
        by_fill = np.argsort(best.fill)
        bins = by_fill[(random.random(shape) ** 3 * len(by_fill)).astype(int)]
        taken = np.arange(MOST_CHANGED) < random.integers(1, MOST_CHANGED + 1, (SAMPLES, 1))
        old = np.where(taken, best.types[bins], none)
        new = np.where(random.random(shape) < 0.5, random.choice(np.flatnonzero(self._problem.stock), shape), none)
        saving = self._costs[old].sum(axis=1) - self._costs[new].sum(axis=1)
        room = self._holds[new].sum(axis=1) - (self._holds[old] * (0.9 + 0.1 * best.fill[bins])).sum(axis=1)
        order = np.argsort(-(room + random.normal(0, random.choice([0.01, 0.1]), SAMPLES)))
        order = order[saving[order] > 0][: 10 + 2 * self._stride]
        return [(bins[change][taken[change]].tolist(), new[change][new[change] != none].tolist()) for change in order]

    def _fuller(self, best: Packing) -> Exchange:
        """More of the first priority that is short. Later priorities make room, and come back where they can."""
        problem, random = self._problem, self._random
        pairs = zip(best.shortfall, problem.misfits, strict=True)
        short = [level for level, (left, misfits) in enumerate(pairs) if left > misfits]
        short = [level for level in short if best.shortfall[: level + 1] > self._run.unavoidable[: level + 1]]
        level = short[min(random.geometric(0.6), len(short)) - 1] if short else problem.levels - 1
        levels = problem.level[problem.kind_of]
        units = np.flatnonzero((levels == level) & (problem.wanted > 0)[problem.kind_of])
        sizes = (problem.bulk / problem.pieces)[problem.kind_of[units]]
        loaded = best.bin_of[units] != LEFT
        if random.random() < 0.5:
            ranked = units[np.lexsort((~loaded, sizes))]
        else:
            ranked = units[np.lexsort((sizes * random.lognormal(0, 0.3, len(units)), ~loaded))]
        chosen = ranked[: np.count_nonzero(loaded) + min(self._stride, len(units))]
        bin_of = np.where(levels < level, best.bin_of, LEFT)
        bin_of[chosen] = best.bin_of[chosen]
        out = chosen[bin_of[chosen] == LEFT]
        spare = np.minimum(problem.stock - best.mix, min(len(out), MOST_CHANGED))
        return self._exchange(best, bin_of, np.repeat(np.arange(problem.types), spare).tolist(), out, set())

    def _exchange(
        self, best: Packing, bin_of: np.ndarray, added: list[int], out: np.ndarray, gone: set[int]
    ) -> Exchange:
        """The added bins come first, and then the others from the emptiest up."""
        stay = np.argsort(best.fill + self._random.normal(0, 0.03, len(best.types)))
        stay = stay[~np.isin(stay, list(gone))]
        number = np.full(len(best.types) + 1, LEFT)
        number[stay] = len(added) + np.arange(len(stay))
        types = np.append(np.array(added, np.int64), best.types[stay])
        style = Style(int(self._random.choice([1, 2, 3, 3, 3])), float(self._random.choice([5e-4, 1e-3, 2e-3, 6e-3])))
        seed = int(self._random.integers(2**31))
        return Exchange(self._problem, stow(self._problem, types, number[bin_of]), out, style, seed)


def bulk_held(problem: Problem) -> np.ndarray:
    """About how much of the order's bulk a bin of each type holds."""
    tables = problem.tables
    present = problem.wanted * (tables.size <= problem.roomiest).all(axis=2)
    used = np.einsum("sk,skr->sr", present.astype(float), tables.size)[tables.shape]
    share = np.divide(tables.capacity, used, out=np.ones_like(used), where=used > 0).min(axis=1, initial=1.0)
    return share * (present @ problem.bulk)[tables.shape]
