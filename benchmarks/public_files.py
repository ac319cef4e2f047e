"""Reads folders of public cases: OR-Library's container files and BPPLIB's bin files."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple, TypeVar

from benchmarks.cases import Carton, one_container, one_resource
from packdesk.project.model import Project

T = TypeVar("T")

PUBLISHED = "Published"  # its name among the contestants


class Case(NamedTuple):
    project: Project
    published: float | None = None  # per cent of fill, or bins


def read_containers(path: Path, support: int) -> list[Project]:
    """The number of cases; then for each a heading, the container, the number of kinds and a line for each kind."""
    lines = _numbers(path)
    projects = []
    for _ in range(next(lines)[0]):
        number, room = next(lines)[0], next(lines)
        rows = [next(lines) for _ in range(next(lines)[0])]
        cartons = (Carton(row[1:7:2], [bool(flag) for flag in row[2:7:2]], row[7]) for row in rows)
        projects.append(one_container(f"{path.stem} {number}", room, cartons, support))
    return projects


def read_bins(path: Path) -> Project:
    """The number of lines and the capacity; then a size on each line, with or without a count."""
    _, (capacity,), *rows = _numbers(path)
    return one_resource(path.stem, capacity, (size for size, *count in rows for _ in range(*count or [1])))


def container_cases(folder: Path, support: int, each: int, draw: int, table: Path | None, column: str) -> list[Case]:
    """A draw from each of BR1.txt, BR2.txt and so on. The table has the columns `class`, `instance` and `column`."""
    published = {(int(row["class"]), int(row["instance"])): float(row[column]) for row in _rows(table)}
    files = {
        int(found[1]): path for path in folder.iterdir() if (found := re.fullmatch(r"BR(\d+)\.txt", path.name, re.I))
    }
    return [
        Case(project, published.get((br_class, number)))
        for br_class, path in sorted(files.items())
        for number, project in _drawn(list(enumerate(read_containers(path, support), 1)), each, f"{draw} {br_class}")
    ]


def bin_cases(folder: Path, each: int, draw: int, table: Path | None) -> list[Case]:
    """A draw from each folder with text files, this one included. The table has the columns `file` and `optimum`."""
    published = {Path(row["file"]).name: float(row["optimum"]) for row in _rows(table)}
    return [
        Case(read_bins(path), published.get(path.name))
        for family in sorted({path.parent for path in folder.rglob("*.txt")})
        for path in _drawn(sorted(family.glob("*.txt")), each, f"{draw} {family.name}")
    ]


def _drawn(choices: list[T], count: int, seed: str) -> list[T]:
    return Random(seed).sample(choices, min(count, len(choices)))


def _numbers(path: Path) -> Iterator[list[int]]:
    return ([int(word) for word in line.split()] for line in path.read_text("utf-8").splitlines() if line.strip())


def _rows(table: Path | None) -> list[dict[str, str]]:
    return list(csv.DictReader(table.read_text("utf-8").splitlines())) if table else []
