import pytest
from PySide6.QtCore import QPoint, Qt

from packdesk.planning.edits.revision import Selection
from tests.planning.making import crates, plan_of, project_of, van
from tests.ui.views.looking import click, middle_of, press, share_of

PROJECT = project_of(
    items=[
        {"name": "Milk", "quantity": 3, "weight": 2, "uses": {"crates": 1}},
        {"name": "Eggs", "quantity": 2, "weight": 1, "uses": {"crates": 2}},
    ],
    bins=[{"name": "Van", "capacity": {"weight": 10, "crates": 4}, "max_items": 3}],
)
PLAN = plan_of(PROJECT, van(Milk=3), van(Eggs=2))


def test_there_is_a_bar_for_each_bin_and_resource(show):
    chart = show(PROJECT, PLAN).view.view.chart
    lanes = list(chart.lanes.between(0, 1000))
    assert [lane.segments[0].share for lane in lanes] == [0.6, 0.75, 0.2, 1]
    assert share_of(chart, 0) / share_of(chart, 1) == pytest.approx(1.35 / 1.2, rel=0.1)


def test_selection_is_linked_both_ways(show):
    pane, names = show(PROJECT, PLAN), []
    pane.item_selected.connect(names.append)
    chart = pane.view.view.chart
    click(chart.viewport(), middle_of(chart, 0, "Milk"))
    assert (names, pane.view.selection) == (["Milk"], Selection(0, items={"Milk": 3}))
    milk = share_of(chart, 0)
    pane.select_item("Eggs")
    assert pane.view.selection.load == 1
    assert share_of(chart, 0) < milk / 10


def test_of_many_bins_only_those_in_view_are_drawn(show):
    project = crates(15_000)
    pane = show(project, plan_of(project, *[van(Crate=3)] * 5000))
    bars = pane.view.view
    press(bars.chart, Qt.Key.Key_End)
    in_view = bars.chart.lanes.loads_between(bars.chart.top, bars.chart.top + bars.chart.height())
    assert in_view.stop == 5000 and len(in_view) < 20
    assert share_of(bars.chart, 0) > 0.2
    click(bars.overview.viewport(), QPoint(bars.overview.width() // 2, 20))
    assert pane.view.selection.load == pytest.approx(2500, abs=150)


def test_a_bin_that_only_counts_pieces_has_a_bar_too(show):
    project = crates(2, bins=[{"name": "Van", "max_items": 4}])
    [lane] = show(project, plan_of(project, van(Crate=2))).view.view.chart.lanes.between(0, 1000)
    assert lane.segments[0].share == 0.5
