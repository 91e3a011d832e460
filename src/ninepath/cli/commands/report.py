"""Write one HTML page with the findings, a map and tables.

The page works offline and asks nothing of any server. Demands are planned as by `plan`, round the
circuits, which are checked as by `audit`. If neither is named, both are looked for among the sheets
of NETWORK. With none, the page still shows the cuts, what to fix first, and the best availability
between pairs.

  ninepath report book.xlsx --optimize --output report.html
  ninepath report example:geant --output geant.html
  ninepath report example:cities --demands example:demands --output report.html
"""

import argparse
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager

from ninepath.cli import output
from ninepath.cli.options.booking import add_booking, circuit_tables
from ninepath.cli.options.contract import add_contract
from ninepath.cli.options.maintenance import add_down
from ninepath.cli.options.network import add_network, load_network, table_options
from ninepath.cli.options.plot import check_destination
from ninepath.cli.options.request import add_purchase, add_request
from ninepath.cli.progress import Meter
from ninepath.cli.runner import MOST_ERRORS_SHOWN
from ninepath.errors import InputError, counted
from ninepath.network.model import Network
from ninepath.outages.breaches.contract import contract_if_asked
from ninepath.planning.inputs.circuits import circuits_beside, has_circuits
from ninepath.planning.inputs.columns import CIRCUITS, DEMANDS, keys_of
from ninepath.planning.inputs.demands import demands_beside, has_demands, read_demands
from ninepath.planning.inputs.entries import Entries
from ninepath.planning.inputs.sources import titled_book
from ninepath.planning.overview import DEFAULT_TOP, Analysis, Questions, analysed
from ninepath.planning.plans import seconds_to_optimise
from ninepath.planning.terms import default_terms


def configure(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("report")
    add = group.add_argument
    add("--output", required=True, metavar="FILE", help="the .html file to write")
    add("--title", metavar="TEXT", help="the page's heading (default: the network's name)")
    add("--demands", metavar="FILE", help="a table, an SNDlib file or example:demands")
    add("--demand-sheet", metavar="TITLE", help="the workbook's sheet of demands")
    add("--bandwidth", metavar="B", help="for demands that state none, in the unit of capacity")
    add("--network-only", action="store_true", help="leave out the workbook's demands and circuits")
    add_down(group)
    add("--top", type=int, default=DEFAULT_TOP, metavar="N", help="cuts to list (%(default)s)")
    add("--min-side", type=int, default=1, metavar="N", help="list cuts of N or more nodes only")
    add_booking(parser)
    add_contract(parser, is_extra=False)
    add_network(parser, nargs="?")
    add_request(parser, max_paths_help="for a demand or a pair (default: 2)")
    add_purchase(parser)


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
    terms = default_terms(network, vars(args))
    seconds = seconds_to_optimise(args.optimize, args.total_time_limit)
    contract = contract_if_asked(network, args.period, args.credits)
    asked = Questions(args.top, args.min_side, seconds, args.down, contract)
    # Both tables are opened before any search, so that a fault in one costs no wait.
    return analysed(terms, *_tables(network, args), asked, Meter)


def _tables(network: Network, args: argparse.Namespace) -> tuple[Entries | None, list[Entries]]:
    """The demands and the circuits: those named or, if no file is, those beside the network."""
    is_named = args.demands is not None or bool(args.circuits)
    if args.network_only:
        if is_named or args.demand_sheet or args.circuit_sheet or args.optimize:
            raise InputError(
                "Give --network-only or the options for demands and circuits, not both."
            )
        return None, []
    of_demands = table_options(args, args.demand_sheet, network)
    of_circuits = table_options(args, args.circuit_sheet, network)
    book = None if is_named else titled_book(args.network, of_demands)
    orders, sold = None, circuit_tables(network, args)
    if args.demands is not None:
        orders = read_demands(network, args.demands, of_demands)
    elif args.demand_sheet is not None or (args.optimize and is_named):
        orders = demands_beside(network, args.network, of_demands)
    elif book and has_demands(book):
        with _if_readable():
            orders = demands_beside(network, args.network, of_demands)
    # Circuits that cannot be read do stop it, as a plan without them would overbook.
    if not sold and (args.circuit_sheet is not None or (book and has_circuits(network, book))):
        sold = [circuits_beside(network, args.network, of_circuits)]
    return orders, sold


@contextmanager
def _if_readable() -> Iterator[None]:
    """A sheet that nobody asked for must not stop the report on the network."""
    try:
        yield
    except InputError as error:
        output.warn(f"The report leaves out the workbook's demands. {error}")


def _complain(analysis: Analysis) -> bool:
    """Print the tables' warnings and bad rows. Returns whether there were any of the latter."""
    plan, audit = analysis.plan, analysis.audit
    said = (*(plan.warnings if plan else ()), *(audit.warnings if audit else ()))
    for message in dict.fromkeys(said):
        if message not in analysis.remarks:
            output.warn(message)
    rows = (*(plan.demands if plan else ()), *(audit.services if audit else ()))
    errors = [row.error for row in rows if row.error]
    for error in errors[:MOST_ERRORS_SHOWN]:
        output.complain(f"error: {error}")
    if (more := len(errors) - MOST_ERRORS_SHOWN) > 0:
        output.complain(f"error: and {counted(more, 'more bad row')}; see the report.")
    return bool(errors)


def _summary(analysis: Analysis) -> list[str]:
    from ninepath.presentation.report.findings import comparison, findings

    claims = [f"{one.topic}: {one.figure} {one.claim}" for one in findings(analysis)]
    # Not every terminal has curly quotes.
    return [*claims, *(re.sub("[“”]", "`", text) for text in comparison(analysis))]
