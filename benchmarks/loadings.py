"""Greedy loadings a second, and how many a run on N threads does against N one-thread runs side by side."""

import threading
import time
from multiprocessing import get_context
from typing import NamedTuple
from unittest import mock

from benchmarks import measuring
from benchmarks.cases import BR_KINDS, bischoff_ratcliff
from packdesk.planning.planner import Options, plan_project
from packdesk.project.model import Project
from solvers.containers.beam.packer import Packed, Packer

_together = threading.Barrier(1)


class Count(NamedTuple):
    loadings: int
    cpu_seconds: float  # within the beams


def count_loadings(project: Project, options: Options) -> Count:
    """In a whole run of `auto`."""
    beams, pack = [], Packer.pack

    def counted(*arguments: object, **keywords: object) -> Packed:
        started = time.thread_time()
        packed = pack(*arguments, **keywords)
        beams.append(Count(packed.loadings, time.thread_time() - started))
        return packed

    plan_project(project, Options(0.2, options.threads))  # so that nothing is loaded or imported in the counted run
    _together.wait()
    with mock.patch.object(Packer, "pack", counted):
        plan_project(project, options)
    return Count(*map(sum, zip(*beams, strict=True)))


def _start_with(others: threading.Barrier) -> None:
    global _together
    _together = others


def main() -> None:
    flags = measuring.parser(__doc__)
    flags.add_argument("--classes", type=int, nargs="+", default=[2, 7, 15], help="of Bischoff and Ratcliff's recipe")
    flags.add_argument("--support", type=int, choices=(0, 1), default=1)
    flags.add_argument("--time", type=float, default=3, help="seconds for each run")
    flags.add_argument("--threads", type=int, default=2)
    arguments = flags.parse_args()
    count, shares = arguments.threads, []
    measuring.show("Loadings", "a second", "processes", "threads", "share")
    with measuring.processes(count, _start_with, get_context("spawn").Barrier(count)) as pool:
        for br_class in arguments.classes:
            project = bischoff_ratcliff(br_class, 0, arguments.support)
            threads = count_loadings(project, Options(arguments.time, count)).loadings
            options = [Options(arguments.time, 1, seed=seed) for seed in range(count)]
            apart = Count(*map(sum, zip(*pool.map(count_loadings, [project] * count, options), strict=True)))
            shares.append(threads / apart.loadings)
            counts = (f"{each:,.0f}" for each in (apart.loadings / apart.cpu_seconds, apart.loadings, threads))
            measuring.show(f"Class {br_class}, {BR_KINDS[br_class - 1]} kinds", *counts, f"{shares[-1]:.0%}")
    measuring.show("Mean", "", "", "", f"{sum(shares) / len(shares):.0%}")


if __name__ == "__main__":
    main()
