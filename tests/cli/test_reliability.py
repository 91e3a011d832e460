import json

import pytest

import ninepath

PAIR = ("example:cities", "Amsterdam", "Munich")


def test_it_prints_the_ceiling_first_and_the_same_as_json(command):
    status, out, _ = command("reliability", *PAIR)
    found = json.loads(command("reliability", *PAIR, "--json")[1])
    true = ninepath.reliability(ninepath.read(PAIR[0]), *PAIR[1:])
    assert (status, found["unavailability"], found["complete"]) == (0, true.unavailability, True)
    assert out.startswith("Any path from Amsterdam to Munich:\n  99.99")


def test_a_pair_with_no_path_is_not_met(command, tmp_path):
    (file := tmp_path / "links.csv").write_text("source,target,availability\nA,B,0.9\nC,D,0.9\n")
    status, out, _ = command("reliability", file, "A", "C")
    assert status == 1
    assert out.startswith("Any path from A to C: 0%. No path leads")


@pytest.mark.parametrize(
    ("options", "hint"),
    [
        (["--availability", "99.9%"], "More paths could help"),
        (["--availability", "99.9%", "--max-hops", 1], "More paths or fewer constraints could"),
        (["--availability", "99.9001%"], "together give at most 99.9%."),
        (["--availability", "99.99%"], "No routing can meet it"),
        (["--availability", "99%"], None),
        (["--availability", "99.9%", "--model", "paper"], None),
    ],
)
def test_route_says_whether_more_paths_could_help(command, tmp_path, options, hint):
    (file := tmp_path / "links.csv").write_text("source,target,availability\n" + "A,B,0.9\n" * 3)
    out = " ".join(command("route", file, "A", "B", *options)[1].split())
    assert hint in out if hint else "together" not in out
