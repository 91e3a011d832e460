import json
import subprocess
import sys

import pytest


@pytest.fixture
def no_matplotlib(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)


def test_an_svg_needs_no_matplotlib_and_leaves_the_json_alone(command, tmp_path, no_matplotlib):
    status, out, _ = command("cuts", "example:cities", "--json", "--plot", tmp_path / "a.SVG")
    assert (status, json.loads(out)["cuts"][0]["cut_off"]) == (0, ["Munich"])
    assert "cuts off Munich" in (tmp_path / "a.SVG").read_text("utf-8")


def test_a_png_has_the_cut_in_red(command, tmp_path):
    image = pytest.importorskip("matplotlib.image")
    assert command("cuts", "example:cities", "--plot", tmp_path / "a.png")[0] == 0
    pixels = (image.imread(tmp_path / "a.png") * 255).round()
    assert (pixels == [0xB3, 0x12, 0x2F, 255]).all(axis=2).sum() > 3000


@pytest.mark.parametrize(
    ("name", "complaint"),
    [("a.pdf", ".svg or .png"), ("a.png", '".[plot]"'), ("missing/a.svg", "no folder")],
)
def test_a_plot_that_cannot_be_made_is_refused_before_the_search(
    command, tmp_path, no_matplotlib, name, complaint
):
    status, out, err = command("cuts", "example:cities", "--plot", tmp_path / name)
    assert (status, out, complaint in err) == (2, "", True)


def test_a_routing_is_drawn_with_the_terms_that_it_was_asked_on(command, tmp_path):
    options = ["--availability", "99.999%", "--disjoint", "link", "--plot", tmp_path / "a.svg"]
    command("route", "example:cities", "Amsterdam", "Munich", *options)
    picture = (tmp_path / "a.svg").read_text("utf-8")
    assert "the target of 99.999% cannot be met" in picture
    assert "at most 2, link-disjoint" in picture


def test_nothing_that_draws_is_imported_without_the_option():
    script = (
        "import sys; from ninepath.cli.main import main; main(['cuts', 'example:cities']);"
        "drawing = {'ninepath.presentation.drawing', 'jinja2', 'matplotlib'};"
        "sys.exit(bool(drawing & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
