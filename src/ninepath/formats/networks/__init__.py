"""Our own formats for a network, and what all its readers share."""
