from msgspec.structs import replace

from tests.planning.containers.cases import only, room
from tests.planning.making import item, project_of

EUR = {"name": "EUR", "length": 120, "width": 80, "height": 15, "weight": 25, "max_height": 115}
CARTON = (40, 40, 25)  # 6 to a layer, 24 to a pallet


def cartons(name, quantity, **keys):
    return item(name, quantity, CARTON, weight=5, pallet="EUR", **keys)


def contents(plan):
    pallets = (box for load in plan.loads for box in load.boxes)
    return sorted(sorted(replace(plan.loads[0], boxes=(pallet,)).pieces().items()) for pallet in pallets)


def test_full_pallets_of_one_item_come_first_and_the_rests_share_one(solve):
    plan = solve(items=[cartons("A", 60), cartons("B", 30)], pallets=[EUR], containers=[room(600, 240, 240)])
    assert contents(plan) == [[("A", 12), ("B", 6)], [("A", 24)], [("A", 24)], [("B", 24)]]
    assert plan.optimal


def test_a_pallet_holds_one_stop_unless_mixing_saves_a_truck(solve):
    keys = {"items": [cartons("A", 6, stop=1), cartons("B", 6, stop=2)], "pallets": [EUR]}
    assert len(contents(solve(**keys, containers=[room(240, 80, 120)]))) == 2
    assert len(contents(solve(**keys, containers=[room(120, 80, 120)]))) == 1


def test_pallets_are_stacked_where_they_may_carry(solve):
    keys = {"items": [cartons("A", 48)], "containers": [room(120, 80, 240)]}
    assert len(solve(**keys, pallets=[{**EUR, "max_load": 145}]).loads) == 1
    plan = solve(**keys, pallets=[EUR])
    assert (len(plan.loads), plan.optimal) == (2, True)


def test_pallets_are_built_low_enough_for_the_door(solve):
    container = room(240, 80, 200, door={"width": 80, "height": 70})
    plan = solve(items=[cartons("A", 24)], pallets=[EUR], containers=[container])
    assert [box.size[2] for box in plan.loads[0].boxes] == [65, 65]


def test_pallets_alone_answer_how_many_an_order_makes(solve):
    plan = solve(items=[item("A", 50, CARTON)], pallets=[EUR], rules={"into": "pallets"})
    assert ([len(load.boxes) for load in plan.loads], plan.optimal) == ([24, 24, 2], True)


def test_a_carton_that_is_larger_than_its_pallet_is_left(solve):
    plan = solve(items=[item("Mast", 1, (130, 10, 10), pallet="EUR")], pallets=[EUR], containers=only(600, 240, 240))
    assert (plan.left[0].reason, plan.optimal) == ("Longer than the pallet", True)


def test_kept_pallets_stay_when_the_order_grows(solve):
    keys = {"pallets": [EUR], "containers": [room(600, 240, 240)]}
    first = solve(items=[cartons("A", 30)], **keys)
    plan = solve(project_of(items=[cartons("A", 78)], **keys), keep=first)
    assert set(first.loads[0].boxes) < set(plan.loads[0].boxes)
    assert (len(plan.loads), plan.left) == (1, ())


def test_pallets_are_built_light_enough_for_an_axle(solve):
    van = room(300, 170, 200, axles=[{"at": -100, "max_weight": 2000}, {"at": 200, "max_weight": 60}])
    assert not solve(items=[cartons("A", 24)], pallets=[EUR], containers=[van]).left


def test_pallets_that_only_a_truck_out_of_stock_could_carry_are_built_again(solve):
    trucks = [
        room(130, 100, 200, "Big", max_weight=150, cost=1, available=1),
        room(130, 100, 200, "Van", max_weight=55, cost=2),
    ]
    plan = solve(items=[cartons("A", 48)], pallets=[EUR], containers=trucks)
    assert (plan.left, plan.cost) == ((), 9)


def test_priorities_share_a_pallet_when_there_is_room_for_only_one(solve):
    plan = solve(
        items=[cartons("A", 1, priority=1), cartons("B", 60, priority=2)], pallets=[EUR], containers=only(130, 90, 200)
    )
    assert contents(plan) == [[("A", 1), ("B", 23)]]


def test_cartons_that_may_not_turn_get_a_deck_that_lies_as_the_truck_needs(solve):
    items = [item("A", 4, (40, 30, 30), pallet="EUR", turn=False)]
    assert not solve(items=items, pallets=[EUR], containers=only(100, 130, 150)).left


def test_a_height_limit_below_one_carton_is_still_a_limit(solve):
    flat = {"name": "EUR", "length": 1200, "width": 800, "max_height": 50}
    plan = solve(items=[item("A", 1, (100, 100, 100), pallet="EUR")], pallets=[flat], containers=only(6000, 2400, 2400))
    assert plan.left[0].reason == "Higher than the pallet allows"
