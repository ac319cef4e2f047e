"""The container methods by name."""

from solvers.containers import auto
from solvers.containers.problem import Problem
from solvers.containers.solution import Solution
from solvers.search.method import Method

METHODS: dict[str, Method[Problem, Solution]] = {"auto": auto.solve}
