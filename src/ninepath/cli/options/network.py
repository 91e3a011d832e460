"""The NETWORK argument and the options that go with it, the same in every command.

A command that reads a table of its own, such as demands, passes that table's keys to
`load_network`, and reads it with `table_options`.
"""

import argparse
from collections.abc import Collection
from typing import TYPE_CHECKING

from ninepath.cli import output
from ninepath.errors import InputError
from ninepath.formats.reading import read
from ninepath.network.model import Network, as_read

if TYPE_CHECKING:
    from ninepath.formats.tables.book import TableOptions

_PASSED_ON = (
    *("risks", "nodes", "spans", "directed", "merge_mirrored", "sheet", "encoding", "decimal"),
    *("link_availability", "risk_availability", "cuts_per_1000km", "repair_hours"),
    "include_status",
)


def add_network(parser: argparse.ArgumentParser, nargs: str | None = None) -> None:
    parser.add_argument(
        "network",
        nargs=nargs,
        metavar="NETWORK",
        help="a link table, a network file, another tool's topology, "
        "or example:cities, example:usanet or example:geant",
    )
    add = parser.add_argument_group("figures").add_argument
    add("--risks", metavar="FILE", help="a table of shared-risk groups and their figures")
    add("--nodes", metavar="FILE", help="a table of nodes, with figures or coordinates")
    add("--spans", metavar="FILE", help="a table of the fibre spans that links run over")
    add("--link-availability", metavar="A", help="for links and spans that have no figure")
    add("--risk-availability", metavar="A", help="for groups that have no figure")
    add("--cuts-per-1000km", metavar="N", help="cuts a year, for figures from length (2.13)")
    add("--repair-hours", metavar="H", help="time to mend a cut, for figures from length (12)")
    add = parser.add_argument_group("reading files").add_argument
    add("--directed", action="store_true", help="each link goes from source to target only")
    add("--merge-mirrored", action="store_true", help="rows A-B and B-A are one two-way link")
    add(
        "--include-status",
        nargs="+",
        action="extend",
        default=[],
        metavar="WORD",
        help="also count on links and sites of this status, such as planned",
    )
    add(
        "--column",
        action="append",
        default=[],
        metavar="FIELD=HEADER",
        help="read a field from this column, as in source='Head end'; may be repeated",
    )
    add("--sheet", metavar="TITLE", help="the workbook's sheet of links")
    add("--encoding", metavar="NAME", help="of text that is not UTF-8, such as cp1250")
    add("--decimal", choices=[".", ","], metavar="MARK", help="'.' or ',', for numbers like 1,234")


def load_network(args: argparse.Namespace, other_keys: Collection[str] = ()) -> Network:
    """Read the network and print its warnings. --column may also map the `other_keys`."""
    columns = _columns(args)
    if columns:
        from ninepath.formats.networks.columns import FIELDS

        columns = {k: v for k, v in columns.items() if k in FIELDS or k not in other_keys}
    network = read(args.network, columns=columns, **{k: getattr(args, k) for k in _PASSED_ON})
    meant_for_others = [as_read(network).unused_mappings.get(key) for key in other_keys]
    for message in network.warnings:
        if message not in meant_for_others:
            output.warn(message)
    return network


def table_options(args: argparse.Namespace, sheet: str | None, network: Network) -> "TableOptions":
    """--column, --encoding and --decimal, for another table. --sheet is the network's alone."""
    from ninepath.formats.networks.columns import FIELDS
    from ninepath.formats.tables.book import TableOptions

    columns = _columns(args)
    unused = as_read(network).unused_mappings
    used = [key for key in columns if key in FIELDS and key not in unused]
    return TableOptions(columns, sheet, args.encoding, args.decimal, used)


def _columns(args: argparse.Namespace) -> dict[str, str]:
    columns = {}
    for pair in args.column:
        key, equals, header = pair.partition("=")
        if not equals:
            raise InputError(f"--column {pair}: write FIELD=HEADER, as in source='Head end'.")
        columns[key.strip()] = header.strip()
    return columns
