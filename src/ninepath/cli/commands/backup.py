"""Keep a path of yours, and add the fewest that meet a target.

With no target, it adds the most available ones. The primary counts among --max-paths; --avoid and
the limits apply to the added paths.

  ninepath backup example:cities Amsterdam,Cologne,Frankfurt --availability 99.99%
"""

import argparse

from ninepath.cli import output
from ninepath.cli.answers import show_paths
from ninepath.cli.options.network import add_network, load_network
from ninepath.cli.options.paths import PATH_HELP, split_path
from ninepath.cli.options.plot import add_plot, check_plot
from ninepath.cli.options.request import add_method, add_purchase, add_request
from ninepath.routing.request import checked_options
from ninepath.routing.route import answer


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("primary", nargs="+", metavar="PRIMARY", help=PATH_HELP)
    add_request(parser)
    add_purchase(parser)
    add_method(parser)
    add_plot(parser)
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    check_plot(args)
    options = checked_options(load_network(args), vars(args))
    # Several arguments are the names themselves, as in: backup NETWORK A X B
    request = options.beside(args.primary if len(args.primary) > 1 else split_path(args.primary[0]))
    output.warn_if_interpreted()
    return show_paths(args, request, answer(request))
