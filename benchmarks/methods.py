"""`exact` beside the paper's own methods, on the paper's mix of requests."""

from collections.abc import Callable
from statistics import mean

import ninepath
from benchmarks.measuring import duration, print_header, print_row, share, side_by_side
from ninepath.study.scenarios import SCENARIOS, Scenario, draw_demands, draw_network

SEEDS, REQUESTS_A_SEED = 5, 200
INLP_SAMPLE, INLP_SECONDS = 40, 10.0

Asked = tuple[ninepath.Network, str, str, float]


def requests(kind: str, model: str) -> list[Asked]:
    """The rows of the paper's Table I for that kind of network, in turn."""
    scenarios = [
        each
        for each in SCENARIOS
        if (each.kind, each.model) == (kind, model) and (kind, each.targets) != ("SRLG", "high")
    ]
    return [asked for turn in zip(*map(_drawn, scenarios), strict=True) for asked in turn]


def _drawn(scenario: Scenario) -> list[Asked]:
    networks = [draw_network(scenario, seed) for seed in range(SEEDS)]
    return [
        (network, *demand)
        for seed, network in enumerate(networks)
        for demand in draw_demands(scenario, seed, REQUESTS_A_SEED)
    ]


def solver(method: str, model: str, seconds: float = 10.0) -> Callable[..., ninepath.Result]:
    def solve(network: ninepath.Network, source: str, target: str, goal: float) -> ninepath.Result:
        return ninepath.route(
            network,
            source,
            target,
            availability=goal,
            method=method,
            model=model,
            time_limit=seconds,
        )

    return solve


def _kinds() -> list[tuple[str, str]]:
    return list(dict.fromkeys((scenario.kind, scenario.model) for scenario in SCENARIOS))


def beside_mma() -> None:
    shares = ("Accepted by exact", "Accepted by mma")
    print_header("Beside MMA", "Networks", "Model", "exact", "mma", "Ratio", *shares)
    for kind, model in _kinds():
        asked = requests(kind, model)
        solvers = {method: solver(method, model) for method in ("exact", "mma")}
        accepted = [
            share([solve(*one).status == "met" for one in asked]) for solve in solvers.values()
        ]
        exact, mma = map(mean, side_by_side(solvers, asked, rounds=3).values())
        print_row(kind, model, duration(exact), duration(mma), f"**{exact / mma:.2f}x**", *accepted)


def beside_inlp() -> None:
    """A request that SCIP does not finish counts at its time limit, which flatters SCIP."""
    print_header("Beside the INLP", "Networks", "Model", "exact", "inlp", "exact is faster by")
    for kind, model in _kinds():
        asked = requests(kind, model)[:INLP_SAMPLE]
        solvers = {method: solver(method, model, INLP_SECONDS) for method in ("exact", "inlp")}
        for solve in solvers.values():
            for one in asked[:4]:
                solve(*one)  # imports and indexes
        exact, inlp = map(mean, side_by_side(solvers, asked, rounds=1).values())
        print_row(kind, model, duration(exact), duration(inlp), f"**{inlp / exact:,.0f}x**")
