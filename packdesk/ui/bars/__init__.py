"""Bins as stacked bars."""
