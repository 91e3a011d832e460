import json

import pytest

from tests.vulnerability.samples import link

LINKS = [
    link("L1", "AB"),
    link("L2", "BC", 0.999, risks=["duct-7"]),
    link("L3", "CD", 0.999),
    link("L4", "DA", 0.998, risks=["duct-7"]),
]


@pytest.fixture
def file(tmp_path):
    def write(links=LINKS):
        risks = [{"id": "duct-7", "availability": 0.9995}] if links[: len(LINKS)] == LINKS else []
        path = tmp_path / "network.json"
        path.write_text(json.dumps({"format": "ninepath/1", "links": links, "risks": risks}))
        return path

    return write


def test_a_cut_shows_links_probability_minutes_nodes_and_cause(command, file):
    status, out, _ = command("cuts", file(), "A", "C")
    assert status == 0
    assert out.splitlines() == [
        "A to C: the likeliest cut (proved)",
        "",
        " 1. probability 0.000501999, 264 minutes a year",
        "    links            L2 (B - C), L4 (D - A)",
        "    cuts off         2 nodes: C and D",
        "    likeliest cause  duct-7 alone",
    ]


def test_json_has_the_attributes_of_the_result(command, file):
    status, out, _ = command("cuts", file(), "--top", 9, "--min-side", 2, "--json")
    found = json.loads(out)
    assert (status, found["complete"], found["source"]) == (0, True, None)
    assert [cut["links"] for cut in found["cuts"]] == [["L2", "L4"], ["L1", "L3"]]
    assert set(found["cuts"][0]) == {"links", "probability", "downtime_minutes", "cut_off", "cause"}


def test_a_pair_with_no_path_exits_1_and_shows_the_parts(command, file):
    status, out, _ = command("cuts", file([*LINKS, link("L5", "XY")]), "A", "X")
    assert status == 1
    assert "No path leads from A to X" in out
    assert "2 nodes: X and Y" in out


def test_an_uncuttable_pair_is_an_answer(command, file):
    status, out, _ = command("cuts", file([link("L1", "AB", 1)]), "A", "B")
    assert (status, out.splitlines()[0]) == (0, "A to B: cannot be cut")


def test_assumptions_are_printed_and_kept_out_of_the_json(command, file):
    path = file([{"source": "A", "target": "B", "length_km": 100}])
    assert "2.13" in command("cuts", path)[1]
    _, out, err = command("cuts", path, "--json")
    assert json.loads(out)["cuts"]
    assert "2.13" in err


def test_an_unfinished_search_is_not_called_proved(command, file):
    status, out, _ = command("cuts", file(), "--top", 5, "--time-limit", 1e-9)
    assert status == 0
    assert "(not proved)" in out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["A"], "both a source and a target"),
        (["--top", 0], "--top"),
        (["--model", "single-failure"], "single-failure"),
        (["--time-limit", "nan"], "--time-limit"),
    ],
)
def test_bad_input_exits_2(command, file, arguments, words):
    status, out, err = command("cuts", file(), *arguments)
    assert (status, out) == (2, "")
    assert words in err
