"""Data structures and time."""
