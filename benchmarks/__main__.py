"""`python -m benchmarks [PART ...]`"""

import functools
import os
import platform
import sys
import warnings

import ninepath
from benchmarks import (
    cuts,
    methods,
    networks,
    order_book,
    outages,
    planning,
    prices,
    routing,
    startup,
    upgrades,
)
from ninepath.kernels import is_compiled

suite = functools.cache(networks.suite)
PARTS = {
    "two": lambda: routing.two_paths(suite()),
    "three": lambda: routing.three_paths(suite()),
    "hard": lambda: routing.hard_requests(suite()),
    "prices": lambda: prices.run(suite()),
    "mma": methods.beside_mma,
    "inlp": methods.beside_inlp,
    "cuts": lambda: cuts.run(suite()),
    "reliability": lambda: outages.reliability(suite()),
    "sla": outages.sla,
    "growth": routing.growth,
    "startup": startup.run,
    "plan": lambda: planning.run(suite()["gabriel500-generic"]),
    "book": lambda: order_book.run(suite()["mesh75-sites"]),
    "upgrades": lambda: upgrades.run(suite()["mesh75-sites"]),
}


def main(names: list[str]) -> None:
    if not set(names) <= set(PARTS):
        sys.exit(f"The parts are: {' '.join(PARTS)}")
    warnings.simplefilter("ignore", ninepath.InputWarning)
    print(
        f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores, "
        f"kernels {'compiled' if is_compiled() else 'INTERPRETED'}"
    )
    for name in names or PARTS:
        PARTS[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
