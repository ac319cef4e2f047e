"""What the planner stores, and how it is read and written. No Qt."""
