"""Draws the pictures of rules.md: `python docs/rule_pictures.py`. The checker confirms what each of them claims."""

import json
import sys
from pathlib import Path

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QGuiApplication, QImage, QPainter

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from packdesk.drawing.camera import SIDE
from packdesk.drawing.fonts import draw_centred
from packdesk.drawing.load import Look, draw_load
from packdesk.planning.check import check_loads
from packdesk.project.files import parse_project
from packdesk.project.plan import Box, Load

IMAGES = Path(__file__).resolve().parent / "images"
WIDTH, HEIGHT = 250, 150  # of each half

# For each rule: the keys of items A and B, the rules, then boxes that keep it and boxes that break it, as (item, x, z).
STACKED, REVERSED = [("A", 0, 0), ("B", 0, 2)], [("B", 0, 0), ("A", 0, 2)]
TWO_HIGH = [("A", 0, 0), ("A", 0, 2)]
PICTURES = {
    "support": ({}, {}, {"support": 0.75}, [("A", 0, 0), ("B", 0.5, 2)], [("A", 0, 0), ("B", 1.2, 2)]),
    "max_load": ({"max_load": 15}, {}, {}, STACKED, [*STACKED, ("B", 0, 4)]),
    "max_layers": ({"max_layers": 2}, {}, {}, [*TWO_HIGH, ("B", 0, 4)], [*TWO_HIGH, ("A", 0, 4)]),
    "heavy_below_light": ({"weight": 70}, {}, {"heavy_below_light": True}, STACKED, REVERSED),
    "stop": ({"stop": 1}, {"stop": 2}, {}, [*REVERSED, ("A", 2, 0)], [*TWO_HIGH, ("B", 6, 0)]),
    "balance": ({}, {}, {"balance": 0.05}, [("A", 4, 0), ("B", 6, 0)], [("A", 0, 0), ("B", 2, 0)]),
}  # fmt: skip


def draw(rule: str) -> QImage:
    a, b, rules, good, bad = PICTURES[rule]
    cube = {"length": 2, "width": 2, "height": 2, "weight": 10}
    keys = {
        "items": [{"name": "A", **cube, **a}, {"name": "B", **cube, **b}],
        "containers": [{"name": "Truck", "length": 12, "width": 2, "height": 6}],
        "rules": rules,
    }
    project = parse_project(json.dumps({"format": "packdesk-project", "version": 1, **keys}).encode(), rule)
    image = QImage(2 * WIDTH, HEIGHT, QImage.Format.Format_RGB888)
    image.fill(QColor("white"))
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for half, (places, caption, ink) in enumerate([(good, "Allowed", "#1b7a43"), (bad, "Not allowed", "#b3261e")]):
            load = Load("Truck", tuple(Box(item=name, at=(x, 0, z), size=(2, 2, 2)) for name, x, z in places))
            assert {violation.rule for violation in check_loads(project, [load])} == ({rule} if half else set())
            draw_load(painter, QRectF(half * WIDTH + 14, 6, WIDTH - 28, HEIGHT - 34), project, load, Look(SIDE))
            painter.setPen(QColor(ink))
            draw_centred(painter, QPointF((half + 0.5) * WIDTH, HEIGHT - 13), caption, 13, bold=True)
    return image


if __name__ == "__main__":
    application = QGuiApplication(["packdesk", "-platform", "offscreen"])
    IMAGES.mkdir(exist_ok=True)
    for name in PICTURES:
        draw(name).save(str(IMAGES / f"rule-{name.replace('_', '-')}.png"), quality=0)
