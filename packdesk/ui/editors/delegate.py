"""Draws and edits single cells: lists for choices, and tick boxes in the middle of their cell."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QRect, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QComboBox, QLineEdit, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from packdesk.ui.editors.cells import Choice
from packdesk.ui.editors.model import Index, Role, SectionModel

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_TICK_SIZE = 14


class CellDelegate(QStyledItemDelegate):
    def __init__(self, model: SectionModel, view: QWidget) -> None:
        super().__init__(view)
        self._model, self._view = model, view

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        kind = self._model.columns[index.column()].kind
        if not isinstance(kind, Choice):
            return QLineEdit(parent, frame=False)
        choices = QComboBox(parent)
        choices.addItems(list(kind.options))
        choices.activated.connect(self._take_choice)
        return choices

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, QLineEdit) and editor.isModified():
            return  # a plan has arrived in the middle of typing
        text = self._model.text(index.row(), self._model.columns[index.column()])
        editor.setProperty("currentText" if isinstance(editor, QComboBox) else "text", text)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        model.setData(index, editor.property("currentText" if isinstance(editor, QComboBox) else "text"))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        cell, style = QStyleOptionViewItem(option), self._view.style()
        self.initStyleOption(cell, index)
        ticks = cell.features & QStyleOptionViewItem.ViewItemFeature.HasCheckIndicator
        cell.features &= ~QStyleOptionViewItem.ViewItemFeature.HasCheckIndicator
        style.drawControl(QStyle.ControlElement.CE_ItemViewItem, cell, painter, self._view)
        if cell.state & QStyle.StateFlag.State_Selected and cell.backgroundBrush.style() != Qt.BrushStyle.NoBrush:
            painter.fillRect(cell.rect.adjusted(0, cell.rect.height() - 3, 0, 0), cell.palette.text())  # keep its mark
        if ticks:
            ticked = cell.checkState == Qt.CheckState.Checked
            cell.state = QStyle.StateFlag.State_Enabled | (
                QStyle.StateFlag.State_On if ticked else QStyle.StateFlag.State_Off
            )
            cell.rect = _tick_box(cell.rect)
            style.drawPrimitive(QStyle.PrimitiveElement.PE_IndicatorItemViewItemCheck, cell, painter, self._view)

    def editorEvent(self, event: QEvent, model: QAbstractItemModel, option: QStyleOptionViewItem, index: Index) -> bool:
        if not index.flags() & Qt.ItemFlag.ItemIsUserCheckable or index.row() >= len(self._model.positions):
            return False
        spaced = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Space
        clicked = (
            isinstance(event, QMouseEvent)
            and event.type() == QEvent.Type.MouseButtonRelease
            and event.button() == Qt.MouseButton.LeftButton
            and _tick_box(option.rect).adjusted(-4, -4, 4, 4).contains(event.position().toPoint())
        )
        if spaced or clicked:
            ticked = index.data(Role.CheckStateRole) == Qt.CheckState.Checked
            model.setData(index, Qt.CheckState.Unchecked if ticked else Qt.CheckState.Checked, Role.CheckStateRole)
        return spaced or clicked

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Enter is left to the table, which commits and moves on. Qt would commit a second time."""
        return not (isinstance(event, QKeyEvent) and event.key() in ENTER_KEYS) and super().eventFilter(editor, event)

    def _take_choice(self) -> None:
        editor = self.sender()
        self.commitData.emit(editor)
        self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)


def _tick_box(cell: QRect) -> QRect:
    box = QRect(0, 0, _TICK_SIZE, _TICK_SIZE)
    box.moveCenter(cell.center())
    return box
