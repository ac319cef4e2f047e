"""Shows the guide that ships with the program. It needs no network, and follows no link that would."""

from PySide6.QtCore import Qt, QTimer, QUrl
from PySide6.QtGui import QImage, QKeySequence, QTextBlockFormat, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QHBoxLayout, QListWidget, QListWidgetItem, QTextBrowser, QWidget

from packdesk.assets import DOCS

_PICTURE_WIDTH = 700


class _Pages(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        url = QUrl(name)
        picture = QImage(str(DOCS / (url.toLocalFile() or url.path())))
        width = round(_PICTURE_WIDTH * self.devicePixelRatio())
        if picture.width() > _PICTURE_WIDTH:
            picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
            picture.setDevicePixelRatio(self.devicePixelRatio())
        return picture


class Guide(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Packdesk guide")
        self.pages = _Pages(openLinks=False)
        self.pages.document().setDocumentMargin(18)
        self.contents = QListWidget()
        self.contents.setMaximumWidth(230)
        self.contents.setWordWrap(True)
        self.contents.setSpacing(2)
        self.contents.setAccessibleName("Contents")
        layout = QHBoxLayout(self)
        layout.addWidget(self.contents)
        layout.addWidget(self.pages, 1)
        self.resize(1030, 660)
        self.addAction("Back", QKeySequence.StandardKey.Back, self.pages.backward)
        self.pages.anchorClicked.connect(self._follow)
        self.pages.sourceChanged.connect(self._list_headings)
        self.contents.currentItemChanged.connect(self._go_to)
        self._open("guide.md")

    def _open(self, name: str) -> None:
        self.pages.setSource(QUrl.fromLocalFile(DOCS / name))

    def _follow(self, link: QUrl) -> None:
        if link.isRelative() and link.path().endswith(".md") and (DOCS / link.path()).is_file():
            self._open(link.path())
        for row in range(self.contents.count()):  # Qt gives the headings of Markdown no anchors
            if self.contents.item(row).text().lower().replace(" ", "-") == link.fragment():
                self.contents.setCurrentRow(row)

    def _list_headings(self, source: QUrl) -> None:
        self.contents.clear()
        if source.fileName() != "guide.md":
            self.contents.addItem("← Back to the guide")
        block, airy = self.pages.document().begin(), QTextBlockFormat()
        airy.setTopMargin(22)
        while block.isValid():
            if block.blockFormat().headingLevel() == 2:
                QTextCursor(block).mergeBlockFormat(airy)
                QListWidgetItem(block.text(), self.contents).setData(Qt.ItemDataRole.UserRole, block.blockNumber())
            block = block.next()

    def _go_to(self, entry: QListWidgetItem | None) -> None:
        if entry is None:
            return
        number, document = entry.data(Qt.ItemDataRole.UserRole), self.pages.document()
        if number is None:
            QTimer.singleShot(0, self, lambda: self._open("guide.md"))  # not while the list is handling a click
        else:
            top = document.documentLayout().blockBoundingRect(document.findBlockByNumber(number)).top()
            self.pages.verticalScrollBar().setValue(round(top) - 10)
