"""`packdesk solve`: plans each file in turn, and writes its results before the next begins."""

import glob
import time
from argparse import Namespace
from pathlib import Path

from msgspec.structs import replace

from packdesk.cli.orders import read_order
from packdesk.cli.running import Runner
from packdesk.cli.summary import summary
from packdesk.cli.terminal import Status, report, show, tell
from packdesk.project.atomic import write_atomically
from packdesk.project.errors import InputError, SaveError
from packdesk.project.files import read_plan, write_plan
from packdesk.project.model import Project
from packdesk.project.plan import Plan


def run(arguments: Namespace) -> int:
    files = [file for pattern in arguments.files for file in _expanded(pattern)]
    if arguments.keep and len(files) > 1:
        raise InputError("--keep belongs to one project, so name only one file.")
    keep = read_plan(arguments.keep) if arguments.keep else None
    runner, outputs, status = Runner(arguments), _Outputs(arguments, files), Status.DONE
    for number, file in enumerate(files, 1):
        try:
            _solve(file, arguments, keep, runner, outputs)
        except BrokenPipeError:
            raise
        except Exception as error:
            status = max(status, report(error, str(file)))
        if runner.interrupted:
            tell(f"Interrupted at file {number} of {len(files)}. The plans that were written are complete and checked.")
            return Status.INTERRUPTED
    return status


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = "a file has that name" if folder.is_file() else (error.strerror or str(error)).lower()
        raise SaveError(f"the folder {folder} cannot be made: {cause}.") from error


def _expanded(pattern: Path) -> list[Path]:
    """Windows leaves it to the program to expand `*.json`."""
    matches = [] if pattern.exists() else sorted(glob.glob(str(pattern)))  # noqa: PTH207
    return [Path(match) for match in matches] or [pattern]


def _solve(file: Path, arguments: Namespace, keep: Plan | None, runner: Runner, outputs: "_Outputs") -> None:
    started = time.monotonic()
    project = read_order(file, arguments)
    reading = time.monotonic() - started
    make_folder(arguments.out)
    plan = runner.plan(project, file.name, keep, reading)
    plan = replace(plan, seconds=round(plan.seconds + reading, 3))
    written = outputs.write(file, project, plan)
    show([*summary(str(file), project, plan), f"  Wrote {', '.join(map(str, written))}"])


class _Outputs:
    """Writes results under names that overwrite neither each other nor a file that is being planned."""

    def __init__(self, arguments: Namespace, files: list[Path]) -> None:
        self._arguments = arguments
        self._taken = {self._key(file) for file in files}
        self._suffixes = [".plan.json"] + [f".{kind}" for kind in ("pdf", "xlsx") if getattr(arguments, kind)]

    def write(self, file: Path, project: Project, plan: Plan) -> list[Path]:
        paths = self._free_paths(file)
        write_plan(plan, paths[".plan.json"])
        if ".pdf" in paths:
            from packdesk.reports.pdf import PrintOptions, plan_pdf

            asked = self._arguments
            options = PrintOptions(asked.paper, asked.company, asked.logo, tuple(asked.sections))
            rendered = plan_pdf(project, plan, options)
            for warning in rendered.warnings:
                tell(f"{file}: warning: {warning}")
            write_atomically(paths[".pdf"], rendered.data)
        if ".xlsx" in paths:
            from packdesk.sheets.workbook import plan_workbook

            write_atomically(paths[".xlsx"], plan_workbook(project, plan))
        return list(paths.values())

    def _free_paths(self, file: Path) -> dict[str, Path]:
        paths = {}
        for suffix in self._suffixes:
            path, number = self._arguments.out / f"{file.stem}{suffix}", 1
            while self._key(path) in self._taken:
                number += 1
                path = path.with_name(f"{file.stem}-{number}{suffix}")
            if number > 1:
                tell(f"{file}: the name {file.stem}{suffix} is taken, so this one is {path.name}.")
            self._taken.add(self._key(path))
            paths[suffix] = path
        return paths

    @staticmethod
    def _key(path: Path) -> str:
        return str(path.resolve()).casefold()  # many disks do not tell Order from order
