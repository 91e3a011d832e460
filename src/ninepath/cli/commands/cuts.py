"""Find the links likeliest to fail together and split the network.

With SOURCE and TARGET, the cuts that separate those two. Without --top, all the cuts that tie
for the highest probability.

  ninepath cuts example:usanet --top 10 --min-side 2
  ninepath cuts example:usanet 1 24 --plot cuts.svg
"""

import argparse

from ninepath.cli import output
from ninepath.cli.answers import show
from ninepath.cli.options.network import add_network, load_network
from ninepath.cli.options.plot import add_plot, check_plot, plotting
from ninepath.network.arguments import DEFAULT_TIME_LIMIT
from ninepath.presentation.terminal.cuts import lines


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("source", metavar="SOURCE", nargs="?", help="one end of a pair")
    parser.add_argument("target", metavar="TARGET", nargs="?", help="the other end")
    parser.add_argument("--top", type=int, metavar="N", help="list the N likeliest cuts")
    parser.add_argument(
        "--min-side",
        type=int,
        default=1,
        metavar="N",
        help="leave out cuts that isolate fewer than N nodes",
    )
    parser.add_argument(
        "--model",
        default="independent",
        help="independent, the true probability (default); or paper, Eq. 15 and Theorem 9",
    )
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help="then give the best found (default: %(default)g)",
    )
    add_plot(parser)
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    from ninepath.vulnerability.cuts import cuts

    check_plot(args)
    network = load_network(args)
    output.warn_if_interpreted()
    found = cuts(
        network,
        args.source,
        args.target,
        top=args.top,
        model=args.model,
        min_side=args.min_side,
        time_limit=args.time_limit,
    )
    remarks = [f"Only cuts that isolate {args.min_side:,} or more nodes."] * (args.min_side > 1)
    if args.model != "independent":
        remarks.append(f"The figures are by the model {args.model!r}, not the true probability.")
    with plotting(args, network, found, None, remarks):
        show(args, network, found, lines(found, network, args.top, args.min_side))
    return output.NOT_MET if found.status == "disconnected" else output.ANSWERED
