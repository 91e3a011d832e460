import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import ninepath
from ninepath.planning.optimisation import last_pass, optimiser
from tests.planning.books import SmallBook, links_of

LINE = ninepath.Network(
    [{"source": a, "target": b, "availability": 0.999, "capacity": 10} for a, b in ("AB", "BC")]
)
CROWDED = [
    {"id": "long", "source": "A", "target": "C", "bandwidth": 10, "value": 3},
    {"id": "left", "source": "A", "target": "B", "bandwidth": 10, "value": 2},
    {"id": "right", "source": "B", "target": "C", "bandwidth": 10, "value": 2},
]


def busy_book():
    network, rng = ninepath.read("example:usanet"), random.Random(1)
    demands = [
        dict(zip(("source", "target"), rng.sample(range(1, 25), 2), strict=True))
        | {"availability": 0.995, "bandwidth": rng.choice([3, 4, 7]), "value": rng.randint(5, 30)}
        for _ in range(30)
    ]
    sized = {f"link:{link.id}": {"capacity": 10} for link in network.links}
    return network.changed(update=sized), demands


def test_plans_are_valid_and_the_bound_is_never_below_the_optimum():
    best_found = 0
    for seed in range(100):
        book = SmallBook(seed)
        plan, in_order, most = book.plan(optimize=True), book.plan(), book.most_value()
        routes = book.checked(plan)
        book.checked(in_order)
        assert plan.unproved == plan.timed_out == 0
        assert in_order.value == plan.value_in_order <= plan.value <= most <= plan.value_bound
        best_found += plan.value == most
        for demand in (demand for demand in book.demands if demand["id"] in routes):
            fitting = [p for p in book.options[demand["id"]] if book.fits(demand, p, routes)]
            own = score(book, demand, routes[demand["id"]])
            assert own <= min(score(book, demand, paths) for paths in fitting) * (1 + 1e-6)
    assert best_found >= 98


def score(book, demand, paths):
    if demand["unavailability"] is None and demand["minimize"] is None:
        return book.brute.unavailability(list(paths))
    return book.brute.total(links_of(paths), demand["minimize"] or "cost")


def test_with_no_time_the_plan_is_still_valid_and_no_worse_than_in_order():
    for seed in range(200, 220):
        book = SmallBook(seed)
        plan = book.plan(optimize=True, total_time_limit=0)
        book.checked(plan)
        assert book.plan().value <= plan.value <= book.most_value() <= plan.value_bound


def test_two_short_demands_beat_a_long_one_and_their_links_are_worth_widening():
    plan = ninepath.plan(LINE, CROWDED, optimize=True)
    assert [row.status for row in plan.demands] == ["blocked", "optimal", "optimal"]
    assert (plan.value_in_order, plan.value, plan.value_bound) == (3, 4, 4)
    assert 0.3 - 1e-9 <= sum(link.marginal_value for link in plan.links) <= 0.4 + 1e-9
    assert any("protected only where there was room" in text for text in plan.warnings)
    in_order = ninepath.plan(LINE, CROWDED)
    assert (in_order.value, in_order.value_bound, in_order.links[0].marginal_value) == (
        3,
        None,
        None,
    )


def test_a_link_that_circuits_fill_is_worth_widening():
    sold = [{"id": "C", "paths": "A > B", "bandwidth": 10}]
    plan = ninepath.plan(LINE, CROWDED[1:2], circuits=sold, optimize=True)
    assert (plan.value, plan.value_bound) == (0, 0)
    assert plan.links[0].marginal_value >= 0.2 - 1e-9


def test_the_solvers_tolerance_overbooks_nothing():
    thirds = [{"source": "A", "target": "B", "bandwidth": 3.3333333334}] * 3
    assert ninepath.plan(LINE, thirds, optimize=True).accepted == 2


def test_diverse_demands_are_routed_together_past_a_trap():
    ends = ["SA", "AB", "BT", "SC", "CD", "DB", "AE", "EF", "FT"]
    network = ninepath.Network([{"source": a, "target": b, "availability": 0.999} for a, b in ends])
    one = {"source": "S", "target": "T", "availability": 0.99}
    pair = [one | {"id": "a"}, one | {"id": "b", "diverse_from": "a"}]
    assert ninepath.plan(network, pair).accepted == 1
    assert ninepath.plan(network, pair, optimize=True).accepted == 2


def test_an_executor_does_the_searches_and_changes_nothing(monkeypatch):
    class Counting(ThreadPoolExecutor):
        tasks = 0

        def submit(self, *task):
            self.tasks += 1
            return super().submit(*task)

    monkeypatch.setattr(optimiser, "MOST_EFFORT", 1000)
    network, demands = busy_book()
    with Counting(2) as pool:
        spread = ninepath.plan(network, demands, pool, optimize=True)
    assert pool.tasks > 0
    assert spread == ninepath.plan(network, demands, optimize=True)
    assert spread.value_in_order < spread.value <= spread.value_bound
    assert all(link.load <= 10 for link in spread.links)


@pytest.mark.parametrize("calls", [1, 4, 12])
def test_an_interrupt_keeps_the_best_whole_plan(calls):
    network, demands = busy_book()
    seen = []

    def progress(done, total):
        seen.append(done)
        if len(seen) == calls:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as stop:
        ninepath.plan(network, demands, optimize=True, progress=progress)
    plan = stop.value.partial
    assert (len(plan.demands), plan.partial) == (30, False)
    assert ninepath.plan(network, demands).value <= plan.value <= plan.value_bound
    assert all(link.load <= 10 for link in plan.links)
    assert seen == sorted(seen)
    assert "interrupted" in plan.warnings[-1]


def test_an_unreadable_value_stops_only_the_optimiser():
    orders = [CROWDED[0] | {"value": "lots"}, *CROWDED[1:]]
    assert ninepath.plan(LINE, orders).accepted == 1
    with pytest.raises(ninepath.InputError, match=r"Optimising needs.*lots"):
        ninepath.plan(LINE, orders, optimize=True)


@pytest.mark.parametrize("bandwidth", [1e10, 1e30])
def test_one_outsize_demand_spoils_neither_the_bound_nor_the_prices(bandwidth):
    giant = {"source": "A", "target": "C", "bandwidth": bandwidth}
    plan = ninepath.plan(LINE, [*CROWDED, giant], optimize=True)
    assert (plan.value, plan.value_bound) == (4, 4)
    assert 0.3 - 1e-6 <= sum(link.marginal_value for link in plan.links) <= 0.4 + 1e-6


def test_one_outsize_value_does_not_hide_the_rest():
    must_win = {"source": "A", "target": "C", "bandwidth": 0, "value": 1e10}
    plan = ninepath.plan(LINE, [*CROWDED, must_win], optimize=True)
    assert plan.value == 1e10 + 4
    assert 0.3 - 1e-6 <= sum(link.marginal_value for link in plan.links) <= 0.4 + 1e-6


@pytest.mark.parametrize("cell", [{"value": "1e-400"}, {"value": 1e308}, {"bandwidth": 1e-320}])
def test_amounts_beyond_the_solver_are_refused_by_their_row(cell):
    with pytest.raises(ninepath.InputError, match=r"Demand 3: .* cannot be optimised"):
        ninepath.plan(LINE, [*CROWDED[:2], CROWDED[2] | cell], optimize=True)


def test_a_marginal_value_that_there_was_no_time_for_is_not_given_as_0():
    plan = ninepath.plan(LINE, CROWDED, optimize=True, total_time_limit=0)
    assert [link.marginal_value for link in plan.links] == [None, None]
    roomy = ninepath.plan(LINE, CROWDED[1:], optimize=True, total_time_limit=0)
    assert [link.marginal_value for link in roomy.links] == [0, 0]


def test_a_slow_plan_in_order_leaves_each_stage_its_share(monkeypatch):
    in_order = optimiser.Optimiser._plan_in_order

    def slow(self):
        in_order(self)
        self._started -= 50

    monkeypatch.setattr(optimiser.Optimiser, "_plan_in_order", slow)
    plan = ninepath.plan(LINE, CROWDED, optimize=True)
    assert (plan.value, plan.value_bound) == (4, 4)


def test_a_route_that_is_not_proved_the_shortest_is_owned_up_to(monkeypatch):
    monkeypatch.setattr(last_pass, "_better", lambda request, routing, _: (routing, False))
    plan = ninepath.plan(LINE, CROWDED, availability=0.99, optimize=True)
    assert "cut short" in plan.warnings[-1]


@pytest.mark.parametrize("optimize", [False, True])
def test_a_total_of_latency_is_said_to_be_a_sum(optimize):
    link = {"source": "A", "target": "B", "availability": 0.999, "capacity": 10}
    network = ninepath.Network([link | {"latency_ms": 1}, link | {"latency_ms": 2}])
    orders = [{"source": "A", "target": "B", "bandwidth": 10}] * 2
    plan = ninepath.plan(network, orders, minimize="latency", optimize=optimize)
    assert all("sum of the latencies" in row.notes[-1] for row in plan.demands)


def test_a_bad_total_time_limit_is_named():
    with pytest.raises(ninepath.InputError, match=r"^total_time_limit \(--total-time-limit\): -1"):
        ninepath.plan(LINE, CROWDED, optimize=True, total_time_limit=-1)
