"""The container methods by name."""

from solvers.containers import auto
from solvers.containers.named import set_cover
from solvers.containers.named.layers import method as layers
from solvers.containers.problem import Problem
from solvers.containers.solution import Solution
from solvers.search.method import Method

METHODS: dict[str, Method[Problem, Solution]] = {
    "auto": auto.solve,
    "layers": layers.solve,
    "set-cover": set_cover.solve,
}
