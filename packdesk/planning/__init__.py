"""From a project to a checked plan, and what can be said about that plan. No Qt."""
