"""Runs HiGHS within a budget."""

import math
import threading
from typing import Any, NamedTuple

import highspy
import numpy as np

from solvers.search.budget import Budget

SLICE = 0.2  # seconds of simplex between two looks at the budget; a callback would take the GIL in every iteration
GRACE = 0.1  # seconds that an integer solve gets to notice that the budget is over
Status = highspy.HighsModelStatus


class Outcome(NamedTuple):
    values: np.ndarray | None  # of the best solution found
    bound: float  # infinite where no solution exists
    finished: bool


def new_model() -> Any:
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", 1)
    return model


def run(model: Any, budget: Budget) -> bool:
    """Whether an LP was solved to its optimum."""
    seconds = SLICE
    while not budget.over:
        model.setOptionValue("time_limit", model.getRunTime() + min(seconds, budget.left))  # its clock adds up all runs
        model.run()
        if model.getModelStatus() != Status.kTimeLimit:
            return model.getModelStatus() in (Status.kOptimal, Status.kModelEmpty)
        if model.getInfo().simplex_iteration_count <= 0:
            seconds *= 2
    return False


def solve_integer(model: Any, budget: Budget) -> Outcome:
    """Solves a fresh model, which the caller must not touch again.

    HiGHS notices an interrupt late in some phases. So it runs on a thread of its own, which is left to end by itself
    when it is slow to stop.
    """
    outcome = Outcome(None, -math.inf, False)
    if budget.over:
        return outcome

    def keep(event: Any) -> None:
        nonlocal outcome
        outcome = outcome._replace(values=np.array(event.data_out.mip_solution))

    def work() -> None:
        nonlocal outcome
        model.run()
        outcome = _outcome(model)
        highspy.Highs.resetGlobalScheduler(False)  # or ending the thread can hang on Windows

    model.setOptionValue("mip_rel_gap", 0.0)
    model.setOptionValue("random_seed", budget.seed % 2**31)
    model.setOptionValue("time_limit", budget.left)
    model.cbMipImprovingSolution.subscribe(keep)
    model.cbMipInterrupt.subscribe(lambda event: event.interrupt(budget.over))
    worker = threading.Thread(target=work, name="HiGHS")
    worker.start()
    while worker.is_alive() and not budget.over:
        worker.join(min(GRACE, budget.left))
    worker.join(GRACE)
    return outcome


def _outcome(model: Any) -> Outcome:
    status, info = model.getModelStatus(), model.getInfo()
    if status == Status.kInfeasible:
        return Outcome(None, math.inf, True)
    feasible = info.primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible)
    values = np.array(model.getSolution().col_value) if feasible else None
    sound = status in (Status.kOptimal, Status.kTimeLimit, Status.kInterrupt, Status.kSolutionLimit)
    return Outcome(values, info.mip_dual_bound if sound else -math.inf, status == Status.kOptimal)
