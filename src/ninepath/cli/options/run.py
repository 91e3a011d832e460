"""The options that `plan` and `audit` share."""

import argparse

from ninepath import extras
from ninepath.cli import output
from ninepath.errors import InputError
from ninepath.presentation.tables.spools import check_output


def add_run(parser: argparse.ArgumentParser) -> None:
    add = output.group(parser, "output").add_argument
    add("--all", action="store_true", help="print every row and link, not just a screenful")
    add("--output", metavar="FILE", help="write a row each to this .csv, .xlsx or .json file")
    add = parser.add_argument_group("running").add_argument
    add("--jobs", type=int, metavar="N", help="work in this many processes (default: 1)")
    add("--scheduler", metavar="ADDRESS", help="work on this Dask cluster, as tcp://HOST:PORT")
    output.add_json_option(parser)


def check_run(args: argparse.Namespace) -> None:
    """A wrong option should not cost the wait for a large file."""
    if args.output is not None:
        check_output(args.output)
    if args.jobs is not None and args.jobs < 1:
        raise InputError(f"--jobs must be 1 or more, not {args.jobs}.")
    if args.scheduler is not None:
        if args.jobs is not None:
            raise InputError("Give --jobs or --scheduler, not both.")
        extras.require("distributed", "cluster", "--scheduler")
