"""How much of a block's surface would lie against walls and neighbours."""

import numpy as np

from solvers.containers.beam.records import Number, Record
from solvers.containers.beam.spaces import from_corner
from solvers.search.kernel import inlined, inner

# The sides of the corner's room. A block always lies against the near ones, and reaches the far ones if it is large.
NEAR_X, FAR_X, NEAR_Y, FAR_Y, NEAR_Z, FAR_Z = range(6)
SIDES = 6
ZERO = np.float32(0)
ENDLESS = 2**31 - 1


@inlined
def _add(faces: Record, counts: Record, side: int, gap: int, u1: int, u2: int, v1: int, v2: int) -> None:
    count = counts[side]
    if count < faces.shape[1]:
        face = faces[side, count]
        face.gap, face.u1, face.u2, face.v1, face.v2 = gap, max(u1, 0), u2, max(v1, 0), v2
        counts[side] = count + 1


@inlined
def _add_walls(faces: Record, counts: Record, near: int, walls: tuple[int, int], room: int, margin: int) -> None:
    counts[near] = counts[near + 1] = 0
    if -walls[0] <= margin:
        _add(faces, counts, near, -walls[0], 0, ENDLESS, 0, ENDLESS)
    if walls[1] <= room + margin:
        _add(faces, counts, near + 1, walls[1], 0, ENDLESS, 0, ENDLESS)


@inner
def collect_faces(settings: Record, head: Record, placed: Record, faces: Record, counts: Record) -> None:
    """Lists, once for all candidates, what is close to each side of the corner's room."""
    room_x, room_y, room_z = head.room_x, head.room_y, head.room_z
    near_x, near_y, near_z = int(room_x * settings.margin), int(room_y * settings.margin), int(room_z * settings.margin)
    _add_walls(faces, counts, NEAR_X, from_corner(0, settings.length, head.x, head.flip_x), room_x, near_x)
    _add_walls(faces, counts, NEAR_Y, from_corner(0, settings.width, head.y, head.flip_y), room_y, near_y)
    floor = 0 if settings.floats else head.z  # a floor that gives support counts as a wall
    _add_walls(faces, counts, NEAR_Z, from_corner(floor, settings.height, head.z, head.flip_z), room_z, near_z)
    x = head.x - room_x * head.flip_x
    y = head.y - room_y * head.flip_y
    z = head.z - room_z * head.flip_z
    left, right, back, forth = y - near_y, y + room_y + near_y, x - near_x, x + room_x + near_x
    bottom, top = z - near_z if settings.floats else z + 1, z + room_z + near_z
    for i in range(head.placed):
        box = placed[i]
        if min(box.x2 - back, forth - box.x1, box.y2 - left, right - box.y1, box.z2 - bottom, top - box.z1) < 0:
            continue
        x1, x2 = from_corner(box.x1, box.x2, head.x, head.flip_x)
        y1, y2 = from_corner(box.y1, box.y2, head.y, head.flip_y)
        z1, z2 = from_corner(box.z1, box.z2, head.z, head.flip_z)
        in_x, in_y, in_z = (x2 > 0) & (x1 < room_x), (y2 > 0) & (y1 < room_y), (z2 > 0) & (z1 < room_z)
        if in_y & in_z:
            _add(faces, counts, NEAR_X + (x2 > 0), max(x1, -x2), y1, y2, z1, z2)
        elif in_x & in_z:
            _add(faces, counts, NEAR_Y + (y2 > 0), max(y1, -y2), x1, x2, z1, z2)
        elif in_x & in_y:
            _add(faces, counts, NEAR_Z + (z2 > 0), max(z1, -z2), x1, x2, y1, y2)


@inlined
def touched(faces: Record, counts: Record, side: int, reach: Number, u: Number, v: Number) -> Number:
    """The area of one side of a block, `u` by `v`, that faces something no further than `reach` from the corner."""
    area = ZERO
    for i in range(counts[side]):
        face = faces[side, i]
        overlap = max(min(face.u2, u) - face.u1, ZERO) * max(min(face.v2, v) - face.v1, ZERO)
        area += overlap if face.gap <= reach else ZERO
    return min(area, u * v)


@inlined
def ends_level(faces: Record, counts: Record, dx: Number, dy: Number, dz: Number) -> bool:
    """Whether a block's top would join that of a neighbour."""
    level = False
    for side in range(NEAR_Z):
        gap = (ZERO, dx, ZERO, dy)[side]
        for i in range(counts[side]):
            face = faces[side, i]
            level |= (face.v2 == dz) & (face.gap == gap) & (face.u1 < (dy if side < NEAR_Y else dx))
    return level
