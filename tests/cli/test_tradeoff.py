import json

import pytest

LINKS = """source,target,availability,Monthly cost (EUR),Latency (ms)
A,B,99%,100,9
A,X,99.9%,150,1
X,B,99.9%,150,1
"""


@pytest.fixture
def links(tmp_path):
    (tmp_path / "links.csv").write_text(LINKS)
    return str(tmp_path / "links.csv")


def test_a_price_list_has_each_option_with_its_paths(command, links, tmp_path):
    status, out, _ = command("tradeoff", links, "A", "B", "--plot", str(tmp_path / "curve.svg"))
    lines = out.splitlines()
    assert status == 0
    assert lines[0].startswith("3 options from A to B by cost, each proved")
    table = [line.split()[:3] for line in lines[3:6]]
    assert table == [["1", "100", "99%"], ["2", "300", "+200"], ["3", "400", "+100"]]
    assert "  A > X > B" in lines
    assert "99% for 100" in (tmp_path / "curve.svg").read_text()


@pytest.mark.parametrize("step", [1, 2])
def test_a_list_that_may_skip_options_says_so_and_is_drawn_dashed(command, links, tmp_path, step):
    plot = tmp_path / "curve.svg"
    out = command("tradeoff", links, "A", "B", "--step", step, "--plot", plot)[1]
    signs = "are left out" in out, "are left out" in plot.read_text(), "dash" in plot.read_text()
    assert signs == (step > 1,) * 3


def test_json_has_the_attributes(command, links):
    prices = json.loads(command("tradeoff", links, "A", "B", "--json")[1])
    assert (prices["minimize"], prices["complete"]) == ("cost", True)
    assert [option["total"] for option in prices["options"]] == [100, 300, 400]


def test_no_path_is_no_option(command, links):
    status, out, _ = command("tradeoff", links, "A", "B", "--avoid", "A")
    assert (status, out[:11]) == (1, "No options:")


def test_route_shows_the_total_and_each_paths_cost(command, links):
    out = command("route", links, "A", "B", "--availability", "99.5%", "--minimize", "cost")[1]
    assert "Total cost: 300, proved the least that meets the target" in out
    assert "2 hops, 2.00 ms, cost 300" in out


def test_too_few_diverse_paths_exit_with_1(command, links):
    rule = "--min-paths", "3", "--max-paths", "3", "--disjoint", "link"
    status, out, _ = command("route", links, "A", "B", *rule)
    assert (status, out[:34]) == (1, "Infeasible: there are no 3 such pa")
    assert command("route", links, "A", "B", "--min-paths", "2")[0] == 2
