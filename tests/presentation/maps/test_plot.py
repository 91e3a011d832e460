import pickle
from xml.etree import ElementTree

import pytest

import ninepath
from ninepath.presentation.drawing import colours
from ninepath.presentation.maps.plot import write_plot
from tests.presentation.networks import AWKWARD, AWKWARD_TOO, awkward, layered, network_of

CITIES = ninepath.read("example:cities")


def drawn(subject):
    return ElementTree.fromstring(subject._repr_html_())


def words_in(picture):
    return " ".join(text.text for text in picture.iterfind("{*}text"))


def strokes(picture, stroke):
    """Less the sample in the legend."""
    return len(picture.findall(f"{{*}}path[@stroke='{stroke.colour}']")) - 1


def test_a_result_shows_its_paths_and_what_they_share():
    result = ninepath.route(CITIES, "Amsterdam", "Munich", availability="99.999%")
    picture = drawn(result)
    assert [strokes(picture, s) for s in colours.PATHS[:2]] == [path.hops for path in result.paths]
    assert strokes(picture, colours.SHARED) == 2
    assert "cannot be met" in words_in(picture)
    assert "group munich-entry-duct" in words_in(picture)


def test_cuts_show_their_links_and_whether_they_were_proved():
    picture = drawn(ninepath.cuts(CITIES, top=3))
    assert strokes(picture, colours.DOWN) == 2
    assert "Proved." in words_in(picture)
    hurried = ninepath.cuts(ninepath.read("example:geant"), top=20, time_limit=0)
    assert "Not proved" in words_in(drawn(hurried))


def test_an_end_that_is_cut_off_is_named_once_and_a_number_is_called_a_node():
    picture = drawn(ninepath.cuts(network_of(["12", "23", "13", "34"]), "1", "4"))
    assert [text.text for text in picture.iterfind("{*}text")].count("4") == 1
    assert "cuts off node 4." in words_in(picture)


def test_a_planned_demand_shows_its_target():
    demand = ninepath.plan(CITIES, "example:demands").demands[0]
    assert "Meets the target of 99.999%." in words_in(drawn(demand))


@pytest.mark.parametrize(
    ("subject", "expected"),
    [
        (ninepath.Network([{"source": "A", "target": "B"}]), "no figure"),
        (layered(), "4 fibre spans"),
        (network_of(["AB"], directed=True), "1 one-way link"),
        (ninepath.route(network_of(["AB", "CD"]), "A", "D"), "No path"),
        (ninepath.cuts(network_of(["AB", "CD"]), "A", "D"), "No path leads"),
        (ninepath.cuts(network_of(["AB"], 1)), "cannot be cut"),
        (ninepath.evaluate(CITIES, [["Paris", "Zurich"]]), "Paris > Zurich"),
    ],
)
def test_odd_subjects_are_drawn_too(subject, expected):
    assert expected in words_in(drawn(subject))


def test_names_stay_text_in_svg_and_png(tmp_path):
    result = ninepath.route(awkward(), AWKWARD, AWKWARD_TOO)
    write_plot(result, tmp_path / "a.svg")
    picture = ElementTree.parse(tmp_path / "a.svg").getroot()
    assert f"{AWKWARD} to {AWKWARD_TOO}" in words_in(picture)
    assert {part.tag.partition("}")[2] for part in picture} == {
        *("title", "rect", "path", "circle", "text")
    }
    pytest.importorskip("matplotlib")
    write_plot(result, tmp_path / "a.png")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_a_character_that_xml_cannot_hold_is_replaced():
    assert "a\ufffdb" in words_in(drawn(network_of(["AB"], name="a\x01b")))


def test_a_pickled_result_falls_back_to_its_repr(tmp_path):
    result = pickle.loads(pickle.dumps(ninepath.route(CITIES, "Paris", "Munich")))
    assert result._repr_html_() is None
    with pytest.raises(ninepath.InputError, match="pickled"):
        write_plot(result, tmp_path / "a.svg")


def test_an_audits_best_routing_and_its_detour_can_be_drawn(tmp_path):
    network = ninepath.read("example:cities")
    service = ninepath.audit(network, "example:circuits", down=["rhine-bridge"]).services[0]
    for routing in (service.best, service.maintenance.detour):
        write_plot(routing, tmp_path / "best.svg")
        assert " &gt; ".join(routing.paths[0].nodes) in (tmp_path / "best.svg").read_text("utf-8")
