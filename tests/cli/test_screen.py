"""What every command prints fits the terminal, and a plan or an audit fits one screen."""

import itertools
import re
import sys
from pathlib import Path

import openpyxl
import pytest

from ninepath.cli import help as helps
from ninepath.cli import main
from ninepath.presentation.terminal.layout import length

A, B, C = "Newcastle upon Tyne Central Exchange, second floor", "東京都千代田区" * 4, "x" * 95
DUCT = "the duct under the old bridge at the far end of the town"
PATH = f"{A} > {B} > {C}"


@pytest.fixture(autouse=True)
def book(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    ends = list(itertools.combinations((A, B, C, "D"), 2))
    sheets = {
        "Links": [("id", "from", "to", "availability", "capacity", "cost", "risks")]
        + [(f"{a}-{n}", a, b, 0.999, 100, 5, DUCT * (n < 2)) for n, (a, b) in enumerate(ends)],
        "Ducts": [("duct", "availability"), (DUCT, 0.9999)],
        "Orders": [("id", "from", "to", "availability", "bandwidth", "value")]
        + [(f"Q{n}", *ends[n % 6], 0.9995, 30, 1000 + n) for n in range(90)],
        "Circuits": [("id", "path", "availability", "bandwidth")]
        + [(f"C{n}", PATH, 0.999, 2) for n in range(70)],
        "Projects": [("project", "price", "item", "availability"), (C, 1, DUCT, 0.99999)],
    }
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save("book.xlsx")


RUNS = [
    ("info", "--all"),
    ("route", A, C, "--availability", "99.99999999", "--period", "month"),
    ("route", A, f"{C}y"),
    ("route", f"--{C}"),
    ("backup", PATH),
    ("evaluate", PATH),
    ("tradeoff", A, C),
    ("cuts", "--top", 3),
    ("reliability", A, C),
    ("sla", PATH, "--credits", "4h=10%"),
    ("plan",),
    ("plan", "--all", "--circuits", "book.xlsx"),
    ("audit", "--down", DUCT, "--period", "year"),
    ("audit", "--down", DUCT, "--all"),
    ("upgrade", "--budget", 1),
    ("convert", f"{C}.json"),
]


@pytest.mark.parametrize("columns", [40, 80])
def test_no_line_is_wider_than_the_terminal(command, monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    runs = [(name, "book.xlsx", *rest) for name, *rest in RUNS]
    for arguments in [*runs, ("--help",), *((name, "--help") for name in main._command_names())]:
        status, printed, errors = command(*arguments)
        assert (status == 2) == (not printed), errors
        assert max(map(length, (printed + errors).splitlines())) <= columns, arguments


@pytest.mark.parametrize("name", ["plan", "audit"])
def test_the_totals_come_first_and_the_rest_fits_a_screen(command, name):
    _, printed, errors = command(name, "book.xlsx", *["--period", "month"] * (name == "audit"))
    assert re.match(r"Accepted \d+ of 90 demands|Audited 70 services: 70 missed", printed)
    assert len((printed + errors).splitlines()) <= 60
    assert "--all" in printed.splitlines()[-1]
    everything = command(name, "book.xlsx", "--all")[1]
    assert len(set(re.findall(r"\b[QC]\d+\b", everything))) == (90 if name == "plan" else 70)


def test_the_most_valuable_refusal_is_shown_though_it_is_the_last_row(command):
    assert re.search(r"most valuable first:\n.*\n  Q89 ", command("plan", "book.xlsx")[1])


def test_many_bad_rows_fit_too(command):
    Path("bad.csv").write_text("from,to\n" + "Paris,Rome\n" * 200 + "Paris,Munich\n")
    _, printed, errors = command("plan", "example:cities", "bad.csv")
    assert len((printed + errors).splitlines()) <= 60
    assert "195 more bad rows; --all has each error" in errors
    assert command("plan", "example:cities", "bad.csv", "--all")[1].count("'Rome'") == 200


def test_an_audit_names_its_overbooked_links(command):
    printed = " ".join(command("audit", "book.xlsx")[1].split())
    assert f"Overbooked: {A}-0 and {B}-3." in printed


def test_only_a_plan_that_leaves_circuits_out_warns_of_a_sheet(command):
    for name, *rest in [("audit",), ("cuts", "--json"), ("upgrade", "--budget", 1)]:
        assert not re.search("Orders|Circuits|Projects", command(name, "book.xlsx", *rest)[2])
    assert "'Orders', 'Circuits' and 'Projects'" in command("info", "book.xlsx")[1]
    assert "'Circuits'" in command("plan", "book.xlsx")[2]
    assert "'Circuits'" not in command("plan", "book.xlsx", "--circuits", "book.xlsx")[2]


def test_sold_paths_are_not_called_the_best(command):
    arguments = "example:cities", "example:demands", "--circuits", "example:circuits", "--all"
    assert "bank (row 2) is blocked. Its sold paths give 99.9793%" in command("plan", *arguments)[1]


def test_an_optimised_plan_shows_its_value_its_gain_and_what_to_widen(command):
    Path("link.csv").write_text("id,from,to,availability,capacity\nL,A,B,0.99,10\n")
    Path("two.csv").write_text("from,to,bandwidth,value\nA,B,10,10\nA,B,10,30\n")
    printed = command("plan", "link.csv", "two.csv", "--optimize")[1]
    assert printed.splitlines()[2:4] == [
        "Value 30, proved the most that any plan is worth.",
        "That is 20 more than admitting in order (+200%).",
    ]
    assert re.search(r"Worth widening.*\n.*\n  L ", printed)


def test_colour_is_for_a_terminal_and_heeds_no_color(command, monkeypatch):
    arguments = "route", "example:cities", "Paris", "Munich", "--availability", "99"
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("TERM", "xterm")
    plain = command(*arguments)[1]
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    coloured = command(*arguments)[1]
    assert coloured.startswith("\x1b[1;32mMet")
    assert re.sub("\x1b.*?m", "", coloured) == plain
    monkeypatch.setenv("NO_COLOR", "1")
    assert command(*arguments)[1] == plain


def test_the_help_has_every_command_and_reading_files_last(command):
    assert sorted(itertools.chain(*helps.QUESTIONS.values())) == main._command_names()
    for name in set(main._command_names()) - {"reproduce"}:
        titles = re.findall(r"^(\w[\w ]*):$", command(name, "--help")[1], re.MULTILINE)
        assert titles[-3:] == ["output", "figures", "reading files"]
