"""The options that say how a contract is settled."""

import argparse


def add_contract(parser: argparse.ArgumentParser, is_extra: bool = True) -> None:
    about = "either adds the chance of a breach, and the expected credit" if is_extra else None
    group = parser.add_argument_group("SLA", about)
    group.add_argument(
        "--period", metavar="P", help="month (default), quarter, year or a number of hours"
    )
    group.add_argument(
        "--credits",
        nargs="+",
        action="extend",
        default=[],
        metavar="TIER",
        help="the share of the fee that is paid below an availability, or over a downtime: "
        "99.9%%=10%% 4h=25%%",
    )
