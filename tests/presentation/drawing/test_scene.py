from itertools import combinations, pairwise

import pytest

import ninepath
from ninepath.presentation.drawing import colours, globe
from ninepath.presentation.drawing.geometry import Box
from ninepath.presentation.drawing.scene import Scene
from tests.presentation.networks import layered, network_of, placed


def points_of(scene):
    return dict(zip(scene.index.node_ids, scene.places.points, strict=True))


def is_on_land(point, rings):
    crossings = sum(
        (a.imag > point.imag) != (b.imag > point.imag)
        and point.real < (a + (b - a) * (point.imag - a.imag) / (b.imag - a.imag)).real
        for ring in rings
        for a, b in pairwise([*ring, *ring[:1]])
    )
    return crossings % 2 == 1


def test_a_link_over_the_date_line_goes_the_short_way_and_the_land_follows():
    scene = Scene(placed(["AB", "BC"], A=(-25, 135), B=(0, -170), C=(40, -110)))
    at = points_of(scene)
    assert at["A"].real < at["B"].real < at["C"].real
    assert [len(trace.pieces) for trace in scene.links] == [1, 1]
    assert [is_on_land(at[node], scene.places.land) for node in "ABC"] == [True, False, True]


@pytest.mark.parametrize(
    ("lat", "lon", "expected"),
    [(67, 179.5, True), (67, -179.5, True), (55, 180, False), (-80, 10, True), (42, 51, False)],
)
def test_land_and_water_are_right_at_the_date_line_the_pole_and_the_caspian(lat, lon, expected):
    point = globe.projected(lat, lon)
    assert is_on_land(point, globe.land_in(Box.around([point]).grown(9, 9))) == expected


def test_a_ring_round_the_globe_leaves_one_edge_and_enters_the_other():
    scene = Scene(placed(["AB", "BC", "CA"], A=(50, 0), B=(35, 140), C=(40, -100)))
    (pieces,) = [trace.pieces for trace in scene.links if len(trace.pieces) == 2]
    leaves, enters = pieces[0][-1], pieces[1][0]
    assert abs(leaves.real - enters.real) == pytest.approx(scene.places.frame.width)
    assert leaves.imag == pytest.approx(enters.imag)


@pytest.mark.parametrize("pairs", [["AB", "BA"], ["AB", "BA", "AB", "AB", "BA"]])
def test_parallel_links_lie_apart_whichever_way_they_are_written(pairs):
    curves = [trace.pieces[0] for trace in Scene(network_of(pairs)).links]
    middles = [(curve[len(curve) // 2] + curve[(len(curve) - 1) // 2]) / 2 for curve in curves]
    assert min(abs(a - b) for a, b in combinations(middles, 2)) > 5


def test_nodes_with_no_coordinates_or_the_same_ones_get_a_spot_of_their_own():
    scene = Scene(placed(["AB", "AC", "AD", "AE", "FG"], A=(50, 0), B=(45, 9), E=(45, 9)))
    at = points_of(scene)
    assert {scene.index.node_ids[node] for node in scene.places.guessed} == set("CDFG")
    assert min(abs(a - b) for a, b in combinations(at.values(), 2)) > 5
    assert abs(at["C"] - at["A"]) < abs(at["C"] - at["B"]) / 4
    assert all(map(scene.places.frame.holds, at.values()))


def test_the_automatic_layout_unfolds_a_ring_the_same_way_every_time():
    network = network_of(pairwise("ABCDEFGHIJKLA"))
    points = Scene(network).places.points
    radii = [abs(point - sum(points) / len(points)) for point in points]
    assert max(radii) < 1.1 * min(radii)
    assert Scene(network).places.points == points


def test_planar_coordinates_are_kept_with_y_upward():
    nodes = [{"id": "A", "x": 0, "y": 0}, {"id": "B", "x": 2, "y": 1}]
    scene = Scene(network_of(["AB"], nodes=nodes))
    assert points_of(scene)["B"] - points_of(scene)["A"] == pytest.approx(1000 - 500j)
    assert not scene.places.land


@pytest.mark.parametrize("network", [ninepath.read("example:cities"), layered()])
def test_a_link_is_coloured_by_the_figure_of_evaluate(network):
    for trace in Scene(network).links:
        alone = ninepath.evaluate(network, [[f"link:{trace.item.id}"]])
        assert trace.unavailability == pytest.approx(alone.unavailability, rel=1e-12)


@pytest.mark.parametrize(
    ("availability", "label"),
    [(0.9999, "≥ 99.99%"), (0.99989999, "≥ 99.9%"), (1, "≥ 99.9999%"), (0, "under 99%")],
)
def test_a_link_has_the_colour_of_the_nines_that_it_reaches(availability, label):
    assert Scene(network_of(["AB"], availability)).links[0].band.label == label


def test_a_network_with_no_figures_is_drawn_in_grey():
    scene = Scene(ninepath.Network([{"source": "A", "target": "B"}]))
    assert scene.links[0].band == colours.NO_FIGURE
