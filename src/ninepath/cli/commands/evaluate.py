"""Give the exact availability of paths that you already have.

ninepath evaluate example:cities Amsterdam,Cologne,Frankfurt Amsterdam,Hamburg,Frankfurt
"""

import argparse

from ninepath.cli import output
from ninepath.cli.options.network import add_network, load_network
from ninepath.cli.options.paths import PATH_HELP, split_path
from ninepath.cli.options.plot import add_plot, check_plot, write_plot
from ninepath.cli.options.request import add_model, add_target
from ninepath.presentation.terminal.route import show_result
from ninepath.routing.evaluation import evaluate


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("paths", nargs="+", metavar="PATH", help=PATH_HELP)
    add_target(parser)
    add_model(parser)
    add_plot(parser)
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    check_plot(args)
    network = load_network(args)
    result = evaluate(network, map(split_path, args.paths), model=args.model)
    status = show_result(network, result, args)
    write_plot(args, network, result)
    return status
