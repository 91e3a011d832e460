"""Check sold circuits: their availability, and what they share.

The table has a row a service, with the columns id, availability (the promise), path_1, path_2 and
so on. A path is its nodes, as A > X > B, or its links. A plan's output will also do. The options
for paths apply to the best routing, which each service is compared with.

  ninepath audit book.xlsx
  ninepath audit example:cities example:circuits
  ninepath audit example:cities example:circuits --down rhine-bridge
  ninepath audit example:cities example:circuits --period month --credits 99.9%=10% 4h=25%
"""

import argparse

from ninepath.cli.options.contract import add_contract
from ninepath.cli.options.maintenance import add_down
from ninepath.cli.options.network import add_network, load_network, table_options
from ninepath.cli.options.request import add_request
from ninepath.cli.options.run import add_run, check_run
from ninepath.cli.runner import carry_out
from ninepath.outages.breaches.contract import contract_if_asked
from ninepath.planning.audits import AuditRun
from ninepath.planning.inputs.circuits import circuits_beside, most_paths, read_circuits
from ninepath.planning.inputs.columns import CIRCUITS, keys_of
from ninepath.planning.terms import default_terms
from ninepath.presentation.tables.rows import ServiceGrid
from ninepath.presentation.tables.spools import Layout
from ninepath.presentation.terminal import audit, breaches


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument(
        "circuits",
        nargs="?",
        metavar="CIRCUITS",
        help="a table, a plan's output, or example:circuits "
        "(default: those in NETWORK's own workbook)",
    )
    group = parser.add_argument_group("circuits")
    add_down(group)
    group.add_argument("--circuit-sheet", metavar="TITLE", help="the workbook's sheet of circuits")
    add_request(parser, "for the best routing (default: as many as the service has, or 2)")
    add_contract(parser)
    add_run(parser)


def run(args: argparse.Namespace) -> int:
    check_run(args)
    network = load_network(args, keys_of(CIRCUITS))
    terms = default_terms(network, vars(args))
    contract = contract_if_asked(network, args.period, args.credits)
    options = table_options(args, args.circuit_sheet, network)
    entries = (
        circuits_beside(network, args.network, options)
        if args.circuits is None
        else read_circuits(network, args.circuits, options)
    )
    grid = ServiceGrid(
        most_paths(network, entries) if args.output else 0,
        bool(args.down),
        bool(contract),
        entries.has_bandwidth,
        entries.unread,
    )
    assumptions = [
        *network.assumptions,
        *entries.assumptions,
        *([breaches.repairs_in(network)] if contract else ()),
    ]
    return carry_out(
        AuditRun(terms, entries, args.down, contract),
        args,
        Layout("services", grid, entries.total, assumptions),
        audit.VIEW,
    )
