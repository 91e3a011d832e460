"""Rows for CSV, Excel and JSON."""
