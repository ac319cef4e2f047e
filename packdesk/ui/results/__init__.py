"""All that shows a plan in the window."""

from packdesk.ui.results.pane import ResultPane
from packdesk.ui.results.plan_view import PlanView

__all__ = ["PlanView", "ResultPane"]
