"""Kills a process at random moments while it saves, and opens the file after each kill.

python -m benchmarks.kills [KILLS]
"""

import itertools
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from packdesk.project.errors import InputError
from packdesk.project.files import read_project, write_project
from packdesk.project.model import Item, Project

# Long texts in few rows, so that the time goes into writing and not into encoding.
VERSIONS = [
    Project(name, items=tuple(Item(f"Carton {row}", article=name * 2000) for row in range(rows)))
    for name, rows in (("first version", 10), ("second version", 25))
]
_SAVER = "import sys, benchmarks.kills as kills; kills.save_for_ever(sys.argv[1])"


def save_for_ever(path: str) -> None:
    print("saving", flush=True)
    for version in itertools.cycle(VERSIONS):
        write_project(version, path)


def kill_while_saving(folder: Path, kills: int) -> Counter[str]:
    """How often the file opened as each version, and how often it was damaged."""
    path, rng, outcomes = folder / "order.json", random.Random(0), Counter[str]()
    write_project(VERSIONS[0], path)
    for _ in range(kills):
        command = [sys.executable, "-c", _SAVER, str(path)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=Path(__file__).parent.parent) as saver:
            if not saver.stdout or not saver.stdout.readline():
                raise RuntimeError("The saving process did not start.")
            time.sleep(rng.uniform(0, 0.05))
            saver.kill()
        try:
            project = read_project(path)
            outcomes[project.name if project in VERSIONS else "damaged"] += 1
        except InputError:
            outcomes["damaged"] += 1
    return outcomes


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        outcomes = kill_while_saving(Path(name), int(sys.argv[1]) if sys.argv[1:] else 200)
        caught = len(list(Path(name).glob(".*.tmp")))
    print(f"{outcomes.total()} kills, {caught} of them between the first byte and the rename: {dict(outcomes)}")
    return int("damaged" in outcomes)


if __name__ == "__main__":
    sys.exit(main())
