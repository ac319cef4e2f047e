"""The costs that some mix of the bins in stock can have."""

import math

from solvers.bins.problem import Problem

MOST_BITS = 2**21  # above this cost, every whole number is taken to be possible
MOST_WORK = 2**31


class Costs:
    def __init__(self, problem: Problem) -> None:
        stock: dict[int, int] = {}
        for cost, count in zip(problem.cost.tolist(), problem.stock.tolist(), strict=True):
            if cost and count:
                stock[cost] = min(stock.get(cost, 0) + count, len(problem.kind_of))
        dearest = sum(cost * count for cost, count in stock.items())
        self._step = math.gcd(*stock) or 1
        self._known = min(MOST_BITS, MOST_WORK // (20 * len(stock) + 1), dearest // self._step)
        self._possible = 1  # bit set, in steps
        for cost, count in stock.items():
            batch = 1
            while count and batch * cost // self._step <= self._known:
                self._add(min(batch, count) * cost // self._step)
                count -= min(batch, count)
                batch *= 2

    def _add(self, steps: int) -> None:
        self._possible = (self._possible | self._possible << steps) & ((2 << self._known) - 1)

    def at_least(self, bound: float) -> int:
        """No mix costs from `bound` up to just below the result."""
        steps = -(-math.ceil(max(bound, 0)) // self._step)
        above = self._possible >> steps if steps <= self._known else 0
        return self._step * (steps + (above & -above).bit_length() - 1 if above else steps)

    def below(self, cost: int) -> int:
        """No mix costs more than the result and less than `cost`."""
        steps = (cost - 1) // self._step
        if 0 <= steps <= self._known:
            steps = (self._possible & ((2 << steps) - 1)).bit_length() - 1
        return self._step * steps
