"""Turns a packing list into a project, where there is nobody to ask."""

from pathlib import Path
from typing import NamedTuple

from packdesk.project.errors import InputError
from packdesk.project.model import LengthUnit, Project, WeightUnit
from packdesk.project.wording import printable
from packdesk.sheets.findings import Answers, Question, sentences
from packdesk.sheets.formats import read_file
from packdesk.sheets.reading import Reading, read_order
from packdesk.sheets.rows.units import LENGTHS, WEIGHTS

SHEET_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")
_FAULTS_SHOWN = 10


class Imported(NamedTuple):
    project: Project
    warnings: tuple[str, ...]


def import_sheet(
    path: str | Path,
    length_unit: LengthUnit | None = None,
    weight_unit: WeightUnit | None = None,
    answers: Answers | None = None,
) -> Imported:
    """The order that a packing list holds. Raises InputError for a faulty row and for what is ambiguous.

    The units name those that the sheet does not state, and `answers` settles what else such an error asks.
    """
    path = Path(path)
    given = {LENGTHS.answer_key: length_unit, WEIGHTS.answer_key: weight_unit, **(answers or {})}
    try:
        reading = read_order(read_file(path), {key: value for key, value in given.items() if value}, path.stem)
        if refusal := _refusal(reading):
            raise InputError(refusal)
    except InputError as error:
        raise InputError(f"{printable(path.name)}: {error}") from error
    return Imported(reading.project, tuple(reading.findings.warnings))


def _refusal(reading: Reading) -> str:
    if reading.obstacle:
        return reading.obstacle
    if questions := reading.findings.open_questions:
        return "\n".join(printable(f"{question.text} {_how_to_answer(question)}") for question in questions)
    faults = sentences(reading.findings.faults)
    more = [f"There are {len(faults) - _FAULTS_SHOWN:,} more faults."] * (len(faults) > _FAULTS_SHOWN)
    return "\n".join(faults[:_FAULTS_SHOWN] + more)


def _how_to_answer(question: Question) -> str:
    if question.key in (LENGTHS.answer_key, WEIGHTS.answer_key):
        return f"Name it with --{question.key.replace('_', '-')} {'|'.join(question.options)}."
    ways = (f'--answer "{question.key}={answer}" ({label})' for answer, label in question.options.items())
    return f"Add {', or '.join(ways)}."
