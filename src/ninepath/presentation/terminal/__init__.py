"""Lines of text, one module a command."""
