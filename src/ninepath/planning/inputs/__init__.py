"""Demands and circuits, read."""
