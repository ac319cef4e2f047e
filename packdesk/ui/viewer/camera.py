"""Where the viewer looks from. The projection is parallel, so that lengths can be compared by eye, as on paper."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from packdesk.drawing.camera import CORNER, DOOR, SIDE, TOP, View
from packdesk.ui.viewer.blocks import corners

VIEWS = {"3D": CORNER, "Side": SIDE, "Top": TOP, "Door": DOOR, "Front": View(180, 0)}
YARD = View(-72, 36)  # stands in for CORNER where loads are side by side, to see over each row
MARGIN = (40, 52)  # pixels left free for rulers and captions
YARD_MARGIN = (24, 24)  # loads side by side have none
DEGREES_PER_PIXEL = 0.4
ZOOM_RANGE = (0.2, 500.0)


class Projection(NamedTuple):
    """Takes a point of the scene to pixels right, pixels down and pixels towards the eye."""

    matrix: np.ndarray
    offset: np.ndarray
    scale: float  # pixels for one tick

    @property
    def to_eye(self) -> np.ndarray:
        return self.matrix[2] / self.scale

    def pixels(self, points: np.ndarray) -> np.ndarray:
        return (points @ self.matrix.T + self.offset)[..., :2]

    def point(self, x: float, y: float) -> np.ndarray:
        """A point of the scene that is seen at this pixel."""
        return np.linalg.solve(self.matrix, np.array([x, y, 0.0]) - self.offset)

    def along_floor(self, right: float, down: float) -> np.ndarray:
        """The level move, in x and y, that comes nearest to this move on the screen."""
        return np.linalg.pinv(self.matrix[:2, :2], rcond=0.05) @ (right, down)


@dataclass(frozen=True, eq=False)
class Camera:
    azimuth: float = CORNER.azimuth
    elevation: float = CORNER.elevation
    centre: np.ndarray = field(default_factory=lambda: np.zeros(3))
    span: np.ndarray = field(default_factory=lambda: np.ones(2))  # the width and height that fill the view
    zoom: float = 1.0
    margin: tuple[int, int] = MARGIN

    @property
    def axes(self) -> np.ndarray:
        """Unit vectors to the right, downwards and towards the eye."""
        return View(self.azimuth, self.elevation).axes()

    def projection(self, width: int, height: int) -> Projection:
        pixels = np.array([width, height])
        scale = self.zoom * float((np.maximum(pixels - 2 * np.array(self.margin), pixels / 2 + 1) / self.span).min())
        matrix = self.axes * scale
        return Projection(matrix, np.array([width / 2, height / 2, 0]) - matrix @ self.centre, scale)

    def framing(self, low: np.ndarray, high: np.ndarray, several: bool) -> "Camera":
        """From the same direction, with everything between two corners in view: one load or `several`."""
        view = View(self.azimuth, self.elevation)
        if view in (CORNER, YARD):
            view = YARD if several else CORNER
        seen = corners(low, high) @ view.axes()[:2].T
        span = np.maximum(np.ptp(seen, axis=0), 1)
        return Camera(*view, centre=(low + high) / 2, span=span, margin=YARD_MARGIN if several else MARGIN)

    def facing(self, view: str) -> "Camera":
        return replace(self, azimuth=VIEWS[view].azimuth, elevation=VIEWS[view].elevation)

    def orbited(self, right: float, down: float) -> "Camera":
        elevation = min(max(self.elevation + down * DEGREES_PER_PIXEL, 0.0), 90.0)
        return replace(self, azimuth=self.azimuth - right * DEGREES_PER_PIXEL, elevation=elevation)

    def panned(self, right: float, down: float, scale: float) -> "Camera":
        return replace(self, centre=self.centre - np.array([right, down]) @ self.axes[:2] / scale)

    def zoomed(self, factor: float, about: np.ndarray) -> "Camera":
        """The point `about` stays where it is on the screen."""
        zoom = min(max(self.zoom * factor, ZOOM_RANGE[0]), ZOOM_RANGE[1])
        return replace(self, zoom=zoom, centre=about + (self.centre - about) * self.zoom / zoom)
