"""Route a table of demands within the links' capacity.

The table has the columns source, target and availability, and may have id, bandwidth, value,
diverse_from, max_paths, min_paths, disjoint, avoid, minimize, max_hops, max_length_km and
max_latency_ms. The options of the same names stand in for empty cells. Demands are admitted in the
order given or, with --optimize, chosen for the most value.

  ninepath plan example:cities example:demands
  ninepath plan links.xlsx orders.xlsx --output plan.xlsx
  ninepath plan book.xlsx --circuits book.xlsx --optimize
  ninepath plan example:usanet --all-pairs --availability 99.999% --jobs 2 --output pairs.csv
"""

import argparse

from ninepath.cli.options.booking import add_booking, circuit_tables
from ninepath.cli.options.network import add_network, load_network, table_options
from ninepath.cli.options.request import add_purchase, add_request
from ninepath.cli.options.run import add_run, check_run
from ninepath.cli.runner import carry_out
from ninepath.errors import InputError
from ninepath.network.model import Network
from ninepath.planning.booking.sold import sold_in
from ninepath.planning.inputs.columns import CIRCUITS, DEMANDS, keys_of
from ninepath.planning.inputs.demands import demands_beside, every_pair, read_demands
from ninepath.planning.inputs.entries import Entries
from ninepath.planning.plans import PlanRun, seconds_to_optimise
from ninepath.planning.terms import default_terms
from ninepath.presentation.tables.rows import DemandGrid
from ninepath.presentation.tables.spools import Layout
from ninepath.presentation.terminal import plan


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument(
        "demands",
        nargs="?",
        metavar="DEMANDS",
        help="a table, an SNDlib file or example:demands (default: those in NETWORK's own file)",
    )
    add = parser.add_argument_group("demands").add_argument
    add("--all-pairs", action="store_true", help="a demand between every two nodes")
    add("--bandwidth", metavar="B", help="for demands that state none, in the unit of capacity")
    add("--demand-sheet", metavar="TITLE", help="the workbook's sheet of demands")
    add_booking(parser)
    add_request(parser)
    add_purchase(parser)
    add_run(parser)


def run(args: argparse.Namespace) -> int:
    check_run(args)
    if args.all_pairs and args.demands is not None:
        raise InputError("Give DEMANDS or --all-pairs, not both.")
    network = load_network(args, {*keys_of(DEMANDS), *keys_of(CIRCUITS)})
    terms, entries = default_terms(network, vars(args)), _demands(network, args)
    seconds = seconds_to_optimise(args.optimize, args.total_time_limit)
    sold = sold_in(network, circuit_tables(network, args)) if args.circuits else None
    grid = DemandGrid.fitting(entries, args.max_paths, bool(args.minimize))
    assumptions = (*network.assumptions, *entries.assumptions, *(sold.assumptions if sold else ()))
    return carry_out(
        PlanRun(terms, entries, sold, seconds),
        args,
        Layout("demands", grid, entries.total, assumptions),
        plan.VIEW,
    )


def _demands(network: Network, args: argparse.Namespace) -> Entries:
    options = table_options(args, args.demand_sheet, network)
    if args.all_pairs:
        return every_pair(network)
    if args.demands is not None:
        return read_demands(network, args.demands, options)
    return demands_beside(network, args.network, options)
