ANY_WAY = ["length", "width", "height"]


def room(length, width, height, name="Truck", **keys):
    return {"name": name, "length": length, "width": width, "height": height, **keys}


def only(length, width, height, **keys):
    return [room(length, width, height, available=1, **keys)]


def loaded(plan):
    return sum(load.pieces().total() for load in plan.loads)


def types(plan):
    return sorted(load.type for load in plan.loads)


def reach(load, axis):
    return max(box.at[axis] + box.size[axis] for box in load.boxes)
