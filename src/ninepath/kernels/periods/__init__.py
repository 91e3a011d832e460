"""Contract periods, simulated."""
