"""The time to prove a choice of projects, as the projects, the demands and the budget grow."""

import math
import random
import time
from statistics import mean

import ninepath
from benchmarks.measuring import duration, print_header, print_row
from benchmarks.networks import pairs_of
from ninepath import Network
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived

SEEDS = range(3)
SIZES = [(projects, 200, 0.25) for projects in (10, 20, 30)]


def case(network: Network, project_count: int, demand_count: int, seed: int):
    """Projects mend what is most in the way, or add a link. Targets need several of them."""
    rng = random.Random(seed)
    pairs = pairs_of(network, demand_count, seed)
    now = ninepath.plan(network, pairs)
    projects = [
        {"item": f"{fix.kind}:{fix.id}", "unavailability": _own(network, fix) / 10}
        for fix in rng.sample(now.fixes[: 2 * project_count], project_count * 2 // 3)
    ]
    while len(projects) < project_count:
        nodes = rng.choice(rng.choice(now.demands).paths).nodes
        if len(nodes) > 3:
            start = rng.randrange(len(nodes) - 3)
            ends = {"source": nodes[start], "target": nodes[start + 3]}
            projects.append(ends | {"availability": 0.999})
    for number, project in enumerate(projects, 1):
        project.update(id=f"P{number}", price=rng.randint(10, 60))
    demands = [
        {"source": demand.source, "target": demand.target, "value": rng.randint(10, 100)}
        | {"unavailability": demand.unavailability * rng.uniform(0.3, 1.05)}
        for demand in now.demands
    ]
    return demands, projects


def _own(network: Network, fix) -> float:
    table = derived(network, RiskTable)
    return table.unavailability[table.index.risk_number(fix.kind, fix.id)]


def run(network: Network, sizes=SIZES, seeds=SEEDS) -> None:
    titles = "Projects", "Demands", "Budget", "Proved", "Mean", "Worst", "Trying every set"
    print_header(f"Upgrades on {len(network.nodes)} nodes", *titles)
    for project_count, demand_count, share in sizes:
        seconds, every_set, proved = [], [], 0
        for seed in seeds:
            demands, projects = case(network, project_count, demand_count, seed)
            budget = math.floor(share * sum(project["price"] for project in projects))
            start = time.process_time()
            proved += not ninepath.upgrade(network, demands, projects, budget=budget).timed_out
            seconds.append(time.process_time() - start)
            start = time.process_time()
            ninepath.plan(network, demands)
            every_set.append((time.process_time() - start) * _sets_within(projects, budget))
        figures = mean(seconds), max(seconds), mean(every_set)
        row = project_count, demand_count, f"{share:.0%}", f"{proved} of {len(seeds)}"
        print_row(*row, *map(duration, figures))


def _sets_within(projects, budget: int) -> int:
    ways = [1] + [0] * budget
    for project in projects:
        for spent in range(budget, project["price"] - 1, -1):
            ways[spent] += ways[spent - project["price"]]
    return sum(ways)
