"""Tables laid out for people: two rows of headers, headings, merged cells, stand-ins."""

import pytest

from ninepath import InputError
from tests.formats.making import ods, warned, xls, xlsx

every_kind = pytest.mark.parametrize("book", [xlsx, xls, ods])
CLEAN = "source,target,mttf_hours,mttr_hours,risks\nA,B,1000,4,D1;D2\n"


@pytest.mark.parametrize(
    "text",
    [
        "From,To,Reliability,,SRLG,\n,,MTTF (h),MTTR (h),1,2\nA,B,1000,4,D1,D2\n",
        "A-End,,Z-End,,MTTF,MTTR,SRLG\nPort,Site,Port,Site,h,min,\n1,A,2,B,1000,240,D1;D2\n",
        "A-End,,Z-End,,MTTF,MTTR,SRLG\nSite,Port,Site,Port,,,\nA,1,B,2,1000,4,D1;D2\n",
        "From Site ID,To Site ID,MTTF,MTTR,SRLG list\nA,B,1000,4,D1;D2\n",
        "A-End Name,Z-End Name,MTTF,MTTR,Shared duct\nA,B,1000,4,D1;D2\n",
    ],
)
def test_other_headers_give_the_same_network(load, text):
    network = load(text)
    assert network == load(CLEAN)
    assert network.warnings == ()


@pytest.mark.parametrize(
    "row", ["City,Site,0.9", "Site,B,", "1,2,", "-,?,", "Site (old),Node (new),"]
)
def test_a_first_link_is_not_taken_for_a_second_header(load, row):
    assert len(load(f"From,To,Availability\n{row}\nC,D,0.9\n").links) == 2


@every_kind
def test_a_merged_heading_is_skipped(load, book):
    rows = [["From", "To", "km"], ["North"], ["A", "B", 10]]
    network = load(book({"S": rows}, merge=(1, 1, 0, 2)))
    assert len(network.links) == 1
    assert warned(network, "row 2 ('North')")
    with pytest.raises(InputError, match="row 2: 'To' is empty"):
        load(book({"S": rows}))


@every_kind
def test_one_merged_end_needs_no_warning(load, book):
    rows = [["From", "To", "Duct"], ["A", "B", "D1"], [None, "C", "D2"]]
    assert load(book({"S": rows}, merge=(1, 2, 0))).warnings == ()


def test_a_link_spread_over_merged_rows_gets_a_warning(load, save):
    import openpyxl

    path = save(
        xlsx({"S": [["From", "To", "Duct"], ["A", "B", "D1"], [None, None, "D2"]]}), "b.xlsx"
    )
    book = openpyxl.load_workbook(path)
    for cells in ("A2:A3", "B2:B3"):
        book.active.merge_cells(cells)
    book.save(path)
    assert warned(load(path.read_bytes()), "row 3: both ends are merged")


@pytest.mark.parametrize("header", ["Availability (per km)", "MTTF hours (/1000 km)"])
def test_a_figure_for_a_unit_of_length_is_refused(load, header):
    with pytest.raises(InputError, match="for a unit of length"):
        load(f"From,To,km,MTTR,{header}\nA,B,100,4,0.9999\n")


@pytest.mark.parametrize("header", ["FIT", "Failure rate", "Trench"])
def test_an_unread_column_of_failures_is_named(load, header):
    assert warned(load(f"From,To,km,{header}\nA,B,100,5\n"), f"{header!r} is not used")


@pytest.mark.parametrize("rows", ["A,TBD\nB,TBD", "A,-", "A,B\nSRLG,Availability\nD1,0.99"])
def test_a_stand_in_for_a_node_gets_a_warning(load, rows):
    assert warned(load(f"From,To\n{rows}\n"), "Read as a node")


def test_groups_in_a_table_of_nodes_are_not_dropped_in_silence(load, save):
    network = load("From,To\nA,B\n", nodes=save("Node,Availability,SRLG\nA,0.99,power\n"))
    assert warned(network, "'SRLG' is not used")


def test_a_group_may_take_a_row_for_each_member(load, save):
    links, groups = "id,from,to\nL1,A,B\nL2,B,C\n", "SRLG,Link,Availability\nd,L1,0.99\nd,L2,{}\n"
    for again in ("0.99", ""):
        network = load(links, risks=save(groups.format(again)))
        assert [link.risks for link in network.links] == [("d",), ("d",)]
        assert [risk.availability for risk in network.risks] == [0.99]
    with pytest.raises(InputError, match="row 3: the risk id 'd' is already used"):
        load(links, risks=save(groups.format("0.9")))


def test_longer_sheet_titles_are_understood(load):
    sheets = {
        "Backbone": [["from", "to", "srlg"], ["A", "B", "d"]],
        "Customer orders": [["from", "to"], ["B", "A"]],
        "Duct data": [["Name", "Availability"], ["d", 0.99]],
    }
    network = load(xlsx(sheets))
    assert (network.links[0].source, network.risks[0].availability) == ("A", 0.99)
    assert network.warnings == ()


def test_a_mapping_that_fits_no_attribute_is_named_and_changes_nothing(load):
    gml = 'graph [ node [ id 0 label "A" ] node [ id 1 label "B" ] edge [ source 0 target 1 ] ]'
    network = load(gml, columns={"id": "Order"})
    assert network == load(gml)
    assert warned(network, "no column 'Order'")
