"""Give the chance that paths breach an SLA, and the credit due.

It also gives the outages to expect, and the promise that is safe. To find the paths too, use
`ninepath route` with --period or --credits.

  ninepath sla example:cities Amsterdam,Cologne,Frankfurt --availability 99.8%
  ninepath sla example:cities Amsterdam,Cologne --period year --credits 99.9%=10% 24h=25%
"""

import argparse

from ninepath.cli import output
from ninepath.cli.answers import show
from ninepath.cli.options.contract import add_contract
from ninepath.cli.options.network import add_network, load_network
from ninepath.cli.options.paths import PATH_HELP, split_path
from ninepath.cli.options.request import add_target
from ninepath.outages.breaches.contract import DEFAULT_CONFIDENCE
from ninepath.outages.breaches.sla import sla
from ninepath.presentation.terminal.sla import lines


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("paths", nargs="+", metavar="PATH", help=PATH_HELP)
    add_target(parser)
    add_contract(parser, is_extra=False)
    parser.add_argument(
        "--confidence",
        default=DEFAULT_CONFIDENCE,
        metavar="C",
        help="how often the safe promise must be kept (default: %(default)g)",
    )
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    network = load_network(args)
    found = sla(
        network,
        map(split_path, args.paths),
        availability=args.availability,
        unavailability=args.unavailability,
        period_hours=args.period,
        credits=args.credits,
        confidence=args.confidence,
    )
    show(args, network, found, lines(found))
    return output.ANSWERED
