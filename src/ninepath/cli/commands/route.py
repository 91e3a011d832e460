"""Find the fewest paths that meet a target, or prove none do.

With no target, it finds the most available set of paths. With --minimize, it finds the cheapest
set that meets the target.

  ninepath route example:cities Amsterdam Munich --availability 99.99%
  ninepath route example:cities Amsterdam Munich --availability 99.99% --minimize length
"""

import argparse

from ninepath.cli import outlook, output
from ninepath.cli.answers import show_paths
from ninepath.cli.options.contract import add_contract
from ninepath.cli.options.network import add_network, load_network
from ninepath.cli.options.plot import add_plot, check_plot
from ninepath.cli.options.request import add_method, add_purchase, add_request
from ninepath.routing.request import checked_options
from ninepath.routing.route import answer


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("source", metavar="SOURCE", help="a node")
    parser.add_argument("target", metavar="TARGET", help="another node")
    add_request(parser)
    add_purchase(parser)
    add_method(parser)
    add_contract(parser)
    add_plot(parser)
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    check_plot(args)
    request = checked_options(load_network(args), vars(args)).between(args.source, args.target)
    more = outlook.Outlook(args, request)
    output.warn_if_interpreted()
    return show_paths(args, request, answer(request), more.added_to)
