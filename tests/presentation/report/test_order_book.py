"""Loads, value, costs, breaches and planned work."""

import pytest

import ninepath
from ninepath.planning.results import LinkLoad
from ninepath.presentation.report.loads import Load
from ninepath.presentation.terminal.sla import chance
from tests.presentation.networks import circuit, order, ring
from tests.presentation.report.reading import text_of

RING = ring()


def test_loads_count_the_circuits_and_name_the_bottleneck(written):
    page = written(RING, demands=[order("a", 6), order("b", 1)], circuits=[circuit("c", 4, "AB")])
    assert "AB A to B, bottleneck 10 10 100% 4 1 AC A to C 0 10 0%" in text_of(page, "loads")
    top = text_of(page, "findings")
    assert "1 of 3 links is full." in top
    assert "The bottleneck is AB (A to B). 1 link had no room for a blocked demand." in top


def test_circuits_alone_give_loads_and_may_overbook(written):
    page = written(RING, circuits=[circuit("c", 11, "AB")])
    assert "AB A to B, overbooked 11 10 110%" in text_of(page, "loads")
    assert "1 of 3 links is overbooked." in text_of(page, "findings")


def test_without_bandwidth_there_are_no_loads(written):
    assert 'id="loads"' not in written(RING, demands=[("A", "B")])


@pytest.mark.parametrize(
    ("load", "capacity", "shown"),
    [
        (999.9999999999, 1000, "99%"),
        (1000.0000000001, 1000, "101%"),
        (29, 100, "29%"),
        (1, 1000, "under 1%"),
        (0, 0, "0%"),
        (1, 0, "–"),
        (1, None, "–"),
        (3, 3, "100%"),
    ],
)
def test_only_a_full_link_shows_100_percent(load, capacity, shown):
    assert Load(LinkLoad("L", "A", "B", load, capacity, 1), 0).percent == shown


def test_it_says_how_the_plan_differs_from_one_without_the_circuits(written):
    demands = [order("a", 6, value=50), order("b", 4, value=7)]
    top = text_of(written(RING, demands=demands, circuits=[circuit("c", 5, "AB")]), "findings")
    assert "1 of 2 demands are met. Value 7 in value" in top
    assert (
        "then meets 2 demands, worth 57. Beside the circuits, that plan would overbook 1 link."
        in top
    )
    assert "leaves them out" not in written(RING, demands=demands)


def test_an_optimised_plan_has_its_value_and_bound(written):
    demands = [order("a", 6, value=5), order("b", 10, value=70)]
    top = text_of(written(RING, demands=demands, optimize=True, total_time_limit=20), "findings")
    assert "70 in value, proved the best." in top
    assert "65 more than admitting in order" in top
    assert "Their routes cost 5," in top


def test_only_the_demands_seek_the_cheapest_paths(written):
    given = {"demands": [order("a", 1, 0.99)], "circuits": [circuit("c", 1, "AB")]}
    cheap, plain = written(RING, **given, minimize="cost"), written(RING, **given)
    assert text_of(cheap, "demands").endswith(" 1 1 3 Show more")
    assert text_of(plain, "demands").endswith(" 1 1 5 Show more")
    for part in ("circuits", "pairs"):
        assert text_of(cheap, part) == text_of(plain, part)
    both = written(RING, **given, minimize="cost", min_paths=2, disjoint="link")
    assert text_of(both, "demands").endswith(" 2 1 8 Show more")


@pytest.mark.parametrize(
    ("demand", "status"),
    [(order("c", 1, 0.99999), "sold already"), (order("d", 1, diverse_from="c"), "diversity")],
)
def test_a_demand_that_capacity_does_not_stop_is_not_said_to_lack_it(written, demand, status):
    page = written(RING, demands=[demand], circuits=[circuit("c", 1, "AB")])
    assert f"Not met blocked: {status}" in text_of(page, "demands")
    for claim in ("best that can be had", "capacity that is left", "no capacity"):
        assert claim not in page


@pytest.mark.parametrize("period", [None, "year"])
def test_the_chance_of_a_breach_is_that_of_sla(written, period):
    given = {"demands": [order("a", 1)], "circuits": [circuit("c", 1, "ACB", availability=0.995)]}
    page, name = written(RING, **given, period_hours=period), period or "month"
    circuit_, demand = (
        chance(
            ninepath.sla(RING, [list(path)], availability=a, period_hours=name).breach_probability
        )
        for path, a in [("ACB", 0.995), ("AB", 0.9999)]
    )
    first, second = text_of(page, "breaches").split("a demand, A to B")
    assert (f" {circuit_} " in first, f" {demand} " in second) == (True, True)
    top = text_of(page, "findings")
    assert f"a {name} on average, over 2 services." in top
    assert "12 hours (--repair-hours) is assumed for 3 links" in top


def test_credits_are_those_of_the_audit_whether_or_not_it_is_made_first(written):
    circuits, terms = [circuit("c", 1, "ACB", value=1000)], {"credits": ["4h=25%"], "down": ["AC"]}
    audit = ninepath.audit(RING, circuits, **terms)
    page = written(RING, circuits=circuits, **terms)
    assert f"credits come to {audit.expected_payout:,.2f} a month" in text_of(page, "findings")
    assert written(RING, circuits=audit) == page
    with pytest.raises(ninepath.InputError, match="already made"):
        written(RING, circuits=audit, down=["AB"])


def test_breaches_that_time_left_out_are_counted_unless_they_were_asked_for(written):
    demands = ninepath.plan(RING, [order(name, 1) for name in "abc"])
    assert "a breach of 2 services" in text_of(
        written(RING, demands=demands, time_limit=0), "findings"
    )
    page = written(RING, demands=demands, time_limit=0, period_hours="month")
    assert "on average, over 3 met demands" in text_of(page, "findings")


def test_a_window_tells_of_circuits_and_met_demands(written):
    demands = [order("one", 1), order("two", 1, 0.99999), order("refused", 99)]
    circuits = [circuit("c", 1, "AB"), circuit("safe", 1, "ACB")]
    page = written(RING, demands=demands, circuits=circuits, down=["AB"])
    table, top = text_of(page, "maintenance"), text_of(page, "findings")
    assert "c circuit, A to B Down loses 1 of 1 path 99% 0% 99.8" in table
    assert "one demand, A to B Down" in table
    assert "Unprotected loses 1 of 2 paths 99.999% 99.8% below its target" in table
    assert "safe" not in table
    assert "2 of 4 services are down in the window." in top


def test_a_window_with_no_services_tells_what_is_cut_off(written):
    top = text_of(written(RING, down=["AC", "CB"]), "findings")
    assert "Work on link AC and link CB takes down 2 links, and cuts off C." in top
