import math

import numpy as np
import pytest

from solvers.search.budget import Budget, WorkBudget
from solvers.search.master import Master
from solvers.search.patterns import Patterns


def triangle(stock=(math.inf, math.inf)):
    """Three kinds. Any two share a small bin for 2, and a large one takes all for 3.5."""
    master = Master(np.ones(3), np.array(stock), np.full(3, 100))
    pairs = [(0, {0: 1, 1: 1}), (0, {1: 1, 2: 1}), (0, {0: 1, 2: 1})]
    master.add(Patterns.of([*pairs, (1, {0: 1, 1: 1, 2: 1})]), np.array([2, 2, 2, 3.5]))
    return master


def test_the_relaxation_takes_halves_and_the_whole_cover_does_not():
    master = triangle()
    relaxation = master.relax(Budget(60))
    assert relaxation.value == pytest.approx(3)
    assert relaxation.prices == pytest.approx([1, 1, 1])
    assert master.solve(Budget(60)).tolist() == [0, 0, 0, 1]
    assert master.solve(Budget(60), np.array([1, 1]), among=np.arange(4) < 3).sum() == 2


def test_short_stock_leaves_demand_and_earns_a_rent():
    relaxation = triangle(stock=(1, 0)).relax(Budget(60))
    assert relaxation.left.sum() == pytest.approx(1)
    assert relaxation.rents[0] == pytest.approx(198)


def test_patterns_can_be_held_at_zero_demanded_and_removed():
    master = triangle()
    master.allow(np.array([True, True, False, False]))
    assert master.relax(Budget(60)).value == pytest.approx(4)
    master.remove(np.array([True, False, False, False]))
    master.allow(np.ones(3, bool))
    master.require(np.array([0, 1, 1]), np.array([0, 1]), np.array([9, 9]))
    assert master.relax(Budget(60)).amounts == pytest.approx([0, 0, 1])


def test_a_spent_budget_gives_no_answer():
    assert triangle().relax(Budget(0)) is None
    assert triangle().solve(Budget(0)) is None


def test_a_spent_budget_does_not_cost_the_basis():
    master = triangle()
    master.relax(Budget(60))
    master.relax(Budget(0))
    fresh, resumed = WorkBudget(1), WorkBudget(1)
    triangle().relax(fresh)
    master.relax(resumed)
    assert resumed.elapsed < fresh.elapsed
