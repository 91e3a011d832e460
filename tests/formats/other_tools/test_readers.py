import csv
import json

import networkx
import pytest

import ninepath
from ninepath import InputError
from ninepath.formats.files.source import Source
from ninepath.formats.files.syntax import syntax_of
from ninepath.formats.other_tools import sndlib
from tests.formats.making import SAMPLES, sample, warned


def ends(network):
    return [(link.source, link.target) for link in network.links]


def test_zoo_files_keep_parallel_links_and_number_repeated_labels(load):
    network = load(sample("zoo.gml"))
    assert network == load(sample("zoo.graphml"))
    assert [node.id for node in network.nodes] == ["Köln", "R&D [west]", "None#2", "None#3"]
    assert (network.nodes[0].lat, network.nodes[0].lon) == (50.94, 6.96)
    assert ends(network).count(("Köln", "R&D [west]")) == 2
    assert all(warned(network, words) for words in ("self-loop", "median length", "length 0"))


def test_sndlib_links_listed_both_ways_count_once(load):
    network = load(sample("sndlib.txt"))
    assert network == load(sample("sndlib.xml"))
    assert [(link.id, link.capacity) for link in network.links] == [("A", 40), ("B", None)]
    assert (network.nodes[0].lon, network.nodes[0].lat) == (13, 55.6)


def demands_in(path):
    return sndlib.demands(Source(path), syntax_of(Source(path)))


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [("sndlib.txt", "13.00", "513.00"), ("sndlib.xml", "geographical", "pixel")],
)
def test_sndlib_pixels_give_no_figure(load, name, old, new):
    network = load(sample(name).replace(old, new))
    assert (network.nodes[1].x, network.nodes[1].lon) == (10.75, None)
    with pytest.raises(InputError, match="--link-availability"):
        ninepath.route(network, "Oslo", "Turku")


@pytest.mark.parametrize("name", ["sndlib.txt", "sndlib.xml"])
def test_sndlib_demands(name):
    assert [demand.fields for demand in demands_in(SAMPLES / name)] == [
        {"id": "D1", "source": "Malmö", "target": "Turku", "bandwidth": "12.50"},
        {"id": "D2", "source": "Oslo", "target": "Turku", "bandwidth": "3.00", "max_hops": "2"},
    ]
    assert demands_in(SAMPLES / "links.csv") is None


def test_gnpy_chains_are_links_between_cities(load):
    network = load(sample("gnpy.json"))
    assert (ends(network), network.links[0].length_km) == ([("Nîmes", "Lyon")], 250.5)
    assert network.warnings == ()


def test_a_gnpy_fibre_with_no_way_back_makes_the_network_directed(load):
    content = json.loads(sample("gnpy.json"))
    del content["connections"][-1]
    network = load(json.dumps(content))
    assert network.directed
    assert warned(network, "no way back")
    assert warned(network, "Left out 1 fibre")


def test_net2plan_ip_links_run_over_their_routes_fibres(load):
    network = load(sample("layers.n2p"))
    assert [(link.id, link.over) for link in network.links] == [
        ("20", ("10",)),
        ("22", ("10", "12", "14")),
    ]
    assert [span.risks for span in network.spans] == [("srg-50",), (), ()]
    assert warned(network, "differ in spans")
    # The SRG alone, with nothing for the span's length.
    assert ninepath.evaluate(network, [["link:20"]]).unavailability == pytest.approx(0.001)


def test_a_net2plan_group_with_a_node_takes_its_links_down(load):
    network = load(sample("layers.n2p").replace('nodes="" links="10 11"', 'nodes="3" links=""'))
    assert [span.risks for span in network.spans] == [(), ("srg-50",), ("srg-50",)]
    assert {span.availability for span in network.spans} == {None}


def test_net2plan_version_1_numbers_by_position(load):
    link = '<link originNodeId="{}" destinationNodeId="{}" linkLengthInKm="5"/>'
    network = load(
        '<network><physicalTopology><node name="A"/><node name="B"/>'
        f"{link.format(0, 1)}{link.format(1, 0)}</physicalTopology>"
        '<srgInfo><srg mttf="9" mttr="1"><linkEntry id="1"/></srg></srgInfo></network>'
    )
    assert (ends(network), network.links[0].risks) == ([("A", "B")], ("srg-0",))


def test_net2plan_version_3_numbers_each_layer_afresh(load):
    link = '<link id="0" originNodeId="0" destinationNodeId="1" lengthInKm="5"/>'
    network = load(
        '<network version="3"><node id="0"/><node id="1"/>'
        f'<layer id="0">{link}<sourceRouting><route demandId="0" seqLinks="0"/></sourceRouting>'
        f'</layer><layer id="1">{link}</layer><srg id="0"><link layerId="0" linkId="0"/></srg>'
        '<layerCoupling upperLayerId="1" upperLayerLinkId="0" lowerLayerId="0" '
        'lowerLayerDemandId="0"/></network>'
    )
    assert (network.links[0].over, network.links[0].risks) == (("0",), ())
    assert network.spans[0].risks == ("srg-0",)


def test_lgf_groups_list_link_labels(load):
    network = load(sample("regions.lgf"))
    assert [link.risks for link in network.links] == [
        ("srlg-1",),
        ("srlg-1", "srlg-2"),
        ("srlg-2",),
    ]
    assert network.nodes[2] == ninepath.Node(id="Győr 2", x=20, y=45)
    assert load(sample("regions.lgf").replace("@edges", "@arcs")).directed


@pytest.mark.parametrize("words", [("edges", "dist"), ("links", "distance")])
def test_node_link_json(load, words):
    network = load(sample("node-link.json").replace("edges", words[0]).replace("dist", words[1]))
    assert ends(network) == [("1", "2"), ("2", "Liège")]
    assert (network.links[0].length_km, network.nodes[0].lat) == (120.5, 52.4)


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiGraph])
def test_what_networkx_writes_is_what_it_holds(load, kind):
    graph = kind()
    graph.add_node("Köln", availability=0.999)
    graph.add_edge("Köln", 7, mttf=1e5, mttr=4, srlg="a;b", colour="red")
    network = ninepath.from_networkx(graph)
    assert (network.directed, network.nodes[0].availability) == (graph.is_directed(), 0.999)
    assert (ends(network), network.links[0].risks) == ([("Köln", "7")], ("a", "b"))
    assert load("\n".join(networkx.generate_gml(graph))) == network
    assert load(json.dumps(networkx.node_link_data(graph))) == network
    assert ends(load("\n".join(networkx.generate_graphml(graph)))) == ends(network)


def test_a_weight_is_a_length_only_on_request():
    graph = networkx.Graph([("A", "B", {"weight": 5})])
    assert warned(ninepath.from_networkx(graph), "length_km=weight")
    assert ninepath.from_networkx(graph, columns={"length_km": "weight"}).links[0].length_km == 5


@pytest.mark.parametrize("graph", [None, networkx.Graph([(1, "1")])])
def test_from_networkx_refuses_what_it_would_misread(graph):
    with pytest.raises(InputError):
        ninepath.from_networkx(graph)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("zoo.gml", "target 3", "target 9", "line 29: no node has the id '9'"),
        ("zoo.gml", "]\n]", "]", "never closed"),
        ("zoo.graphml", 'id="1" />', 'directed="true" />', "line 14: directed and undirected"),
        ("sndlib.txt", "B ( Oslo", "B ( Olso", "line 16: the source 'Olso'"),
        ("gnpy.json", '"Roadm"', '"Transceiver"', "no ROADM"),
        ("gnpy.json", '"length": 120', '"length": -1', "'out 1': length"),
        ("layers.n2p", 'version="5"', 'version="7"', "version '7' is not known"),
        ("layers.n2p", '"10 12"', '"10 99"', "no link has the id '99'"),
        ("regions.lgf", "1 2 \n", "1 0.5\n", "line 13: '0.5' is not the label"),
    ],
)
def test_a_broken_file_is_refused_with_its_place(load, name, old, new, message):
    with pytest.raises(InputError, match=message):
        load(sample(name).replace(old, new))


def test_public_files_give_their_counts_and_agree_across_formats(shared, tmp_path):
    figures = {}
    for row in csv.DictReader((shared / "formats/counts.csv").read_text().splitlines()):
        name = row.pop("file")
        network = ninepath.read(
            shared / "formats" / name, link_availability=0.99, risk_availability=0.99
        )
        assert {key: str(len(getattr(network, key))) for key in row} == row, name
        ninepath.write(network, tmp_path / "copy.json")
        assert ninepath.read(tmp_path / "copy.json") == network, name
        names = sorted(node.id for node in network.nodes)
        found = [ninepath.route(network, names[0], end).unavailability for end in names[1:4]]
        assert found == pytest.approx(figures.setdefault(name.rpartition(".")[0], found), rel=1e-4)
