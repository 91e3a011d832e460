import csv
import json
import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import msgspec
import openpyxl
import pytest

import ninepath
from ninepath.cli import progress
from ninepath.planning.booking import book as books
from ninepath.planning.execution import batches
from ninepath.presentation.tables import spools
from tests.planning.test_plans import SNDLIB

EXAMPLE = "plan", "example:cities", "example:demands"
PAIRS = "plan", "example:cities", "--all-pairs"


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows_in(name):
    if name.endswith(".json"):
        return json.loads(Path(name).read_text())["demands"]
    if name.endswith(".xlsx"):
        header, *rows = openpyxl.load_workbook(name)["Demands"].values
        return [dict(zip(header, row, strict=True)) for row in rows]
    with open(name, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_json_is_the_plan_under_its_attributes_names(command):
    status, printed, _ = command(*EXAMPLE, "--json", "--output", "plan.json")
    plan = ninepath.plan(ninepath.read("example:cities"), "example:demands")
    assert status == 0
    assert json.loads(printed) == json.loads(msgspec.json.encode(plan))
    assert Path("plan.json").read_text() == printed


@pytest.mark.parametrize("name", ["plan.csv", "plan.xlsx", "plan.json"])
def test_each_output_has_a_row_a_demand_with_every_digit(command, name):
    Path(name).write_text("an earlier plan")
    status, printed, _ = command(*EXAMPLE, "--output", name)
    plan = ninepath.plan(ninepath.read("example:cities"), "example:demands")
    assert [(r["id"], r["status"], float(r["unavailability"])) for r in rows_in(name)] == [
        (d.id, d.status, d.unavailability) for d in plan.demands
    ]
    assert (status, os.listdir()) == (0, [name])
    assert "acceptance ratio of 50%" in printed
    assert "PAR-FRA Paris Frankfurt 200 400 50%" in " ".join(printed.split())


def test_a_workbook_also_has_the_totals_loads_and_fixes(command):
    command(*EXAMPLE, "--output", "plan.xlsx")
    book = openpyxl.load_workbook("plan.xlsx")
    assert dict(book["Summary"].values)["acceptance_ratio"] == 0.5
    assert ("PAR-FRA", "Paris", "Frankfurt", 200, 400, 1, 0, None) in book["Loads"].values
    assert list(book["Fixes"].values)[1][:2] == ("link", "FRA-ZRH")


def test_names_stay_text(command):
    Path("links.csv").write_text("id,source,target,availability\n@L,=1+1,007,0.99\n")
    Path("orders.csv").write_text("id,source,target\n-2+3,=1+1,007\n=bad(),=nowhere(),007\n")
    for name in ("plan.csv", "plan.xlsx"):
        command("plan", "links.csv", "orders.csv", "--output", name)
    assert not any(cell[:1] in tuple("=+-@") for r in rows_in("plan.csv") for cell in r.values())
    sheets = openpyxl.load_workbook("plan.xlsx")
    assert all(cell.data_type != "f" for sheet in sheets for row in sheet for cell in row)
    row = rows_in("plan.xlsx")[0]
    assert [row[key] for key in ("id", "source", "target")] == ["-2+3", "=1+1", "007"]


@pytest.mark.parametrize("options", [[], ["--jobs", "2"]])
def test_bad_rows_are_reported_by_number_and_the_status_is_2(command, options):
    Path("orders.csv").write_text(
        "source,target,availability\nParis,Rome,99%\n\nParis,Munich,99%\nParis,Zurich,high\n"
    )
    status, printed, errors = command("plan", "example:cities", "orders.csv", "--json", *options)
    assert status == 2
    assert [(d["row"], d["status"]) for d in json.loads(printed)["demands"]] == [
        (2, "invalid"),
        (4, "met"),
        (5, "invalid"),
    ]
    assert "orders.csv, row 2: Unknown node 'Rome'" in errors
    assert "orders.csv, row 5, column 'availability'" in errors


def test_a_table_with_no_rows_makes_an_empty_plan(command):
    Path("orders.csv").write_text("source,target\n")
    assert json.loads(command("plan", "example:cities", "orders.csv", "--json")[1])["demands"] == []
    assert command("plan", "example:cities", "orders.csv", "--output", "plan.csv")[0] == 0
    assert rows_in("plan.csv") == []


def test_the_networks_own_file_may_hold_the_demands(command):
    Path("net.txt").write_text(SNDLIB)
    assert "Accepted 2 of 3" in command("plan", "net.txt")[1]
    assert "Accepted 3 of 3" in command("plan", "net.txt", "--column", "bandwidth=")[1]
    ninepath.write(ninepath.read("example:cities"), "book.xlsx")
    assert "holds no demands" in command("plan", "book.xlsx")[2]
    book = openpyxl.load_workbook("book.xlsx")
    sheet = book.create_sheet("Orders")
    sheet.append(["From", "To", "SLA"])
    sheet.append(["Paris", "Munich", 0.9999])
    book.save("book.xlsx")
    assert "Accepted 1 of 1" in command("plan", "book.xlsx")[1]


def test_two_jobs_write_the_same_bytes_as_one(command):
    arguments = "plan", "example:usanet", "--all-pairs", "--availability", "99.9999%", "--json"
    one = command(*arguments, "--output", "one.csv")
    assert command(*arguments, "--output", "two.csv", "--jobs", 2)[:2] == one[:2]
    assert Path("one.csv").read_bytes() == Path("two.csv").read_bytes()


def test_jobs_give_way_to_capacity_and_say_so(command):
    _, printed, errors = command(*EXAMPLE, "--jobs", 2)
    assert printed == command(*EXAMPLE)[1]
    assert "in order, in one process" in errors


@pytest.mark.parametrize("terminal", [False, True])
def test_a_long_run_shows_progress_on_standard_error_only(command, monkeypatch, terminal):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setattr(batches, "MOST_ROWS", 100)
    monkeypatch.setenv("TERM", "xterm")
    _, printed, errors = command("plan", "example:usanet", "--all-pairs", "--json")
    assert f"of {len(json.loads(printed)['demands'])} demands" in errors


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (PAIRS[:2], "holds no demands"),
        ((*EXAMPLE, "--all-pairs"), "not both"),
        ((*PAIRS, "--jobs", "0"), "1 or more"),
        ((*PAIRS, "--jobs", "2", "--scheduler", "x"), "not both"),
        ((*PAIRS, "--output", "plan.pdf"), ".csv, .xlsx or .json"),
        ((*PAIRS, "--output", "absent/plan.csv"), "cannot be written"),
        ((*PAIRS, "--output", "absent/plan.xlsx"), "cannot be written"),
        ((*PAIRS, "--max-latency-ms", "fast"), "not a number"),
        ((*PAIRS[:2], "absent.csv"), "no such file"),
        ((*PAIRS[:2], "orders.csv"), "needs a header for 'target'"),
        ((*PAIRS[:2], "orders.csv", "--output", "./orders.csv"), "would replace an input"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(command, arguments, message):
    Path("orders.csv").write_text("source,elsewhere\nParis,Munich\n")
    status, printed, errors = command(*arguments)
    assert (status, printed, errors.count("\n"), os.listdir()) == (2, "", 1, ["orders.csv"])
    assert message in errors


def test_a_scheduler_that_does_not_answer_is_an_error(command, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("ninepath.planning.execution.dask_cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        status, _, errors = command(*PAIRS, "--scheduler", f"127.0.0.1:{ours.getsockname()[1]}")
    assert status == 2
    assert "cannot connect" in errors


@pytest.mark.parametrize("kind", ["csv", "xlsx", "json"])
def test_an_interrupted_run_keeps_its_rows_and_every_earlier_file(command, monkeypatch, kind):
    left = [None] * 5

    def answer(request, true_answer=books.answer):
        if not left:
            signal.raise_signal(signal.SIGINT)
        left.pop()
        return true_answer(request)

    command(*PAIRS, "--output", f"plan.{kind}")
    Path(f"plan.partial.{kind}").write_text("from an earlier interrupt")
    earlier = {path: path.read_bytes() for path in Path().iterdir()}
    monkeypatch.setattr(books, "answer", answer)
    status, printed, errors = command(*PAIRS, "--output", f"plan.{kind}", "--json")
    assert (status, json.loads(printed)["partial"]) == (130, True)
    assert f"Kept 5 rows, a partial result, in plan.partial-2.{kind}" in errors
    assert rows_in(f"plan.partial-2.{kind}") == rows_in(f"plan.{kind}")[:5]
    assert {path: path.read_bytes() for path in earlier} == earlier


@pytest.mark.skipif(os.name != "posix", reason="signals a process group")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_workers_and_keeps_the_rows(stop):
    Path("orders.csv").write_text("source,target\n" + "1,24\n" * 50_000)
    Path("plan.csv").write_text("an earlier plan")
    arguments = ["plan", "example:usanet", "orders.csv", "--jobs", "2", "--output", "plan.csv"]
    with subprocess.Popen(
        [sys.executable, "-m", "ninepath", *arguments, "--max-paths", "3"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        partial = Path("plan.partial.csv")
        while process.poll() is None and not (partial.exists() and partial.stat().st_size > 2000):
            time.sleep(0.02)
        (os.killpg if stop == signal.SIGINT else os.kill)(process.pid, stop)
        # The workers hold the pipes too, so this returns only when they have ended.
        printed, errors = process.communicate(timeout=60)
    rows = rows_in("plan.partial.csv")
    assert (process.returncode, Path("plan.csv").read_text()) == (130, "an earlier plan")
    assert [int(row["row"]) for row in rows] == list(range(2, len(rows) + 2))
    assert f"Partial: only the first {len(rows):,} of 50,000 rows" in printed
    assert "Traceback" not in errors


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_rows_are_kept_if_the_output_cannot_be_replaced(command, monkeypatch, kind):
    def replace(old, new, true_replace=os.replace):
        if new.endswith(f"plan.{kind}"):
            raise PermissionError(13, "Permission denied")
        true_replace(old, new)

    monkeypatch.setattr(os, "replace", replace)
    status, _, errors = command(*PAIRS, "--output", f"plan.{kind}")
    assert (status, len(rows_in(f"plan.partial.{kind}"))) == (2, 28)
    assert f"All the rows are in plan.partial.{kind}" in errors


def test_a_full_disk_does_not_put_a_short_file_in_the_place_of_the_old_one(command, monkeypatch):
    def add(spool, rendered, true_add=spools.Spool.add):
        if spool.file.tell() > 1000:
            raise ninepath.InputError("No space left on device")
        true_add(spool, rendered)

    Path("plan.csv").write_text("an earlier plan")
    monkeypatch.setattr(batches, "MOST_ROWS", 250)
    monkeypatch.setattr(spools.Spool, "add", add)
    status, printed, _ = command("plan", "example:usanet", "--all-pairs", "--output", "plan.csv")
    assert (status, Path("plan.csv").read_text()) == (2, "an earlier plan")
    assert f"Kept {len(rows_in('plan.partial.csv'))} rows" in printed
