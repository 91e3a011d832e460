"""One request, from its check to its result. It starts in `route`."""
