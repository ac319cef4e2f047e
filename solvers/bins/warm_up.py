"""Tiny runs that between them compile every kernel."""

from collections.abc import Callable

import numpy as np

from solvers.bins import auto
from solvers.bins.problem import Problem, Tables, bit_rows
from solvers.search.budget import Budget


def _problem() -> Problem:
    ones, zeros = np.ones(2, np.int64), np.zeros(2, np.int64)
    tables = Tables(np.array([[[3], [2]]]), np.array([0]), np.array([[7]]), zeros, bit_rows([0], 1), bit_rows([0], 1))
    return Problem(tables, np.array([2, 4]), ones, zeros, np.array([1]), np.array([6]))


def _first_plan() -> None:
    auto.solve(_problem(), Budget(60))


STEPS: list[tuple[str, Callable[[], None]]] = [("Filling bins", _first_plan)]
