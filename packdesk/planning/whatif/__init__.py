"""Plans for variations of a project, and their comparison."""
