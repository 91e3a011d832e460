"""Save any network as a network file or a workbook.

Nothing of the network is lost, and it needs no figures. Tables and figure options that are given
here go into the file. A network whose links have a cost or a latency is written as ninepath/2.

  ninepath convert links.csv network.yaml --risks ducts.csv
"""

import argparse

from ninepath.cli import output
from ninepath.cli.options.network import add_network, load_network
from ninepath.errors import listing
from ninepath.formats.networks import network_file
from ninepath.formats.writing import write, writer_for
from ninepath.network.model import Network
from ninepath.presentation.terminal.info import counts, counts_in_words


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    parser.add_argument("output", metavar="OUT", help="the file to write: .json, .yaml or .xlsx")
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    # A wrong name should not cost the wait for a large file.
    writer_for(args.output)
    network = load_network(args)
    write(network, args.output)
    if args.json:
        written = {"output": args.output, "format": network_file.format_for(network.links)}
        output.show_json({**written, **counts(network)})
    else:
        output.show([f"Wrote {args.output}: {counts_in_words(network)}.", *_on_format(network)])
    return output.ANSWERED


def _on_format(network: Network) -> list[str]:
    keys = network_file.newer_fields_in(network.links)
    if not keys:
        return []
    return [
        f"Its format is {network_file.NEWER_FORMAT}, since links have {listing(keys)}.",
        f"ninepath 1.0 reads only {network_file.FORMAT}. To write that, leave them out with:",
        "  " + " ".join(f"--column {key}=" for key in keys),
    ]
