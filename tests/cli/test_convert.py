import json

import pytest

import ninepath
from tests.formats.making import SAMPLES


@pytest.mark.parametrize("extension", ["json", "yml", "XLSX"])
def test_tables_and_figure_options_go_into_the_file(command, tmp_path, extension):
    links, risks, copy = SAMPLES / "links.csv", SAMPLES / "risks.csv", tmp_path / f"a.{extension}"
    status, out, _ = command("convert", links, copy, "--risks", risks, "--repair-hours", "6")
    assert (status, "5 nodes, 5 links, 2 groups" in out) == (0, True)
    assert ninepath.read(copy) == ninepath.read(links, risks=risks, repair_hours=6)
    assert ninepath.read(copy) != ninepath.read(links, risks=risks)


def test_it_needs_no_figures(command, tmp_path):
    status, out, _ = command("convert", SAMPLES / "regions.lgf", tmp_path / "a.json", "--json")
    assert (status, json.loads(out)["risks"]) == (0, 2)


def test_bad_input_leaves_the_old_file(command, tmp_path):
    (tmp_path / "a.json").write_text("old")
    status, _, err = command("convert", SAMPLES / "risks.csv", tmp_path / "a.json")
    assert (status, "needs a header" in err) == (2, True)
    assert (tmp_path / "a.json").read_text() == "old"
