from decimal import Decimal

import pytest

from packdesk.planning.bins import BinTranslation
from packdesk.planning.planner import plan_project
from packdesk.project.errors import InputError
from packdesk.project.model import Bin, Item, Project, Rules, Units
from packdesk.project.plan import Load, Plan
from tests.solvers.bins.brute_force import solved


def item(name, weight, quantity=1, **rest):
    return Item(name, quantity, weight=Decimal(weight), **rest)


def van(weight, name="Van", **rest):
    return Bin(name, capacity={"weight": Decimal(weight)}, **rest)


def planned(project, keep=None):
    return solved(project, keep=keep)[0]


def test_numbers_mean_the_decimal_that_is_written():
    plan = planned(Project(items=(item("A", "0.1", 3),), bins=(van("0.3", cost=Decimal("0.7")),)))
    assert (plan.loads, plan.cost, plan.optimal) == ((Load("Van", items={"A": 3}),), Decimal("0.7"), True)


def test_the_problem_is_the_same_in_any_unit():
    def tables(factor):
        items = (item("A", 12 * factor), item("B", 18 * factor))
        return BinTranslation(Project(items=items, bins=(van(40 * factor),))).problem.tables

    for factor in (Decimal("0.000001"), 10**10):
        assert tables(factor).size.tolist() == tables(1).size.tolist()
        assert tables(factor).capacity.tolist() == tables(1).capacity.tolist()


def test_volume_comes_from_the_sides():
    cube = Item("Cube", 55, length=Decimal(4), width=Decimal(4), height=Decimal(4))
    plan = planned(Project(units=Units("in"), items=(cube,), bins=(Bin("Foot", capacity={"volume": Decimal(1)}),)))
    assert sorted(load.items["Cube"] for load in plan.loads) == [1, 27, 27]


def test_sizes_too_fine_for_64_bits_never_give_a_false_proof():
    items = (item("A", "333333333333.333333"), item("B", "666666666666.666667"))
    plan = solved(Project(items=items, bins=(van(10**12),)), seconds=2)[0]
    assert plan.bound == 1
    assert plan.optimal == (len(plan.loads) == 1)


def test_items_of_one_size_keep_their_own_counts():
    plan = planned(Project(items=(item("A", 2, 3), item("B", 2, 4)), bins=(van(4, available=3),)))
    assert [sum(load.items.get(name, 0) for load in plan.loads) for name in "AB"] == [3, 3]
    assert [(left.item, left.quantity) for left in plan.left] == [("B", 1)]


@pytest.mark.parametrize(
    ("misfit", "reason"),
    [
        (item("X", "1200.5"), "It fits no bin: one piece needs 1,200.5 kg, and Truck takes 100"),
        (item("X", 60, 2, together=True), "its 2 pieces stay together and need 120 kg"),
        (item("X", 50), "It fits only Truck, and none is available"),
        (item("X", 1, uses_in={"Van": None, "Truck": None}), "It may not go in any type of bin"),
        (item("X", 1, group="G"), "It must stay apart from its own group"),
        (item("X", 10), "No room is left"),
    ],
)
def test_a_leftover_has_its_reason_and_the_rest_is_planned(misfit, reason):
    bins = (van(10, available=1), van(100, "Truck", available=0))
    plan = planned(Project(items=(item("A", 5, priority=1), misfit), bins=bins, rules=Rules(apart=(("X", "G"),))))
    assert plan.loads == (Load("Van", items={"A": 1}),)
    assert reason in plan.left[0].reason


def test_kept_bins_come_first_and_take_more_but_no_foes():
    items = (item("A", 3, 2), item("B", 4), item("C", 7))
    project = Project(items=items, bins=(van(10),), rules=Rules(apart=(("A", "B"),)))
    keep = Plan(loads=(Load("Van", items={"A": 1}, pinned={"A": 1}), Load("Van", items={"A": 1})))
    plan = planned(project, keep)
    assert [load.items for load in plan.loads] == [{"A": 1, "C": 1}, {"A": 1}, {"B": 1}]
    assert (plan.loads[0].pinned, plan.cost, plan.optimal) == ({"A": 1}, 3, True)
    translation = BinTranslation(project, keep)
    assert translation.loads(translation.solution(plan)) == plan.loads
    assert translation.solution(Plan(loads=plan.loads[::-1])) is None


def test_an_empty_order_needs_no_bins():
    plan = planned(Project(bins=(van(10),)))
    assert (plan.loads, plan.cost, plan.optimal) == ((), 0, True)


def test_a_kept_shop_whose_order_has_grown_gets_the_rest_in_the_same_bin_or_is_refused():
    def replanned(quantity):
        project = Project(items=(item("Shop", 2, quantity, together=True), item("B", 4)), bins=(van(10),))
        return plan_project(project, keep=Plan(loads=(Load("Van", items={"Shop": 2}),)))

    assert [load.items for load in replanned(4).loads] == [{"Shop": 4}, {"B": 1}]
    with pytest.raises(InputError, match="it has 2 of Shop, whose 6 must stay together"):
        replanned(6)
