"""Each rule with a plan that just keeps it, and one that breaks it alone."""

import math
from decimal import Decimal

import pytest
from msgspec.structs import replace

from packdesk.planning.check import check
from packdesk.project.plan import Box, Leftover, Load, Step
from tests.planning.making import EUR, TRUCK, box, item, pallet, plan_of, project_of, truck, van


def judged(boxes, a=(), b=(), container=(), deck=(), **rules):
    project = project_of(
        items=[item("A", 9, weight=10) | dict(a), item("B", 9, weight=10) | dict(b)],
        containers=[TRUCK | dict(container)],
        pallets=[EUR | dict(deck)],
        rules=rules,
    )
    return check(project, plan_of(project, Load("EUR", boxes) if rules.get("into") else truck(*boxes)))


def rules_of(violations):
    return {violation.rule for violation in violations}


A, B_ON_A, B_BEHIND = box("A"), box("B", z=2), box("B", x=2)
LONG = {"a": {"length": 3}}
ON_EUR = {"a": {"pallet": "EUR"}}
AXLES = {"container": {"axles": [{"at": -1, "max_weight": 8}, {"at": 9, "max_weight": 5}]}}
BRIDGE = [box("A"), box("A", x=2), box("B", x=0.5, z=2)]  # three quarters of B rest on the first A

# The rule; the boxes and settings that keep it; and those that break it.
CASES = [
    ("inside", [box("A", x=8)], {}, [box("A", x=8.001)], {}),
    ("inside", [A], {}, [box("A", y=-0.001)], {}),
    ("inside", [box("A", x=7)], {"clearance": {"length": 1}}, [box("A", x=7.001)], {"clearance": {"length": 1}}),
    ("overlap", [A, B_BEHIND], {}, [A, box("B", x=1.999)], {}),
    ("overlap", [A, B_ON_A], {"support": 0}, [A, box("B", z=1.999)], {"support": 0}),
    ("size", [A], {}, [box("A", size=(2, 2, 1.999))], {}),
    ("up", [box("A", size=(2, 2, 3))], {"a": {"length": 3, "up": ["length"]}}, [box("A", size=(2, 2, 3))], LONG),
    ("turn", [box("A", size=(2, 3, 2))], LONG, [box("A", size=(2, 3, 2))], {"a": {"length": 3, "turn": False}}),
    ("support", [A, B_ON_A], {}, [A, box("B", x=0.001, z=2)], {}),
    ("support", [A, box("B", x=0.5, z=2)], {"support": 0.75}, [A, box("B", x=0.501, z=2)], {"support": 0.75}),
    ("support", [B_ON_A], {"support": 0}, [A, box("B", z=2.001)], {"support": 0.01}),
    ("order", [B_ON_A, A], {"support": 0}, [B_ON_A, A], {}),
    ("floor_only", [A, B_ON_A], {"a": {"floor_only": True}}, [A, B_ON_A], {"b": {"floor_only": True}}),
    ("max_load", BRIDGE, {"a": {"max_load": 7.5}}, BRIDGE, {"a": {"max_load": 7.499999}}),
    ("max_load", [A, B_ON_A], {"a": {"max_load": 19}}, [A, B_ON_A, box("B", z=4)], {"a": {"max_load": 19}}),
    ("max_load", [A, B_BEHIND], {"a": {"max_load": 0}}, [A, B_ON_A], {"a": {"max_load": 0}, "b": {"weight": 0}}),
    ("max_layers", [A, B_ON_A, box("A", z=4)], {"a": {"max_layers": 1}}, [A, box("A", z=2)], {"a": {"max_layers": 1}}),
    ("stop", [A, B_BEHIND], {"b": {"stop": 1}}, [A, box("B", x=8, y=1.999)], {"a": {"stop": 1}}),
    ("stop", [A, box("B", x=8, y=2)], {"a": {"stop": 1}}, [A, box("B", z=4)], {"a": {"stop": 1}, "support": 0}),
    ("apart", [A], {"apart": [["A", "B"]]}, [A, B_BEHIND], {"b": {"group": "G"}, "apart": [["G", "A"]]}),
    ("door", [box("A", size=(2, 3, 2))], LONG | {"container": {"door": {"width": 2, "height": 2}}},
     [A], {"container": {"door": {"width": 2.5}}, "clearance": {"width": 0.501}}),
    ("max_weight", [A, B_ON_A], {"container": {"max_weight": 20}},
     [A, B_ON_A], {"container": {"max_weight": 19.999999}}),
    ("axles", [A], AXLES, [box("A", x=3.001)], AXLES),
    ("balance", [box("A", x=3.5, y=0.8)], {"balance": 0.05}, [box("A", x=4, y=0.799)], {"balance": 0.05}),
    ("heavy_below_light", [A, B_ON_A], {"b": {"weight": 20}, "heavy_below_light": True},
     [A, B_ON_A], {"b": {"weight": 20.000001}, "heavy_below_light": True}),
    ("heavy_below_light", [A, B_ON_A], {"a": {"weight": 1, "max_load": 10}, "heavy_below_light": True},
     [pallet(A, box("B", z=2))],
     {"a": {"weight": 1, "pallet": "EUR"}, "b": {"pallet": "EUR"}, "heavy_below_light": True}),
    ("pallet", [pallet(A)], ON_EUR, [A], ON_EUR),
    ("pallet", [A], {"into": "pallets"}, [pallet(A)], {}),
    ("inside", [pallet(box("A", y=2), deck=(2, 4))], ON_EUR, [pallet(box("A", y=0.001))], ON_EUR),
    ("inside", [pallet(A)], ON_EUR | {"deck": {"max_height": 2.5}},
     [pallet(A)], ON_EUR | {"deck": {"max_height": 2.499}}),
    ("size", [pallet(A)], ON_EUR, [replace(pallet(A), size=(4, 2, 3))], ON_EUR),
    ("max_weight", [pallet(A)], ON_EUR | {"deck": {"max_weight": 10}},
     [pallet(A)], ON_EUR | {"container": {"max_weight": 29}}),
    ("max_load", [pallet(A), pallet(A, z=2.5)], ON_EUR | {"deck": {"max_load": 30}},
     [pallet(A), pallet(A, z=2.5)], ON_EUR),
    ("floor_only", [pallet(A)], {"a": {"pallet": "EUR", "floor_only": True}},
     [pallet(A), pallet(A, z=2.5)], {"a": {"pallet": "EUR", "floor_only": True}, "deck": {"max_load": 99}}),
    ("stop", [pallet(A, B_BEHIND)], ON_EUR | {"b": {"pallet": "EUR", "stop": 1}},
     [pallet(A, B_BEHIND), pallet(A, B_BEHIND, x=4)], ON_EUR | {"b": {"pallet": "EUR", "stop": 1}}),
    ("empty", [A], {}, [], {}),
    ("empty", [A], {}, [Box(pallet="EUR", at=(0, 0, 0), size=(4, 2, 0.5))], {}),
    ("names", [A], {}, [box("Ghost")], {}),
    ("names", [A], {}, [replace(pallet(A), pallet="Ghost")], {}),
    ("format", [box("A", x=0.1 + 0.2)], {}, [box("A", x=0.0005)], {}),
    ("format", [A], {}, [box("A", x=math.nan)], {}),
    ("format", [A], {}, [box("A", size=(2, 2, math.inf))], {}),
]  # fmt: skip


@pytest.mark.parametrize(("rule", "good", "easy", "bad", "hard"), CASES)
def test_a_rule_of_boxes_is_judged_at_its_limit(rule, good, easy, bad, hard):
    assert judged(tuple(good), **easy) == []
    assert rules_of(judged(tuple(bad), **hard)) == {rule}


def test_a_message_names_the_load_the_box_and_the_rule():
    (violation,) = judged(BRIDGE, a={"max_load": 7})
    assert violation == ("max_load", "Load 1 (Truck): box 1 (A) carries 7.5 kg, over its max load of 7 kg.", 0, 0)


def test_identical_loads_are_each_named():
    project = project_of(items=[item("A", 2)], containers=[TRUCK])
    violations = check(project, plan_of(project, truck(box("A", z=1)), truck(box("A", z=1))))
    assert [violation.message[:6] for violation in violations] == ["Load 1", "Load 2"]


def test_a_heap_of_boxes_in_one_place_is_reported_briefly():
    project = project_of(items=[item("A", 50_000)], containers=[TRUCK])
    violations = check(project, plan_of(project, truck(*[A] * 50_000)))
    assert rules_of(violations) == {"overlap"}
    assert len(violations) == 50


def judged_bin(load, a=(), unit="m", **kind):
    items = [{"name": "A", "quantity": 3} | dict(a), {"name": "B"}]
    project = project_of(units={"length": unit}, items=items, bins=[{"name": "Van", **kind}])
    return rules_of(check(project, plan_of(project, load)))


def test_three_tenths_fit_exactly():
    assert not judged_bin(van(A=3), {"weight": 0.1}, capacity={"weight": 0.3})
    assert judged_bin(van(A=3), {"weight": 0.100001}, capacity={"weight": 0.3}) == {"capacity"}


@pytest.mark.parametrize(("unit", "side"), [("mm", 1000), ("cm", 100), ("m", 1), ("in", 12), ("ft", 1)])
def test_volume_comes_from_the_size(unit, side):
    cube = item("A", 3, (side,) * 3)
    assert not judged_bin(van(A=3), cube, unit, capacity={"volume": 3})
    assert judged_bin(van(A=3), cube, unit, capacity={"volume": 2.999999}) == {"capacity"}


def test_the_most_specific_amount_counts():
    assert not judged_bin(van(A=1), {"weight": 9, "uses": {"weight": 1}}, capacity={"weight": 1})
    by_type = {"uses": {"crates": 1}, "uses_in": {"Van": {"crates": 2}}}
    assert judged_bin(van(A=1), by_type, capacity={"crates": 1}) == {"capacity"}


def test_the_other_rules_of_bins():
    assert judged_bin(van(A=1), {"uses_in": {"Van": None}}) == {"uses_in"}
    assert judged_bin(van(A=2), {"together": True}) == {"together"}
    assert judged_bin(van(A=3, B=1), max_items=3) == {"max_items"}
    assert not judged_bin(van(A=3, B=1), {"together": True}, max_items=2)
    assert judged_bin(van(A=1), available=0) == {"available"}
    assert judged_bin(van(A=0)) == judged_bin(van(A=4)) == {"quantity"}
    assert judged_bin(van(Ghost=1)) == judged_bin(Load("Ghost", items={"A": 1})) == {"names"}
    assert judged_bin(Load("Van", (A,))) == {"format"}
    assert judged_bin(replace(van(A=1), pinned={"A": 2})) == {"pinned"}


@pytest.mark.parametrize(
    ("rule", "change"),
    [
        ("cost", {"cost": Decimal("1.000001")}),
        ("quantity", {"left": ()}),
        ("quantity", {"left": (Leftover("A", 1), Leftover("A", 0))}),
        ("names", {"left": (Leftover("A", 1), Leftover("Ghost", 1))}),
        ("steps", {"loads": (Load("Truck", (A,), steps=(Step(2),)),)}),
    ],
)
def test_the_plan_as_a_whole(rule, change):
    project = project_of(items=[item("A", 2)], containers=[TRUCK])
    assert rules_of(check(project, replace(plan_of(project, truck(A)), **change))) == {rule}
