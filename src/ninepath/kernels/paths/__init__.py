"""The problem, shortest paths and scoring."""
