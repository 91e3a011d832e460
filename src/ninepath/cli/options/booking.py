"""The options of a plan that is made round sold circuits, or optimised."""

import argparse

from ninepath.cli.options.network import table_options
from ninepath.network.arguments import DEFAULT_TOTAL_TIME_LIMIT
from ninepath.network.model import Network
from ninepath.planning.booking.sold import tables_in
from ninepath.planning.inputs.entries import Entries


def add_booking(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("order book").add_argument
    add(
        "--circuits",
        nargs="+",
        action="extend",
        metavar="FILE",
        help="already sold, and holding their bandwidth: tables, or earlier plans' outputs",
    )
    add("--circuit-sheet", metavar="TITLE", help="the workbook's sheet of circuits")
    add("--optimize", action="store_true", help="choose demands and routes for the most value")
    add(
        "--total-time-limit",
        type=float,
        default=DEFAULT_TOTAL_TIME_LIMIT,
        metavar="SECONDS",
        help="for --optimize; then the best plan so far is given (default: %(default)g)",
    )


def circuit_tables(network: Network, args: argparse.Namespace) -> list[Entries]:
    options = table_options(args, args.circuit_sheet, network)
    return tables_in(network, args.circuits, options) if args.circuits else []
