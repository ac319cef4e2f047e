"""Chooses the parameters of a search from the cargo's features, and varies them from one try to the next."""

from dataclasses import replace

import numpy as np

from solvers.containers.beam.cargo import Cargo
from solvers.containers.beam.style import Making, Style

FEW_OF_EACH = 6.0  # pieces of each kind in a load, below which joining starts from single boxes
PATTERN_WORK = 50  # steps of the pattern table for each step of effort
STEPS_PER_BLOCK = 40  # making a block must not cost much beside the search


def making_for(cargo: Cargo, effort: float) -> Making:
    most = int(np.clip(effort / STEPS_PER_BLOCK, 300, 10_000))
    patterns = float(np.clip(effort * PATTERN_WORK, 3e5, 2e8)) / len(cargo.kinds)
    if cargo.kinds["count"].mean() < FEW_OF_EACH and len(cargo.kinds) > 1:
        return Making(most, grids=0, fill=0.98, patterns=patterns)
    return Making(most, grids=max(most, 1500), fill=1.0, patterns=patterns)


def style_for(cargo: Cargo) -> Style:
    settings = cargo.settings[0]
    style = Style(contact=4, floor_use=1, height_use=1, upward=1) if settings["floats"] else Style()
    if settings["stops"]:
        return replace(style, along=3, upward=1)
    return replace(style, both_ends=not settings["minds_position"])


def from_the_front(style: Style) -> Style:
    """Builds walls from the front, as a crew would."""
    return replace(style, both_ends=False, hanging=False, along=3, across=1, upward=1)


def varied(style: Style, rng: np.random.Generator, spread: float) -> Style:
    """A style near this one. With a `spread` of 1 it is hardly like it."""

    def scaled(value: float) -> float:
        return value * float(np.exp(rng.normal(0, spread)))

    def flipped(value: bool) -> bool:
        return value != bool(rng.random() < spread / 3)

    return replace(
        style,
        few_pieces=min(0.9, scaled(style.few_pieces)),
        contact=scaled(style.contact),
        floor_use=scaled(style.floor_use),
        height_use=scaled(style.height_use),
        margin=min(0.2, scaled(style.margin)),
        along=scaled(style.along),
        upward=scaled(style.upward),
        strain=scaled(style.strain),
        both_ends=flipped(style.both_ends),
        both_sides=flipped(style.both_sides),
        twins=flipped(style.twins),
    )
