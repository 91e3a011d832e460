"""List what each step up in availability costs.

The list runs from the cheapest paths to the best. Each option is the cheapest that is
down less than the one before divided by --step.

  ninepath tradeoff example:cities Amsterdam Munich --max-paths 3
"""

import argparse

from ninepath.cli import output
from ninepath.cli.answers import show
from ninepath.cli.options.network import add_network, load_network
from ninepath.cli.options.plot import add_plot, check_plot, plotting
from ninepath.cli.options.request import add_purchase, add_rules
from ninepath.presentation.terminal import tradeoff
from ninepath.routing.request import checked_options
from ninepath.routing.tradeoffs import DEFAULT_STEP, price_list


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("source", metavar="SOURCE", help="a node")
    parser.add_argument("target", metavar="TARGET", help="another node")
    parser.add_argument(
        "--step",
        type=float,
        default=DEFAULT_STEP,
        metavar="FACTOR",
        help="1 lists every option that nothing beats (default: %(default)g)",
    )
    add_purchase(parser, "the first of cost, length and hops that every link has")
    add_rules(parser)
    add_plot(parser, "the curve")
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    check_plot(args)
    request = checked_options(load_network(args), vars(args)).between(args.source, args.target)
    output.warn_if_interpreted()
    prices = price_list(request, args.step)
    with plotting(args, request.network, prices, None, ()):
        show(args, request.network, prices, tradeoff.lines(prices, request))
    return output.ANSWERED if prices.options else output.NOT_MET
