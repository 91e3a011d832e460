"""Find the sets of links most likely to fail together and split the network.

With SOURCE and TARGET, the cuts that separate those two. Without --top, all the cuts that tie
for the highest probability.

  ninepath cuts example:usanet --top 10 --min-side 2
  ninepath cuts example:usanet 1 24 --plot cuts.svg
"""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ninepath import numbers
from ninepath.cli import output
from ninepath.cli.options.network import add_network, load_network
from ninepath.cli.options.plot import add_plot, check_plot, write_plot
from ninepath.errors import counted, listing

if TYPE_CHECKING:
    from ninepath.network.model import Network
    from ninepath.vulnerability.result import Cut, Cuts

MOST_NAMES = 12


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
        default=10,
        metavar="SECONDS",
        help="then give the best found (default: 10)",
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
    if args.json:
        output.show_json(found)
        for assumption in network.assumptions:
            output.complain(f"assumed: {assumption}")
    else:
        output.show(_lines(found, network, args))
    write_plot(args, network, found)
    return output.NOT_MET if found.status == "disconnected" else output.ANSWERED


def _lines(found: "Cuts", network: "Network", args: argparse.Namespace) -> Iterator[str]:
    yield _headline(found, args)
    joint = " -> " if network.directed else " - "
    ends = {link.id: f"{link.source}{joint}{link.target}" for link in network.links}
    for rank, cut in enumerate(found.cuts, 1):
        yield from _cut_lines(f"{rank:>{len(str(len(found.cuts))) + 1}}. ", cut, ends)
    yield from output.section("Notes", found.notes)
    parts = [_nodes(part) for part in found.parts[:MOST_NAMES]]
    if len(found.parts) > MOST_NAMES:
        parts.append(f"and {len(found.parts) - MOST_NAMES:,} more, which --json lists")
    yield from output.section("Parts", parts)
    yield from output.section("Assumptions", network.assumptions)


def _headline(found: "Cuts", args: argparse.Namespace) -> str:
    scope = f"{found.source} to {found.target}" if found.source else "Whole network"
    if args.min_side > 1:
        scope += f", cutting off {args.min_side:,} or more nodes"
    if found.model == "paper":
        scope += ", by the paper's model"
    count = len(found.cuts)
    if not count:
        reasons = {"uncuttable": "cannot be cut", "disconnected": "already cut"}
        what = reasons.get(found.status, "no cut" if found.complete else "no cut found in time")
        return f"{scope}: {what}"
    if count == 1:
        what = "the likeliest cut"
    else:
        what = f"the {count:,} likeliest cuts" if args.top else f"{count:,} cuts tie for likeliest"
    proof = {"proved": "proved", "capped": "more are not listed"}.get(found.status, "not proved")
    return f"{scope}: {what} ({proof})"


def _cut_lines(label: str, cut: "Cut", ends: dict[str, str]) -> Iterator[str]:
    yield ""
    minutes = numbers.minutes(cut.probability)
    unit = "minute" if minutes == "1" else "minutes"
    yield f"{label}probability {cut.probability:.6g}, {minutes} {unit} a year"
    rows = [
        ("links", ", ".join(f"{link} ({ends[link]})" for link in cut.links)),
        ("cuts off", _nodes(cut.cut_off)),
        ("likeliest cause", cut.cause),
    ]
    yield from output.table(rows, indent=len(label))


def _nodes(names: tuple[str, ...]) -> str:
    return f"{counted(len(names), 'node')}: {listing(names, MOST_NAMES)}"
