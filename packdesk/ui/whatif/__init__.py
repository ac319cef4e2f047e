"""Scenarios, their comparison and the ready-made questions."""

from packdesk.ui.whatif.panel import ScenarioPanel

__all__ = ["ScenarioPanel"]
