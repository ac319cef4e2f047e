"""Tells whether a plan was made for this project, or has gone out of date."""

import hashlib

import msgspec

from packdesk.project.encoding import plain
from packdesk.project.model import Project

_LABELS = ("article", "order", "customer")


def fingerprint(project: Project) -> str:
    """A digest of all that bears on a plan. Labels, the method and the way a number is written do not count."""
    inputs = plain((project.units, project.containers, project.bins, project.pallets, project.rules))
    items = [{key: value for key, value in plain(item).items() if key not in _LABELS} for item in project.items]
    return hashlib.sha256(msgspec.json.encode([inputs, items], order="sorted")).hexdigest()[:32]
