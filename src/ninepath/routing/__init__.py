"""Paths for one request: one module a method, behind `route` and `backup`."""
