"""The project that the window shows, with its undo history. Editors reach the project only through this."""

from msgspec.structs import replace
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from packdesk.project.fingerprint import fingerprint
from packdesk.project.model import Project, Rules
from packdesk.project.plan import Plan

UNDO_STEPS = 200
NEW_PROJECT = Project(rules=Rules(heavy_below_light=True))


class Document(QObject):
    changed = Signal()  # by an edit, by undo or redo, or by `reset`
    replaced = Signal()  # by `reset`, just before `changed`

    def __init__(self, project: Project = NEW_PROJECT, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.history.setUndoLimit(UNDO_STEPS)
        self._stored = project
        self._inputs: str | None = None

    @property
    def stored(self) -> Project:
        """What a save writes."""
        return self._stored

    @property
    def project(self) -> Project:
        """What the editors show and Plan plans."""
        return self._stored

    @property
    def inputs(self) -> str:
        """The fingerprint that a plan of `project` bears."""
        if self._inputs is None:
            self._inputs = fingerprint(self.project)
        return self._inputs

    @property
    def stale(self) -> bool:
        """Whether there is a plan that was made for other inputs."""
        return self.project.plan is not None and self.project.plan.inputs != self.inputs

    def edit(self, project: Project, text: str) -> None:
        """Makes `project` the shown one, as a step that the Undo menu calls `text`."""
        if project != self.project:
            self.history.push(_Edit(self, project, text))

    def set_plan(self, plan: Plan | None, text: str) -> None:
        self.edit(replace(self.project, plan=plan), text)

    def reset(self, project: Project) -> None:
        """Starts afresh with another project and no history."""
        self._stored, self._inputs = project, None
        self.history.clear()
        self.replaced.emit()
        self.changed.emit()

    def _store(self, project: Project) -> None:
        self._stored, self._inputs = project, None
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, document: Document, after: Project, text: str) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, document.stored, after

    def redo(self) -> None:
        self._document._store(self._after)

    def undo(self) -> None:
        self._document._store(self._before)
