"""Changes that the planner makes to a plan by hand. They may break rules: the checker judges the result."""
