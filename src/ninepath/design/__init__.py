"""What to build: the projects under which most demands can be met."""
