import json

import openpyxl
import pytest

import ninepath

SHEETS = {
    "Links": [
        ("ID", "A end", "Z end", "Availability"),
        ("ab", "A", "B", 0.99),
        ("bc", "B", "C", 0.99),
    ],
    "Orders": [("Order", "A end", "Z end", "SLA", "Value"), ("Q1", "A", "C", "99.9%", 500)],
    "Upgrades": [
        ("Plans for next year",),
        ("Project", "Price (EUR)", "Item", "A end", "Z end", "Availability"),
        ("Bypass", "€1,200", None, "A", "C", "99.99%"),
        ("Bury", 900, "ab", None, None, "99.99%"),
        ("Bury", None, "bc", None, None, "99.99%"),
        ("Total", 2100),
    ],
}


@pytest.fixture
def book(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in SHEETS.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    workbook.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


def test_a_workbook_gives_its_sheets_and_the_network_is_saved(command, book):
    after = book.with_name("after.yaml")
    status, out, _ = command("upgrade", book, "--budget", 2000, "--output", after)
    assert status == 0
    assert out.startswith("Build 1 project for 900: the value that can be met rises from 0 to 500.")
    assert "Bury, for 900: 1 demand worth 500\n    Q1" in out
    assert [link.availability for link in ninepath.read(after).links] == [0.9999, 0.9999]


def test_json_has_the_attributes_but_no_network(command, book):
    status, out, err = command("upgrade", book, "--budget", 100, "--json")
    result = json.loads(out)
    assert (status, result["chosen"], result["demands"][0]["obstacle"]) == (0, [], "budget")
    assert "network" not in result
    assert "Capacity is not considered" in err


def test_a_search_that_was_cut_short_says_so(command, book):
    _, out, _ = command("upgrade", book, "--budget", 2000, "--total-time-limit", 0)
    assert "Not proved" in out
    assert "Build nothing" not in out


def test_the_workbook_is_not_replaced(command, book):
    status, _, err = command("upgrade", book, "--budget", 1, "--output", book)
    assert (status, "would replace an input" in err) == (2, True)


def test_a_wrong_project_names_its_file_and_row(command, book):
    (table := book.with_name("projects.csv")).write_text("id;price;item;availability\nP;1;ba;99,9")
    status, _, err = command("upgrade", book, book, table, "--budget", 1)
    assert (status, "projects.csv, row 2 (P): No node" in err) == (2, True)


def test_missing_tables_are_asked_for(command):
    assert "holds no demands" in command("upgrade", "example:cities", "--budget", 1)[2]
    assert (
        "no sheet called Projects"
        in command("upgrade", "example:cities", "example:demands", "--budget", 1)[2]
    )


def test_a_request_may_ask_for_several_paths_at_the_least_total(command, book):
    options = "--budget 5000 --min-paths 2 --disjoint link --minimize hops --json"
    result = json.loads(command("upgrade", book, *options.split())[1])
    assert (result["chosen"], result["demands"][0]["total"]) == (["Bypass"], 3)
