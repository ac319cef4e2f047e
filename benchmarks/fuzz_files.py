"""Fuzzes the project reader or the plan reader. Needs `pip install atheris`.

python -m benchmarks.fuzz_files project|plan [SECONDS]
"""

import sys
import tempfile
from pathlib import Path

import atheris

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
    kind, seconds = sys.argv[1], sys.argv[2] if sys.argv[2:] else "60"
    target, seed = (read_a_project, "version-1.json") if kind == "project" else (read_a_plan, "version-1.plan.json")
    folder = Path(tempfile.mkdtemp(prefix="packdesk-fuzz-"))
    (folder / seed).write_bytes((_DATA / seed).read_bytes())
    (folder / "words").write_text("".join(f'"{word}"\n' for word in _WORDS))
    flags = [f"-max_total_time={seconds}", f"-dict={folder / 'words'}", f"-artifact_prefix={folder}/", "-timeout=10"]
    atheris.Setup([sys.argv[0], *flags, str(folder)], target)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
