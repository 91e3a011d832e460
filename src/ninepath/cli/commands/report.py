"""Write one HTML page with the findings, a map and tables, to send to others.

The page works offline and asks nothing of any server. Demands are planned as by `plan`, and
circuits checked as by `audit`. With neither, it still shows the cuts, what to fix first, and the
best availability between pairs.

  ninepath report example:geant --output geant.html
  ninepath report example:cities --demands example:demands --output report.html
"""

import argparse
import os

from ninepath.cli import output
from ninepath.cli.options.booking import add_booking, circuit_tables
from ninepath.cli.options.network import add_network, load_network, table_options
from ninepath.cli.options.plot import check_destination
from ninepath.cli.options.request import add_request
from ninepath.cli.progress import Meter
from ninepath.cli.runner import MOST_ERRORS_SHOWN
from ninepath.errors import InputError, counted
from ninepath.network.model import Network
from ninepath.planning.inputs.columns import CIRCUITS, DEMANDS, keys_of
from ninepath.planning.inputs.demands import read_demands
from ninepath.planning.overview import DEFAULT_TOP, Analysis, analysed
from ninepath.planning.plans import seconds_to_optimise
from ninepath.planning.terms import default_terms


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("report").add_argument
    add("--output", required=True, metavar="FILE", help="the .html file to write")
    add("--title", metavar="TEXT", help="the page's heading (default: the network's name)")
    add("--demands", metavar="FILE", help="a table, an SNDlib file or example:demands")
    add("--demand-sheet", metavar="TITLE", help="the workbook's sheet of demands")
    add("--bandwidth", metavar="B", help="for demands that state none, in the unit of capacity")
    add("--top", type=int, default=DEFAULT_TOP, metavar="N", help="cuts to list (%(default)s)")
    add("--min-side", type=int, default=1, metavar="N", help="list cuts of N or more nodes only")
    add_booking(parser)
    add_network(parser, nargs="?")
    add_request(parser, max_paths_help="for a demand or a pair (default: 2)")


def run(args: argparse.Namespace) -> int:
    from ninepath.presentation.report import page

    if args.network is None:
        # In "--circuits FILE NETWORK", the option takes both.
        if len(args.circuits or ()) < 2:
            raise InputError("Give NETWORK, the file that holds the links.")
        args.network = args.circuits.pop()
    page.check_name(args.output)
    check_destination("--output", args.output)
    network = load_network(args, {*keys_of(DEMANDS), *keys_of(CIRCUITS)})
    output.warn_if_interpreted()
    analysis = _analysis(network, args)
    page.save(analysis, args.output, args.title or network.name or os.path.basename(args.network))
    has_bad_rows = _complain(analysis)
    output.show([*_summary(analysis), f"Wrote {args.output}."])
    return output.BAD_INPUT if has_bad_rows else output.ANSWERED


def _analysis(network: Network, args: argparse.Namespace) -> Analysis:
    terms, orders = default_terms(network, vars(args)), None
    # Both files are opened before any search, so that a fault in one costs no wait.
    if args.demands is not None:
        orders = read_demands(
            network, args.demands, table_options(args, args.demand_sheet, network)
        )
    seconds = seconds_to_optimise(args.optimize, args.total_time_limit)
    return analysed(
        terms, orders, circuit_tables(network, args), args.top, args.min_side, seconds, Meter
    )


def _complain(analysis: Analysis) -> bool:
    """Print the tables' warnings and bad rows. Returns whether there were any of the latter."""
    plan, audit = analysis.plan, analysis.audit
    for message in (*(plan.warnings if plan else ()), *(audit.warnings if audit else ())):
        output.warn(message)
    rows = (*(plan.demands if plan else ()), *(audit.services if audit else ()))
    errors = [row.error for row in rows if row.error]
    for error in errors[:MOST_ERRORS_SHOWN]:
        output.complain(f"error: {error}")
    if (more := len(errors) - MOST_ERRORS_SHOWN) > 0:
        output.complain(f"error: and {counted(more, 'more bad row')}; see the report.")
    return bool(errors)


def _summary(analysis: Analysis) -> list[str]:
    from ninepath.presentation.report.findings import findings

    return [f"{one.topic}: {one.figure} {one.claim}" for one in findings(analysis)]
