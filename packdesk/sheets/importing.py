"""Turns a packing list into a project."""

import csv
import re
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any, NamedTuple

from python_calamine import CalamineError, load_workbook

from packdesk.project.errors import InputError
from packdesk.project.model import SIDES, Item, LengthUnit, Project, Units, WeightUnit

SHEET_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")


class Imported(NamedTuple):
    project: Project
    warnings: tuple[str, ...]


def import_sheet(
    path: str | Path, length_unit: LengthUnit | None = None, weight_unit: WeightUnit | None = None
) -> Imported:
    """The order that a packing list holds. The units name those that the sheet does not state."""
    path = Path(path)
    try:
        header, *rows = _rows(path)
        titles = [re.findall(r"\w+", str(title).lower()) for title in header]
        stated: dict[str, Any] = {words[0]: words[1] for words in titles if len(words) > 1}
        length, weight = stated.get("length", length_unit), stated.get("weight", weight_unit)
        if not length or not weight:
            raise InputError(f"{path.name}: the sheet does not state its units.")
        items = tuple(_item(dict(zip((words[0] for words in titles), row, strict=True))) for row in rows)
    except (OSError, ValueError, LookupError, InvalidOperation, CalamineError) as error:
        raise InputError(f"{path.name} cannot be read as a packing list: {error}") from error
    return Imported(Project(name=path.stem, units=Units(length, weight), items=items), ())


def _rows(path: Path) -> list[list[Any]]:
    if path.suffix.lower() in (".csv", ".tsv", ".txt"):
        return list(csv.reader(path.read_text("utf-8-sig").splitlines()))
    return load_workbook(path).get_sheet_by_index(0).to_python()


def _item(cells: dict[str, Any]) -> Item:
    amounts: dict[str, Any] = {key: Decimal(str(cells[key])) for key in (*SIDES, "weight")}
    return Item(str(cells["name"]), int(cells["quantity"]), **amounts)
