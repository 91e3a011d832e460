import datetime

import pytest

from ninepath import InputError
from tests.formats.making import ods, warned, xls, xlsx

every_kind = pytest.mark.parametrize("book", [xlsx, xls, ods])
LINKS = [["From", "To", "Availability", "SRLG"], [7, "010", 99.99 / 100, 12], ["010", "NA", 99.9]]
CABLES = ["Node A", "Node Z", "Distance (km)", "Con_in", "Cable id", "Distance (km)", "Cable id"]


@every_kind
def test_a_workbook_is_the_network_of_its_tables(load, save, book):
    sheets = {
        "Read me": [["Links and ducts"], ["From", "the NMS"]],
        "Demands": [["from", "to"], [7, "NA"]],
        "Sheet1": [["Backbone"], [], *([None, *row] for row in LINKS)],
        "Sheet2": [["SRLG", "Availability"], [12, 0.999]],
        "Sites": [["Name", "Availability"], [7, "99.999 %"]],
    }
    network = load(book(sheets))
    assert network == load(
        "source,target,availability,risks\n7,010,0.9999,12\n010,NA,0.999,\n",
        risks=save("id,availability\n12,0.999\n", "r"),
        nodes=save("id,availability\n7,0.99999\n", "n"),
    )
    assert network.warnings == ()
    assert network.assumptions[0] == "These sheets are no part of the network: 'Read me'."


@every_kind
def test_an_error_cell_is_not_an_empty_one(load, book):
    with pytest.raises(InputError, match=r"sheet 'Net', row 4, column 'SRLG': .* error"):
        load(book({"Net": [*LINKS, ["A", "B", 0.9, "#N/A"]]}))


@every_kind
def test_a_merged_cell_holds_for_each_row(load, book):
    network = load(book({"Net": LINKS}, merge=(1, 2, 3)))
    assert [link.risks for link in network.links] == [("12",), ("12",)]


@pytest.mark.parametrize(
    ("header", "cell", "message"),
    [
        ("SRLG", "=A1", "never computed"),
        ("SRLG", datetime.date(2024, 1, 2), "holds a date"),
        ("Unavailability (%)", 0.01, "may be 0.01%, or a percent cell that shows 1%"),
    ],
)
def test_a_cell_that_hides_its_value_is_refused(load, header, cell, message):
    with pytest.raises(InputError, match=message):
        load(xlsx({"Net": [["from", "to", header], ["A", "B", cell]]}))


def test_two_sheets_of_links_need_a_choice(load):
    content = xlsx({"2023": LINKS[:2], "2024": LINKS})
    with pytest.raises(InputError, match=r"'2023' and '2024'.*--sheet"):
        load(content)
    assert len(load(content, sheet="2024").links) == 2
    assert warned(load(content, sheet="2024"), "sheet '2023' looks like a table")
    with pytest.raises(InputError, match="no sheet is called '2025'"):
        load(content, sheet="2025")


def test_gnpy_amplifier_sites_are_part_of_a_link(load):
    sites = [["A", "ROADM"], ["hut", "ILA"], ["B", "ROADM"], ["C", None]]
    cables = [["A", "hut", 20, None, "k", 25], ["B", "hut", 30], ["B", "A"], ["C", "B", 5, 0, "k"]]
    sheets = {"Nodes": [[], ["City", "Type"], *sites], "Links": [["east"], CABLES, *cables]}
    network = load(xls(sheets))
    found = [(link.source, link.target, link.length_km) for link in network.links]
    assert found == [("A", "B", 55), ("A", "B", 80), ("B", "C", 5)]
    assert warned(network, "80 km")
    sheets["Risks"] = [["id", "Availability"], ["k", 0.9]]
    assert warned(load(xls(sheets)), "without 'Availability'")
    assert warned(network, "same cable id (k)")


def test_a_planners_node_a_and_node_z_are_not_gnpy(load):
    links = [["Node A", "Node Z", "Availability"], ["A", "B", 0.9]]
    network = load(xlsx({"Nodes": [["City", "Type"], ["A", "ILA"]], "Links": links}))
    assert network.links[0].availability == 0.9
