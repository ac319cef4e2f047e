"""Choosing and filling several containers."""
