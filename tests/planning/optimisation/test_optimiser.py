import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import ninepath
from ninepath.planning.optimisation import optimiser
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


def test_an_unreadable_value_stops_only_the_optimiser():
    orders = [CROWDED[0] | {"value": "lots"}, *CROWDED[1:]]
    assert ninepath.plan(LINE, orders).accepted == 1
    with pytest.raises(ninepath.InputError, match=r"Optimising needs.*lots"):
        ninepath.plan(LINE, orders, optimize=True)
