"""Flows, bounds and scores of cuts."""
