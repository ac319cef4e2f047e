"""Runs HiGHS within a budget."""

import math
import threading
from typing import Any, NamedTuple

import highspy
import numpy as np

from solvers.search.budget import Budget, WorkBudget

SLICE = 0.1  # seconds of simplex between two looks at the budget; a callback would take the GIL in every iteration
GRACE = 0.1  # seconds that an integer solve gets to notice that the budget is over
# What a budget of work counts: for a simplex iteration, for each entry of the matrix in it, and for a call from the
# integer solver in iterations.
ITERATION_SECONDS, ENTRY_SECONDS, ITERATIONS_PER_CALL = 15e-6, 6e-9, 400
Status = highspy.HighsModelStatus


class Outcome(NamedTuple):
    values: np.ndarray | None  # of the best solution found
    bound: float  # infinite where no solution exists


def new_model() -> Any:
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", 1)
    return model


def add_rows(model: Any, columns: np.ndarray, values: Any, lower: Any = -math.inf, upper: Any = math.inf) -> None:
    """One row for each row of `columns`. The other arguments are broadcast."""
    rows, entries = len(columns), np.broadcast_to(values, columns.shape).astype(float)
    present = entries != 0
    starts = np.append(0, present.sum(axis=1).cumsum())[:-1].astype(np.int32)
    bounds = np.full(rows, lower, float), np.full(rows, upper, float)
    model.addRows(rows, *bounds, present.sum(), starts, columns[present].astype(np.int32), entries[present])


def run(model: Any, budget: Budget) -> bool:
    """Whether an LP was solved to its optimum."""
    if isinstance(budget, WorkBudget):
        return _run_counted(model, budget)
    seconds = SLICE
    while not budget.over:
        model.setOptionValue("time_limit", model.getRunTime() + min(seconds, budget.left))  # its clock adds up all runs
        model.run()
        if model.getModelStatus() != Status.kTimeLimit:
            return model.getModelStatus() in (Status.kOptimal, Status.kModelEmpty)
        if model.getInfo().simplex_iteration_count <= 0:
            seconds *= 2
    return False


def _run_counted(model: Any, budget: WorkBudget) -> bool:
    each = _iteration_seconds(model)
    while not budget.over:
        model.setOptionValue("simplex_iteration_limit", 10 + int(min(SLICE, budget.left) / each))
        model.run()
        budget.spend(each * (10 + model.getInfo().simplex_iteration_count))
        if model.getModelStatus() != Status.kIterationLimit:
            return model.getModelStatus() in (Status.kOptimal, Status.kModelEmpty)
    return False


def _iteration_seconds(model: Any) -> float:
    return ITERATION_SECONDS + ENTRY_SECONDS * model.getNumNz()


def solve_integer(model: Any, budget: Budget) -> Outcome:
    """Solves a fresh model, which the caller must not touch again.

    HiGHS notices an interrupt late in some phases. So it runs on a thread of its own, which is left to end by itself
    when it is slow to stop.
    """
    outcome = Outcome(None, -math.inf)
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
    model.cbMipImprovingSolution.subscribe(keep)
    _limit(model, budget)
    worker = threading.Thread(target=work, name="HiGHS")
    worker.start()
    _wait(worker, budget)
    return outcome


def _limit(model: Any, budget: Budget) -> None:
    """Without a time limit HiGHS calls back at the same points in every run, so its calls can be counted as work."""
    each = ITERATIONS_PER_CALL * _iteration_seconds(model)

    def look(event: Any) -> None:
        if isinstance(budget, WorkBudget):
            budget.spend(each)
        event.interrupt(budget.over)

    model.setOptionValue("time_limit", math.inf if isinstance(budget, WorkBudget) else budget.left)
    model.cbMipInterrupt.subscribe(look)


def _wait(worker: threading.Thread, budget: Budget) -> None:
    if isinstance(budget, WorkBudget):  # a look from this thread would move its clock
        while worker.is_alive() and not budget.stop.is_set():
            worker.join(GRACE)
    else:
        while worker.is_alive() and not budget.over:
            worker.join(min(GRACE, budget.left))
    worker.join(GRACE)


def _outcome(model: Any) -> Outcome:
    status, info = model.getModelStatus(), model.getInfo()
    if status == Status.kInfeasible:
        return Outcome(None, math.inf)
    feasible = info.primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible)
    values = np.array(model.getSolution().col_value) if feasible else None
    sound = status in (Status.kOptimal, Status.kTimeLimit, Status.kInterrupt, Status.kSolutionLimit)
    return Outcome(values, info.mip_dual_bound if sound else -math.inf)
