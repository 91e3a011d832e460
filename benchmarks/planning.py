"""Plans through the real command: all pairs, two jobs beside one, and ten times the demands.

On 500 nodes it takes about ten minutes, and 2 GB of temporary disk.
"""

import csv
import filecmp
import subprocess
import sys
import tempfile
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import ninepath
from ninepath import Network

TIMES = 10
# A child's peak memory starts at its parent's, so a small process of its own launches each run.
_LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run([sys.executable, "-m", "ninepath", *sys.argv[1:]], stdout=sys.stderr, check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes)
"""


class Measured(NamedTuple):
    rows: int
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak of the largest process."""


def run(network: Network) -> None:
    print(f"Plans with two paths on {network.name or network!r}, streamed to CSV")
    print(f"{'':<34}{'rows':>11}{'seconds':>9}{'CPU s':>9}{'us a row':>10}{'peak MB':>9}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ninepath.write(network, folder / "network.json")
        one = _plan("all pairs, one job", folder, "--all-pairs", 1, "one.csv")
        two = _plan("all pairs, two jobs", folder, "--all-pairs", 2, "two.csv")
        same = filecmp.cmp(folder / "one.csv", folder / "two.csv", shallow=False)
        table = _write_pairs(network, folder / "demands.csv", 1)
        once = _plan("a table of the pairs, two jobs", folder, table, 2, "two.csv")
        table = _write_pairs(network, folder / "demands.csv", TIMES)
        many = _plan(f"{TIMES} times that, two jobs", folder, table, 2, "two.csv")
    print(
        f"Two jobs are {one.seconds / two.seconds:.2f} times as fast as one, and the files are "
        f"{'the same' if same else 'NOT the same'}."
    )
    print(
        f"{many.rows / once.rows:g} times the demands take {many.seconds / once.seconds:.1f} times "
        f"the time and {many.megabytes / once.megabytes:.2f} times the memory."
    )


def _write_pairs(network: Network, path: Path, times: int) -> str:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["source", "target"])
        for _ in range(times):
            writer.writerows(combinations([node.id for node in network.nodes], 2))
    return str(path)


def _plan(title: str, folder: Path, demands: str, jobs: int, output: str) -> Measured:
    options = ["--max-paths", "2", "--jobs", str(jobs), "--output", output]
    command = [sys.executable, "-c", _LAUNCHER, "plan", "network.json", demands, *options]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode:
        raise RuntimeError(f"{title}: the command failed:\n{done.stderr[-2000:]}")
    with (folder / output).open(newline="", encoding="utf-8") as file:
        statuses = [row["status"] == "optimal" for row in csv.DictReader(file)]
    found = Measured(len(statuses), *map(float, done.stdout.split()))
    unproved = f"  {statuses.count(False):,} not optimal" if not all(statuses) else ""
    print(
        f"{title:<34}{found.rows:>11,}{found.seconds:>9.1f}{found.cpu_seconds:>9.1f}"
        f"{found.seconds / found.rows * 1e6:>10.0f}{found.megabytes:>9.0f}{unproved}",
        flush=True,
    )
    return found
