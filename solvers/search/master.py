"""The set-cover master on HiGHS: how many of each pattern meet the demand at least cost, within the stock."""

import math
from typing import NamedTuple

import highspy
import numpy as np

from solvers.search.budget import Budget
from solvers.search.highs import new_model, run, solve_integer
from solvers.search.patterns import Patterns

PRIMAL, DUAL = 4, 1  # HiGHS's numbers for its simplex strategies


class Relaxation(NamedTuple):
    """An optimum in fractions. Over patterns that a heuristic found, its value is not a bound."""

    value: float
    amounts: np.ndarray  # [pattern]
    left: np.ndarray  # [kind]: demand that no pattern covers
    prices: np.ndarray  # [kind]: what one more unit of demand would cost
    rents: np.ndarray  # [type]: a new pattern helps if its worth at the prices is above its cost plus this


class Master:
    """One row for each kind and one for each type. Belongs to one thread at a time.

    Leaving a unit of a kind uncovered costs its `penalty`, so there is always an answer. A cover may hold more than
    the demand. `stock` may be infinite. HiGHS's tolerances are absolute: costs near 1 are best.
    """

    def __init__(self, demand: np.ndarray, stock: np.ndarray, penalty: np.ndarray) -> None:
        self.patterns = Patterns.of()
        self._kinds, self._types = len(demand), len(stock)
        self._rows = np.arange(self._kinds + self._types, dtype=np.int32)
        self._allowed = np.zeros(0, bool)
        self._highs = new_model()
        self._highs.setOptionValue("presolve", "off")
        self._strategy = DUAL
        lower = np.append(demand, np.zeros(self._types))
        upper = np.append(np.full(self._kinds, math.inf), stock)
        self._highs.addRows(len(lower), lower, upper, 0, [], [], [])
        kinds = self._rows[: self._kinds]
        self._add_columns(penalty, kinds, kinds, np.ones(self._kinds))

    def add(self, patterns: Patterns, costs: np.ndarray, takes: np.ndarray | float = 1.0) -> None:
        """Appends to `self.patterns`. Each use of a pattern costs its `costs`, and `takes` of its type's stock."""
        starts = patterns.starts[:-1]
        rows = np.insert(patterns.kinds, starts, self._kinds + patterns.types)
        values = np.insert(patterns.counts.astype(float), starts, takes)
        self._add_columns(costs, starts + np.arange(len(patterns)), rows, values)
        self.patterns = Patterns.joined([self.patterns, patterns])
        self._allowed = np.append(self._allowed, np.ones(len(patterns), bool))

    def remove(self, unwanted: np.ndarray) -> None:
        """Takes out the patterns of a mask. The others move up."""
        columns = (self._kinds + np.flatnonzero(unwanted)).astype(np.int32)
        self._highs.deleteCols(len(columns), columns)
        self.patterns = self.patterns.take(np.flatnonzero(~unwanted))
        self._allowed = self._allowed[~unwanted]

    def allow(self, allowed: np.ndarray) -> None:
        """Holds the patterns outside a mask at zero."""
        changed = np.flatnonzero(allowed != self._allowed)
        columns, upper = (self._kinds + changed).astype(np.int32), np.where(allowed[changed], math.inf, 0.0)
        self._highs.changeColsBounds(len(changed), columns, np.zeros(len(changed)), upper)
        self._allowed, self._strategy = allowed.copy(), DUAL

    def require(self, demand: np.ndarray, least: np.ndarray, most: np.ndarray) -> None:
        """Sets the demand, and how many of each type are used. A `least` above 0 needs a pattern of that type."""
        lower = np.append(demand, least).astype(float)
        upper = np.append(np.full(self._kinds, math.inf), most)
        self._highs.changeRowsBounds(len(self._rows), self._rows, lower, upper)
        self._strategy = DUAL

    def relax(self, budget: Budget) -> Relaxation | None:
        """Solves the LP from the last basis. None if the budget ran out or HiGHS failed."""
        self._highs.setOptionValue("simplex_strategy", self._strategy)
        if not run(self._highs, budget):
            if budget.over:  # the next call goes on from this basis
                return None
            self._highs.clearSolver()  # a basis that has gone bad would fail again
            if not run(self._highs, budget):
                return None
        self._strategy = PRIMAL  # new columns leave this basis feasible
        solution, kinds = self._highs.getSolution(), self._kinds
        values, duals = np.array(solution.col_value), np.array(solution.row_dual)
        value = self._highs.getObjectiveValue()
        return Relaxation(value, values[kinds:], values[:kinds], np.maximum(duals[:kinds], 0), -duals[kinds:])

    def solve(
        self, budget: Budget, start: np.ndarray | None = None, among: np.ndarray | None = None
    ) -> np.ndarray | None:
        """How many of each pattern the best whole cover found within the budget uses, or None.

        `start` is such a cover, perhaps of fewer patterns. `among` is a mask of the patterns to consider.
        The LP and its basis stay as they are.
        """
        model, kinds, count = new_model(), self._kinds, len(self.patterns)
        model.passModel(self._highs.getLp())
        columns = np.arange(kinds, kinds + count, dtype=np.int32)
        model.changeColsIntegrality(count, columns, np.full(count, int(highspy.HighsVarType.kInteger), np.uint8))
        if among is not None:
            others = columns[~among]
            model.changeColsBounds(len(others), others, np.zeros(len(others)), np.zeros(len(others)))
        if start is not None:
            model.setSolution(count, columns, np.append(start, np.zeros(count - len(start))))
        values = solve_integer(model, budget).values
        return None if values is None else np.rint(values[kinds:]).astype(np.int64)

    def _add_columns(self, costs: np.ndarray, starts: np.ndarray, rows: np.ndarray, values: np.ndarray) -> None:
        count = len(starts)
        bounds = np.zeros(count), np.full(count, math.inf)
        self._highs.addCols(
            count, np.asarray(costs, float), *bounds, len(rows), starts.astype(np.int32), rows.astype(np.int32), values
        )
