"""A small plot of the points that an answer would give."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette

from solver.arrays import Floats

_MANY = 300


class PointPreview(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        palette = QPalette()
        super().__init__(background=palette.base().color(), enableMenu=False)
        self.setAccessibleName("Plot of the points")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumSize(280, 240)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.getPlotItem().layout.setContentsMargins(6, 10, 14, 4)
        for side in ("left", "bottom"):
            axis = self.getAxis(side)
            axis.setPen(palette.mid().color())
            axis.setTextPen(palette.text().color())
            axis.setStyle(maxTickLevel=0, tickLength=4)
        self.dots = pg.ScatterPlotItem(pen=None, brush=palette.text().color(), antialias=True)
        self.addItem(self.dots)

    def show_points(self, points: Floats) -> None:
        """Each axis has its own scale, so that a column that only counts shows as a line."""
        self.dots.setData(pos=points, size=3 if len(points) > _MANY else 6)
        for side in ("left", "bottom"):
            self.getAxis(side).setStyle(showValues=bool(len(points)))
        if len(points):
            low, high = points.min(axis=0), points.max(axis=0)
            room = np.maximum(0.06 * (high - low), 1e-9 * np.abs(high)) + (low == high)
            x, y = np.column_stack((low - room, high + room)).tolist()
            self.setRange(xRange=x, yRange=y, padding=0)
