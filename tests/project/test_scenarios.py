from decimal import Decimal

import pytest
from msgspec.structs import replace

from packdesk.project import scenario_edits as edits
from packdesk.project.edits import change_rows, remove_rows, rename_resource, with_rows, with_rules
from packdesk.project.errors import InputError
from packdesk.project.files import parse_project, project_json
from packdesk.project.fingerprint import fingerprint
from packdesk.project.model import Item, Units
from packdesk.project.units import convert_project

BUSY = {
    "name": "Busy",
    "order": 110,
    "items": {"Milk": {"weight": 2.5, "stop": None}, "Eggs": None, "Jam": {"name": "Jam", "quantity": 4}},
    "bins": {"Van": {"capacity": {"weight": 900, "crates": None}}},
    "rules": {"apart": [["Milk", "Jam"]]},
}


@pytest.fixture
def with_scenarios(make_project):
    items = [{"name": "Milk", "quantity": 11, "weight": 2, "stop": 1}, {"name": "Eggs", "uses": {"crates": 1}}]
    bins = [{"name": "Van", "capacity": {"weight": 1200, "crates": 80, "volume": 9}}]
    return lambda *scenarios: make_project(items=items, bins=bins, scenarios=scenarios)


@pytest.fixture
def stored(with_scenarios):
    return with_scenarios(BUSY)


def with_first(project, section, **fields):
    first, *others = getattr(project, section)
    return change_rows(project, section, [replace(first, **fields), *others])


def test_a_scenario_is_the_base_with_its_changes(stored):
    busy = edits.version(stored, "Busy")
    assert busy.items == (Item("Milk", 13, weight=Decimal("2.5")), Item("Jam", 4))
    assert busy.bins[0].capacity == {"weight": 900, "volume": 9}
    assert busy.rules.apart == (("Milk", "Jam"),)
    assert edits.with_version(stored, "Busy", busy) == stored
    assert parse_project(project_json(stored), "again") == stored
    assert fingerprint(stored) == fingerprint(replace(stored, scenarios=()))


def test_an_edit_of_the_base_carries_through_except_where_the_scenario_differs(stored):
    edited = with_first(with_first(stored, "items", quantity=20, weight=Decimal(9)), "bins", max_items=6)
    busy = edits.version(edits.with_version(stored, None, edited), "Busy")
    assert (busy.items[0].quantity, busy.items[0].weight, busy.bins[0].max_items) == (22, Decimal("2.5"), 6)


def test_scenarios_follow_renaming_and_removing_in_the_base(stored):
    def busy_after(edited):
        return edits.version(edits.with_version(stored, None, edited), "Busy")

    renamed = busy_after(with_first(stored, "items", name="Cream"))
    assert (renamed.items[0].name, renamed.items[0].weight) == ("Cream", Decimal("2.5"))
    assert renamed.rules.apart == (("Cream", "Jam"),)
    removed = busy_after(remove_rows(stored, "items", [0]))
    assert (removed.items, removed.rules.apart) == ((Item("Jam", 4),), ())
    assert busy_after(rename_resource(stored, "weight", "mass")).bins[0].capacity == {"mass": 900, "volume": 9}


@pytest.mark.parametrize(
    "edit",
    [
        lambda project: with_first(project, "items", name="Cream"),
        lambda project: with_first(project, "items", quantity=11, uses={"crates": Decimal(2)}),
        lambda project: with_rows(project, "items", [*project.items, Item("Tea")]),
        lambda project: remove_rows(project, "items", [1]),
        lambda project: replace(with_rules(project, support=Decimal("0.5")), method="mip"),
    ],
)
def test_any_edit_of_a_scenario_is_kept_and_leaves_the_base_alone(stored, edit):
    edited = edit(edits.version(stored, "Busy"))
    after = parse_project(project_json(edits.with_version(stored, "Busy", edited)), "saved")
    assert edits.version(after, "Busy") == edited
    assert replace(after, scenarios=stored.scenarios) == stored


def test_a_row_that_a_scenario_renames_still_follows_the_base(stored):
    for change in ({"name": "Cream"}, {"weight": Decimal(3)}, {"name": "Butter"}):
        stored = edits.with_version(stored, "Busy", with_first(edits.version(stored, "Busy"), "items", **change))
    stored = edits.with_version(stored, None, with_first(stored, "items", quantity=100))
    assert edits.version(stored, "Busy").items[0] == Item("Butter", 110, weight=Decimal(3))


def test_units_are_converted_in_scenarios_too(stored):
    grams = Units(weight="g")
    converted, _ = convert_project(edits.version(stored, "Busy"), grams)
    assert edits.version(convert_project(stored, grams)[0], "Busy") == converted
    assert edits.with_version(stored, "Busy", converted).items[0].weight == 2000


def test_the_old_base_stays_as_a_scenario(stored):
    after = edits.made_base(stored, "Busy")
    assert after.items == edits.version(stored, "Busy").items
    assert edits.version(after, "Former base") == replace(stored, scenarios=())


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        ({"items": {"Mlik": {"weight": 1}}}, 'no item named "Mlik". Did you mean "Milk"?'),
        ({"items": {"Milk": {"wieght": 1}}}, 'item "Milk": the key "wieght" is not known'),
        ({"items": {"Milk": {"weight": -1}}}, "weight: must be 0 or more"),
        ({"rules": {"support": "half"}}, "rules: Support: must be a number"),
        ({"order": -5}, "order: must be 0 or more"),
    ],
)
def test_a_wrong_scenario_is_refused_by_name(with_scenarios, scenario, message):
    with pytest.raises(InputError, match='scenario "Odd"') as refusal:
        with_scenarios({"name": "Odd", **scenario})
    assert message in str(refusal.value)


def test_names_stay_unique(stored, with_scenarios):
    twice = edits.duplicated(edits.duplicated(stored, "Busy"), "Busy")
    assert edits.names(twice) == [None, "Busy", "Busy copy", "Busy copy 2"]
    with pytest.raises(InputError, match="is taken"):
        edits.renamed(twice, "Busy copy", "Busy")
    with pytest.raises(InputError, match="a name of its own"):
        with_scenarios(BUSY, BUSY)
