"""The sample projects that an empty window offers."""

from pathlib import Path
from typing import NamedTuple

import msgspec

from packdesk.assets import RESOURCES


class Sample(NamedTuple):
    title: str
    description: str
    path: Path


def samples() -> list[Sample]:
    folder = RESOURCES / "samples"
    index = msgspec.toml.decode((folder / "index.toml").read_bytes())
    return [Sample(entry["title"], entry["description"], folder / f"{stem}.json") for stem, entry in index.items()]
