"""How much of the order a mix of bins takes if goods can be poured."""

import math
from typing import NamedTuple

import numpy as np

from solvers.bins.problem import Problem
from solvers.search.budget import Budget
from solvers.search.highs import add_rows, new_model
from solvers.search.highs import run as solve_lp

MOST_SHARES = 30_000  # kinds times types times resources
MOST_TYPES = 12
MOST_POURED = 100.0  # times the order
DOUBT = 1e-5  # relative; well above the LP solver's tolerances


class Poured(NamedTuple):
    units: np.ndarray  # [type, kind]: in fractions
    prices: np.ndarray  # [kind]
    holds: np.ndarray  # [type]: no mix takes a larger share of the order than the sum of this over its bins


class Pouring:
    """The LP in which units may be split. All bins of a type then act as one, so it has a row for each type's resource.

    Its columns are the units of each kind in each type, the bins of each type, and the share of the order poured.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        tables, kinds, types = problem.tables, problem.kinds, problem.types
        self._share = tables.size[tables.shape] / np.maximum(tables.capacity, 1)[:, None]
        self._admitted = np.array([problem.admits(bin_type) for bin_type in range(types)]) & (problem.wanted > 0)
        self._scale = float(max(problem.cost.max(), 1))
        self._steering = np.arange(kinds * types, kinds * types + types + 1, dtype=np.int32)
        self._highs = new_model()
        self._highs.addVars(kinds * types, np.zeros(kinds * types), np.where(self._admitted, math.inf, 0).ravel())
        self._highs.addVars(types + 1, np.zeros(types + 1), np.zeros(types + 1))
        self._add_rows()

    @staticmethod
    def suits(problem: Problem) -> bool:
        return problem.types <= MOST_TYPES and problem.kinds * problem.types * problem.resources <= MOST_SHARES

    def limits(self, highest: int, budget: Budget) -> np.ndarray:
        """The most bins of each type in any packing that costs no more than `highest`."""
        cost, stock = self._problem.cost.tolist(), self._problem.stock.tolist()
        limits = np.array(
            [min(most, highest // each) if each else most for each, most in zip(cost, stock, strict=True)]
        )
        for bin_type, objective in enumerate(-np.eye(len(cost), len(cost) + 1)):
            if self._solve(objective, np.zeros(len(cost)), limits, (1, 1), highest, budget):
                most = -self._highs.getObjectiveValue()
                limits[bin_type] = min(limits[bin_type], math.floor(most * (1 + DOUBT) + 1e-3))
        return limits

    def pour(self, mix: np.ndarray, budget: Budget) -> Poured | None:
        """Pours as much as the mix takes. None if the budget ran out or HiGHS failed."""
        problem = self._problem
        if not self._solve(np.append(np.zeros(problem.types), -1), mix, mix, (0, MOST_POURED), math.inf, budget):
            return None
        solution = self._highs.getSolution()
        rents = np.maximum(solution.row_dual[problem.kinds : -1], 0).reshape(problem.types, -1)
        # Whatever the rents, a unit pays at least its cheapest place, and no bin earns more than its rents.
        prices = np.einsum("tkr,tr->tk", self._share, rents).min(axis=0, where=self._admitted, initial=1e9)
        prices *= problem.wanted > 0
        due = prices @ problem.wanted
        holds = rents.sum(axis=1) / due if due > 1e-9 else np.full(problem.types, MOST_POURED)
        units = np.reshape(solution.col_value[: self._steering[0]], (problem.types, -1))
        return Poured(units / max(solution.col_value[-1], 1e-9), prices, holds)

    def _solve(
        self,
        objective: np.ndarray,
        least: np.ndarray,
        most: np.ndarray,
        poured: tuple[float, float],
        highest: float,
        budget: Budget,
    ) -> bool:
        count, highs = len(self._steering), self._highs
        highs.changeColsCost(count, self._steering, objective)
        highs.changeColsBounds(count, self._steering, np.append(least, poured[0]), np.append(most, poured[1]))
        highs.changeRowBounds(highs.getNumRow() - 1, -math.inf, highest / self._scale * (1 + DOUBT))
        return solve_lp(highs, budget)

    def _add_rows(self) -> None:
        """The units of each kind, the room in each resource of each type, and the cost."""
        problem, bins, poured = self._problem, self._steering[:-1], self._steering[-1]
        units = np.arange(problem.types * problem.kinds).reshape(problem.types, -1)
        columns = np.column_stack([units.T, np.full(problem.kinds, poured)])
        add_rows(self._highs, columns, np.column_stack([np.ones_like(units.T), -problem.wanted]), lower=0)
        columns = np.repeat(np.column_stack([units, bins]), problem.resources, axis=0)
        shares = (self._share * self._admitted[:, :, None]).transpose(0, 2, 1).reshape(-1, problem.kinds)
        add_rows(self._highs, columns, np.column_stack([-shares, np.ones(len(shares))]), lower=0)
        add_rows(self._highs, bins[None], problem.cost / self._scale)
