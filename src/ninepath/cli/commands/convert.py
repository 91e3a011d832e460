"""Save any network as a network file or a workbook.

Nothing of the network is lost, and it needs no figures. Tables and figure options that are given
here go into the file.

example:
  ninepath convert links.csv network.yaml --risks ducts.csv
"""

import argparse

from ninepath.cli import output
from ninepath.cli.options.network import add_network, load_network
from ninepath.formats.writing import write, writer_for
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
        output.show_json({"output": args.output, **counts(network)})
    else:
        output.show([f"Wrote {args.output}: {counts_in_words(network)}."])
    return output.ANSWERED
