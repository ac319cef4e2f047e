"""Cartons on pallets in trucks: the pallets are built first, and then loaded as boxes."""
