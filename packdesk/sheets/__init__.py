"""Packing lists in, workbooks out. No Qt."""
