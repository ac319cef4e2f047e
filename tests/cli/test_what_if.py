import pytest

from packdesk.cli import main
from packdesk.planning.check import check
from packdesk.project.files import read_plan, read_project, write_project
from packdesk.project.scenario_edits import names, version
from tests.planning.making import crates


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_project(crates(9, scenarios=[{"name": "Dear / [red]", "bins": {"Van": {"cost": 100}}}]), "round.json")

    def run(command, *words):
        return main([command, "round.json", "--time", "1", "--threads", "1", *words]), *capsys.readouterr()

    return run


def test_a_sweep_writes_a_plan_for_each_share(run):
    status, printed, _ = run("sweep", "--order", "50,100,112.5", "--out", "out")
    assert status == 0
    assert [read_plan(f"out/round.{share}.plan.json").cost for share in ("50", "100", "112.5")] == [180, 270, 360]
    assert "Order 112.5%  4 × Van   360     +90" in printed


def test_scenarios_are_planned_and_saved(run):
    status, printed, _ = run("scenarios", "--save", "round.json")
    dear = version(read_project("round.json"), "Dear / [red]")
    assert (status, dear.plan.cost, check(dear, dear.plan)) == (0, 300, [])
    assert read_plan("plans/round.dear-red.plan.json") == dear.plan
    assert "Dear / [red]" in printed


def test_the_cases_of_a_question_are_saved_as_scenarios(run):
    status, printed, _ = run("what-if", "--fewer", "--save", "answer.json")
    assert status == 0
    assert "2 × Van saves 90. Leaves 3 × Crate." in printed
    assert names(read_project("answer.json")) == [None, "Dear / [red]", "One Van fewer"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["sweep", "--order", "80;100"], "numbers with commas between"),
        (["sweep", "--order", "100,99999999"], "past the limit"),
        (["sweep", "--price", "Vna", "1,2"], 'Did you mean "Van"?'),
        (["sweep", "--capacity", "Van:crates", "1,2"], "capacities of"),
        (["scenarios", "--only", "Cheap"], 'no scenario named "Cheap"'),
        (["what-if", "--top-up", "Drum"], 'no item named "Drum"'),
    ],
)
def test_bad_input_is_named(run, words, message):
    status, _, complaint = run(*words)
    assert status == 2
    assert message in complaint


def test_a_missing_price_among_others_is_1_with_a_warning(run):
    bins = [{"name": "Van", "cost": 90}, {"name": "Bike"}]
    write_project(crates(9, bins=bins), "round.json")
    for words in (["solve"], ["sweep", "--order", "100"]):
        status, _, complaint = run(*words)
        assert (status, complaint.count("a cost of 1 is assumed for Bike")) == (0, 1)
    assert read_plan("plans/round.100.plan.json").cost == 1
