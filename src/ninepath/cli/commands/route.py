"""Find the fewest paths that meet an availability target, or prove that none do.

With no target, it finds the most available set of paths.

  ninepath route example:cities Amsterdam Munich --availability 99.99%
"""

import argparse

from ninepath.cli import output
from ninepath.cli.options.network import add_network, load_network
from ninepath.cli.options.plot import add_plot, check_plot, write_plot
from ninepath.cli.options.request import add_method, add_request, method_keywords, request_keywords
from ninepath.presentation.terminal.route import show_result
from ninepath.routing.route import route


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("source", metavar="SOURCE", help="a node")
    parser.add_argument("target", metavar="TARGET", help="another node")
    add_request(parser)
    add_method(parser)
    add_plot(parser)
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    check_plot(args)
    network = load_network(args)
    keywords = request_keywords(args) | method_keywords(args)
    result = route(network, args.source, args.target, **keywords)
    output.warn_if_interpreted()
    status = show_result(network, result, args)
    write_plot(args, network, result)
    return status
