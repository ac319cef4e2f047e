"""Loads in three dimensions. Lengths in this package are ticks."""
