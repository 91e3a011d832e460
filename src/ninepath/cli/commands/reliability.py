"""Give the most that any routing reaches: all paths together.

Without SOURCE and TARGET, how much of the time the whole network is joined.

  ninepath reliability example:cities Amsterdam Munich
"""

import argparse

from ninepath.cli import output
from ninepath.cli.answers import show
from ninepath.cli.options.network import add_network, load_network
from ninepath.network.arguments import DEFAULT_TIME_LIMIT
from ninepath.outages.ceiling.reliability import DEFAULT_TOLERANCE, reliability
from ninepath.presentation.terminal.reliability import lines


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("source", metavar="SOURCE", nargs="?", help="one end of a pair")
    parser.add_argument("target", metavar="TARGET", nargs="?", help="the other end")
    parser.add_argument(
        "--tolerance",
        type=float,
        default=DEFAULT_TOLERANCE,
        metavar="T",
        help="stop once the bounds on the downtime are within this share (default: %(default)g)",
    )
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help="then give the bounds so far (default: %(default)g)",
    )
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    network = load_network(args)
    output.warn_if_interpreted()
    found = reliability(
        network, args.source, args.target, tolerance=args.tolerance, time_limit=args.time_limit
    )
    show(args, network, found, lines(found))
    return output.NOT_MET if found.unavailability_bound == 1 else output.ANSWERED
