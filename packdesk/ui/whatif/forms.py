"""What each ready-made question needs to be told."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QHBoxLayout, QLineEdit, QListWidget, QVBoxLayout, QWidget

from packdesk.planning.whatif import sweep
from packdesk.planning.whatif.comparison import Comparison
from packdesk.planning.whatif.study import Study
from packdesk.planning.whatif.top_up import top_up
from packdesk.project import limits
from packdesk.project.errors import InputError
from packdesk.project.model import Project
from packdesk.ui.dialogs import plain_label

Question = Callable[[Study], Comparison]
Choices = dict[str, Callable[[], sweep.Variable]]


class Form(QWidget):
    def fill(self, project: Project) -> None:
        """Offers the project's items and equipment."""

    def question(self, project: Project) -> Question:
        """Raises InputError where the form is not filled in well."""
        raise NotImplementedError


class PlainForm(Form):
    """For a question that needs no more than the project."""

    def __init__(self, ask: Callable[[Project, Study], Comparison]) -> None:
        super().__init__()
        self._ask = ask

    def question(self, project: Project) -> Question:
        return partial(self._ask, project)


class SweepForm(Form):
    def __init__(self) -> None:
        super().__init__()
        self.kind, self.subject = QComboBox(), QComboBox()
        self.subject.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.subject.setMinimumContentsLength(16)
        self.first, self.last, self.step = (QDoubleSpinBox(maximum=limits.MAX_COUNT) for _ in range(3))
        self._project = Project()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        controls = {"Vary": self.kind, "": self.subject, "from": self.first, "to": self.last, "in steps of": self.step}
        for title, control in controls.items():
            control.setAccessibleName(title or "Which")
            if title:
                row.addWidget(plain_label(title))
            row.addWidget(control)
        row.addStretch()
        self.kind.currentIndexChanged.connect(self._offer_subjects)
        self.subject.currentIndexChanged.connect(self._suggest_range)

    def fill(self, project: Project) -> None:
        self._project = project
        self.kind.clear()
        self.kind.addItems([kind for kind, choices in _variables(project).items() if choices])

    def question(self, project: Project) -> Question:
        choices = _variables(project)[self.kind.currentText()]
        if self.subject.currentText() not in choices:
            raise InputError(f"{self.subject.currentText()} is no longer in the project.")
        first, last, step = (Decimal(f"{box.value():.{box.decimals()}f}") for box in (self.first, self.last, self.step))
        if last < first or not step or (last - first) / step >= sweep.MOST_VALUES:
            raise InputError(f"Choose a rising range, and a step that gives at most {sweep.MOST_VALUES} values.")
        values = [first + step * count for count in range(int((last - first) / step) + 1)]
        return partial(sweep.sweep, project, choices[self.subject.currentText()](), [*values, last])

    def _offer_subjects(self) -> None:
        choices = _variables(self._project).get(self.kind.currentText(), {})
        self.subject.clear()
        self.subject.addItems(list(choices))
        self.subject.setVisible("" not in choices)

    def _suggest_range(self) -> None:
        """Two steps to either side of what the project has now."""
        make = _variables(self._project).get(self.kind.currentText(), {}).get(self.subject.currentText())
        if make is None:
            return
        variable = make()
        now = float(variable.now or 3)
        decimals = 0 if variable.whole or (now >= 10 and now.is_integer()) else 2 if now >= 1 else 6
        step = max(round(now / 10, decimals), 10**-decimals)
        for box, value in ((self.first, max(now - 2 * step, step)), (self.last, now + 2 * step), (self.step, step)):
            box.setDecimals(decimals)
            box.setSuffix(variable.unit)
            box.setValue(value)


def _variables(project: Project) -> dict[str, Choices]:
    """What can be varied, and of which item or equipment."""

    def each(make: Callable[[Project, str], sweep.Variable], rows: tuple) -> Choices:
        return {row.name: partial(make, project, row.name) for row in rows}

    kinds: dict[str, Choices] = {
        "the whole order": {"": partial(sweep.order, project)},
        "the quantity of": each(sweep.quantity, project.items),
        "the price of": each(sweep.price, project.fleet),
        "the stock of": each(sweep.stock, project.fleet),
    }
    if project.into != "bins":
        return kinds | {"the payload of": each(sweep.capacity, project.fleet)}
    capacities: Choices = {
        f"{kind.name}: {resource}": partial(sweep.capacity, project, kind.name, resource)
        for kind in project.bins
        for resource in kind.capacity
    }
    return kinds | {"the capacity of": capacities, "the stops for each vehicle": {"": partial(sweep.stops, project)}}


class TopUpForm(Form):
    def __init__(self) -> None:
        super().__init__()
        self.filter = QLineEdit(placeholderText="Find an item", clearButtonEnabled=True)
        self.items = QListWidget()
        self.items.setUniformItemSizes(True)
        self.items.setAccessibleName("Items to top up with")
        self.items.setMaximumHeight(112)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.filter)
        column.addWidget(self.items)
        self.filter.textChanged.connect(self._narrow)

    def fill(self, project: Project) -> None:
        self.items.clear()
        self.items.addItems([item.name for item in project.items])
        for row in range(self.items.count()):
            self.items.item(row).setCheckState(Qt.CheckState.Unchecked)

    def question(self, project: Project) -> Question:
        rows = map(self.items.item, range(self.items.count()))
        ticked = [row.text() for row in rows if row.checkState() == Qt.CheckState.Checked]
        if not ticked:
            raise InputError("Tick the items to top up with.")
        return partial(top_up, project, ticked)

    def _narrow(self, word: str) -> None:
        for row in range(self.items.count()):
            self.items.setRowHidden(row, word.casefold() not in self.items.item(row).text().casefold())
