"""Give the exact availability of paths that you already have.

ninepath evaluate example:cities Amsterdam,Cologne,Frankfurt Amsterdam,Hamburg,Frankfurt
"""

import argparse

from ninepath.cli import output
from ninepath.cli.answers import show_paths
from ninepath.cli.options.network import add_network, load_network
from ninepath.cli.options.paths import PATH_HELP, split_path
from ninepath.cli.options.plot import add_plot, check_plot
from ninepath.cli.options.request import add_model, add_target
from ninepath.routing.evaluation import evaluate
from ninepath.routing.request import checked_options


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("paths", nargs="+", metavar="PATH", help=PATH_HELP)
    add_target(parser)
    add_model(parser)
    add_plot(parser)
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    check_plot(args)
    options = checked_options(load_network(args), vars(args))
    result = evaluate(options.network, map(split_path, args.paths), model=args.model)
    return show_paths(args, options, result)
