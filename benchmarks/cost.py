"""The number of bins against time, on BPPLIB's cases or on generated ones."""

import math
from decimal import Decimal

from benchmarks import comparing
from benchmarks.cases import uniform_sizes
from benchmarks.public_files import Case, bin_cases
from packdesk.project.model import Project
from packdesk.project.plan import Load, Plan

PIECES = (120, 250, 500, 1000)


def _task(project: Project) -> dict:
    items = [{"size": int(item.weight), "quantity": item.quantity} for item in project.items]
    return {"capacity": int(project.bins[0].capacity["weight"]), "items": items}


def _plan(project: Project, loads: list) -> Plan:
    used = (Load(project.bins[0].name, items={project.items[kind].name: n for kind, n in load}) for load in loads)
    return Plan(cost=Decimal(len(loads)), loads=tuple(used))


CONTEST = comparing.Contest(
    "Bins",
    ("CP-SAT",),
    _task,
    _plan,
    value=lambda _, plan: math.inf if plan.left else len(plan.loads),
    score=lambda _, bins: bins,
    no_answer=math.inf,
)


def main() -> None:
    arguments = comparing.parser(__doc__, [0.3, 1, 5]).parse_args()
    each, draw = arguments.each, arguments.draw
    if arguments.folder:
        cases = bin_cases(arguments.folder, each, draw, arguments.published)
    else:
        seeds = range(draw * each, (draw + 1) * each)
        cases = [Case(uniform_sizes(pieces, seed)) for pieces in PIECES for seed in seeds]
    comparing.compare(CONTEST, cases, arguments)


if __name__ == "__main__":
    main()
