import pickle
import re

import pytest

import ninepath
from ninepath import InputError, Link, Network, Node

AB = {"source": "A", "target": "B"}


def down(network):
    return ninepath.evaluate(network, [["A", "B"]]).unavailability


@pytest.mark.parametrize(
    ("figure", "unavailability"),
    [
        ({"availability": 0.999999999}, 1e-9),
        ({"availability": "0.99999999999999999999"}, 1e-20),
        ({"availability": [0.9, 0.8]}, 0.28),
        ({"availability": 0.9, "unavailability": 0.5, "length_km": 10}, 0.1),
        ({"unavailability": 1e-15, "mttf_hours": 1, "mttr_hours": 1}, 1e-15),
        ({"mttf_hours": 990, "mttr_hours": 10, "length_km": 10}, 0.01),
        ({"length_km": 1000}, 12 / (8760 / 2.13 + 12)),
        ({"length_km": 1000, "mttr_hours": 4}, 4 / (8760 / 2.13 + 4)),
    ],
)
def test_a_figure_comes_from_the_first_thing_given(figure, unavailability):
    assert down(Network([AB | figure])) == pytest.approx(unavailability, rel=1e-12, abs=0)


def test_coordinates_give_a_length_and_the_output_says_so():
    nodes = [Node(id="A", lat=0, lon=179.5), Node(id="B", lat=0, lon=-179.5)]
    network = Network([Link(source="A", target="B")], nodes=nodes, repair_hours=6)
    assert down(network) == pytest.approx(6 / (8760 / 2.13 / 0.111195 + 6), rel=1e-5)
    assert "6 hours to repair" in network.assumptions[0]


def test_with_only_coordinates_an_unplaced_end_gets_the_median_length_and_a_warning():
    nodes = [
        {"id": name, "lat": 0, "lon": lon} for name, lon in zip("BCDE", (0, 1, 3, 7), strict=True)
    ]
    links = [{"source": a, "target": b} for a, b in ("AB", "BC", "CD", "DE")]
    with pytest.warns(ninepath.InputWarning, match="median length, 222 km"):
        network = Network(links, nodes=nodes)
    assert down(network) == ninepath.evaluate(network, [["C", "D"]]).unavailability


def test_a_link_over_spans_takes_no_figure_from_its_length():
    span = AB | {"id": "F", "availability": 0.99}
    network = Network([AB | {"over": ["F"], "length_km": 5000}], spans=[span])
    assert down(network) == pytest.approx(0.01, rel=1e-12)


def test_a_missing_figure_is_an_error_only_when_computing():
    links, risks = [AB | {"id": "bare", "risks": ["duct"]}], ["duct"]
    network = Network(links, risks=risks)
    with pytest.raises(InputError, match=r"bare.*--link-availability.*duct.*--risk-availability"):
        down(network)
    supplied = Network(links, risks=risks, link_availability=90, risk_availability="80%")
    assert down(supplied) == pytest.approx(0.28)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"links": [AB | {"availability": 1.5}]}, "link 1: availability: 1.5 is not between"),
        ({"links": [AB | {"unavailability": float("nan")}]}, "not a finite number"),
        ({"links": [AB | {"length_km": -1}]}, "length_km: -1 is out of range"),
        ({"links": [AB | {"mttf_hours": 9}]}, "without mttr_hours"),
        ({"links": [AB | {"id": "x"}] * 2}, "link 2: the link id 'x' is already used (link 1)"),
        ({"links": [AB | {"availabilty": 1}]}, "Did you mean 'availability'"),
        ({"links": [{"source": "A"}]}, "'target' is missing"),
        ({"links": [AB | {"risks": ["dct"]}], "risks": ["duct"]}, "Did you mean 'duct'"),
        ({"links": [AB | {"over": ["F"]}]}, "unknown span 'F'"),
        (
            {"links": [AB | {"over": ["F"]}], "spans": [{"id": "F", "source": "A", "target": "X"}]},
            "do not connect 'A' to 'B'",
        ),
        ({"links": [AB], "nodes": [{"id": "A", "lat": 95, "lon": 0}]}, "lat: 95"),
        ({"links": [AB], "directed": "no"}, "neither true nor false"),
        ({"links": "AB"}, "must be a list"),
    ],
)
def test_bad_input_names_its_place_and_cause(keywords, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Network(**keywords)


def test_made_up_link_ids_never_take_a_given_one():
    network = Network([AB, AB | {"id": "L1"}])
    assert [link.id for link in network.links] == ["L1'", "L1"]


def test_a_network_cannot_be_changed_and_survives_pickling_after_use():
    network = ninepath.read("example:cities")
    result = ninepath.route(network, "Paris", "Munich")
    with pytest.raises(AttributeError):
        network.links = ()
    with pytest.raises(AttributeError):
        result.status = "met"
    copy, copied_result = pickle.loads(pickle.dumps((network, result)))
    assert copy == network
    assert ninepath.route(copy, "Paris", "Munich") == copied_result == result


def test_a_name_that_fits_two_kinds_needs_its_prefix():
    links = [{"id": "7", "source": "A", "target": "7"}, {"source": "7", "target": "B"}, AB]
    network = Network(links, link_availability=0.9)
    with pytest.raises(InputError, match="'link:7' or 'node:7'"):
        ninepath.route(network, "A", "B", avoid=["7"])
    assert len(ninepath.route(network, "A", "B", avoid=["node:7"]).paths) == 1
