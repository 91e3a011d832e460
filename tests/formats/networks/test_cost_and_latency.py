"""A link's cost and latency, in every format that carries them."""

import json

import networkx
import pytest

import ninepath
from ninepath.network.model import as_read
from tests.formats.making import warned

pytestmark = pytest.mark.filterwarnings("ignore::ninepath.InputWarning")


@pytest.mark.parametrize(
    ("header", "cell", "cost", "latency"),
    [
        ("Monthly cost (EUR)", "1,200", 1200, None),
        ("MRC", "$1,200.50", 1200.5, None),
        ("Price", "950 €", 950, None),
        ("Cost/month", "0", 0, None),
        ("Latency (ms)", "0.24", None, 0.24),
        ("Delay", "350 µs", None, 0.35),
        ("delay_us", "350", None, 0.35),
        ("One-way latency (ms)", "3", None, 3),
        ("RTT", "3", None, 1.5),
        ("rtt_us", "300", None, 0.15),
        ("Round-trip delay (ms)", "3", None, 1.5),
        ("Latency (ms, round trip)", "3000 us", None, 1.5),
        ("Cost (OSPF)", "10", None, None),
        ("Cost centre", "4711", None, None),
    ],
)
def test_a_column_is_read_as_planners_write_it(load, header, cell, cost, latency):
    network = load(f'From,To,Availability,"{header}"\nA,B,0.99,"{cell}"\n')
    assert (network.links[0].cost, network.links[0].latency_ms) == (cost, latency)
    assert not network.warnings
    assert ("halved" in str(network.assumptions)) == (latency in (1.5, 0.15))


@pytest.mark.parametrize(
    ("headers", "first", "second", "key", "named"),
    [
        ("Cost", "5", "n/a", "cost", "row 3"),
        ("Cost", "5", "-5", "cost", "row 3"),
        ("Cost", "$5", "€5", "cost", "row 3"),
        ("Cost (EUR/km)", "5", "5", "cost", "EUR/km"),
        ("MRC,Price", "1,2", "1,2", "cost", "'MRC' and 'Price'"),
        ("Delay", "3", "low", "latency_ms", "'low'"),
        ("Delay (days)", "3", "3", "latency_ms", "days"),
    ],
)
def test_a_column_that_cannot_be_read_fails_no_other_call(load, headers, first, second, key, named):
    network = load(f"From,To,km,{headers}\nA,B,10,{first}\nB,C,10,{second}\n")
    assert ninepath.route(network, "A", "C").status == "optimal"
    assert [getattr(link, key) for link in network.links] == [None, None]
    assert warned(network, "left unread")
    assert named in as_read(network).unread[key]


def test_a_latency_left_unread_is_an_error_once_it_is_asked_for(load):
    network = load("From,To,km,Delay\nA,B,10,low\n")
    with pytest.raises(ninepath.InputError, match="row 2, column 'Delay'"):
        ninepath.route(network, "A", "B", max_latency_ms=5)


def test_a_cost_does_not_decide_how_lengths_are_read(load):
    assert load('From,To,km,Cost\nA,B,1.234,"10,50"\n').links[0].length_km == 1.234


@pytest.mark.parametrize("junk", ["high", -1, [1, 2], {"eur": 1}, True])
def test_junk_in_a_graph_is_left_unread(load, junk):
    edge = {"source": "A", "target": "B", "cost": junk, "delay": junk}
    network = load(json.dumps({"nodes": [], "edges": [edge]}))
    assert set(as_read(network).unread) == {"cost", "latency_ms"}


def test_a_weight_is_no_cost_and_a_cost_may_be_a_metric():
    network = ninepath.from_networkx(networkx.Graph([("A", "B", {"cost": 10, "weight": 3})]))
    assert network.links[0].cost == 10
    assert "routing metric" in str(network.assumptions)


def test_two_directions_take_the_worse(load):
    network = load("From,To,Cost,Delay\nA,B,1,4\nB,A,2,3\n", merge_mirrored=True)
    assert [(link.cost, link.latency_ms) for link in network.links] == [(2, 4)]


@pytest.mark.parametrize("name", ["n.json", "n.yaml", "n.xlsx"])
def test_only_a_network_that_needs_it_gets_the_newer_format(command, tmp_path, save, name):
    source, out = save("From,To,Cost,Latency (ms)\nA,B,1.234,0.125\nB,C,0,\n"), tmp_path / name
    assert "ninepath/2" in command("convert", source, out)[1]
    network = ninepath.read(out)
    assert network == ninepath.read(source) == ninepath.from_networkx(ninepath.to_networkx(network))
    older = tmp_path / "older.json"
    said = command("convert", out, older, "--column", "cost=", "--column", "latency_ms=")[1]
    assert "ninepath/2" not in said
    assert json.loads(older.read_bytes())["format"] == "ninepath/1"


def test_a_column_called_cost_can_still_be_renamed_as_pandas_does(load):
    link = load("From,To,cost\nA,B,40\n", columns={"cost": "length_km"}).links[0]
    assert (link.length_km, link.cost) == (40, None)


@pytest.mark.parametrize(
    ("header", "unit", "latency"),
    [
        ("Latency", "RTT (ms)", 1),
        ("Latency", "ms (RTT)", 1),
        ("Latency", "round trip", 1),
        ("Latency", "ms, 2-way", 1),
        ("Latency", "RT in µs", 0.001),
        ("Latency (us)", "RTT", 0.001),
        ("RTT", "ms (RTT)", 1),
        ("Latency (us)", "one way", 0.002),
        ("Latency", "us (one way)", 0.002),
    ],
)
@pytest.mark.parametrize("others", [",,km", ",,", "Site,Site,km"])
def test_the_row_of_units_may_name_a_round_trip(load, others, header, unit, latency):
    network = load(f'A end,Z end,Length,{header}\n{others},"{unit}"\nA,B,100,2\n')
    assert ([link.latency_ms for link in network.links], network.warnings) == ([latency], ())
    assert ("halved" in str(network.assumptions)) == (latency in (1, 0.001))


@pytest.mark.parametrize(
    ("header", "unit", "key"),
    [
        ("Latency", "ns", "latency_ms"),
        ("Latency", "us/km", "latency_ms"),
        ("RTT", "one way", "latency_ms"),
        ("Cost", "EUR/km", "cost"),
        ("Cost", "per Mbps", "cost"),
    ],
)
@pytest.mark.parametrize("others", [",,km", "Site,Site,km"])
def test_nothing_in_the_row_of_units_is_dropped(load, others, header, unit, key):
    network = load(f"A end,Z end,Length,{header}\n{others},{unit}\nA,B,100,2\n")
    assert getattr(network.links[0], key) is None
    assert unit in as_read(network).unread[key]


@pytest.mark.parametrize(("header", "cell"), [("Latency type", "RTT"), ("Unit", "ms (round trip)")])
def test_a_round_trip_named_in_another_column_is_not_read_as_one_way(load, header, cell):
    network = load(f"From,To,Latency,{header}\nA,B,2,{cell}\n")
    assert (network.links[0].latency_ms, len(network.warnings)) == (None, 1)
    assert cell in as_read(network).unread["latency_ms"]


@pytest.mark.parametrize("header", ["Latency (ms) RT", "RT latency", "Delay R/T (ms)"])
def test_rt_is_a_round_trip(load, header):
    network = load(f"A end,Z end,Length (km),{header}\nA,B,100,20\n")
    assert (network.links[0].latency_ms, network.warnings) == (10, ())
    assert ninepath.route(network, "A", "B", max_latency_ms=1).status == "infeasible"


@pytest.mark.parametrize(
    ("key", "headers"),
    [
        ("latency_ms", "Avg latency|Latency p95 (ms)|FibreDelay|Ping|RTT avg|Lat (ms)|RT (ms)"),
        ("cost", "Total cost|Cost 2026|leasePrice|Monthly (EUR)|€/month|Rental|Mietkosten"),
        (None, "Relay|Coast|Parent|RT|Cost centre|OSPF cost|Jitter (ms)|Person in charge|CAD file"),
    ],
)
def test_an_unread_column_that_looks_like_a_cost_or_a_latency_gets_a_warning(load, key, headers):
    for header in headers.split("|"):
        graph = networkx.Graph([("A", "B", {header: 20})])
        for network in (load(f"From,To,{header}\nA,B,20\n"), ninepath.from_networkx(graph)):
            assert len(network.warnings) == bool(key), header
            assert not key or warned(network, f"{header!r} is not used, but looks like '{key}'")


def test_a_column_that_is_passed_over_on_purpose_gets_no_warning(load):
    assert not load("From,To,Latency (ms),RTT (ms)\nA,B,1,2\n").warnings
    assert not load("From,To,Cost,Total cost\nA,B,1,2\n", columns={"cost": ""}).warnings


@pytest.mark.parametrize(
    ("second", "latency", "said"),
    [
        ("2 ms", 2, []),
        ("", None, []),
        ("2", 2, ["In the column 'Latency', a value that names no unit is read in ms."]),
    ],
)
def test_a_unit_is_assumed_only_where_a_value_lacks_one(load, second, latency, said):
    network = load(f"From,To,Length,Latency\nA,B,80 km,800 us\nB,C,5 mi,{second}\n")
    assert [link.latency_ms for link in network.links] == [0.8, latency]
    assert [text for text in network.assumptions if "no unit" in text] == said


@pytest.mark.parametrize(
    ("header", "latency"),
    [("Latency (us) avg", 0.8), ("Ping us RT", 0.4), ("US latency", 800), ("Ping (ns)", None)],
)
def test_a_latency_column_that_is_named_keeps_its_unit(load, header, latency):
    network = load(f"From,To,{header}\nA,B,800\n", columns={"latency_ms": header})
    assert network.links[0].latency_ms == latency
