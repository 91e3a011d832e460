"""`reliability`: the chance that no path at all is up."""
