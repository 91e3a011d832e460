"""Two paths: bounds and searches that need no branching."""
