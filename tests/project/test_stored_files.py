"""Files of format version 1 must open for ever, and no damage to them may crash a reader. Never regenerate them."""

import json
from decimal import Decimal
from pathlib import Path

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from packdesk.planning.check import check
from packdesk.project.errors import InputError
from packdesk.project.files import parse_plan, parse_project, plan_json, project_json, read_plan, read_project
from packdesk.project.fingerprint import fingerprint
from packdesk.project.samples import samples
from packdesk.project.schema import plan_schema, project_schema
from packdesk.project.validation import faults

PROJECT = Path(__file__).parent.parent / "data" / "version-1.json"
PLAN = PROJECT.with_suffix(".plan.json")
SCALARS = st.one_of(
    st.sampled_from([None, True, 0, -1, 1, 0.0004, 0.5, 10**6, 10**12, 10**30, "", "Stove", "EUR 1", "bins", "\ud800"]),
    st.integers(),
    st.floats(),
    st.text(max_size=5),
)
KEYS = st.sampled_from(["name", "item", "at", "size", "boxes", "items", "type", "weight", "Van", "x"])
VALUES = st.recursive(SCALARS, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner), max_leaves=4)


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


@st.composite
def damaged(draw, path):
    document = json.loads(path.read_bytes())
    for _ in range(draw(st.integers(1, 2))):
        spots = list(places(document))
        owner, key = spots[draw(st.integers(0, len(spots) - 1))]
        if draw(st.integers(0, 3)):
            owner[key] = draw(VALUES)
        else:
            del owner[key]
    return json.dumps(document).encode()


def test_version_1_opens_with_its_plan_still_valid_and_up_to_date():
    project = read_project(PROJECT)
    assert project.name == "Küchen für Lyon"
    assert (project.items[0].height, project.containers[0].axles[0].at) == (Decimal("88.5"), -75)
    assert project.plan == read_plan(PLAN)
    assert project.plan.loads[0].pieces() == {"Stove": 2, "Tiles": 2}
    assert project.plan.inputs == fingerprint(project)
    assert check(project, project.plan) == []


@settings(max_examples=300)
@given(damaged(PROJECT))
def test_a_damaged_project_is_refused_or_survives_saving(data):
    try:
        project = parse_project(data, "order.json")
    except InputError as error:
        assert str(error).encode().startswith(b"order.json: ")
    else:
        assert faults(parse_project(project_json(project), "")) == faults(project)
        assert parse_project(project_json(project), "") == project


@settings(max_examples=300)
@given(damaged(PLAN))
def test_a_damaged_plan_is_refused_or_can_be_checked_and_saved(data):
    try:
        plan = parse_plan(data, "plan.json")
    except InputError as error:
        assert str(error).encode().startswith(b"plan.json: ")
    else:
        assert all(violation.message for violation in check(read_project(PROJECT), plan))
        assert parse_plan(plan_json(plan), "") == plan


@given(st.integers(0, len(PROJECT.read_bytes().rstrip()) - 1))
def test_a_file_that_is_cut_short_is_refused(size):
    with pytest.raises(InputError):
        parse_project(PROJECT.read_bytes()[:size], "")


def test_the_schemas_accept_what_is_written_and_refuse_what_the_reader_does():
    jsonschema.validate(json.loads(PLAN.read_bytes()), plan_schema())
    validator = jsonschema.Draft202012Validator(project_schema())
    for path in (PROJECT, *(sample.path for sample in samples())):
        validator.validate(json.loads(path.read_bytes()))
    for wrong in ({"length": 0}, {"length": "62"}, {"maxload": 1}, {"up": ["top"]}, {"uses": {"crates": -1}}):
        assert not validator.is_valid({"format": "packdesk-project", "version": 1, "items": [{"name": "A", **wrong}]})


@pytest.mark.parametrize("sample", samples(), ids=lambda sample: sample.path.stem)
def test_samples_are_ready_to_plan(sample):
    project = read_project(sample.path)
    assert project.items
    assert faults(project) == []
