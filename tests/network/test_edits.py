import warnings

import pytest
from hypothesis import given

import ninepath
from ninepath import InputError, InputWarning, Link, Network, Node, Risk, Span
from ninepath.network.model import as_read, figures_of
from tests.strategies import networks

LAYERS = Network(
    [
        {"id": "ip", "source": "A", "target": "C", "over": ["ab", "bc"], "availability": 0.999},
        {"id": "own", "source": "A", "target": "C", "length_km": 90, "mttr_hours": 4, "risks": "g"},
    ],
    spans=[
        Span(id="ab", source="A", target="B", risks=("g",)),
        Span(id="bc", source="B", target="C"),
    ],
    nodes=[{"id": "B", "mttf_hours": 999, "mttr_hours": 1}],
    risks=["g"],
    name="Layers",
    directed=True,
    link_availability=0.99,
    risk_availability=0.9999,
    repair_hours=48,
    assumptions=["From the reader."],
)


def ids(items):
    return [item.id for item in items]


@given(networks())
def test_no_change_gives_an_equal_network(spec):
    network = Network(**spec)
    same = network.changed()
    assert (same, same.assumptions) == (network, network.assumptions)


def test_what_was_read_beside_the_items_is_kept(tmp_path):
    (file := tmp_path / "links.csv").write_text(
        "source,target,length,capacity\nA,B,9,10G\nB,C,9,1G"
    )
    network = ninepath.read(file, cuts_per_1000km=50)
    after = network.changed(remove="link:L2")
    assert as_read(after) == as_read(network)
    with pytest.raises(InputError, match=r"links\.csv, row 2"):
        ninepath.route(after, "A", "B", minimize="cost")
    assert after.assumptions[:-1] == network.assumptions[:-1] != ()
    assert (
        ninepath.route(after, "A", "B").availability
        == ninepath.route(network, "A", "B").availability
    )


@pytest.mark.parametrize(
    ("name", "links", "spans"),
    [
        ("link:ip", ["own"], ["ab", "bc"]),
        ("span:bc", ["own"], ["ab"]),
        ("B", ["own"], []),
        ("C", [], ["ab"]),
        ("g", ["ip", "own"], ["ab", "bc"]),
    ],
)
def test_a_removal_takes_what_needs_the_item_and_warns_of_nothing(name, links, spans):
    with warnings.catch_warnings(action="error"):
        after = LAYERS.changed(remove=[name])
    assert (ids(after.links), ids(after.spans)) == (links, spans)
    assert (after.name, after.directed, after.assumptions[0]) == (
        "Layers",
        True,
        "From the reader.",
    )
    assert any(line.risks for line in (*after.links, *after.spans)) == (name != "g")


def test_a_figure_replaces_the_old_one_and_facts_stay():
    update = {"ip": {"mttf_hours": 99, "mttr_hours": 1}, "own": {"unavailability": 0.25}}
    after = LAYERS.changed(update=update | {"B": {"availability": "50%"}})
    assert [figure.unavailability for figure in figures_of(after).of["link"]] == pytest.approx(
        [0.01, 0.25]
    )
    assert (after.links[1].length_km, after.links[1].mttr_hours) == (90, 4)
    assert after.nodes[0] == Node(id="B", availability=0.5, mttr_hours=1)
    assert after.changed(update={"own": {"unavailability": None}}).links[1] == LAYERS.links[1]


def test_every_kind_can_be_added_and_a_removed_id_is_not_given_out():
    add = [Link(source="C", target="D", over=("S3",), risks=("h",)), Span(source="C", target="D")]
    after = LAYERS.changed(add=[*add, Risk(id="h"), Node(id="D", availability=0.9)])
    again = after.changed(remove=["L3"], add={"source": "C", "target": "D", "risks": ["h"]})
    assert (ids(after.links), ids(again.links)) == (["ip", "own", "L3"], ["ip", "own", "L4"])
    with pytest.warns(InputWarning, match="'C' and 'c'"):
        LAYERS.changed(add=[{"source": "A", "target": "c"}])


@pytest.mark.filterwarnings("ignore::ninepath.InputWarning")
@pytest.mark.parametrize(
    "change",
    [
        {"remove": ["L3"]},
        {"add": [{"source": "B", "target": "C", "availability": 0.9}]},
        {"update": {"L2": {"length_km": 5}}},
    ],
)
def test_no_change_moves_the_median_length_that_a_link_took(change):
    nodes = [Node(id=name, lat=0, lon=lon) for name, lon in zip("ABC", (0, 1, 40), strict=True)]
    network = Network([{"source": "A", "target": end} for end in "XBC"], nodes=nodes)
    before, after = (figures_of(n).of["link"][0] for n in (network, network.changed(**change)))
    assert after.unavailability == before.unavailability


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"remove": ["link:owm"]}, "remove: .*owm'. Did you mean 'own'"),
        ({"update": {"owm": {}}}, "update: .*Did you mean 'own'"),
        ({"update": {"own": {"availabilty": 1}}}, "own.*Did you mean 'availability'"),
        ({"update": {"g": {"capacity": 1}}}, "unknown key 'capacity'"),
        ({"update": {"own": {"risks": ["h"]}}}, "unknown group 'h'"),
        ({"update": {"own": {"id": "other"}}}, "cannot change"),
        ({"update": {"own": 0.99}}, "expected fields for 'own'"),
        ({"update": ["own"]}, "expected fields for each name"),
        ({"update": {"own": {}}, "remove": ["own"]}, "also removed"),
        ({"add": [{"id": "ip", "source": "A", "target": "B"}]}, "add 1.*already used"),
        ({"add": ["A"]}, "add 1: expected a Link"),
    ],
)
def test_a_wrong_change_is_explained(change, message):
    with pytest.raises(InputError, match=message):
        LAYERS.changed(**change)
