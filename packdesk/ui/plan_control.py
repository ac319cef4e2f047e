"""Plan and Stop: gathers what a plan still needs, runs it on the pool, and hands the result to the document."""

from collections.abc import Callable, Hashable
from functools import partial

from PySide6.QtCore import QObject, Signal

from packdesk.planning.compiling import prepare
from packdesk.planning.planner import Options, plan_project
from packdesk.project.edits import aim
from packdesk.project.errors import StoppedError
from packdesk.project.model import Project
from packdesk.project.plan import Plan
from packdesk.ui.actions import EFFORTS
from packdesk.ui.dialogs import tell, tell_error
from packdesk.ui.document import Document
from packdesk.ui.editors.picker import price_picker
from packdesk.ui.editors.tabs import Editors
from packdesk.ui.runs import Run, Runs
from packdesk.ui.settings import recall, remember

KEY = "plan"
_NOT_YET = "Not ready to plan"


def make_plan(project: Project, seconds: float, run: Run, keep: Plan | None = None, start: Plan | None = None) -> Plan:
    """The work of a run that plans one project."""
    run.say(0, "Starting the solver")
    prepare(project.into, lambda share, step: run.say(share, f"First use on this computer: {step}"), run.stop)
    run.count_down(seconds, "Planning")
    options = Options(seconds=seconds, threads=run.threads)
    return plan_project(project, options, keep=keep, start=start, stop=run.stop, on_plan=run.offer)


class PlanControl(QObject):
    changed = Signal()  # whether it is running, or its best plan so far
    said = Signal(str)

    def __init__(self, document: Document, runs: Runs, editors: Editors) -> None:
        super().__init__(editors)
        self._document, self._runs, self._editors = document, runs, editors
        self._inputs = ""  # of the project that is being planned
        self.best: Plan | None = None
        effort = recall("effort", str, "normal")
        self.effort = effort if effort in EFFORTS else "normal"
        runs.improved.connect(self._improve)
        runs.finished.connect(self._finish)
        runs.failed.connect(self._fail)
        document.replaced.connect(runs.cancel_all)
        document.replaced.connect(self._forget)
        document.changed.connect(self._drop_if_outdated)

    @property
    def running(self) -> bool:
        return self._runs.get(KEY) is not None

    @property
    def seconds(self) -> float:
        return EFFORTS[self.effort]

    def set_effort(self, effort: str) -> None:
        self.effort = effort
        remember("effort", effort)

    def plan(self, keep: Plan | None = None) -> None:
        """Plans the project, around the loads of `keep` if given."""
        if not self.ready(then=partial(self.plan, keep)):
            return
        project = self._document.project
        # Planning again never gives a worse plan, except where a named method is to show what it can do alone.
        start = project.plan if project.method == "auto" and not self._document.stale else None
        self._inputs, self.best = self._document.inputs, None
        self._runs.start(KEY, partial(make_plan, project, self.seconds, keep=keep, start=start))
        self.said.emit("")
        self.changed.emit()

    def ready(self, then: Callable[[], None]) -> bool:
        """Whether the project can be planned. If not, shows why, and calls `then` if a dialog puts it right."""
        project = self._document.project
        if self._show_first_typo():
            return False
        if not any(item.quantity for item in project.items):
            self._editors.reveal("items")
            tell(self._editors, _NOT_YET, "There is nothing to load yet. Type or import the items first.")
        elif not project.fleet and aim(project) != "bins":
            self._editors.pick(aim(project), then)
        elif self._document.faults:
            self._show_first_fault()
        elif len({kind.cost is None for kind in project.fleet}) > 1:
            picker = price_picker(self._editors, project)
            picker.confirm.setText("Plan")
            picker.picked.connect(lambda priced: self._document.edit(priced, "Change prices"))
            picker.picked.connect(lambda _: then())
            picker.open()
        else:
            return True
        return False

    def _show_first_typo(self) -> bool:
        for cell, typo in self._document.typos.items():
            names = [row.name for row in getattr(self._document.project, cell.section)]
            self._editors.reveal(cell.section, names.index(cell.row), cell.column)
            tell(self._editors, _NOT_YET, f"{cell.row} has a cell that is marked in red: “{typo.text}”. {typo.reason}")
            return True
        return False

    def _show_first_fault(self) -> None:
        project, (first, *others) = self._document.project, self._document.faults
        self._editors.reveal(first.section if project.fleet else aim(project), first.row, first.field)
        more = f"\n\nThere is more to put right: {len(others):,} in all besides this one." if others else ""
        tell(self._editors, _NOT_YET, first.message + more)

    def _drop_if_outdated(self) -> None:
        if self.running and self._document.inputs != self._inputs:
            self._runs.cancel(KEY)
            self._forget()
            self.said.emit("Planning stopped because the project changed. Press Plan when you are ready.")

    def _forget(self) -> None:
        self.best = None
        self.changed.emit()

    def _improve(self, key: Hashable, plan: Plan) -> None:
        if key == KEY:
            self.best = plan
            self.changed.emit()

    def _finish(self, key: Hashable, plan: Plan) -> None:
        if key == KEY:
            self._document.set_plan(plan, "Plan")
            self._forget()
            self.said.emit(f"Planned in {plan.seconds:.1f} s.")

    def _fail(self, key: Hashable, error: Exception) -> None:
        if key != KEY:
            return
        if self.best is not None:  # it has passed the checker, whatever went wrong after it
            self._document.set_plan(self.best, "Plan")
        self._forget()
        if isinstance(error, StoppedError):
            self.said.emit(str(error))
        else:
            tell_error(self._editors, error, "Planning failed")
