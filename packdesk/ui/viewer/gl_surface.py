"""Draws a picture with OpenGL. Importing this module is slow, so it is put off until a load is shown."""

import numpy as np
from OpenGL import GL
from pyqtgraph.opengl import GLLinePlotItem, GLMeshItem, GLViewWidget
from PySide6.QtGui import QMatrix4x4
from PySide6.QtWidgets import QWidget

from packdesk.ui.viewer.camera import Camera
from packdesk.ui.viewer.picture import Picture

_SAMPLES = 4
_LINES = {GL.GL_DEPTH_TEST: True, GL.GL_BLEND: False}
# The offset pushes faces back a little, so that the edges on them show.
_FACES = {**_LINES, GL.GL_CULL_FACE: True, GL.GL_POLYGON_OFFSET_FILL: True, "glPolygonOffset": (1.0, 2.0)}


class GLSurface(GLViewWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        surface_format = self.format()
        surface_format.setSamples(_SAMPLES)
        self.setFormat(surface_format)
        self._camera = Camera()
        self._extent = np.ones(3)
        self._faces = GLMeshItem(smooth=False, computeNormals=False, glOptions=_FACES)
        self._lines = GLLinePlotItem(mode="lines", glOptions=_LINES)
        self.addItem(self._faces)
        self.addItem(self._lines)

    def get_ready(self) -> None:
        self.grabFramebuffer()  # creates the context, even while out of sight

    def set_picture(self, picture: Picture) -> None:
        triangles, lines = picture.mesh
        self._extent = picture.scene.extent
        self.setBackgroundColor(picture.shades.ground)
        self._faces.setMeshData(
            vertexes=triangles.points.reshape(-1, 3, 3), vertexColors=triangles.colours.reshape(-1, 3, 4)
        )
        self._lines.setData(pos=lines.points, color=lines.colours)

    def set_camera(self, camera: Camera) -> None:
        self._camera = camera
        self.update()

    def viewMatrix(self) -> QMatrix4x4:
        return QMatrix4x4()

    def projectionMatrix(self, region: object, viewport: object) -> QMatrix4x4:
        projection = self._camera.projection(self.width(), self.height())
        to_unit = np.array(
            [2 / self.width(), -2 / self.height(), -1 / (np.linalg.norm(self._extent) * projection.scale)]
        )
        matrix = np.identity(4)
        matrix[:3, :3] = projection.matrix * to_unit[:, None]
        matrix[:2, 3] = projection.offset[:2] * to_unit[:2] + (-1, 1)
        matrix[2, 3] = -matrix[2, :3] @ self._extent / 2
        return QMatrix4x4(matrix.ravel().tolist())
