"""The figures that the paper works out in its text, on networks that fit them."""

import pytest

import ninepath
from tests.routing.validator import close

EXACT_METHODS = ["exact", "inlp"]


def line(name, availability=None, **fields):
    source, target = name.split("-")
    return {"id": name, "source": source, "target": target, "availability": availability} | fields


@pytest.mark.parametrize("model", ["independent", "paper"])
def test_eq_11_counts_each_group_once(model):
    links = [line("s-a", 0.9, risks=["1"]), line("a-b", 0.9, risks=["1", "3"])]
    groups = [{"id": n, "unavailability": down} for n, down in [(1, 0.1), (2, 0.4), (3, 0.2)]]
    network = ninepath.Network([*links, line("b-t", 0.9, risks=["3"])], risks=groups)
    assert close(ninepath.evaluate(network, [list("sabt")], model=model).availability, 0.52488)
    for method in ("exact", "mma", "tra", "mra", "inlp"):
        result = ninepath.route(network, "s", "t", model=model, method=method)
        assert close(result.availability, 0.52488)


def test_eq_4_drops_a_repeated_link_and_not_a_repeated_value():
    network = ninepath.Network([line(name, 0.99) for name in ("s-a", "a-t", "a-b", "b-t")])
    result = ninepath.evaluate(network, [list("sat"), list("sabt")], model="paper")
    assert close(result.availability, 0.99**2 + 0.99**3 - 0.99**4)


@pytest.mark.parametrize("method", EXACT_METHODS)
def test_fig_7a_links_that_share_a_span(method):
    def best(links, **options):
        network = ninepath.Network(links, **options)
        return ninepath.route(network, "s", "t", max_paths=1, method=method).availability

    spans = [line("s-b", 0.9), line("b-a", 0.8), line("b-t", 0.5)]
    links = [line("s-a", over=["s-b", "b-a"]), line("a-t", over=["b-a", "b-t"])]
    assert close(best([line("s-a", 0.72), line("a-t", 0.4)]), 0.288)
    assert close(best(links, spans=spans), 0.36)
    assert close(best([*links, line("s-t", over=["s-b", "b-t"])], spans=spans), 0.45)


@pytest.mark.parametrize("method", [*EXACT_METHODS, "mma", "tra"])
def test_fig_7b_a_path_keeps_one_wavelength(method):
    figures = [("s-a", 0.8, 1), ("a-t", 0.3, 1), ("a-b", 0.9, 2), ("b-t", 0.5, 2)]
    free = ninepath.Network([line(name, up) for name, up, _ in figures])
    bound = ninepath.Network([line(name, up, wavelengths=[one]) for name, up, one in figures])
    assert close(ninepath.route(free, "s", "t", max_paths=1, method=method).availability, 0.36)
    result = ninepath.route(bound, "s", "t", method=method)
    assert close(result.availability, 0.24)
    assert [(path.nodes, path.wavelength) for path in result.paths] == [(("s", "a", "t"), 1)]


def test_the_papers_formula_lets_a_group_on_one_path_take_down_both():
    links = [line("s-t", 0.9, risks=["duct"]), line("t-s", 0.9)]
    network = ninepath.Network(links, risks=[{"id": "duct", "availability": 0.95}])
    paths = [["link:s-t"], ["link:t-s"]]
    paper = ninepath.evaluate(network, paths, model="paper")
    assert close(paper.availability, 0.99 * 0.95)
    assert "understates" in paper.notes[0]
    assert close(ninepath.evaluate(network, paths).availability, 1 - 0.145 * 0.1)
