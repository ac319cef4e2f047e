"""Plans a project in the light of plans that were made for similar ones."""

import time
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace as replace_options

from msgspec.structs import replace

from packdesk.planning.planner import METHODS, Options, plan_project
from packdesk.planning.whatif.adapting import adapted, better_of, rank
from packdesk.project.fingerprint import fingerprint
from packdesk.project.model import Project
from packdesk.project.plan import Plan
from packdesk.project.validation import require_plannable
from solvers.search.budget import Stop

OnPlan = Callable[[Plan], None] | None


def current_plan(project: Project) -> Plan | None:
    """The project's plan, unless the inputs or the method have changed since it was made."""
    plan = project.plan
    if plan is None or (plan.method != project.method and plan.method in METHODS[project.into]):
        return None
    return plan if plan.inputs == fingerprint(project) else None


def plan_from(
    project: Project, options: Options, earlier: Iterable[Plan | None], stop: Stop | None = None, on_plan: OnPlan = None
) -> Plan:
    """Never worse than what the earlier plans offer, so that the luck of a search cannot mislead a comparison.

    A named method is shown as it is, without that help.
    """
    require_plannable(project)
    if (options.method or project.method) != "auto":
        return plan_project(project, options, stop=stop, on_plan=on_plan)
    started = time.monotonic()
    offers = [adapted(project, plan) for plan in earlier if plan]
    start = min(offers, key=lambda offer: rank(project, offer), default=None)
    adapting = time.monotonic() - started
    rest = replace_options(options, seconds=max(options.seconds - adapting, options.seconds / 2))
    plan = plan_project(project, rest, start=start, stop=stop, on_plan=on_plan)
    return better_of(project, plan, start) if start else plan


def plan_around(
    project: Project, options: Options, earlier: Plan, stop: Stop | None = None, on_plan: OnPlan = None
) -> Plan:
    """Keeps as much of an earlier plan in its place as the project still allows, and plans the rest around it.

    What the search proves holds only among plans that keep the same, so the result claims nothing.
    """
    require_plannable(project)
    show = on_plan and (lambda plan: on_plan(_unproven(plan)))
    return _unproven(plan_project(project, options, keep=adapted(project, earlier), stop=stop, on_plan=show))


def _unproven(plan: Plan) -> Plan:
    return replace(plan, optimal=False, bound=None, bounds={})


def with_stock(project: Project, stock: Counter[str]) -> Project:
    """The project with just this much of each type of equipment."""
    fleet = tuple(replace(equipment, available=stock[equipment.name]) for equipment in project.fleet)
    return replace(project, **{project.into: fleet})


def booked(plan: Plan) -> Counter[str]:
    return Counter(load.type for load in plan.loads)
