"""Kinds of small case that packers are known to get wrong."""

import itertools
from decimal import Decimal

import pytest

from tests.planning.containers.cases import ANY_WAY, loaded, only, room, types
from tests.planning.making import item


def test_a_plain_grid_is_found_whichever_way_round_it_is(solve):
    plan = solve(items=[item("A", 36, (71, 52, 49), up=ANY_WAY)], containers=only(156, 213, 196))
    assert (loaded(plan), plan.optimal) == (36, True)


@pytest.mark.parametrize(("deck", "carton", "count"), [((50, 50), (30, 20), 4), ((22, 16), (5, 3), 23)])
def test_a_pinwheel_beats_every_grid(solve, deck, carton, count):
    plan = solve(items=[item("A", 3 * count, (*carton, 7))], containers=only(*deck, 21))
    assert not plan.left


def test_a_short_last_layer_stands_on_a_pinwheel(solve):
    assert not solve(items=[item("A", 11, (31, 19, 10))], containers=only(50, 50, 30)).left


def test_the_space_beside_a_grid_is_used(solve):
    assert not solve(items=[item("A", 12, (27, 27, 3), up=ANY_WAY)], containers=only(30, 30, 30)).left


def test_the_space_around_a_large_box_is_used(solve):
    plan = solve(items=[item("Big", 1, (60, 60, 60)), item("Small", 19, (30, 30, 30))], containers=only(90, 90, 90))
    assert not plan.left


def test_columns_of_unequal_boxes_share_one_container(solve):
    items = [item("Low", 5, (30, 45, 48)), item("High", 4, (30, 44, 54))]
    assert len(solve(items=items, containers=[room(95, 45, 160)]).loads) == 1


def test_a_thin_wide_item_goes_underneath(solve):
    items = [item("Rolls", 2, (180, 50, 60)), item("Sheet", 1, (195, 140, 3))]
    (load,) = solve(items=items, containers=[room(200, 150, 120)]).loads
    assert load.boxes[0].item == "Sheet"


def test_boxes_that_touch_exactly_fit_in_decimals(solve):
    assert not solve(items=[item("A", 27, (0.1, 0.7, 1.1))], containers=only(0.3, 2.1, 3.3)).left


def test_fractional_weights_stay_within_the_payload(solve):
    plan = solve(items=[item("A", 60, (5, 5, 1), weight=0.11)], containers=[room(20, 20, 20, max_weight=3.3)])
    assert ([len(load.boxes) for load in plan.loads], plan.optimal) == ([30, 30], True)


def test_the_smaller_container_is_chosen_at_equal_cost(solve):
    containers = [room(90, 90, 90, "Large"), room(40, 40, 40, "Small")]
    assert types(solve(items=[item("A", 5, (10, 10, 10))], containers=containers)) == ["Small"]


def test_stock_is_kept(solve):
    containers = [room(100, 1, 1, "Cheap", cost=5, available=2), room(100, 1, 1, "Dear", cost=9)]
    plan = solve(items=[item("Bar", 7, (45, 1, 1))], containers=containers)
    assert (types(plan), plan.optimal) == (["Cheap", "Cheap", "Dear", "Dear"], True)


def test_thousands_of_like_boxes_are_all_loaded(solve):
    assert not solve(items=[item("Card", 6000, (120, 100, 8), up=ANY_WAY)], containers=only(1200, 1000, 480)).left


def test_boxes_just_over_half_the_container_are_proven_to_need_one_each(solve):
    items = [item(f"Box {n}", 1, (51 + n / 10, 50.5, 52), up=ANY_WAY) for n in range(10)]
    plan = solve(items=items, containers=[room(100, 100, 100)])
    assert (len(plan.loads), plan.bound, plan.optimal) == (10, 10, True)


def test_the_order_of_items_and_of_sides_and_the_unit_do_not_matter(solve):
    sizes, plans = [(5, 4, 2), (3, 3, 2), (4, 2, 1)], set()
    for turn, (order, scale) in enumerate(itertools.product(itertools.permutations(range(3)), (1, Decimal("2.54")))):
        sides = list(itertools.permutations(range(3)))[turn % 6]
        items = [item(f"I{n}", 2, [float(sizes[n][side] * scale) for side in sides], up=ANY_WAY) for n in order]
        (load,) = solve(items=items, containers=[room(*(float(side * scale) for side in (7, 5, 4)))]).loads
        plans.add(frozenset((box.item, *(round(at / float(scale)) for at in box.at)) for box in load.boxes))
    assert len(plans) == 1


def test_more_ways_up_do_not_make_it_worse(solve):
    for up in (["height"], ["height", "width"], ANY_WAY):
        assert not solve(items=[item("A", 48, (110, 25, 20), up=up)], containers=only(220, 150, 80)).left
