import logging

import pytest

from packdesk.planning.planner import Options, plan_project
from tests.planning.making import project_of


@pytest.fixture
def solve(caplog):
    """Plans a project, or its keys. The planner checks every plan; one that it had to fall back from fails the test."""

    def solve(project=None, seconds=3, keep=None, start=None, **keys):
        plan = plan_project(project or project_of(**keys), Options(seconds, threads=1), keep=keep, start=start)
        assert not [record for record in caplog.records if record.levelno >= logging.ERROR]
        return plan

    return solve
