"""Every method for the bin problem, by its name in files and commands."""

from solvers.bins import auto
from solvers.bins.bounds import quick_bounds
from solvers.bins.named import (
    annealing,
    column_generation,
    enumeration,
    first_fit,
    mip,
    multi_pass,
    opportunity_cost,
    top_bottom,
)
from solvers.bins.packing import Answer, Packing, Report
from solvers.bins.problem import Problem
from solvers.search.budget import Budget
from solvers.search.keeper import Result
from solvers.search.method import Method

METHODS: dict[str, Method[Problem, Packing]] = {
    "auto": auto.solve,
    "first-fit": first_fit.solve,
    "multi-pass": multi_pass.solve,
    "enumeration": enumeration.solve,
    "top-bottom": top_bottom.solve,
    "mip": mip.solve,
    "opportunity-cost": opportunity_cost.solve,
    "annealing": annealing.solve,
    "column-generation": column_generation.solve,
}


def bounded_by(relaxation: Problem, method: Method[Problem, Packing]) -> Method[Problem, Packing]:
    """For a problem whose sizes were rounded up. Its own bounds and proofs do not hold, but a relaxation's do."""

    def solve(problem: Problem, budget: Budget, start: Packing | None = None, report: Report | None = None) -> Answer:
        bounds = dict(quick_bounds(relaxation))
        bound = max(bounds.values())

        def honest(result: Answer) -> Answer:
            if any(result.solution.shortfall):
                return Result(result.solution, None, False, "finished" if result.optimal else result.reason)
            optimal = result.solution.cost <= bound
            reason = "finished" if result.reason == "proven" and not optimal else result.reason
            return Result(result.solution, bound, optimal, reason, bounds)

        return honest(method(problem, budget, start, report and (lambda result: report(honest(result)))))

    return solve
