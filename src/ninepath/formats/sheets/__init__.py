"""Grids of cells, in and out."""
