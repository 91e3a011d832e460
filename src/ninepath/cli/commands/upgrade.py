"""Choose the projects that meet the most demands within a budget.

A project has an id and a price. It adds a link (source, target and a figure or
a length), or gives an item a better availability. A demand counts by its value,
or as 1. Each is rerouted freely; capacity is not considered.

  ninepath upgrade example:cities example:demands example:projects --budget 100
  ninepath upgrade book.xlsx --budget 400 --output upgraded.json
"""

import argparse

from ninepath.cli import output, progress
from ninepath.cli.options.network import add_network, load_network, table_options
from ninepath.cli.options.plot import check_destination
from ninepath.cli.options.request import add_purchase, add_request
from ninepath.cli.runner import MOST_ERRORS_SHOWN
from ninepath.design.project_rows import PROJECTS, ProjectRows, holds_projects, read_projects
from ninepath.design.results import Upgrade
from ninepath.design.upgrades import Progress, UpgradeRun
from ninepath.errors import InputError, counted
from ninepath.formats.writing import write, writer_for
from ninepath.network.arguments import DEFAULT_TOTAL_TIME_LIMIT
from ninepath.network.model import Network
from ninepath.planning.execution.interrupts import Interrupted, terminated_as_interrupted
from ninepath.planning.inputs.columns import DEMANDS, keys_of
from ninepath.planning.inputs.demands import demands_beside, read_demands
from ninepath.planning.inputs.entries import Entries
from ninepath.presentation import words
from ninepath.presentation.terminal import layout, upgrade


def configure(parser: argparse.ArgumentParser) -> None:
    add_network(parser)
    for name, example in (("demands", "as for plan"), ("projects", "a table")):
        text = f"{example} (default: the workbook's sheet of {name})"
        parser.add_argument(name, nargs="?", metavar=name.upper(), help=text)
    add = parser.add_argument_group("upgrade").add_argument
    add("--budget", required=True, metavar="N", help="the most to spend, in the unit of the prices")
    add("--output", metavar="FILE", help="save the upgraded network: .json, .yaml or .xlsx")
    add("--demand-sheet", metavar="TITLE", help="the workbook's sheet of demands")
    add("--project-sheet", metavar="TITLE", help="the workbook's sheet of projects")
    add(
        "--total-time-limit",
        default=DEFAULT_TOTAL_TIME_LIMIT,
        metavar="SECONDS",
        help="then the best choice so far is given (default: %(default)g)",
    )
    add_request(parser)
    add_purchase(parser)
    output.add_json_option(parser)


def run(args: argparse.Namespace) -> int:
    if args.output is not None:
        writer_for(args.output)
        check_destination("--output", args.output)
    network = load_network(args, {*keys_of(DEMANDS), *keys_of(PROJECTS)})
    demands = _demands(network, args)
    search = UpgradeRun(network, demands, _projects(network, args), vars(args))
    for message in search.warnings:
        if message not in demands.assumptions:
            output.warn(message)
    for error in search.errors[:MOST_ERRORS_SHOWN]:
        output.complain(f"error: {error}")
    if (more := len(search.errors) - MOST_ERRORS_SHOWN) > 0:
        output.complain(f"error: and {counted(more, 'more bad row')}; --json has each error.")
    output.warn_if_interpreted()
    try:
        with terminated_as_interrupted():
            best = search.result(_progress())
    except Interrupted as stop:
        if isinstance(stop.partial, Upgrade):
            _show(args, stop.partial, demands)
        raise
    _show(args, best, demands)
    if args.output is not None:
        write(best.network, args.output)
        said = f"Wrote {args.output}, the network with these projects built."
        output.complain(said) if args.json else output.show(["", said])
    return output.BAD_INPUT if best.invalid else output.ANSWERED


def _demands(network: Network, args: argparse.Namespace) -> Entries:
    options = table_options(args, args.demand_sheet, network)
    if args.demands is not None:
        return read_demands(network, args.demands, options)
    entries = demands_beside(network, args.network, options)
    if entries is None:
        raise InputError(f"{args.network} holds no demands. Give a table of them after it.")
    return entries


def _projects(network: Network, args: argparse.Namespace) -> ProjectRows:
    options = table_options(args, args.project_sheet, network)
    beside = (path for path in (args.network, args.demands) if holds_projects(path, options))
    path = next(beside, None) if args.projects is None else args.projects
    if path is None:
        raise InputError(
            f"{args.network} has no sheet called Projects or Upgrades. Give a table of projects "
            "after the demands."
        )
    return read_projects(network, path, options)


def _show(args: argparse.Namespace, best: Upgrade, demands: Entries) -> None:
    assumptions = [upgrade.ASSUMPTION, *best.network.assumptions, *demands.assumptions]
    if args.json:
        for assumption in assumptions:
            output.complain(f"assumed: {assumption}")
        output.show_json(best)
    else:
        output.show([*upgrade.lines(best), *layout.section("Assumptions", assumptions)])


def _progress() -> Progress:
    """How long a proof will take cannot be told, so it shows the gap that is left."""
    meter = progress.Meter("projects")

    def show(value: float, bound: float) -> None:
        state = f"of at most {words.amount(bound)}" if value < bound else "seeking the cheapest"
        meter.tell(f"a value of {words.amount(value)}, {state}")

    return show
