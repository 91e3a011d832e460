"""The cheapest paths that meet a goal, proved. solver.py is the way in."""
