"""The tables and the form in which the planner edits a project."""
