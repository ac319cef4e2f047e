"""Mirrors and shifts a load along the floor until its axle loads and centre of gravity are within their limits."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from solvers.containers.problem import Container, Problem
from solvers.containers.solution import Load, ends, joined, pieces

Interval = tuple[Fraction | float, Fraction | float]
ANYWHERE = (-math.inf, math.inf)


def allowed_centre(container: Container, weight: int) -> tuple[Interval, Interval]:
    """Where the centre of gravity of this much cargo may be, along x and along y."""
    (low, high), across = container.centre or (ANYWHERE, ANYWHERE)
    if container.axles:
        front, rear = container.axles
        span = rear.at - front.at
        if front.max_weight is not None:
            low = max(low, rear.at - front.max_weight * span / weight)
        if rear.max_weight is not None:
            high = min(high, front.at + rear.max_weight * span / weight)
    return (low, high), across


def centre_of_gravity(problem: Problem, grids: np.ndarray) -> tuple[int, Fraction, Fraction]:
    """The weight, and where it acts along x and y."""
    weights = (problem.weights[grids["kind"]] * pieces(grids)).tolist()
    total = sum(weights)
    doubled = ((grids[axis].astype(np.int64) + ends(grids, axis)).tolist() for axis in "xy")
    x, y = (Fraction(sum(map(int.__mul__, weights, middles)), 2 * total or 1) for middles in doubled)
    return total, x, y


def _least_shift(centre: Fraction, allowed: Interval, back: int, forth: int) -> int | None:
    """The shift that leaves the load nearest to the origin."""
    shift = math.ceil(max(allowed[0] - centre, back))
    return shift if shift <= min(allowed[1] - centre, forth) else None


def settle(problem: Problem, load: Load) -> Load | None:
    """The load as near to the front wall as its limits allow, or None if no mirror or shift meets them."""
    container = problem.containers[load.container]
    if not container.minds_position or not len(load.grids):
        return load
    weight, x, y = centre_of_gravity(problem, joined([container.kept, load.grids]))
    if not weight:
        return load
    along, across = allowed_centre(container, weight)
    if len(container.kept):
        return load if along[0] <= x <= along[1] and across[0] <= y <= across[1] else None
    grids = load.grids.copy()
    front, back = int(grids["x"].min()), int(ends(grids, "x").max())
    sideways = _least_shift(y, across, -int(grids["y"].min()), container.size[1] - int(ends(grids, "y").max()))
    forward = _least_shift(x, along, -front, container.size[0] - back)
    one_stop = len({stop for item in load.contents[0].tolist() for stop in problem.items[item].stops}) == 1
    mirrored = _least_shift(front + back - x, along, -front, container.size[0] - back) if one_stop else None
    if mirrored is not None and (forward is None or (mirrored < forward and not load.parts)):
        grids["x"], forward = front + back - ends(grids, "x"), mirrored
    if forward is None or sideways is None:
        return None
    grids["x"] += forward
    grids["y"] += sideways
    return replace(load, grids=grids)
