"""Cost and bound over the time of a run."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from packdesk.ui.shades import current_shades


class Curve(pg.PlotWidget):
    def __init__(self) -> None:
        super().__init__(enableMenu=False)
        self.setMinimumHeight(60)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName("Cost and bound over time")
        plot = self.getPlotItem()
        plot.hideButtons()
        plot.setMouseEnabled(False, False)
        plot.layout.setContentsMargins(2, 4, 10, 2)
        plot.getAxis("bottom").enableAutoSIPrefix(False)
        self.cost, self.bound = (plot.plot(stepMode="right", connect="finite", antialias=True) for _ in range(2))
        self._found = plot.plot(pen=None, symbol="o", symbolSize=6, symbolPen=None)

    def show_history(self, history: Sequence[tuple[float, float, float | None]]) -> None:
        shades, plot = current_shades(), self.getPlotItem()
        seconds, costs, bounds = np.array(history, float).reshape(-1, 3).T
        self.cost.setData(seconds, costs, pen=pg.mkPen(shades.accent, width=2))
        self.bound.setData(seconds, bounds, pen=pg.mkPen(shades.good, width=2, style=Qt.PenStyle.DashLine))
        self._found.setData(seconds, costs, symbolBrush=shades.accent)
        plot.setXRange(0, max(seconds.max(initial=0), 0.1))
        self.setBackground(shades.ground)
        for side in ("left", "bottom"):
            plot.getAxis(side).setPen(shades.tone(0.3))
            plot.getAxis(side).setTextPen(shades.quiet)
        legend = f'<font color="{shades.accent.name()}">Cost</font> and <font color="{shades.good.name()}">bound</font>'
        plot.setLabel("bottom", f"{legend} by the second")
