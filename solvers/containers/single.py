"""The search for one container that has all of a run's time."""

from collections.abc import Callable

import numpy as np

from solvers.containers import recipes
from solvers.containers.beam.style import Style
from solvers.containers.filling import STEPS_PER_SECOND, Filling, Job
from solvers.containers.solution import Load
from solvers.containers.values import cream, urgency
from solvers.search.budget import Budget

TRIALS = 6
REFILL_WIDTH = 5
SPREAD = 0.3
TRIAL_SHARE, BEAM_SHARE, REFILL_SHARE = 0.2, 0.4, 0.4


class _Trial:
    """One way to search the job."""

    def __init__(self, filling: Filling, style: Style, push: np.ndarray, rng: np.random.Generator) -> None:
        job, settings = filling.job, filling.cargo.settings[0]
        problem = job.problem
        self.style, self.counts = style, job.counts
        self.appeal = problem.volumes * push * urgency(problem) ** rng.choice([0.0, 0.03, 0.1, 1.0])
        if settings["heavy"]:
            density = problem.weights / problem.volumes * filling.job.problem.containers[job.container].volume
            self.appeal = self.appeal / np.maximum(1, density / max(1, settings["payload"])) ** rng.uniform(0, 2)
        if (settings["heavy"] or problem.priorities.any()) and rng.random() < 0.6:
            self.counts = cream(problem, job.container, job.counts, job.values, rng.uniform(0.8, 1.1))
        self.value = 0.0

    def run(self, filling: Filling, effort: float) -> None:
        packer = filling.packer(self.style, self.appeal)
        self.value = filling.widen(packer, effort, self.counts)
        filling.squeeze_in(packer)


def search_one(
    job: Job, start: Load, budget: Budget, rng: np.random.Generator, on_better: Callable[[Load], None]
) -> None:
    """Tries several styles briefly, gives the best a wide beam, and refills parts of the result. Then starts anew."""
    filling = Filling(job, budget.left * STEPS_PER_SECOND, budget, on_better)
    if np.isin(start.contents[0], filling.cargo.items).all():
        filling.offer(start)
    began, push = budget.elapsed, np.ones(len(job.counts))

    def effort(share: float) -> float:
        pace = (filling.spent + 0.02 * STEPS_PER_SECOND) / (budget.elapsed - began + 0.02)
        return share * min(budget.left, 600) * pace

    while not filling.done:
        trials = []
        for _ in range(TRIALS):
            trials.append(_Trial(filling, recipes.varied(filling.style, rng, SPREAD), push, rng))
            trials[-1].run(filling, effort(TRIAL_SHARE / TRIALS))
            if filling.done:
                return
        best = max(trials, key=lambda trial: trial.value)
        best.run(filling, effort(BEAM_SHARE / (BEAM_SHARE + REFILL_SHARE)))
        filling.refill(filling.packer(best.style, best.appeal), effort(1), rng, REFILL_WIDTH)
