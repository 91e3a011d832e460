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
