"""Timing side by side, peak memory, and printing."""

import gc
import math
import multiprocessing
import resource
import statistics
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import ninepath

Pair = tuple[str, str]


def side_by_side(
    solvers: Mapping[str, Callable[..., object]], requests: Sequence[Sequence[Any]], rounds: int
) -> dict[str, list[float]]:
    """Each solver's seconds for each request, from its quickest whole round.

    The solvers take turns, so that a slow spell of the machine hits them alike.
    """
    best: dict[str, list[float]] = {}
    # A sweep of all that the benchmark holds takes 60 ms, and would be charged to one request.
    gc.freeze()
    for _ in range(rounds):
        for name, solve in solvers.items():
            seconds = []
            for request in requests:
                start = time.perf_counter()
                solve(*request)
                seconds.append(time.perf_counter() - start)
            best[name] = min(best.get(name, seconds), seconds, key=sum)
    gc.unfreeze()
    return best


def spread(seconds: Sequence[float]) -> list[str]:
    """The mean, the median, the 99th percentile and the worst."""
    ordered = sorted(seconds)
    high = ordered[math.ceil(0.99 * len(ordered)) - 1]
    figures = statistics.mean(ordered), statistics.median(ordered), high, ordered[-1]
    return [duration(figure) for figure in figures]


SPREAD = ["Mean", "Median", "99th", "Worst"]


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"


def beside(ours: Sequence[float], peers: Sequence[float]) -> str:
    """The peer's mean time, and ours as a multiple of it."""
    theirs = statistics.mean(peers)
    return f"{duration(theirs)}, **{statistics.mean(ours) / theirs:.2f}x**"


def share(flags: Sequence[bool]) -> str:
    return f"{math.floor(1000 * sum(flags) / len(flags)) / 10:g}%"


def in_new_process(work: Callable[..., Any], *arguments: Any) -> tuple[Any, str]:
    """What the work returns, and the peak memory of a process that did nothing else."""
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        result, peak = pool.submit(_with_peak, work, arguments).result()
    return result, f"{peak / 1e6:.0f} MB"


def _with_peak(work: Callable[..., Any], arguments: Sequence[Any]) -> tuple[Any, int]:
    result = work(*arguments)
    if sys.platform == "linux":
        # There, getrusage would report the parent's peak.
        status = Path("/proc/self/status").read_text()
        return result, 1024 * int(status.split("VmHWM:")[1].split()[0])
    return result, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def peak_memory(network: ninepath.Network, pairs: Sequence[Pair]) -> str:
    """Of a new process that holds the network and routes the pairs."""
    return in_new_process(_route_all, network, pairs)[1]


def _route_all(network: ninepath.Network, pairs: Sequence[Pair]) -> None:
    for pair in pairs:
        ninepath.route(network, *pair, max_paths=2)


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    print_row(*columns)
    print("|" + "---|" * len(columns))
