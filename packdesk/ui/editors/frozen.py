"""Keeps a table's names in sight while it is scrolled sideways."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QFrame, QTableView

from packdesk.ui.editors.delegate import CellDelegate
from packdesk.ui.editors.model import SectionModel


class FrozenNames(QTableView):
    """A second view of the first column, laid over the table. Names are edited in the table itself."""

    line_chosen = Signal(int)

    def __init__(self, table: QTableView, model: SectionModel) -> None:
        super().__init__(table)
        self._table = table
        self.setObjectName("names")
        self.setModel(model)
        self.setSelectionModel(table.selectionModel())
        self.setItemDelegate(CellDelegate(model, self))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAlternatingRowColors(True)
        self.setAutoScroll(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(table.verticalHeader().defaultSectionSize())
        self.horizontalHeader().setSelectionModel(table.horizontalHeader().selectionModel())
        self.horizontalHeader().setSectionsClickable(False)
        self.hide()
        table.horizontalScrollBar().valueChanged.connect(self.follow)
        table.verticalScrollBar().valueChanged.connect(self.follow)

    @property
    def cover(self) -> int:
        """The width that it takes of a scrolled table. It always leaves room for the other columns."""
        return min(self._table.columnWidth(0), self._table.viewport().width() // 2)

    def follow(self) -> None:
        table = self._table
        self.setVisible(table.horizontalScrollBar().value() > 0)
        if not self.isHidden():
            cells, heading = table.viewport().geometry(), table.horizontalHeader().height()
            self.horizontalHeader().setFixedHeight(heading)
            self.setColumnWidth(0, self.cover)
            self.setGeometry(cells.left(), cells.top() - heading, self.cover, cells.height() + heading)
            self.updateGeometries()
            self.verticalScrollBar().setValue(table.verticalScrollBar().value())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (line := self.rowAt(round(event.position().y()))) >= 0:
            self.line_chosen.emit(line)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._table.wheelEvent(event)
