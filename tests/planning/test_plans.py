import pickle
from collections import namedtuple
from decimal import Decimal

import msgspec
import pytest

import ninepath
from ninepath import InputError, InputWarning, Network
from ninepath.planning.booking import book, booking

SNDLIB = """?SNDlib native format; type: network; version: 1.0
NODES (
  A ( 4.1 52.0 )
  B ( 5.0 52.0 )
  C ( 5.0 51.0 )
)
LINKS (
  L1 ( A B ) 10.00 0.00 0.00 0.00 ( )
  L2 ( B C ) 10.00 0.00 0.00 0.00 ( )
  L3 ( A C ) 10.00 0.00 0.00 0.00 ( )
)
DEMANDS (
  D1 ( A B ) 1 6.125 1
  D2 ( A B ) 1 6.00 UNLIMITED
  D3 ( A C ) 1 6.00 UNLIMITED
)
"""


def one_link(capacity):
    return Network([{"source": "A", "target": "B", "availability": 0.99, "capacity": capacity}])


def statuses(plan):
    return [demand.status for demand in plan.demands]


def test_a_demand_has_every_attribute_of_the_result_of_route(cities):
    options = {"availability": 0.9999, "disjoint": "link", "max_hops": 4}
    result = msgspec.to_builtins(ninepath.route(cities, "Paris", "Munich", **options))
    by_row = ninepath.plan(cities, [{"source": "Paris", "target": "Munich", **options}])
    assert result.items() <= msgspec.to_builtins(by_row.demands[0]).items()
    assert by_row == ninepath.plan(cities, [("Paris", "Munich")], **options)


def test_a_plan_is_immutable_plain_data(cities):
    plan = ninepath.plan(cities, "example:demands")
    assert pickle.loads(pickle.dumps(plan)) == plan
    assert hash(plan) == hash(ninepath.plan(cities, "example:demands"))
    with pytest.raises(AttributeError):
        plan.demands[0].status = "met"


@pytest.mark.parametrize(
    "demand",
    [
        ("Paris", "Munich", 99.99),
        ["Paris", "Munich", "99,99 %"],
        ("Paris", "Munich", Decimal("0.9999")),
        namedtuple("Order", "availability target source")(0.9999, "Munich", "Paris"),
        {"A end": " Paris", "Z end": "Munich", "SLA": "99.99", "max_hops": "", "customer": None},
        {"source": "Paris", "target": "Munich", "unavailability": 1e-4, "max_paths": 2.0},
        {"source": "Paris", "target": "Munich", "availability": 0.9999, "avoid": float("nan")},
    ],
)
def test_demands_may_be_written_in_many_ways(cities, demand):
    expected = ninepath.plan(cities, [("Paris", "Munich", 0.9999)])
    assert expected.demands[0].required_unavailability == 1e-4
    assert ninepath.plan(cities, iter([demand])) == expected


def test_a_table_may_have_a_planners_headers_and_units(cities, table):
    path = table(
        "Order book\n\nOrder no;From;To;SLA (%);Rate (Mbps);Diversity;Latency (ms)\n"
        "007;Paris;Munich;99,99;2500;Node-disjoint;4,7\n"
    )
    (demand,) = ninepath.plan(cities, path).demands
    assert (demand.id, demand.row, demand.bandwidth) == ("007", 4, 2.5)
    assert demand.required_availability == 0.9999
    assert [path.latency_ms for path in demand.paths] == [4.65]


def test_demands_may_come_from_json_and_yaml(cities, table):
    expected = ninepath.plan(cities, [("Paris", "Munich")])
    as_json = table('[{"source": "Paris", "target": "Munich"}]', "d.json")
    as_yaml = table("demands:\n  - {source: Paris, target: Munich}\n", "d.yaml")
    assert ninepath.plan(cities, as_json) == ninepath.plan(cities, as_yaml) == expected


def test_an_sndlib_files_demands_bring_their_values_and_hop_limits(table):
    path = table(SNDLIB, "net.txt")
    plan = ninepath.plan(ninepath.read(path), path)
    assert [(d.id, d.bandwidth, d.status) for d in plan.demands] == [
        ("D1", 6.125, "optimal"),
        ("D2", 6, "optimal"),
        ("D3", 6, "blocked"),
    ]
    assert [[p.links for p in d.paths] for d in plan.demands] == [[("L1",)], [("L3", "L2")], []]


def test_all_pairs_go_both_ways_only_on_directed_links():
    links = [{"source": a, "target": b, "availability": 0.9} for a, b in ("AB", "BC")]
    assert statuses(ninepath.plan(Network(links), all_pairs=True)) == ["optimal"] * 3
    directed = ninepath.plan(Network(links, directed=True), all_pairs=True)
    assert (directed.accepted, directed.infeasible, directed.partial) == (3, 3, False)


def test_a_rows_own_values_replace_the_defaults_but_avoid_adds(cities):
    rows = [
        {"source": "Paris", "target": "Munich", "unavailability": 0.1, "avoid": "Zurich"},
        ("Paris", "Munich"),
        ("Paris", "Brussels"),
    ]
    plan = ninepath.plan(cities, rows, availability=0.99999, avoid=["PAR-FRA", "Brussels"])
    assert [d.required_availability for d in plan.demands] == [0.9, 0.99999, 0.99999]
    assert [bool(d.paths) for d in plan.demands] == [False, True, False]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (("Paris", "Munik"), "Unknown node 'Munik'. Did you mean 'Munich'"),
        (("Paris", "Paris"), "both 'Paris'"),
        (("Paris", "Munich", 1.5), "not between 0 and 1"),
        (("Paris", "Munich", True), "not a number"),
        ("Paris", "neither a mapping"),
        (None, "neither a mapping"),
        ({"source": "Paris"}, "'target' is missing"),
        ({"source": ["Paris"], "target": "Munich"}, "neither text nor a number"),
        ({"source": "Paris", "target": "Munich", "bandwidth": -1}, "bandwidth"),
        ({"source": "Paris", "target": "Munich", "bandwidth": float("inf")}, "finite"),
        ({"source": "Paris", "target": "Munich", "max_paths": 2.5}, "whole number"),
        ({"source": "Paris", "target": "Munich", "max_hops": 0}, "whole number"),
        ({"source": "Paris", "target": "Munich", "disjoint": "very"}, "disjoint rule"),
        ({"source": "Paris", "target": "Munich", "avoid": ["Rome"]}, "Rome"),
    ],
)
def test_a_bad_row_keeps_its_place_and_the_others_are_answered(cities, row, message):
    with pytest.warns(InputWarning, match="1 bad row"):
        plan = ninepath.plan(cities, [("Paris", "Zurich"), row, ("Paris", "Munich")])
    good, bad, _ = plan.demands
    assert statuses(plan) == ["optimal", "invalid", "optimal"]
    assert bad.error.startswith("Demand 2: ")
    assert message in bad.error
    assert (bad.row, bad.availability, plan.invalid, plan.acceptance_ratio) == (2, None, 1, 1)
    assert set(bad.__struct_fields__) == set(good.__struct_fields__)


@pytest.mark.parametrize(
    "options",
    [
        {"availability": 7},
        {"max_paths": 0},
        {"avoid": ["Rome"]},
        {"max_latency_ms": -1},
        {"all_pairs": True},
        {"executor": 2},
    ],
)
def test_a_bad_default_is_one_error(cities, options):
    with pytest.raises(InputError):
        ninepath.plan(cities, [("Paris", "Munich")], **options)


def test_a_mistyped_key_is_warned_about(cities):
    with pytest.warns(InputWarning, match="'availabilty' is not used"):
        ninepath.plan(cities, [{"source": "Paris", "target": "Munich", "availabilty": 0.999}])


def test_no_demands_make_an_empty_plan(cities):
    plan = ninepath.plan(cities, [])
    assert (plan.demands, plan.acceptance_ratio, plan.fixes) == ((), None, ())


@pytest.mark.parametrize(
    ("room", "bandwidths", "accepted"),
    [
        (0.3, [0.1, 0.1, 0.1, 1e-30], [True, True, True, False]),
        (1e16, [1e16, 1], [True, False]),
        (1e300, [1e-300, 1e300], [True, False]),
        (10, [7, 7, 3, 0], [True, False, True, True]),
    ],
)
def test_rounding_neither_overbooks_nor_blocks(room, bandwidths, accepted):
    demands = [{"source": "A", "target": "B", "bandwidth": each} for each in bandwidths]
    plan = ninepath.plan(one_link(room), demands)
    assert statuses(plan) == ["optimal" if fits else "blocked" for fits in accepted]
    assert plan.links[0].load <= room


def test_a_link_under_both_paths_is_reserved_once():
    links = [{"source": a, "target": b, "availability": 0.9} for a, b in ("AB", "BC", "BC")]
    plan = ninepath.plan(Network([k | {"capacity": 10} for k in links]), [("A", "C")], bandwidth=10)
    assert len(plan.demands[0].paths) == 2
    assert [link.load for link in plan.links] == [10, 10, 10]


def test_loads_are_reported_where_links_have_no_capacity():
    plan = ninepath.plan(one_link(None), [("A", "B"), ("B", "A")], bandwidth=0.1)
    assert (plan.links[0].load, plan.links[0].demands) == (0.2, 2)


def test_a_demand_that_reserves_nothing_for_want_of_a_bandwidth_is_warned_about():
    with pytest.warns(InputWarning, match="no capacity reserved: 1"):
        ninepath.plan(one_link(1), [{"source": "A", "target": "B", "bandwidth": 1}, ("A", "B")])


@pytest.mark.parametrize("search", [0, 1], ids=["on an empty network", "on what is left"])
def test_blocked_is_not_claimed_unless_both_searches_prove_it(monkeypatch, search):
    def answer(request, true_answer=booking.answer):
        result = true_answer(request)
        if bool(request.closed_links) == search:
            return msgspec.structs.replace(result, status="unproved", timed_out=True)
        return result

    monkeypatch.setattr(booking, "answer", answer)
    plan = ninepath.plan(one_link(1), [("A", "B", 0.9)], bandwidth=2)
    assert (statuses(plan), plan.unproved, plan.timed_out) == (["unproved"], 1, 1)
    assert plan.links[0].load == 0


def test_rows_that_hit_the_time_limit_say_so(usanet):
    plan = ninepath.plan(usanet, [("1", "24")], max_paths=6, time_limit=0)
    assert (statuses(plan), plan.demands[0].timed_out, plan.timed_out) == (["unproved"], True, 1)


def test_an_interrupt_carries_the_finished_rows(cities, monkeypatch):
    whole, left = ninepath.plan(cities, all_pairs=True), [None] * 5

    def answer(request, true_answer=book.answer):
        if not left:
            raise KeyboardInterrupt
        left.pop()
        return true_answer(request)

    monkeypatch.setattr(book, "answer", answer)
    with pytest.raises(KeyboardInterrupt) as stop:
        ninepath.plan(cities, all_pairs=True)
    assert stop.value.partial.partial
    assert stop.value.partial.demands == whole.demands[:5]


def test_it_is_said_which_column_is_the_target_and_another_can_be_mapped(cities, table):
    path = table("source,target,availability,SLA\nParis,Munich,99%,99.9%")
    plain, mapped = (
        ninepath.plan(cities, path, columns=columns)
        for columns in ({}, {"availability": "availability"})
    )
    assert [p.demands[0].required_availability for p in (plain, mapped)] == [0.999, 0.99]
    assert "read from 'SLA', not from 'availability'" in plain.warnings[-1]
    unknown = ninepath.plan(cities, table("source,target,sold at\nParis,Munich,99%"))
    assert "no column is read as the target" in unknown.warnings[-1]
