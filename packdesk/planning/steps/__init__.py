"""Loading steps: an order that a crew can follow, and the words for it."""

from packdesk.planning.steps.arranging import with_steps
from packdesk.planning.steps.describing import Line, StepText, describe_steps

__all__ = ["Line", "StepText", "describe_steps", "with_steps"]
