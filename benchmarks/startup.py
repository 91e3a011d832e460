"""One route as a whole process, beside merely importing NetworkX."""

import functools
import subprocess
import sys
from pathlib import Path
from statistics import median

from benchmarks.measuring import duration, print_header, print_row, side_by_side


def run() -> None:
    route = [str(Path(sys.executable).with_name("ninepath")), "route", "example:usanet", "1", "24"]
    commands = {"ninepath": route, "peer": [sys.executable, "-c", "import networkx"]}
    solvers = {
        name: functools.partial(subprocess.run, command, check=True, stdout=subprocess.DEVNULL)
        for name, command in commands.items()
    }
    ours, peer = map(median, side_by_side(solvers, [()] * 5, rounds=5).values())
    print_header("Start-up", "`ninepath route example:usanet 1 24`", "`import networkx`", "Ratio")
    print_row(duration(ours), duration(peer), f"**{ours / peer:.2f}x**")
