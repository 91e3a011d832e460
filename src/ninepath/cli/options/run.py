"""What `plan` and `audit` share: their options, and carrying a run through to its outputs."""

import argparse
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from typing import Any, NamedTuple

from ninepath import extras
from ninepath.cli import output
from ninepath.cli.progress import Meter
from ninepath.errors import InputError, counted
from ninepath.network.model import Network
from ninepath.planning.execution.batches import Batch, Renderer
from ninepath.planning.execution.interrupts import held, terminated_as_interrupted
from ninepath.planning.execution.runs import Run
from ninepath.planning.terms import Terms, default_terms
from ninepath.presentation.tables.spools import JsonSpool, Layout, Spool, check_output, spool_for

MOST_ERRORS_SHOWN = 100
_TERMS = (
    *("availability", "unavailability", "bandwidth", "max_paths", "disjoint", "avoid"),
    *("max_hops", "max_length_km", "max_latency_ms"),
)


class Text(NamedTuple):
    """How a command lays out its answer for a person."""

    render: Renderer
    """From results to a list with an item for each."""
    rows: Callable[[list[Any]], Iterable[str]]
    totals: Callable[[Any], Iterable[str]]


def add_run(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("running").add_argument
    add("--output", metavar="FILE", help="write a row each to this .csv, .xlsx or .json file")
    add("--jobs", type=int, metavar="N", help="work in this many processes (default: 1)")
    add("--scheduler", metavar="ADDRESS", help="work on this Dask cluster, as tcp://HOST:PORT")
    output.add_json_option(parser)


def check_run(args: argparse.Namespace, table: str | None) -> None:
    """A wrong option should not cost the wait for a large file."""
    if args.output is not None:
        inputs = args.network, table, args.risks, args.nodes, args.spans
        check_output(args.output, inputs)
    if args.jobs is not None and args.jobs < 1:
        raise InputError(f"--jobs must be 1 or more, not {args.jobs}.")
    if args.scheduler is not None:
        if args.jobs is not None:
            raise InputError("Give --jobs or --scheduler, not both.")
        extras.require("distributed", "cluster", "--scheduler")


def terms_of(network: Network, args: argparse.Namespace) -> Terms:
    given = {key: getattr(args, key, None) for key in _TERMS}
    return default_terms(network, given, args.time_limit)


def carry_out(run: Run[Any], args: argparse.Namespace, layout: Layout, text: Text) -> int:
    """Answer the rows, write and print them, and return the exit status."""
    output.warn_if_interpreted()
    with ExitStack() as stack:
        stack.enter_context(terminated_as_interrupted())
        spools = []
        if args.output:
            spools.append(stack.enter_context(closing(spool_for(args.output, layout))))
        if args.json:
            spools.append(stack.enter_context(closing(JsonSpool(None, layout))))
        shown: list[Any] = []
        stop = _stream(run, args, layout, spools, text.render, shown)
        if stop and not run.done:
            raise stop
        whole = run.whole(())
        for message in whole.warnings:
            output.warn(message)
        written = [line for spool in spools for line in _saved(spool, whole, run.done)]
    if args.json:
        for line in (*(f"assumed: {text}" for text in layout.assumptions), *written):
            output.complain(line)
    else:
        output.show(text.rows(shown) if shown else ())
        if whole.partial:
            output.show([f"Partial: only the first {run.done:,} of {layout.total:,} rows."])
        output.show(text.totals(whole))
        output.show(output.section("Assumptions", layout.assumptions))
        output.show(["", *written] if written else [])
    if stop:
        raise stop
    return output.BAD_INPUT if whole.invalid else output.ANSWERED


def _stream(
    run: Run[Any],
    args: argparse.Namespace,
    layout: Layout,
    spools: Sequence[Spool],
    render: Renderer,
    shown: list[Any],
) -> BaseException | None:
    """Returns what stopped the run, if anything did, so that the rows so far can be kept."""

    def take(batch: Batch) -> None:
        for spool, rendered in zip(spools, batch.rendered, strict=False):
            spool.add(rendered)
        shown.extend(() if spools else batch.rendered[0])
        earlier = run.tally.counts["invalid"]
        for error in batch.errors[: max(0, MOST_ERRORS_SHOWN - earlier)]:
            output.complain(f"error: {error}")

    try:
        with Meter(layout.key) as meter, _executor(run, args) as executor:
            run.stream(executor, [spool.renderer for spool in spools] or [render], take, meter.show)
    except (KeyboardInterrupt, InputError) as stop:
        return stop
    if (more := run.tally.counts["invalid"] - MOST_ERRORS_SHOWN) > 0:
        output.complain(f"error: and {counted(more, 'more bad row')}; the output has each error.")
    return None


@contextmanager
def _executor(run: Run[Any], args: argparse.Namespace) -> Iterator[object]:
    is_spread = args.scheduler is not None or (args.jobs or 1) > 1
    if is_spread and run.in_order:
        output.warn("Demands compete for capacity, so they are planned in order, in one process.")
    if not is_spread or run.in_order or not run.entries.total:
        yield None
    elif args.scheduler is not None:
        from ninepath.planning.execution.dask_cluster import connected

        with connected(args.scheduler) as client:
            if not client.nthreads():
                output.warn("The cluster has no workers yet. Waiting for one.")
            yield client
    else:
        from ninepath.planning.execution.processes import processes

        # Far more processes than cores would only use up the memory.
        with processes(min(args.jobs, run.entries.total, 4 * (os.cpu_count() or 1))) as pool:
            yield pool


def _saved(spool: Spool, whole: Any, done: int) -> list[str]:
    rows = counted(done, "row")
    if whole.partial and spool.name:
        with held():
            return [f"Kept {rows}, a partial result, in {spool.keep(whole)}."]
    try:
        spool.finish(whole)
    except KeyboardInterrupt:
        if spool.name:
            output.complain(f"Kept {rows} in {spool.keep(whole)}.")
        raise
    return [f"Wrote {spool.name}: {rows}."] if spool.name else []
