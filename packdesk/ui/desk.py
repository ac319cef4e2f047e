"""The working area: the editors on the left, and beside them the plan that belongs to what they show."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QSplitter, QStackedWidget, QVBoxLayout, QWidget

from packdesk.ui.dialogs import plain_label
from packdesk.ui.document import Document
from packdesk.ui.editors.tabs import Editors
from packdesk.ui.plan_control import PlanControl
from packdesk.ui.results import ResultPane
from packdesk.ui.runs import Runs

_FIRST_SIZES = [560, 800]


class _Waiting(QWidget):
    """Stands where the first plan will be. On first use that takes a while, and the planner should see why."""

    def __init__(self, runs: Runs) -> None:
        super().__init__()
        self._runs = runs
        self._text, self._bar = plain_label(wrap=True, style="quiet"), QProgressBar(textVisible=False)
        self._text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._bar.setFixedSize(280, 8)
        layout = QVBoxLayout(self)
        layout.addStretch()
        layout.addWidget(self._text)
        layout.addWidget(self._bar, 0, Qt.AlignmentFlag.AlignCenter)
        layout.addStretch()
        runs.progressed.connect(self._show_progress)

    def _show_progress(self) -> None:
        for run in self._runs.active[:1]:
            self._text.setText(f"{run.text}…")
            self._bar.setValue(round(100 * run.fraction))


class Desk(QSplitter):
    def __init__(self, document: Document, editors: Editors, control: PlanControl, runs: Runs) -> None:
        super().__init__(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self._document, self._editors, self._control = document, editors, control
        self._shown: tuple[object, object] = None, None
        self.results = ResultPane()
        self.addWidget(editors)
        self._waiting = _Waiting(runs)
        self._right = QStackedWidget()
        self._right.addWidget(self.results)
        self._right.addWidget(self._waiting)
        self.addWidget(self._right)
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
        self._right.setCurrentWidget(self._waiting if plan is None and self._control.running else self.results)
        if project is self._shown[0] and best is self._shown[1]:
            return
        self._shown = project, best
        if plan is None:
            self.results.clear()
        else:
            stale = best is None and self._document.stale
            self.results.show_plan(project, plan, stale=stale, running=best is not None)
