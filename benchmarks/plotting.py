"""Draws scores against time, for the manual."""

import math
import os
from collections.abc import Mapping, Sequence
from pathlib import Path

import pyqtgraph as pg
from PySide6.QtCore import Qt

from benchmarks.public_files import PUBLISHED

COLOURS = ("#0072b2", "#d55e00", "#009e73")
_FAR = 0.06  # a score that is off ours by this share would flatten the other lines, and is left out


def plot(path: Path, title: str, label: str, times: Sequence[float], rows: Mapping[str, Sequence[float]]) -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    pg.mkQApp()
    pg.setConfigOptions(background="w", foreground="#222", antialias=True)
    page = pg.GraphicsLayoutWidget(size=(800, 420))
    chart = page.addPlot(title=title, labels={"left": label, "bottom": "Time limit, seconds"})
    chart.showGrid(y=True, alpha=0.15)
    chart.hideButtons()
    places = [math.log(seconds) for seconds in times]
    chart.getAxis("bottom").setTicks([[(at, f"{seconds:g}") for at, seconds in zip(places, times, strict=True)]])
    legend = pg.LegendItem(colCount=2)
    page.addItem(legend, row=1, col=0)
    colours, usual = iter(COLOURS), next(iter(rows.values()))[-1]
    for name, row in rows.items():
        shown = {at: score for at, score in zip(places, row, strict=True) if abs(score / usual - 1) < _FAR}
        if name == PUBLISHED:
            style = {"pen": pg.mkPen("#666", width=2, style=Qt.PenStyle.DashLine)}
        else:
            colour = next(colours)
            style = {"pen": pg.mkPen(colour, width=2), "symbol": "o", "symbolBrush": colour, "symbolPen": None}
        note = "" if shown else " (off the scale)"
        legend.addItem(chart.plot(list(shown), list(shown.values()), **style), f"{name}: {row[-1]:.2f}{note}")
    page.show()
    pg.mkQApp().processEvents()
    if not page.grab().save(str(path)):
        raise OSError(f"{path} could not be written.")
