"""The most available paths, by branch and bound on risks. It starts in `solver`."""
