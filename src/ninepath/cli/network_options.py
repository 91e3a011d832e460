"""The NETWORK argument and the options that go with it, the same in every command."""

import argparse

from ninepath.cli import output
from ninepath.formats.reading import read
from ninepath.network.model import Network


def add_network(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("network", metavar="NETWORK", help="a network file")


def load_network(args: argparse.Namespace) -> Network:
    network = read(args.network)
    for message in network.warnings:
        output.warn(message)
    return network
