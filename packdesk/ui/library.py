"""The planner's own products and equipment, kept for later projects.

The library is a folder of project files, one for each pair of units, so an entry is rounded only when it is taken
into a project with other units.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from packdesk.project.edits import Section, merge_rows, with_rows
from packdesk.project.errors import SaveError
from packdesk.project.files import read_project, write_project
from packdesk.project.model import Item, Project, Units
from packdesk.project.units import convert_project
from packdesk.ui.settings import settings_folder


def library_rows(section: Section, units: Units) -> list[Any]:
    shelves = (with_rows(Project(units=shelf.units), section, getattr(shelf, section)) for _, shelf in _shelves())
    return [row for shelf in shelves for row in getattr(convert_project(shelf, units)[0], section)]


def keep_in_library(section: Section, rows: Sequence[Any], units: Units) -> None:
    """Each row takes the place of any entry with its name."""
    path = _folder() / f"{units.length}-{units.weight}.json"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveError(f"The library cannot be kept in {path.parent}: {error.strerror}.") from error
    shelf = read_project(path) if path.exists() else Project(units=units)
    write_project(merge_rows(shelf, section, map(_lasting, rows)), path)
    drop_from_library(section, {row.name for row in rows}, but_not_from=path)


def drop_from_library(section: Section, names: set[str], but_not_from: Path | None = None) -> None:
    for path, shelf in _shelves():
        staying = [row for row in getattr(shelf, section) if row.name not in names]
        if path != but_not_from and len(staying) < len(getattr(shelf, section)):
            write_project(with_rows(shelf, section, staying), path)


def _lasting(row: Any) -> Any:
    """Without what belongs to one order."""
    if not isinstance(row, Item):
        return row
    return replace(row, quantity=1, stop=None, priority=None, pallet=None, uses_in={}, order="", customer="")


def _folder() -> Path:
    return settings_folder() / "library"


def _shelves() -> list[tuple[Path, Project]]:
    return [(path, read_project(path)) for path in sorted(_folder().glob("*.json"))]
