"""Plans an order, then measures its steps and its PDF. Not for Windows.

python -m benchmarks.printing                 50,000 upright cartons of 200 kinds, with sides of 30 to 80 cm
python -m benchmarks.printing ORDER           a project, or a packing list to go into the catalogue's 40HC
"""

import argparse
import multiprocessing
import random
import resource
import sys
import time
from decimal import Decimal
from pathlib import Path

from msgspec.structs import replace

from packdesk.planning.planner import Options, plan_project
from packdesk.planning.steps import describe_steps, with_steps
from packdesk.project.catalogue import containers
from packdesk.project.files import read_project
from packdesk.project.model import Item, Project, Units
from packdesk.project.plan import Plan
from packdesk.sheets.importing import import_sheet


def _order(path: Path | None) -> Project:
    if path is None:
        chance = random.Random(1)
        sizes = [[Decimal(chance.randint(30, 80)) for _ in range(3)] for _ in range(200)]
        items = tuple(Item(f"Carton {row}", 250, *sides, weight=Decimal(12)) for row, sides in enumerate(sizes))
        project = Project("50,000 cartons", Units("cm"), items=items)
    else:
        project = read_project(path) if path.suffix == ".json" else import_sheet(path).project
    if project.fleet:
        return project
    return replace(project, containers=tuple(kind for kind in containers(project.units) if kind.name == "40HC"))


def _measure_steps(project: Project, plan: Plan) -> None:
    started = time.process_time()
    with_steps(project, plan)
    seconds = time.process_time() - started
    steps = [len(load.steps) for load in plan.loads]
    lines = sum(len(step.lines) for load in plan.loads for step in describe_steps(project, load))
    unreachable = sum(not step.reachable for load in plan.loads for step in load.steps)
    print(f"{len(steps)} loads with {min(steps)} to {max(steps)} steps, made in {seconds:.2f} s of CPU")
    print(f"{sum(steps)} steps of {lines} lines in all, {unreachable} out of reach")


def _measure_pdf(project: Project, plan: Plan) -> None:
    """In a process of its own, so that time and memory are those of a first PDF without the solver."""
    started, clock = time.process_time(), time.monotonic()
    from packdesk.reports.pdf import PrintOptions, plan_document

    document = plan_document(project, plan, PrintOptions("A4"), lambda share: None)
    megabytes = len(document.pdf().data) / 1e6
    cpu, wall = time.process_time() - started, time.monotonic() - clock
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"{document.page_count} pages, {megabytes:.1f} MB, in {wall:.1f} s ({cpu:.1f} s of CPU), peak {peak:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("order", nargs="?", type=Path)
    parser.add_argument("--time", type=float, default=10, help="seconds for the plan")
    arguments = parser.parse_args()
    project = _order(arguments.order)
    plan = plan_project(project, Options(seconds=arguments.time))
    _measure_steps(project, plan)
    child = multiprocessing.get_context("spawn").Process(target=_measure_pdf, args=(project, plan))
    child.start()
    child.join()
    sys.exit(child.exitcode)


if __name__ == "__main__":
    main()
