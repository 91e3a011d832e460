import openpyxl
import pytest


def test_it_writes_one_page_and_prints_the_findings(command, tmp_path):
    page = tmp_path / "report.html"
    tables = "--demands", "example:demands", "--circuits", "example:circuits"
    status, out, _ = command("report", "example:cities", *tables, "--output", page, "--title", "Q3")
    assert status == 0
    # The bank is a circuit too, whose paths miss its target.
    assert "2 of 6 demands are met." in out
    assert "2 of 4 circuits meet their target." in out
    assert list(tmp_path.iterdir()) == [page]
    assert "<h1>Q3</h1>" in page.read_text("utf-8")


def test_the_options_of_a_request_reach_the_pairs_and_the_cuts(command, tmp_path):
    options = "--availability", "99.9%", "--max-paths", 1, "--min-side", 2
    _, out, _ = command("report", "example:cities", *options, "--output", tmp_path / "a.html")
    assert "5 of 28 pairs of nodes can have 99.9%." in out
    assert "Amsterdam and Hamburg are cut off." in out


def test_a_bad_row_is_reported_and_the_page_is_still_written(command, tmp_path):
    demands, page = tmp_path / "demands.csv", tmp_path / "a.html"
    demands.write_text("from,to,availability\nParis,Munich,99.9%\nParis,Munic,99.9%\n")
    status, _, err = command("report", "example:cities", "--demands", demands, "--output", page)
    assert status == 2
    assert "row 3" in err
    assert "Did you mean" in page.read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "complaint"),
    [("links.csv", "ends in .html"), ("missing/a.html", "no folder"), ("in.html", "an input")],
)
def test_a_wrong_output_is_refused_and_nothing_is_replaced(command, tmp_path, name, complaint):
    network = tmp_path / "in.html"
    network.write_text("source,target,availability\nA,B,0.99\n")
    status, _, err = command("report", network, "--output", tmp_path / name)
    assert (status, complaint in err) == (2, True)
    assert list(tmp_path.iterdir()) == [network]
    assert network.read_text().startswith("source")


def workbook(folder, **changes):
    sheets = {
        "Links": [("from", "to", "availability", "capacity"), ("A", "B", 0.999, 10)],
        "Orders": [
            ("id", "from", "to", "bandwidth", "SLA", "Segment"),
            ("q", "A", "B", 8, "99%", "Cloud"),
        ],
        "Circuits": [("id", "bandwidth", "SLA", "Working"), ("c", 5, "99%", "A > B")],
    }
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in (sheets | changes).items():
        sheet = book.create_sheet(title) if rows else None
        for row in rows:
            sheet.append(row)
    book.save(folder / "book.xlsx")
    return folder / "book.xlsx", "--output", folder / "a.html"


def test_one_workbook_is_enough(command, tmp_path):
    status, out, err = command("report", *workbook(tmp_path), "--down", "L1", "--period", "year")
    assert (status, "warning" in err) == (0, False)
    out = " ".join(out.split())
    assert "1 of 1 service is down in the window. Demands: 0 of 1 demand is met." in out
    assert "1 of 1 circuit meets its target." in out
    assert "chance of a breach in a year" in out
    assert "unless it is given --circuits, and then meets 1 demand." in out


@pytest.mark.parametrize(
    ("options", "topics"),
    [
        (["--network-only"], []),
        (["--demands", "BOOK"], ["Demands"]),
        (["--circuits", "BOOK"], ["Circuits"]),
        (["--circuits", "BOOK", "--optimize"], ["Demands", "Circuits"]),
    ],
)
def test_naming_a_table_leaves_the_other_out(command, tmp_path, options, topics):
    book, *output = workbook(tmp_path)
    options = [book if option == "BOOK" else option for option in options]
    _, out, _ = command("report", book, *output, *options)
    assert [topic for topic in ("Demands", "Circuits") if f"{topic}:" in out] == topics


def test_a_sheet_of_orders_that_is_something_else_does_not_stop_the_report(command, tmp_path):
    orders = [("Supplier", "Part"), ("Acme", "Splice tray"), ("Acme", "Patch lead")]
    status, out, err = command("report", *workbook(tmp_path, Orders=orders))
    assert (status, "Circuits:" in out, "Demands:" in out) == (0, True, False)
    assert "leaves out the workbook's demands" in err


def test_links_on_a_sheet_called_circuits_are_not_taken_for_circuits(command, tmp_path):
    links = [("from", "to", "availability", "route"), ("A", "B", 0.99, "north")]
    status, out, _ = command("report", *workbook(tmp_path, Links=[], Orders=[], Circuits=links))
    assert (status, "Circuits:" in out) == (0, False)
