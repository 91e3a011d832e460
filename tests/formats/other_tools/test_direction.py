"""One-way links, units and routes as other tools mean them."""

import json

import pytest

from tests.formats.making import sample, warned, xlsx

pytestmark = pytest.mark.filterwarnings("ignore::ninepath.InputWarning")


def arcs(network):
    return sorted((link.source, link.target, link.length_km) for link in network.links)


def design(body, names="ABC"):
    nodes = "".join(f'<node id="{name}" name="{name}"/>' for name in names)
    return f'<network version="6">{nodes}{body}</network>'


def arc(number, ends, km=1, pair=-1, capacity=0):
    return (
        f'<link id="{number}" originNodeId="{ends[0]}" destinationNodeId="{ends[1]}" '
        f'lengthInKm="{km}" bidirectionalPairId="{pair}" capacity="{capacity}"/>'
    )


@pytest.mark.parametrize("name", ["gnpy.json", "layers.n2p"])
def test_directed_keeps_every_arc(load, name):
    network = load(sample(name), directed=True)
    assert len(network.links) == 2 * len(load(sample(name)).links)


def test_directed_keeps_east_and_west_of_a_gnpy_workbook(load):
    links = [
        ["Node A", "Node Z", "Distance (km)", "Distance (km)"],
        ["A", "X", 1, 2],
        ["B", "X", 10, 20],
    ]
    nodes = [["City", "Type"], ["A", "ROADM"], ["X", "ILA"], ["B", "ROADM"]]
    network = load(xlsx({"Nodes": nodes, "Links": links}), directed=True)
    assert arcs(network) == [("A", "B", 21), ("B", "A", 12)]


def test_directed_says_that_it_halves_a_two_way_file(load):
    assert warned(load(sample("zoo.gml"), directed=True), "no way back")


@pytest.mark.parametrize(
    ("arrows", "directed", "ways"),
    [
        (["none none", "standard standard"], False, ["AB", "BC"]),
        (["standard none", "none standard"], True, ["BA", "BC"]),
        (["none none", "none standard"], True, ["AB", "BA", "BC"]),
    ],
)
def test_a_yed_drawing_follows_its_arrows(load, arrows, directed, ways):
    edges = [(*ends, *shown.split()) for ends, shown in zip(("AB", "BC"), arrows, strict=True)]
    xml = (
        '<edge source="{}" target="{}"><data key="g"><Line>'
        '<Arrows source="{}" target="{}"/></Line></data></edge>'
    )
    gml = 'edge [ source {} target {} graphics [ sourceArrow "{}" targetArrow "{}" ] ]'
    xml, gml = ("".join(form.format(*edge) for edge in edges) for form in (xml, gml))
    for text in (
        f'<graphml><graph edgedefault="directed">{xml}</graph></graphml>',
        f'Creator "yFiles"\ngraph [ directed 1 {gml} ]',
    ):
        network = load(text)
        assert (network.directed, [a + b for a, b, _ in arcs(network)]) == (directed, ways)


def test_gnpy_yang_json_is_the_older_form(load):
    text = sample("gnpy.json").replace('"Roadm"', '"gnpy-network-topology:Roadm"')
    wrapped = {"gnpy-api:api": {"gnpy-network-topology:topology": json.loads(text)}}
    assert load(json.dumps(wrapped)) == load(sample("gnpy.json"))


def test_net2plan_pairs_its_own_arcs_in_its_own_unit(load):
    links = (
        arc(1, "AB", 10, 4, 400) + arc(2, "AB", 20, 3) + arc(3, "BA", 11, 2) + arc(4, "BA", 30, 1)
    )
    network = load(design(f'<layer linkCapacityUnitsName="Mbps">{links}</layer>'))
    assert [(link.length_km, link.capacity) for link in network.links] == [(30, 0.4), (20, None)]


def test_net2plans_anycast_nodes_are_no_sites(load):
    virtual = '<node id="V" name="V"><tag value="$$$TAGNODE_INDICATIONVIRTUALORIGINNODE"/></node>'
    links = arc(1, "AB") + arc(2, "BA") + arc(3, "VA") + arc(4, "VB")
    network = load(design(f"{virtual}<layer>{links}</layer>", "AB"))
    assert (len(network.nodes), arcs(network)) == (2, [("A", "B", 1)])


@pytest.mark.parametrize(
    ("rules", "over"), [({1: 1, 3: 1}, ("1",)), ({1: 0.5, 2: 0.5, 3: 1}, ("1", "2", "3"))]
)
def test_only_the_forwarding_rules_that_traffic_reaches_count(load, rules, over):
    hops = "".join(
        f'<forwardingRule demandId="7" linkId="{n}" splittingRatio="{r}"/>'
        for n, r in rules.items()
    )
    network = load(
        design(
            f"<layer>{arc(1, 'AB')}{arc(2, 'AC')}{arc(3, 'CB')}"
            '<demand id="7" ingressNodeId="A" egressNodeId="B"/>'
            f"<hopByHopRouting>{hops}</hopByHopRouting></layer><layer>{arc(9, 'AB')}</layer>"
            '<layerCouplingDemand lowerLayerDemandId="7" upperLayerLinkId="9"/>'
        )
    )
    assert network.links[0].over == over
    assert warned(network, "several routes") == (len(over) > 1)


@pytest.mark.parametrize("attribute", ["LinkSpeed", "LinkSpeedRaw"])
def test_the_zoos_speed_keeps_its_unit(load, attribute):
    speed = 'LinkSpeed "155" LinkSpeedUnits "M" LinkSpeedRaw 1.55e8'
    text = f"graph [ edge [ source 0 target 1 {speed} ] ]"
    assert load(text, columns={"capacity": attribute}).links[0].capacity == 0.155


def test_info_and_cuts_show_a_directed_networks_weak_spots(command, save):
    path = save("ID,From,To,km\na,A,B,1\nb,B,C,1\nc,C,A,1\nd,A,C,1\ne,C,D,1\n")
    found = json.loads(command("info", path, "--directed", "--json")[1])
    assert (found["one_way_bridges"], found["links_with_no_way_back"]) == (["a", "b", "c"], ["e"])
    assert "1 one-way link with no way back" in command("cuts", path, "--directed")[1]
