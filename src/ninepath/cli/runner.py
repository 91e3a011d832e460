"""Carrying a plan or an audit through to its outputs."""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from typing import Any, NamedTuple

from ninepath.cli import output
from ninepath.cli.progress import Meter
from ninepath.errors import InputError, counted
from ninepath.planning.execution.batches import Batch, Renderer
from ninepath.planning.execution.interrupts import held, terminated_as_interrupted
from ninepath.planning.execution.runs import Run
from ninepath.presentation.tables.spools import JsonSpool, Layout, Spool, spool_for
from ninepath.presentation.terminal.screens import MOST_LINES, Screen, View, notable

MOST_ERRORS_SHOWN = 100
ERRORS_ON_A_SCREEN = 5
FEWEST_LINES = 30
SPARE_LINES = 2


class _Shown(NamedTuple):
    rows: list[Any]
    complaints: list[str]
    """Those on standard error, which stand on the same screen."""


def carry_out(run: Run[Any], args: argparse.Namespace, layout: Layout, view: View) -> int:
    """Answer the rows, write and print them, and return the exit status."""
    output.warn_if_interpreted()
    with ExitStack() as stack:
        stack.enter_context(terminated_as_interrupted())
        spools = []
        if args.output:
            spools.append(stack.enter_context(closing(spool_for(args.output, layout))))
        if args.json:
            spools.append(stack.enter_context(closing(JsonSpool(None, layout))))
        shown = _Shown([], [f"warning: {text}" for text in run.job.network.warnings])
        stop = _stream(run, args, layout, spools, view, shown)
        if stop and not run.done:
            raise stop
        whole = run.whole(())
        warnings = [f"warning: {text}" for text in whole.warnings if text not in layout.assumptions]
        # They follow the verdict, but are given even if that cannot be.
        stack.callback(output.complain_of_each, warnings)
        written = [line for spool in spools for line in _saved(spool, whole, run.done)]
        if args.json:
            output.complain_of_each([*(f"assumed: {x}" for x in layout.assumptions), *written])
        else:
            part = f"Partial: only the first {run.done:,} of {layout.total:,} rows."
            screen = Screen(
                view, whole, shown.rows, layout.assumptions, [part] * whole.partial, written
            )
            room = _lines_left([*shown.complaints, *warnings])
            output.show(screen.in_full() if args.all else screen.within(room))
            sys.stdout.flush()
    if stop:
        raise stop
    return output.BAD_INPUT if whole.invalid else output.ANSWERED


def _lines_left(complaints: Sequence[str]) -> int:
    taken = sum(len(output.complaint(message)) for message in complaints)
    return max(MOST_LINES - SPARE_LINES - taken, FEWEST_LINES)


def _stream(
    run: Run[Any],
    args: argparse.Namespace,
    layout: Layout,
    spools: Sequence[Spool],
    view: View,
    shown: _Shown,
) -> BaseException | None:
    """Returns what stopped the run, if anything did, so that the rows so far can be kept."""
    keep: Renderer = list if args.all else partial(notable, view.rankings)
    renderers = [*(spool.renderer for spool in spools), *([] if args.json else [keep])]
    most_errors = MOST_ERRORS_SHOWN if args.all or args.json else ERRORS_ON_A_SCREEN

    def take(batch: Batch) -> None:
        for spool, rendered in zip(spools, batch.rendered, strict=False):
            spool.add(rendered)
        shown.rows.extend(() if args.json else batch.rendered[-1])
        if not args.all:
            shown.rows[:] = keep(shown.rows)
        earlier = run.tally.counts["invalid"]
        for error in batch.errors[: max(0, most_errors - earlier)]:
            shown.complaints.append(f"error: {error}")
            output.complain(shown.complaints[-1])

    try:
        with Meter(layout.key) as meter, _executor(run, args) as executor:
            run.stream(executor, renderers, take, meter)
    except (KeyboardInterrupt, InputError) as stop:
        return stop
    if (more := run.tally.counts["invalid"] - most_errors) > 0:
        where = "the output" if spools or args.all else "--all"
        output.complain(f"error: and {counted(more, 'more bad row')}; {where} has each error.")
    return None


@contextmanager
def _executor(run: Run[Any], args: argparse.Namespace) -> Iterator[object]:
    is_spread = args.scheduler is not None or (args.jobs or 1) > 1
    if is_spread and run.in_order:
        output.warn("Demands depend on each other, so they are planned in order, in one process.")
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
