"""Parallel projection from a load's ticks to a painter's plane."""

from collections.abc import Sequence
from itertools import product
from math import cos, radians, sin
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

Point = Sequence[float]


class View(NamedTuple):
    """Where the eye is, in degrees. Azimuth 0 is at the door, -90 beyond the left wall."""

    azimuth: float
    elevation: float

    def axes(self) -> NDArray[np.float64]:
        """The picture's right, its down, and the direction towards the eye."""
        turn, tilt = radians(self.azimuth), radians(self.elevation)
        right = (-sin(turn), cos(turn), 0)
        down = (cos(turn) * sin(tilt), sin(turn) * sin(tilt), -cos(tilt))
        towards = (cos(turn) * cos(tilt), sin(turn) * cos(tilt), sin(tilt))
        return np.array([right, down, towards]).round(12)  # straight views get true zeros

    def extent(self, size: Point) -> tuple[float, float]:
        """Width and height of the picture of a cuboid, at a scale of one."""
        width, height = np.abs(self.axes()[:2]) @ np.array(size, float)
        return width, height


CORNER = View(-64, 18)
TOP = View(-90, 90)
SIDE = View(-90, 0)
DOOR = View(0, 0)


class Camera:
    """Shows the cuboid from `low` to `high` as large as fits, in the middle of `rect`."""

    def __init__(self, view: View, rect: QRectF, low: Point, high: Point) -> None:
        self.axes = view.axes()
        self.towards: list[float] = self.axes[2].tolist()
        width, height = view.extent(np.subtract(high, low).tolist())
        self.scale = max(min(rect.width() / max(width, 1), rect.height() / max(height, 1)), 1e-12)
        self._right, self._down = (self.axes[:2] * self.scale).tolist()
        shift_x, shift_y = (self.axes[:2] @ np.add(low, high) * self.scale / 2).tolist()
        self._x, self._y = rect.center().x() - shift_x, rect.center().y() - shift_y

    def point(self, at: Point) -> QPointF:
        (x, y, z), right, down = at, self._right, self._down
        return QPointF(self._x + x * right[0] + y * right[1], self._y + x * down[0] + y * down[1] + z * down[2])

    def along(self, axis: int, length: float) -> QPointF:
        """The picture of a length along one axis."""
        return QPointF(self._right[axis] * length, self._down[axis] * length)

    def outline(self, low: Point, high: Point) -> QPolygonF:
        """The silhouette of a cuboid."""
        edges = [self.along(axis, high[axis] - low[axis]) for axis in range(3)]
        start = min((self.point(corner) for corner in product(*zip(low, high, strict=True))), key=_reading_order)
        edges = [edge if _reading_order(edge) > (0, 0) else -edge for edge in edges]
        first, second, third = sorted(edges, key=lambda edge: np.arctan2(edge.y(), edge.x()))
        steps = (QPointF(), first, first + second, first + second + third, second + third, third)
        return QPolygonF([start + step for step in steps])


def _reading_order(point: QPointF) -> tuple[float, float]:
    return round(point.y(), 6), round(point.x(), 6)
