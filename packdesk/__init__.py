"""Packdesk plans container, truck and bin loads from a packing list."""

__version__ = "1.0.0"
