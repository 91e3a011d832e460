import csv
import datetime
import json
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

import ninepath
from ninepath.formats.sheets.writing import Grid, write_xlsx
from ninepath.formats.tables.headers import Matcher, spellings
from ninepath.planning.inputs.columns import CIRCUITS, DEMANDS


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows_in(name):
    if name.endswith(".xlsx"):
        return [list(row) for row in openpyxl.load_workbook(name).worksheets[0].values]
    with open(name, newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


@pytest.mark.parametrize("options", [[], ["--jobs", 2], ["--optimize"]])
def test_the_users_columns_follow_ours_through_a_plan_and_its_audit(command, options):
    day, book = datetime.datetime(2026, 3, 1), openpyxl.Workbook()
    book.active.append(["Segment", "From", "To", "Signed", "Account no", "Notes", "Notes"])
    book.active.append(["=Finance", "Paris", "Munich", day, 12345, "a", "007"])
    book.active.append(["Public", "Paris", "Rome", None, "#REF!", None, "b"])
    book.active["A2"].data_type = "s"
    book.save("orders.xlsx")
    command("plan", "example:cities", "orders.xlsx", "--output", "plan.xlsx", *options)
    command("audit", "example:cities", "plan.xlsx", "--output", "audit.xlsx")
    own = [
        ["error", "Segment", "Signed", "Account no", "Notes", "input Notes"],
        [None, "=Finance", day, 12345, "a", "007"],
    ]
    for name in ("plan.xlsx", "audit.xlsx"):
        assert [row[-6:] for row in rows_in(name)[:2]] == own
        assert "f" not in [cell.data_type for cell in openpyxl.load_workbook(name).active[2]]
    assert rows_in("plan.xlsx")[2][-5:] == ["Public", None, "#N/A", None, "b"]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_plan_reads_back_whatever_the_users_columns_are_called(command, kind):
    names = [n for c in CIRCUITS.columns for n in spellings(f"{c.key},{c.aliases},{c.fallbacks}")]
    names += ["path_1", "Path 3", "links_1", "error", "status", "row", "Total", "<r>x</r>", "=1"]
    names = [name for name in names if not Matcher(DEMANDS.columns, {}).match(0, name)]
    with open("orders.csv", "w", newline="") as file:
        csv.writer(file).writerows(
            [["id", "from", "to", "availability", *names]]
            + [[x, "Paris", "Munich", "99.99%", *[x] * len(names)] for x in ("no", "Total", "a;b")]
        )
    arguments = "example:cities", "orders.csv", "--json", "--output", f"plan.{kind}"
    demands = json.loads(command("plan", *arguments)[1])["demands"]
    header, first, *_ = rows_in(f"plan.{kind}")
    assert len(set(header)) == len(header)
    assert first[-len(names) :] == ["no"] * len(names)
    services = json.loads(command("audit", "example:cities", f"plan.{kind}", "--json")[1])[
        "services"
    ]
    keys = "id", "paths", "required_unavailability"
    assert len(demands) == 3
    assert [[s[key] for key in keys] for s in services] == [[d[k] for k in keys] for d in demands]


def test_a_sheet_has_frozen_filterable_headers_and_fitting_columns(command):
    command("plan", "example:cities", "example:demands", "--output", "plan.xlsx")
    for sheet in openpyxl.load_workbook("plan.xlsx"):
        assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", sheet.dimensions)
        for size in sheet.column_dimensions.values():
            for column in sheet.iter_cols(size.min, size.max, values_only=True):
                longest = max(len(cell) for cell in column if isinstance(cell, str))
                assert min(longest, 60) <= size.width <= max(longest, 13) + 5


@pytest.mark.parametrize(
    ("availability", "shown"),
    [
        (0.9999, "99.99"),
        (0.99999334567, "99.999335"),
        (0.99989996, "99.989996"),
        (0.998791234, "99.879"),
        (0.999999999999, "99.9999999999"),
        (1.0, "100"),
        (0.0, "0"),
    ],
)
def test_an_availability_shows_its_nines_and_no_more(availability, shown):
    with Path("a.xlsx").open("wb") as file:
        write_xlsx(file, {"A": Grid(["availability", "unavailability"], [[availability, 0.5]])})
    cell, other = openpyxl.load_workbook("a.xlsx").active[2]
    decimals = len(cell.number_format.removesuffix("%").partition(".")[2])
    assert (cell.value, cell.number_format[-1]) == (availability, "%")
    assert f"{Decimal(repr(cell.value)) * 100:.{decimals}f}" == shown
    assert other.number_format == "General"


def test_a_converted_workbook_keeps_every_digit():
    network = ninepath.Network([{"source": "A", "target": "B", "availability": 0.9998765432101234}])
    ninepath.write(network, "net.xlsx")
    assert ninepath.read("net.xlsx") == network
