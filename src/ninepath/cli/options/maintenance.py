"""--down, the same in every command."""

import argparse


def add_down(group: "argparse._ArgumentGroup") -> None:
    group.add_argument(
        "--down",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME",
        help="links, nodes, spans or groups that are out for maintenance",
    )
