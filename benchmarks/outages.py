"""`reliability` beside Graphillion and on large networks, and `sla` on paths of real length."""

import math
import random
import time

from graphillion import GraphSet

import ninepath
from benchmarks import networks
from benchmarks.measuring import (
    SPREAD,
    beside,
    duration,
    print_header,
    print_row,
    share,
    side_by_side,
    spread,
)
from ninepath import Network
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived

PAIRS = 30


def reliability(suite: dict[str, Network]) -> None:
    print_header("Reliability", "Network", "Of", *SPREAD, "Graphillion", "Same figure")
    plain = {name: suite[name] for name in ("usanet-generic", "geant-generic")}
    for name, network in (plain | {"gabriel50-generic": networks.generic(50, seed=8)}).items():
        _compare(name, network, "pairs", networks.pairs_of(network, PAIRS))
        _compare(name, network, "the whole", [()])
    print_header("Reliability, alone", "Network", "Tolerance", *SPREAD, "Complete", "The whole")
    for name, network in suite.items():
        if name not in plain:
            _alone(name, network, 0.01 if name == "gabriel500-generic" else 1e-6)


def _compare(name: str, network: Network, title: str, requests: list[tuple[str, ...]]) -> None:
    """Graphillion orders its links beforehand; we do so within our time."""
    downs = derived(network, RiskTable).unavailability
    ups = {(link.source, link.target): 1 - downs[n] for n, link in enumerate(network.links)}
    GraphSet.set_universe(list(ups))
    nodes = sorted({end for ends in ups for end in ends})

    def ours(*pair: str) -> float:
        return ninepath.reliability(network, *pair).unavailability

    def peer(*pair: str) -> float:
        return 1 - GraphSet.reliability(ups, list(pair or nodes))

    # One minus its figure has no digits below about 1e-15.
    same = [math.isclose(ours(*r), peer(*r), rel_tol=2e-6, abs_tol=1e-14) for r in requests]
    mine, theirs = side_by_side({"ninepath": ours, "peer": peer}, requests, rounds=3).values()
    print_row(name, title, *spread(mine), beside(mine, theirs), share(same))


def _alone(name: str, network: Network, tolerance: float) -> None:
    seconds, complete = [], []
    for request in [*networks.pairs_of(network, PAIRS), ()]:
        start = time.perf_counter()
        complete.append(ninepath.reliability(network, *request, tolerance=tolerance).complete)
        seconds.append(time.perf_counter() - start)
    print_row(name, f"{tolerance:g}", *spread(seconds[:-1]), share(complete), duration(seconds[-1]))


def sla() -> None:
    print_header("The chance of a breach", "Paths", "Risks", "Repairs", "A month", "A year")
    for count in (1, 2, 3):
        for shortest, longest in ((12, 12), (4, 24), (0.1, 500)):
            network, paths = _side_by_side_paths(count, shortest, longest)

            def settle(period: str, network=network, paths=paths) -> None:
                tiers = ["99.9%=10%", "4h=25%"]
                ninepath.sla(
                    network, paths, availability=0.9999, period_hours=period, credits=tiers
                )

            (seconds,) = side_by_side({"sla": settle}, [["month"], ["year"]], rounds=2).values()
            print_row(count, 60, f"{shortest:g} to {longest:g} h", *map(duration, seconds))


def _side_by_side_paths(count: int, shortest: float, longest: float):
    """Paths of 58 links in all, between two ends that fail."""
    rng = random.Random(count)

    def figures(mttf: float) -> dict[str, float]:
        return {"mttf_hours": mttf, "mttr_hours": shortest * (longest / shortest) ** rng.random()}

    hops = [len(range(path, 58, count)) for path in range(count)]
    paths = [["A", *(f"{path}.{n}" for n in range(hops[path] - 1)), "B"] for path in range(count)]
    links = [
        {"source": path[hop], "target": path[hop + 1]} | figures(rng.uniform(2e4, 1e5))
        for path in paths
        for hop in range(len(path) - 1)
    ]
    return Network(links, nodes=[{"id": end} | figures(1e6) for end in "AB"]), paths
