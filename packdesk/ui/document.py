"""The project that the window shows, with its undo history. Editors reach the project only through this."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from msgspec.structs import replace
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from packdesk.project.fingerprint import fingerprint
from packdesk.project.model import Project, Rules
from packdesk.project.plan import Plan
from packdesk.project.validation import Fault, faults

UNDO_STEPS = 200
NEW_PROJECT = Project(rules=Rules(heavy_below_light=True))


class Cell(NamedTuple):
    section: str
    row: str  # its name
    column: str


class Typo(NamedTuple):
    """What was typed into a cell that cannot hold it. It stays there, marked, and the project is not planned."""

    text: str
    reason: str


Typos = Mapping[Cell, Typo]


class Document(QObject):
    changed = Signal()  # by an edit, by undo or redo, or by `reset`
    replaced = Signal()  # by `reset`, just before `changed`

    def __init__(self, project: Project = NEW_PROJECT, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.history.setUndoLimit(UNDO_STEPS)
        self._stored = project
        self.typos: Typos = {}

    @property
    def stored(self) -> Project:
        """What a save writes."""
        return self._stored

    @property
    def project(self) -> Project:
        """What the editors show and Plan plans."""
        return self._stored

    @cached_property
    def inputs(self) -> str:
        """The fingerprint that a plan of `project` bears."""
        return fingerprint(self.project)

    @cached_property
    def faults(self) -> list[Fault]:
        return faults(self.project)

    @property
    def stale(self) -> bool:
        """Whether there is a plan that was made for other inputs."""
        return self.project.plan is not None and self.project.plan.inputs != self.inputs

    def edit(self, project: Project, text: str, typos: Typos | None = None) -> None:
        """Makes `project` the shown one, as a step that the Undo menu calls `text`."""
        typos = _in_existing_rows(self.typos if typos is None else typos, project)
        if project != self.project or typos != self.typos:
            self.history.push(_Edit(self, project, typos, text))

    def set_plan(self, plan: Plan | None, text: str) -> None:
        self.edit(replace(self.project, plan=plan), text)

    def reset(self, project: Project) -> None:
        """Starts afresh with another project and no history."""
        self._take(project, {})
        self.history.clear()
        self.replaced.emit()
        self.changed.emit()

    def _take(self, project: Project, typos: Typos) -> None:
        self._stored, self.typos = project, typos
        for cached in ("inputs", "faults"):
            vars(self).pop(cached, None)


class _Edit(QUndoCommand):
    def __init__(self, document: Document, project: Project, typos: Typos, text: str) -> None:
        super().__init__(text)
        self._document = document
        self._before, self._after = (document.stored, document.typos), (project, typos)

    def redo(self) -> None:
        self._document._take(*self._after)
        self._document.changed.emit()

    def undo(self) -> None:
        self._document._take(*self._before)
        self._document.changed.emit()


def _in_existing_rows(typos: Typos, project: Project) -> Typos:
    names = {section: {row.name for row in getattr(project, section)} for section in {cell.section for cell in typos}}
    return {cell: typo for cell, typo in typos.items() if cell.row in names[cell.section]}
