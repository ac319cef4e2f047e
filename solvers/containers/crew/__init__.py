"""Rebuilding the loads of a solution so that a crew finds them easy to follow."""
