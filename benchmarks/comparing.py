"""Runs Packdesk and its peers on the same cases, one after the other, with the same time and cores."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from benchmarks import measuring
from benchmarks.public_files import PUBLISHED, Case
from packdesk.planning.check import check
from packdesk.planning.cores import CORES
from packdesk.planning.planner import Options, plan_project
from packdesk.project.model import Project
from packdesk.project.plan import Plan


@dataclass(frozen=True)
class Contest:
    """What differs between containers and bins. A value is what peers report; a score is what is printed."""

    label: str
    peers: Sequence[str]
    task: Callable[[Project], dict]
    plan: Callable[[Project, list], Plan]
    value: Callable[[Project, Plan], float]
    score: Callable[[Project, float], float]
    no_answer: float  # the value until a peer has found anything


def parser(about: str | None, times: list[float]) -> argparse.ArgumentParser:
    flags = measuring.parser(about)
    add = flags.add_argument
    add("folder", nargs="?", type=Path, help="of public cases (default: generated ones)")
    add("--published", metavar="CSV", type=Path, help="a table of published results for them")
    add("--each", metavar="N", type=int, default=1, help="cases from each class")
    add("--every", metavar="N", type=int, default=1, help="take only every Nth of those cases")
    add("--draw", metavar="N", type=int, default=0, help="chooses the cases")
    add("--time", metavar="S", type=float, nargs="+", default=times, help="Packdesk runs once for each limit")
    add("--threads", metavar="N", type=int, default=CORES)
    add("--peers", metavar="PYTHON", nargs="?", const=sys.executable, help="run the peers too, with this Python")
    add("--plot", metavar="PNG", type=Path)
    return flags


def compare(contest: Contest, cases: Sequence[Case], arguments: argparse.Namespace) -> None:
    cases, times = cases[:: arguments.every], sorted(arguments.time)
    if not cases:
        sys.exit(f"There are no cases in {arguments.folder}.")
    if hasattr(os, "sched_setaffinity"):  # the peers inherit it, and not all of them take a number of threads
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[: arguments.threads])
    scores = defaultdict(list)
    measuring.show(contest.label, *(f"{seconds:g} s" for seconds in times))
    for case in cases:
        for name, row in _scores(contest, case, times, arguments).items():
            scores[name].append(row)
            measuring.show(f"  {case.project.name}: {name}", *(f"{score:.2f}" for score in row))
    means = {name: [*map(mean, zip(*rows, strict=True))] for name, rows in scores.items() if len(rows) == len(cases)}
    for name, row in means.items():
        measuring.show(f"Mean of {len(cases)}: {name}", *(f"{score:.2f}" for score in row))
    if arguments.plot:
        from benchmarks.plotting import plot

        plot(arguments.plot, f"Mean of {len(cases)} cases; cores: {arguments.threads}", contest.label, times, means)


def _scores(contest: Contest, case: Case, times: list[float], arguments: argparse.Namespace) -> dict[str, list[float]]:
    """Packdesk paces its search by the limit, so one run's progress would not show what a shorter run finds."""
    project = case.project
    plans = (plan_project(project, Options(seconds, arguments.threads)) for seconds in times)
    values = {"Packdesk": [contest.value(project, plan) for plan in plans]}
    for peer in contest.peers if arguments.peers else ():
        values[peer] = _peer_values(contest, project, peer, times, arguments)
    scores = {name: [contest.score(project, value) for value in row] for name, row in values.items()}
    return scores if case.published is None else scores | {PUBLISHED: [case.published] * len(times)}


def _peer_values(
    contest: Contest, project: Project, peer: str, times: list[float], arguments: argparse.Namespace
) -> list[float]:
    """The peer's last answer goes through our checker. It counts for the longest limit, even if it came late."""
    task = contest.task(project) | {"seconds": times[-1], "threads": arguments.threads}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "answer.json")
        command = [arguments.peers, "-I", Path(__file__).with_name("peer.py"), peer, path]
        subprocess.run(command, input=json.dumps(task), text=True, check=True)
        answer = json.loads(path.read_text())
    plan = contest.plan(project, answer["loads"])
    if violations := check(project, plan):
        print(f"  {project.name}: the plan of {peer} does not count. {violations[0].message}")
        return [contest.no_answer] * len(times)
    latest_first = answer["progress"][::-1]
    early = [next((value for at, value in latest_first if at <= limit), contest.no_answer) for limit in times[:-1]]
    return [*early, contest.value(project, plan)]
