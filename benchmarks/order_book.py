"""Optimising an order book that has room for about half of its demands."""

import random
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from multiprocessing import get_context

import ninepath
from benchmarks.measuring import beside, duration, in_new_process, print_header, print_row
from ninepath import Network

BANDWIDTHS = (10, 10, 40, 100, 100, 400)
TARGETS = (1e-2, 5e-3, 1e-3, 5e-4, 1e-4)
# Of a link, for each demand. It leaves room for about half of them.
CAPACITY = 3


def book(network: Network, count: int, seed: int = 0):
    """Each target can be met in an empty network. Value grows with bandwidth and the target."""
    rng, nodes, demands = random.Random(seed), [node.id for node in network.nodes], []
    while len(demands) < count:
        source, target = rng.sample(nodes, 2)
        goal, bandwidth = rng.choice(TARGETS), rng.choice(BANDWIDTHS)
        if ninepath.route(network, source, target, unavailability=goal).status == "met":
            value = round(bandwidth**0.8 * (1 + TARGETS.index(goal) / 2) * rng.uniform(0.7, 1.3))
            ends = {"source": source, "target": target}
            demands.append(ends | {"unavailability": goal, "bandwidth": bandwidth, "value": value})
    capacity = {f"link:{link.id}": {"capacity": CAPACITY * count} for link in network.links}
    return network.changed(update=capacity), demands


def run(network: Network, counts=(200, 2000), jobs=(1, 2)) -> None:
    titles = "Demands", "Jobs", "Accepted", "Gain", "Below the bound", "Time", "In order", "Memory"
    print_header(f"Order books on {len(network.nodes)} nodes", *titles)
    for count in counts:
        sized, demands = book(network, count)
        start = time.perf_counter()
        ninepath.plan(sized, demands)
        in_order = time.perf_counter() - start
        for workers in jobs:
            (cells, seconds, notes), memory = in_new_process(_optimise, sized, demands, workers)
            timed = duration(seconds), beside([seconds], [in_order])
            print_row(f"{count:,}", workers, *cells, *timed, memory, *notes)


def _optimise(network: Network, demands: list[dict], workers: int):
    spread = workers > 1
    with ProcessPoolExecutor(workers, get_context("spawn")) if spread else nullcontext() as pool:
        start = time.perf_counter()
        plan = ninepath.plan(network, demands, pool, optimize=True)
        seconds = time.perf_counter() - start
    gain, gap = plan.value / plan.value_in_order - 1, 1 - plan.value / plan.value_bound
    return (f"{plan.accepted:,}", f"{gain:+.0%}", f"{gap:.2%}"), seconds, plan.warnings
