"""Protection that is only in the way a file was written."""

import json
import math

import networkx
import pytest

import ninepath
from ninepath import InputError
from tests.formats.making import warned

pytestmark = pytest.mark.filterwarnings("ignore::ninepath.InputWarning")
CHAIN = "x,B,C,1,\ny,C,D,2,\nz,D,E,3,\n"


def test_rows_of_one_circuit_are_one_link_in_all_their_ducts(load):
    text = f"Circuit ID,From,To,km,Duct\nW,A,B,9,quay\nW,B,A,,weir\n{CHAIN}"
    network = load(text)
    assert [(link.id, link.risks) for link in network.links][:2] == [
        ("W", ("quay", "weir")),
        ("x", ()),
    ]
    assert warned(network, "row 2 and row 3")
    assert len(load(text, directed=True).links) == 5


@pytest.mark.parametrize(
    "text",
    [
        f"Circuit ID,From,To,km,Duct\nW,A,B,9,\nW,A,B,15,\n{CHAIN}",
        f"Name,From,To,km,Duct\nW,A,B,9,\nW,A,B,9,\n{CHAIN}",
        "ID,Cable no,From,To\n1,W,A,B\n2,W,A,B\n",
        f"ID,From,To,km,Duct\nu,A,B,41.7,\nv,B,A,41.9,\n{CHAIN}",
    ],
)
def test_rows_that_may_be_one_link_are_named(load, text):
    network = load(text)
    assert network.links[1].source in "AB"
    assert ["row 2 and row 3" in text for text in network.warnings] == [True]


def test_two_cables_that_differ_are_no_cause_for_a_warning(load):
    assert not load(f"ID,From,To,km,Duct\nu,A,B,40,\nv,B,A,55,\n{CHAIN}").warnings


@pytest.mark.parametrize(
    ("cell", "groups"),
    [
        ("101 102", ("101", "102")),
        ("[ 101 102 ]", ("101", "102")),
        ("(101 102)", ("101", "102")),
        ("101 102; Duct 7", ("101", "102", "Duct 7")),
        ("['a' 'b']", ("a", "b")),
        ('""101 102""', ("101 102",)),
        ("nan", ()),
    ],
)
def test_groups_are_told_apart(load, cell, groups):
    assert load(f'From,To,SRLG\nA,B,"{cell}"\n').links[0].risks == groups


def test_a_group_with_a_space_stays_one_if_its_table_has_it(load, save):
    network = load("From,To,SRLG\nA,B,1 2\n", risks=save("SRLG,Availability\n1 2,0.9\n"))
    assert network.links[0].risks == ("1 2",)


@pytest.mark.parametrize("cell", ["D1 D2", "101/102"])
def test_what_may_be_several_groups_gets_a_warning(load, cell):
    assert warned(load(f"From,To,SRLG\nA,B,{cell}\n"), "Separate several")


@pytest.mark.parametrize(
    ("one", "other", "is_alike"),
    [
        ("Duct-7", "duct 7", True),
        ("St. Louis", "St Louis", True),
        ("1.2", "1-2", True),
        ("1-11", "11-1", False),
        ("A", "A'", False),
        ("1", "-1", False),
    ],
)
def test_names_that_differ_in_punctuation(load, one, other, is_alike):
    assert warned(load(f"From,To\nX,{one}\nX,{other}\n"), "punctuation") == is_alike


@pytest.mark.parametrize("end", ["nan", "None", "NULL", ""])
def test_a_missing_end_joins_nothing(load, end):
    network = load(f"From,To,km\nA,{end},1\nB,{end},1\nA,B,1\n")
    assert [link.id for link in network.links] == ["L3"]
    assert warned(network, "row 2 (A")


def test_a_site_may_be_called_none(load, save):
    assert len(load("From,To\nA,None\n", nodes=save("Site,Lat,Lon\nNone,44.9,7.5\n")).links) == 1


def test_a_lone_cell_stays_an_error(load):
    with pytest.raises(InputError, match="row 3: 'To' is empty"):
        load("From,To,km\nA,B,1\nC,,\n")


def test_a_missing_end_in_a_graph_joins_nothing(load):
    graph = networkx.Graph([("A", "B"), ("A", math.nan), ("B", math.nan)])
    saved = json.dumps(
        {
            "nodes": [{"id": n} for n in graph],
            "edges": [{"source": a, "target": b} for a, b in graph.edges],
        }
    )
    for network in (ninepath.from_networkx(graph), load(saved)):
        assert (len(network.nodes), len(network.links)) == (2, 1)
        assert warned(network, "2 edges with an end missing")


@pytest.mark.parametrize("name", ["n.json", "n.yaml", "n.xlsx"])
def test_such_names_are_meant_in_our_own_files(tmp_path, name):
    groups = ["nan", "101 102", "(1 2)", ".nan"]
    link = {"id": "None", "source": "nan", "target": "NaN", "risks": groups, "wavelengths": ["nan"]}
    network = ninepath.Network([link, {"source": "A", "target": "B", "risks": "nan"}], risks=groups)
    ninepath.write(network, tmp_path / name)
    assert ninepath.read(tmp_path / name) == network
