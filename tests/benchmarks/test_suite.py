import math
from decimal import Decimal

import pytest
from msgspec.structs import replace

from benchmarks import fill, soak
from benchmarks.cases import bischoff_ratcliff, one_resource
from benchmarks.public_files import bin_cases, container_cases
from packdesk.planning.check import check
from packdesk.project.plan import Plan


def test_container_files_are_read_with_their_published_results(tmp_path):
    (tmp_path / "BR2.txt").write_text(" 1\n 1 77\n 10 8 6\n 2\n 1 5 0 4 0 3 1 7\n 2 2 1 2 0 1 1 9\n")
    (tmp_path / "table.csv").write_text("class,instance,best\n1,1,80\n2,1,91.5\n")
    ((project, published),) = container_cases(tmp_path, 0, 5, 0, tmp_path / "table.csv", "best")
    assert (published, project.rules.support, project.containers[0].width) == (91.5, 0, 8)
    kinds = [(item.length, item.height, item.up, item.quantity) for item in project.items]
    assert kinds == [(5, 3, ("height",), 7), (2, 1, ("length", "height"), 9)]


@pytest.mark.parametrize("text", ["3\n10\n6\n6\n4\n", "2\n10\n6 2\n4 1\n"])
def test_bin_files_are_read_with_or_without_counts(tmp_path, text):
    (tmp_path / "case.txt").write_text(text)
    assert bin_cases(tmp_path, 1, 0, None) == [(one_resource("case", 10, [6, 6, 4]), None)]


def test_generated_cargo_nearly_has_the_containers_volume():
    project = bischoff_ratcliff(8, 0)
    volume = sum(item.quantity * math.prod((item.length, item.width, item.height)) for item in project.items)
    assert len(project.items) == 30
    assert 0.96 < volume / (587 * 233 * 220) <= 1


@pytest.mark.parametrize(("x", "valid"), [(200, True), (1, False), (580, False)])
def test_a_peers_boxes_may_neither_overlap_nor_stick_out(x, valid):
    project = bischoff_ratcliff(1, 0, support=0)
    project = replace(project, items=(replace(project.items[0], up=("height",)),))
    size = fill.CONTEST.task(project)["items"][0]["sides"]
    plan = fill.CONTEST.plan(project, [[(0, (0, 0, 0), size), (0, (x, 0, 0), size)]])
    assert (not check(project, plan)) == valid


def test_the_soak_notices_false_proofs():
    project, cheap = one_resource("", 10, [6, 4]), Plan(cost=Decimal(1))
    claims = {"cheap": cheap, "proof": Plan(cost=Decimal(2), optimal=True), "bound": Plan(cost=3, bound=Decimal(2))}
    assert [event.detail for event in soak.false_proofs(project, claims)] == [
        "cheap beats the optimal plan of proof",
        "cheap costs 1, under the bound 2 of bound",
    ]


@pytest.mark.parametrize("seed", range(6))
def test_a_short_soak_finds_no_fault(seed):
    kinds = {event.kind for event in soak.soak(seed, 0.03)} - {"overrun"}  # tests are not timed
    assert "project" in kinds
    assert kinds.isdisjoint(soak.FAULTS)
