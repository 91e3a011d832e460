"""One module a command, found by its name.

The first line of its docstring is its summary. It has `configure(parser)`, and `run(args)`, which
returns the exit status.
"""
