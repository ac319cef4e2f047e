"""The working area: the editors on the left, and beside them the plan that belongs to what they show."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QSplitter, QWidget

from packdesk.ui.document import Document
from packdesk.ui.editors.tabs import Editors
from packdesk.ui.plan_control import PlanControl
from packdesk.ui.results import ResultPane

_FIRST_SIZES = [560, 800]


class Desk(QSplitter):
    def __init__(self, document: Document, editors: Editors, control: PlanControl) -> None:
        super().__init__(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self._document, self._editors, self._control = document, editors, control
        self._shown: tuple[object, object] = None, None
        self.results = ResultPane()
        self.addWidget(editors)
        self.addWidget(self.results)
        self.setStretchFactor(1, 1)
        self.reset_layout()
        # One change can bring several signals, and the plan is drawn once for all of them.
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._show_plan)
        document.changed.connect(self._soon.start)
        control.changed.connect(self._soon.start)
        document.replaced.connect(self.results.clear)
        editors.item_selected.connect(self.results.select_item)
        self.results.item_selected.connect(editors.select_item)
        self.results.plan_edited.connect(document.set_plan)
        self.results.replan_requested.connect(control.plan)

    def reset_layout(self) -> None:
        self.setSizes(_FIRST_SIZES)

    def focus_next_pane(self) -> None:
        """Tab moves between cells in a table, so leaving it needs a key of its own."""
        if not self._editors.page.grid.hasFocus():
            self._editors.page.grid.setFocus() if self._editors.page.isVisible() else self._editors.setFocus()
            return
        reachable = (w for w in self.results.findChildren(QWidget) if w.isVisible() and w.isEnabled())
        next((w for w in reachable if w.focusPolicy() & Qt.FocusPolicy.TabFocus), self._editors).setFocus()

    def _show_plan(self) -> None:
        project, best = self._document.project, self._control.best
        plan = best or project.plan
        if project is self._shown[0] and best is self._shown[1]:
            return
        self._shown = project, best
        if plan is None:
            self.results.clear()
        else:
            stale = best is None and self._document.stale
            self.results.show_plan(project, plan, stale=stale, running=best is not None)
