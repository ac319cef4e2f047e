"""The checker: every rule of a project, judged on a finished plan. It shares no code with the solvers."""

from collections.abc import Sequence

from packdesk.planning.check.loads import load_violations
from packdesk.planning.check.totals import cost_violations, quantity_violations, stock_violations
from packdesk.planning.check.violation import Violation
from packdesk.project.model import Project
from packdesk.project.plan import Load, Plan

__all__ = ["Violation", "check", "check_loads"]


def check(project: Project, plan: Plan) -> list[Violation]:
    """Every rule that the plan breaks. Empty for a valid plan."""
    return [*check_loads(project, plan.loads), *quantity_violations(project, plan), *cost_violations(project, plan)]


def check_loads(project: Project, loads: Sequence[Load]) -> list[Violation]:
    """The same for loads that need not account for the whole order, such as the one that is being edited."""
    return [*load_violations(project, loads), *stock_violations(project, loads)]
