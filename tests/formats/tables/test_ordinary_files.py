"""Units beside a figure, gaps, bare lists and stacked tables; and what is said to be unread."""

import json

import pytest

import ninepath
from ninepath import InputError
from tests.formats.files.test_damage import repacked
from tests.formats.making import ods, warned, xlsx

pytestmark = pytest.mark.filterwarnings("ignore::ninepath.InputWarning")


def ends(network):
    return [f"{link.source}-{link.target}" for link in network.links]


@pytest.mark.parametrize(
    ("headers", "cells", "key", "value"),
    [
        ("Length,Length unit", "1800,Meters", "length_km", 1.8),
        ("Unit of distance,Distance", "mi,10", "length_km", 16.09344),
        ("Length,Unit,Capacity,Unit", "1,km,400,Mbit/s", "capacity", 0.4),
        ("Capacity,Speed unit", "1,T", "capacity", 1000),
        ("MTTF,MTTR,Time unit", "100,2,days", "mttr_hours", 48),
        ("Delay,Delay UoM", "250,us", "latency_ms", 0.25),
    ],
)
def test_a_unit_may_stand_beside_its_figure(load, headers, cells, key, value):
    network = load(f"From,To,{headers}\nA,B,{cells}\n")
    assert getattr(network.links[0], key) == pytest.approx(value)
    assert not network.warnings
    assert "no unit" not in str(network.assumptions)


def test_a_unit_that_is_unknown_or_absent_is_not_passed_over(load):
    text = "From,To,Length,Unit\nA,B,5,m\nB,C,5,{}\n"
    assert warned(load(text.format("")), "row 3: no unit")
    with pytest.raises(InputError, match=r"row 3.*'furlong'.* from B to C"):
        load(text.format("furlong"))


@pytest.mark.parametrize(("km", "is_odd"), [(41000, True), (0.041, True), (47, False), (30, False)])
def test_a_length_is_held_against_the_distance(load, save, km, is_odd):
    sites = save("Site,Lat,Lon\nA,50.1,8\nB,50.4,8\n")
    assert warned(load(f"From,To,km\nA,B,{km}\n", nodes=sites), "straight distance") == is_odd


@pytest.mark.parametrize(
    "text",
    [
        "From,To,km,Capacity,SRLG\nA,B,NaN,inf,nan\n",
        '{"format": "ninepath/1", "links": [{"source": "A", "target": "B", "length_km": NaN, '
        '"risks": NaN, "capacity": Infinity}]}',
        "format: ninepath/1\nlinks: [{source: A, target: B, length_km: .nan, capacity: .inf}]",
        'graph [ node [ id 0 label "A" ] node [ id 1 label "B" ] '
        "edge [ source 0 target 1 length NAN risks NAN capacity +INF ] ]",
    ],
)
def test_nan_is_an_empty_cell_and_an_infinite_capacity_none(load, text):
    assert load(text).links == (ninepath.Link(id="L1", source="A", target="B"),)


def test_unread_columns_and_titles_are_among_the_assumptions(load):
    network = load("Backbone 2026\nFrom,To,Sea cable,Carrier\nA,B,x,y\n")
    assert not network.warnings
    assert "'Sea cable' and 'Carrier'" in network.assumptions[0]
    assert "row 1 ('Backbone 2026')" in network.assumptions[1]


def test_links_above_the_header_get_a_warning(load):
    assert warned(load("X,Y,0.9\nFrom,To,Availability\nA,B,0.9\n"), "above the header")


@pytest.mark.parametrize(
    "text",
    [
        "source target length (km)\nA B 4\nB  C 5",
        "# source target km\nA B 4\nB C 5",
        "Site A   Site Z   Owner\nA   B   Big Telco\nB   C   Small Telco",
        "A B {}\nB C {}",
        "A,B\nB,C",
    ],
)
def test_an_edge_list_is_read(load, text):
    assert ends(load(text)) == ["A-B", "B-C"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A B 4.5\nB C 5", "looks like a link.*'source target"),
        ("from to km sla\nA B 4 0.9\nB C 0.9", "row 3: the row has 3 cells"),
        (",A,B,C\nA,,1,1\nB,1,,1\nC,1,1,", "matrix"),
        ("From,To,km\nA,B,4\n\nFrom,To,Gbps\nA,C,10", "tables at rows 1 and 4"),
        ("From,To\nA,B\n\nPlanned links\nFrom,To\nA,C", "tables at rows 1 and 4"),
        (json.dumps({"results": [], "links": {"next": None}}), "no network"),
        ("From,To,km\nA,B,-4", "row 2.* from A to B"),
    ],
)
def test_what_cannot_be_read_gets_advice_that_helps(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


def test_a_link_with_no_figure_is_named_by_its_row_and_ends(load):
    with pytest.raises(InputError, match=r"L2 \(B - C; .*row 3\)"):
        ninepath.route(load("From,To,km\nA,B,1\nB,C,\n"), "A", "C")


def test_tables_one_under_the_other_are_read_as_sheets_are(save):
    rows = [
        *(["Orders"], ["From", "To", "SLA"], ["A", "C", 0.9], []),
        *(["Links"], ["From", "To", "km"], ["A", "B", 4], ["B", "C", 5], []),
        *(["Sites"], ["Site", "Availability"], ["B", 0.99]),
    ]
    for content in ("\n".join(",".join(map(str, row)) for row in rows), xlsx({"Sheet1": rows})):
        network = ninepath.read(path := save(content))
        assert (ends(network), network.nodes[0].availability) == (["A-B", "B-C"], 0.99)
        assert [(d.row, d.target) for d in ninepath.plan(network, path).demands] == [(3, "C")]


def test_links_that_read_like_a_header_start_no_table(load):
    assert len(load("From,To\nSite A,Site B\n\nSite B,Site Z\nSite Z,Site A\n").links) == 3


@pytest.mark.parametrize("first", ["Links", "Fibre plant"])
def test_the_orders_are_never_taken_for_the_network(load, first):
    sheets = {first: [["Here", "There"], ["A", "B"]], "Orders": [["From", "To"], ["A", "C"]]}
    with pytest.raises(InputError, match=f"sheet '{first}'"):
        load(xlsx(sheets))


def test_closing_a_sheets_gaps_keeps_its_rows_numbers_and_merged_cells(load):
    rows = [
        ["From", "To", "km"],
        ["A", "B", 1],
        [None, "C", 2],
        *[[]] * 30000,
        [*[None] * 40, "ok"],
    ]
    network = load(xlsx({"Links": rows}, merge=(1, 2, 0)))
    assert ends(network) == ["A-B", "A-C"]
    assert warned(network, "row 30004 ('ok')")


def test_a_run_of_empty_rows_in_ods_keeps_the_rows_numbers(load):
    book = ods({"Links": [["From", "To"], ["A", "B"], [], [None, None, "ok"]]})

    def stretched(xml):
        parts = xml.split(b'rows-repeated="1"')
        joints = [b'rows-repeated="%d"' % count for count in (1, 1, 999996, 1)]
        return b"".join(a + b for a, b in zip(parts, [*joints[: len(parts) - 1], b""], strict=True))

    assert warned(load(repacked(book, stretched)), "row 999999 ('ok')")
