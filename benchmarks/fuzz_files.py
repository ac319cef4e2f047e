"""Fuzzes the project reader or the plan reader. Needs `pip install atheris`.

python -m benchmarks.fuzz_files project|plan [SECONDS]
"""

import sys
from pathlib import Path

import atheris

from benchmarks.fuzzing import fuzz

with atheris.instrument_imports(include=["packdesk"]):
    from packdesk.planning.check import check
    from packdesk.project.errors import InputError
    from packdesk.project.files import parse_plan, parse_project, plan_json, project_json, read_project
    from packdesk.project.validation import faults

_DATA = Path(__file__).parent.parent / "tests" / "data"
_PROJECT = read_project(_DATA / "version-1.json")
_WORDS = ("null", "true", "NaN", "1e308", "-1", "0", "0.0001", "[]", "{}", "\\\\ud800", "999999999999")


def read_a_project(data: bytes) -> None:
    """Whatever is read can be validated, and comes back the same after saving."""
    try:
        project = parse_project(data, "fuzz")
    except InputError:
        return
    faults(project)
    assert parse_project(project_json(project), "fuzz") == project


def read_a_plan(data: bytes) -> None:
    """Whatever is read can be checked, and comes back the same after saving."""
    try:
        plan = parse_plan(data, "fuzz")
    except InputError:
        return
    check(_PROJECT, plan)
    assert parse_plan(plan_json(plan), "fuzz") == plan


def main() -> None:
    kind = sys.argv[1]
    target, seed = (read_a_project, "version-1.json") if kind == "project" else (read_a_plan, "version-1.plan.json")
    fuzz(target, (_DATA / seed).read_bytes(), _WORDS)


if __name__ == "__main__":
    main()
