"""Serving each scenario's requests with each method."""

import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ninepath.network.model import Network
from ninepath.routing.request import Method
from ninepath.routing.result import Status
from ninepath.routing.route import route
from ninepath.study.scenarios import SCENARIOS, Demand, Scenario, draw_demands, draw_network

METHODS: tuple[Method, ...] = ("exact", "mma", "mra", "tra")
POINTS = 10


class Settings(NamedTuple):
    seeds: int = 20
    requests: int = 1000
    """The most; the figures also show each tenth of it."""
    time_limit: float = 2.0
    inlp_sample: int = 4
    """Requests in each scenario: the first of each seed, then the second of each, and so on."""
    inlp_time_limit: float = 2.0


QUICK = Settings(seeds=2, requests=20, time_limit=0.05, inlp_sample=1, inlp_time_limit=0.1)


class Run(NamedTuple):
    """One method on one seed's requests."""

    statuses: list[Status]
    seconds: float


class InlpTrial(NamedTuple):
    seed: int
    demand: Demand
    status: Status
    timed_out: bool
    seconds: float
    exact_status: Status


class Findings(NamedTuple):
    scenario: Scenario
    runs: dict[Method, list[Run]]
    """A run for each seed."""
    inlp: list[InlpTrial]


def run_all(settings: Settings, progress: Callable[[int, Scenario], None]) -> list[Findings]:
    findings = []
    for number, scenario in enumerate(SCENARIOS, 1):
        progress(number, scenario)
        runs: dict[Method, list[Run]] = {method: [] for method in METHODS}
        trials: list[InlpTrial] = []
        for seed in range(settings.seeds):
            network = draw_network(scenario, seed)
            demands = draw_demands(scenario, seed, settings.requests)
            for method in METHODS:
                runs[method].append(_serve(network, scenario, demands, method, settings))
            trials += _try_inlp(network, scenario, demands, seed, runs["exact"][-1], settings)
        findings.append(Findings(scenario, runs, trials))
    return findings


def _serve(
    network: Network, scenario: Scenario, demands: list[Demand], method: Method, settings: Settings
) -> Run:
    model, limit = scenario.model, settings.time_limit
    # Build the network's indexes off the clock.
    route(network, *demands[0][:2], availability=0.5, method=method, model=model)
    started = time.process_time()
    statuses = [
        route(
            network,
            source,
            target,
            availability=availability,
            method=method,
            model=model,
            seed=number,
            time_limit=limit,
        ).status
        for number, (source, target, availability) in enumerate(demands)
    ]
    return Run(statuses, time.process_time() - started)


def _try_inlp(
    network: Network,
    scenario: Scenario,
    demands: list[Demand],
    seed: int,
    exact: Run,
    settings: Settings,
) -> Iterator[InlpTrial]:
    share = len(range(seed, settings.inlp_sample, settings.seeds))
    for demand, exact_status in zip(demands[:share], exact.statuses, strict=False):
        started = time.process_time()
        result = route(
            network,
            demand.source,
            demand.target,
            availability=demand.availability,
            method="inlp",
            model=scenario.model,
            time_limit=settings.inlp_time_limit,
        )
        seconds = time.process_time() - started
        yield InlpTrial(seed, demand, result.status, result.timed_out, seconds, exact_status)
