"""What is not live carries no path."""

import networkx
import pytest

import ninepath
from ninepath import InputError
from tests.formats.making import warned, xlsx

pytestmark = pytest.mark.filterwarnings("ignore::ninepath.InputWarning")


def ids(network):
    return [link.id for link in network.links]


@pytest.mark.parametrize(
    ("header", "live", "out"),
    [
        ("Status", "In service", "Planned"),
        ("Status", "ACTIVE", "Decommissioned"),
        ("Link status", "", "planned (Q3 2027)"),
        ("Oper state", "up", "down"),
        ("State", "InService", "not in service"),
        ("Lifecycle", "Live", "Retired 2019"),
        ("In service", "yes", "no"),
        ("Decommissioned", "FALSE", "TRUE"),
    ],
)
def test_a_link_that_is_not_live_protects_nothing(load, header, live, out):
    network = load(f"From,To,Availability,{header}\nA,B,0.9,{out}\nA,B,0.999,{live}\n")
    assert ids(network) == ["L2"]
    assert ninepath.route(network, "A", "B").unavailability == pytest.approx(1e-3)
    assert ["Left out 1 link" in text for text in network.warnings] == [True]


@pytest.mark.parametrize("status", ["Amber", "Planned maintenance", "Pending removal", "2"])
def test_a_status_that_is_not_known_is_kept_and_named(load, status):
    text = f"From,To,Status\nA,B,{status}\n"
    assert warned(load(text), repr(status))
    assert not load(text, include_status=status).warnings


def test_a_planner_can_count_on_what_is_planned(command, save):
    path = save("From,To,km,Status\nA,B,5,Live\nA,B,5,Planned 2027\nA,B,5,Retired\n")
    assert ids(ninepath.read(path, include_status=["planned"])) == ["L1", "L2"]
    assert "3 links" in command("info", path, "--include-status", "planned", "retired")[1]
    assert warned(ninepath.read(path, include_status=["planed"]), "nothing has the status")


def test_a_row_that_is_left_out_may_be_unfinished_and_takes_its_group_along(load, save):
    ducts = save("Duct,Availability\nold,0.9\nnew,0.9\n")
    network = load(
        "ID,From,To,km,Cost,Duct,Status\nX,A,B,tbd,tbd,new,Planned\nX,A,B,4,7,old,Live\n",
        risks=ducts,
    )
    assert [(link.cost, link.risks) for link in network.links] == [(7, ("old",))]
    assert len(network.warnings) == len(network.risks) == 1


def test_a_site_or_a_span_takes_its_links_along(load):
    sheets = {
        "Links": [["From", "To", "Over"], ["A", "B"], ["B", "C"], ["A", "D", "F1"]],
        "Sites": [["Site", "State", "Status"], ["A", "OK", "Live"], ["C", "TX", "Closed"]],
        "Spans": [["Span", "From", "To", "Status"], ["F1", "A", "D", "Planned"]],
    }
    network = load(xlsx(sheets))
    assert (ids(network), network.spans) == (["L1"], ())
    assert warned(network, "Left out 2 links with a site or span")
    assert not warned(network, "TX")


def test_a_graph_has_statuses_too():
    graph = networkx.Graph([("A", "B", {"status": "up"}), ("B", "C", {"LinkStatus": "Planned"})])
    assert len(ninepath.from_networkx(graph).links) == 1
    assert len(ninepath.from_networkx(graph, include_status=["planned"]).links) == 2


def test_a_network_with_nothing_live_names_the_way_out(load):
    with pytest.raises(InputError, match="--include-status Planned"):
        load("From,To,Status\nA,B,Planned\n")


def test_the_carriers_workbook_has_its_live_links_only(shared):
    network = ninepath.read(shared / "backbone.xlsx")
    assert len(network.links) == 88
    assert {"LH-089", "LH-090"}.isdisjoint(ids(network))
    assert len(network.warnings) == 1
