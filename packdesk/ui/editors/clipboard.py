"""Ranges of cells to and from the clipboard, in the forms that spreadsheets use."""

import csv
import html
import io

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

# Spreadsheets prefer the HTML form, in which a cell can be declared text: "=SUM(A1)" and "007" then stay as they are.
_AS_TEXT = ' style="mso-number-format:\'\\@\'" sdnum="1033;0;@"'


def copy_columns(columns: list[list[str]], is_text: list[bool]) -> None:
    plain = io.StringIO()
    csv.writer(plain, csv.excel_tab, lineterminator="\n").writerows(zip(*columns, strict=True))
    lines = map("".join, zip(*map(_tagged, columns, is_text), strict=True))
    data = QMimeData()
    data.setText(plain.getvalue())
    data.setHtml('<meta charset="utf-8"><table>{}</table>'.format("".join(f"<tr>{line}</tr>" for line in lines)))
    QGuiApplication.clipboard().setMimeData(data)


def _tagged(column: list[str], is_text: bool) -> list[str]:
    cells = {text: f"<td{_AS_TEXT if is_text else ''}>{html.escape(text)}</td>" for text in set(column)}
    return [cells[text] for text in column]


def split_cells(text: str) -> list[list[str]]:
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), csv.excel_tab, strict=True))
    except csv.Error:  # a stray quotation mark, which is then just a character
        lines = [line.split("\t") for line in text.splitlines()]
    return [line or [""] for line in lines]
