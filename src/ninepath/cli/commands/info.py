"""Show what was read: counts, weak spots, figures, assumptions.

It needs no figures, and says which are missing.

  ninepath info example:cities
"""

import argparse

from ninepath.cli import output
from ninepath.cli.options.network import add_network, load_network
from ninepath.presentation.terminal import info


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("--all", action="store_true", help="list every item with its figure")
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    network = load_network(args)
    if args.json:
        output.show_json(info.for_programs(network, args.all))
    else:
        output.show(info.lines(network, args.network, args.all))
    return output.ANSWERED
