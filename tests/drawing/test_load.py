from itertools import combinations, product

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from packdesk.drawing import depth
from packdesk.drawing.camera import CORNER, DOOR, SIDE, TOP, Camera, View
from packdesk.drawing.load import Look, draw_load, load_solids, room_of
from packdesk.drawing.palette import item_colour
from packdesk.project.plan import Box, ticks
from tests.planning.steps.crew import block, planned, random_blocks

pytestmark = pytest.mark.usefixtures("qapp")
SIZE = 400
RING = [
    Box(item="Beam u", at=(0, 100, 0), size=(200, 50, 50)),
    Box(item="Beam v", at=(0, 0, 100), size=(50, 200, 50)),
    Box(item="Beam w", at=(100, 0, 0), size=(50, 50, 200)),
    Box(item="Beam x", at=(0, 50, 50), size=(200, 50, 50)),
    Box(item="Beam y", at=(50, 0, 100), size=(50, 200, 50)),
    Box(item="Beam z", at=(100, 150, 0), size=(50, 50, 200)),
]


@pytest.fixture(autouse=True)
def plain_hues(monkeypatch):
    """Each item gets a hue of its own, which shading leaves alone, and no label."""
    monkeypatch.setattr("packdesk.drawing.load.item_colour", lambda place: QColor.fromHsv(60 * place, 255, 255))
    monkeypatch.setattr("packdesk.drawing.load.item_label", lambda place: "")


def seen_at(camera, load, x, y):
    """The box that a ray through a point of the picture meets first."""
    low = np.array([[ticks(at) for at in box.at] for box in load.boxes])
    high = low + [[ticks(side) for side in box.size] for box in load.boxes]
    zero = camera.point((0, 0, 0))
    origin = np.array([x - zero.x(), y - zero.y()]) / camera.scale @ camera.axes[:2]
    direction = np.where(camera.axes[2] == 0, 1e-12, camera.axes[2])
    one, other = (low - origin) / direction, (high - origin) / direction
    nearest, furthest = np.maximum(one, other).min(axis=1), np.minimum(one, other).max(axis=1)
    hits = np.flatnonzero(nearest > furthest)
    return int(hits[nearest[hits].argmax()]) if len(hits) else None


def assert_pixels_show_what_rays_hit(project, load, view):
    hues = {item.name: 60 * place for place, item in enumerate(project.items)}
    image, rect, room = QImage(SIZE, SIZE, QImage.Format.Format_RGB32), QRectF(0, 0, SIZE, SIZE), room_of(project, load)
    image.fill("white")
    with QPainter(image) as painter:
        draw_load(painter, rect, project, load, Look(view, text_size=1))
    camera, compared = Camera(view, rect, room.low, room.size), 0
    for x, y in product(range(3, SIZE, 14), repeat=2):
        hits = {seen_at(camera, load, x + dx, y + dy) for dx, dy in product((-1, 2), repeat=2)}
        if len(hits) == 1 and (hit := seen_at(camera, load, x + 0.5, y + 0.5)) in hits and hit is not None:
            # One pixel may lie on the seam of two faces, where smoothing lets what is behind shine through.
            seen = {image.pixelColor(x + dx, y + dy).hue() for dx, dy in product((-1, 0, 1), repeat=2)}
            assert hues[load.boxes[hit].item] in seen
            compared += 1
    assert compared > 20


@pytest.mark.parametrize("view", [CORNER, TOP, SIDE, DOOR, View(35, 30), View(150, -20)])
@pytest.mark.parametrize("compared_at_once", [400, 5])
def test_nearer_boxes_cover_further_ones(view, compared_at_once, monkeypatch):
    monkeypatch.setattr(depth, "_COMPARED_AT_ONCE", compared_at_once)
    project, plan = random_blocks(5)
    assert_pixels_show_what_rays_hit(project, plan.loads[0], view)


def test_boxes_that_hide_each_other_in_a_ring_are_cut():
    view = View(45, 35)
    low = np.array([box.at for box in RING])
    assert len(depth.back_to_front(low, low + [box.size for box in RING], view.axes()[2])) > len(RING)
    project, plan = planned(RING, inside=(200, 200, 200))
    assert_pixels_show_what_rays_hit(project, plan.loads[0], view)


def test_like_boxes_are_drawn_as_one_grid():
    project, plan = planned(block("Tin", (0, 0, 0), (20, 23.5, 26), (60, 10, 10)))
    assert [solid.grid.counts for solid in load_solids(project, plan.loads[0])] == [(60, 10, 10)]


# Machado, Oliveira and Fernandes (2009), for linear RGB.
SIGHT = {
    "normal": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]])  # white is 1, 1, 1


@pytest.mark.parametrize("sight", SIGHT)
def test_the_colours_of_a_to_z_are_ten_apart_in_cielab(sight):
    linear = np.array([item_colour(index).getRgbF()[:3] for index in range(26)]) ** 2.2
    x, y, z = np.cbrt(np.clip(linear @ np.transpose(SIGHT[sight]), 0, 1) @ TO_XYZ.T).T
    lab = np.column_stack([116 * y, 500 * (x - y), 200 * (y - z)])
    assert min(np.linalg.norm(one - other) for one, other in combinations(lab, 2)) > 10
