"""Runs branch and price for one goal after another: each priority that is short, and then the cost."""

import math

import numpy as np

from solvers.bins.columns import Columns, Solved
from solvers.bins.exchange import Exchange, Style
from solvers.bins.greedy import topped_up
from solvers.bins.packing import LEFT, Packing
from solvers.bins.run import Run
from solvers.bins.stowage import packing_of, stow
from solvers.bins.subproblem import Goal, Node, unchained
from solvers.bins.tree import WHOLE, Tree
from solvers.search.budget import Budget
from solvers.search.patterns import Patterns

MOST_ROWS = 2500  # kinds and types; beyond this the LP is too slow to help
REPAIR_WORK = 3_000_000


class PatternSearch:
    def __init__(self, run: Run) -> None:
        self._run, self._problem = run, run.problem
        self.done = run.problem.kinds + run.problem.types > MOST_ROWS
        self._settled = 0  # priorities whose shortfall is proven
        self._trees: list[Tree] = []
        self._steps = 0

    def work(self, budget: Budget) -> None:
        while not (self.done or budget.over or self._run.optimal):
            if not self._trees:
                self._begin()
            self._step(budget)

    def _begin(self) -> None:
        problem, best = self._problem, self._run.best
        left = tuple(pieces - misfits for pieces, misfits in zip(best.shortfall, problem.misfits, strict=True))
        while self._settled < problem.levels and (not left[self._settled] or self._is_settled(best)):
            self._settled += 1
        self._run.concede(best.shortfall[: self._settled] + problem.misfits[self._settled :])
        self._goal = Goal(problem, left[: self._settled], self._settled if self._settled < problem.levels else None)
        self._columns = Columns(self._goal)
        self._columns.add(distinct(best.patterns))
        self._root = Node.root(self._goal)
        self._trees = [Tree(self._columns, self._root, self._target, by_mix=problem.types > 1)]
        self._rooted = False

    def _is_settled(self, best: Packing) -> bool:
        return best.shortfall[: self._settled + 1] <= self._run.unavoidable[: self._settled + 1]

    def _target(self) -> int:
        level = self._goal.level
        return (
            self._run.target() if level is None else self._run.best.shortfall[level] - self._problem.misfits[level] - 1
        )

    def _step(self, budget: Budget) -> None:
        """The first tree is the one that proves. A second one is a single dive that does not branch on the mix."""
        tree = self._trees[-1]
        solved = tree.step(budget)
        self._steps += 1
        if solved:
            self._round(solved, budget)
        if len(self._trees) > 1:
            if not tree.diving:
                self._trees.pop()
        elif self._goal.level is None:
            self._run.bound_cost("branching" if self._rooted else "column generation", tree.bound)
            self.done = tree.exhausted
        elif tree.bound > self._target():
            self._settled, self._trees = self._settled + 1, []
            return
        else:
            self.done = tree.exhausted
        if solved and not self._rooted:
            self._rooted = True
            if self._problem.types > 1:
                self._trees.append(Tree(self._columns, solved.node, self._target, by_mix=False))

    def _round(self, solved: Solved, budget: Budget) -> None:
        """Rounds the LP's amounts to whole bins, and has exchanges pack what that leaves out."""
        problem, patterns, amounts = self._problem, solved.patterns, solved.amounts
        mix = np.ceil(np.bincount(patterns.types, amounts, problem.types) - 1e-4).astype(np.int64)
        whole = np.abs(amounts - np.rint(amounts)).max(initial=0) < WHOLE
        if self._goal.level is None and solved.node.spent + problem.cost_of(mix) > self._target():
            return
        if not whole and self._steps % 4:
            return
        fixed = Patterns.of(unchained(solved.node.fixed))
        chosen = patterns.repeated(np.floor(amounts + 0.5 - WHOLE).astype(np.int64))
        chosen = chosen.take(_within(chosen.types, mix))
        packing = Packing.from_patterns(problem, Patterns.joined([fixed, chosen]))
        if whole or len(self._goal.leavable):
            self._run.offer(topped_up(packing, budget.flag))
            return
        empty = np.repeat(
            np.arange(problem.types), mix + np.bincount(fixed.types, minlength=problem.types) - packing.mix
        )
        types = np.append(packing.types, empty)[::-1]
        out = np.flatnonzero((packing.bin_of == LEFT) & (problem.wanted > 0)[problem.kind_of])
        stowage = stow(problem, types, np.where(packing.bin_of == LEFT, LEFT, len(types) - 1 - packing.bin_of))
        if Exchange(problem, stowage, out, Style(2, 2e-3), budget.seed + self._steps).run(REPAIR_WORK, budget.flag):
            self._run.offer(packing_of(problem, stowage))


def _within(types: np.ndarray, mix: np.ndarray) -> np.ndarray:
    """The first bins of each type, up to its number in the mix."""
    order = np.argsort(types, kind="stable")
    copy = np.arange(len(types)) - np.searchsorted(types[order], types[order])
    return order[copy < mix[types[order]]]


def distinct(patterns: Patterns) -> Patterns:
    """Tells patterns apart by their worth at random prices. A collision would only lose a starting column."""
    prices = np.random.default_rng(0).random(patterns.kinds.max(initial=0) + 1)
    return patterns.take(np.unique(patterns.worth(prices) + math.pi * patterns.types, return_index=True)[1])
