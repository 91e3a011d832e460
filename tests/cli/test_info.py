import json

import pytest

LINKS = "id,from,to,km,availability,srlg\na,A,B,,0.99,d\nb,A,B,80,,\nc,B,C,,,\ne,X,Y,5,,\n"


@pytest.fixture
def links(tmp_path):
    (tmp_path / "links.csv").write_text(LINKS)
    return tmp_path / "links.csv"


def test_json_has_counts_parts_bridges_and_origins(command, links, tmp_path):
    (tmp_path / "nodes.csv").write_text("node\nA\nLone\n")
    status, out, err = command("info", links, "--json", "--nodes", tmp_path / "nodes.csv")
    found = json.loads(out)
    assert (status, err) == (0, "")
    assert [found[key] for key in ("nodes", "links", "risks", "spans", "parts")] == [6, 4, 1, 0, 3]
    assert (found["part_sizes"], found["isolated_nodes"]) == ([3, 2, 1], ["Lone"])
    assert (found["bridges"], found["parallel_links"]) == (["c", "e"], ["a", "b"])
    assert found["figures"]["links"] == {"availability": 1, "length": 2, "missing": 1}


def test_a_person_sees_what_is_missing_and_what_was_assumed(command, links):
    status, out, _ = command("info", links)
    assert status == 0
    for words in ("5 nodes, 4 links", "2 parts", "c (B - C)", "--link-availability", "2.13 cuts"):
        assert words in out


def test_the_figure_options_show_in_every_items_origin(command, links):
    options = ("--link-availability", "99.9%", "--risk-availability", "99.5", "--repair-hours", "4")
    found = json.loads(command("info", links, "--json", "--all", *options)[1])
    assert {"kind": "link", "id": "c", "unavailability": 0.001, "origin": "option"} in found[
        "items"
    ]
    assert "4 hours to repair" in found["assumptions"][0]
    out = command("info", links, "--all", *options)[1]
    assert "needs d" in out
    assert "MISSING" not in out


def test_warnings_go_to_standard_error_and_columns_can_be_mapped(command, links):
    links.write_text("Head,Tail\nA,B\nB,A\n")
    mapped = ("--column", "source=Head", "--column", "target=Tail", "--json")
    _, out, err = command("info", links, *mapped)
    assert (json.loads(out)["links"], "--merge-mirrored" in err) == (2, True)
    _, out, err = command("info", links, *mapped, "--merge-mirrored")
    assert (json.loads(out)["links"], err) == (1, "")


@pytest.mark.parametrize(
    "options", [("--column", "x"), ("--encoding", "klingon"), ("--repair-hours", "-1")]
)
def test_a_wrong_option_gets_one_line_and_status_2(command, links, options):
    status, out, err = command("info", links, *options)
    assert (status, out, err.count("\n")) == (2, "", 1)
