"""No command costs the user a file or a finished run."""

import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

import ninepath
from ninepath.formats.files.atomic import atomic_write
from ninepath.formats.files.opened import inputs_guarded
from ninepath.formats.files.source import Source

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full, links and signals")
LINKS = "source,target,availability\nA,B,0.999\nB,B,0.9\n"
ORDERS = "id,source,target\nfirst,A,B\nsecond,B,A\n"


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("links.csv").write_text(LINKS)
    Path("orders.csv").write_text(ORDERS)


def python(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    return subprocess.run([sys.executable, *arguments], timeout=120, check=False, **options)


WRITERS = [
    ("convert links.csv", "out.xlsx"),
    ("plan links.csv orders.csv --output", "out.csv"),
    ("report links.csv --output", "out.html"),
    ("route links.csv A B --plot", "out.svg"),
    ("cuts links.csv --plot", "out.svg"),
]


@posix
@pytest.mark.parametrize("link", [os.symlink, os.link])
@pytest.mark.parametrize(("words", "output"), WRITERS)
def test_an_input_is_not_replaced_under_another_name(command, words, output, link):
    link("links.csv", output)
    status, out, err = command(*words.split(), output)
    assert (status, out, Path(output).read_text()) == (2, "", LINKS)
    assert f"{output} would replace an input, links.csv" in err


@pytest.mark.parametrize(("words", "output"), [*WRITERS, ("reproduce --output .", "table1.csv")])
def test_a_read_only_file_is_refused_before_the_work(command, words, output):
    Path(output).write_text("approved")
    Path(output).chmod(0o444)
    status, out, err = command(*words.split(), *[output] * (not words.endswith(".")))
    assert (status, out, Path(output).read_text()) == (2, "", "approved")
    assert f"{output} is read-only" in err


def test_any_file_that_was_read_is_guarded_from_any_writer():
    with inputs_guarded([]):
        Source("links.csv"), Source("orders.csv")
        with pytest.raises(ninepath.InputError, match="an input"), atomic_write("./orders.csv"):
            pass
    with atomic_write("orders.csv") as file:
        file.write(b"a program may")
    assert Path("orders.csv").read_text() == "a program may"


def test_rows_that_no_workbook_holds_are_kept_as_csv(command):
    Path("orders.csv").write_text(ORDERS.replace("first", "x" * 40_000))
    status, _, err = command("plan", "links.csv", "orders.csv", "--output", "plan.xlsx")
    assert status == 2
    assert "All the rows are in plan.partial.csv" in err
    assert Path("plan.partial.csv").read_text().count(",optimal,") == 2
    assert sorted(os.listdir()) == ["links.csv", "orders.csv", "plan.partial.csv"]


def test_rows_are_kept_elsewhere_if_the_folder_fills_up(command, monkeypatch, tmp_path):
    (spare := tmp_path / "spare").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(spare))

    def replace(old, new, replace=os.replace):
        if spare not in Path(new).parents:
            raise OSError(28, "No space left on device")
        replace(old, new)

    monkeypatch.setattr(os, "replace", replace)
    status, _, err = command("plan", "links.csv", "orders.csv", "--output", "plan.json")
    (kept,) = spare.glob("*/plan.partial.json")
    assert status == 2
    assert str(kept) in err
    assert "second" in kept.read_text()


@posix
@pytest.mark.parametrize("is_closed", [False, True])
def test_a_lost_standard_output_is_an_error_and_costs_no_file(is_closed):
    words = "-m ninepath route links.csv A B --availability 99.999 --plot map.svg"
    with open("/dev/full", "w") as full:
        options = {"preexec_fn": lambda: os.close(1)} if is_closed else {"stdout": full}
        done = python("-u", *words.split(), **options)
    assert done.returncode == 2
    assert "Traceback" not in done.stderr
    assert "standard output cannot be written" in done.stderr
    assert Path("map.svg").exists()


@posix
@pytest.mark.parametrize(
    ("words", "output"), [*WRITERS, ("tradeoff links.csv A B --plot", "out.svg")]
)
def test_a_reader_that_leaves_early_costs_no_file(words, output):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as pipe:
        done = python("-u", "-m", "ninepath", *words.split(), output, stdout=pipe)
    assert done.returncode == 141
    assert "Traceback" not in done.stderr
    assert Path(output).exists()


@posix
@pytest.mark.parametrize("is_closed", [False, True])
def test_a_lost_standard_error_changes_nothing_else(is_closed):
    words = "-m ninepath plan links.csv orders.csv --json"
    with open("/dev/full", "w") as full:
        options = {"preexec_fn": lambda: os.close(2)} if is_closed else {"stderr": full}
        done = python(*words.split(), **options)
    assert (done.returncode, done.stdout[0]) == (0, "{")


@posix
def test_sigterm_ends_a_write_and_leaves_no_temporary_file():
    code = (
        "import signal\nfrom ninepath.formats.files.atomic import atomic_write\n"
        "with atomic_write('links.csv'): signal.raise_signal(signal.SIGTERM)"
    )
    assert python("-c", code).returncode == -signal.SIGTERM
    assert sorted(os.listdir()) == ["links.csv", "orders.csv"]
    assert Path("links.csv").read_text() == LINKS


@pytest.mark.filterwarnings("ignore::ninepath.InputWarning")
def test_a_report_names_files_without_their_folders(tmp_path):
    (folder := tmp_path / "R&D <secret> bid").mkdir()
    (folder / "links.csv").write_text(LINKS)
    (folder / "orders.csv").write_text(ORDERS + "third,A,N/A-1\n")
    network = ninepath.read(folder / "links.csv")
    ninepath.write_report(
        network, "page.html", demands=ninepath.plan(network, folder / "orders.csv")
    )
    page = Path("page.html").read_text(encoding="utf-8")
    assert "secret" not in page
    assert "links.csv, row 3" in page
    assert "orders.csv, row 4" in page
    assert "N/A-1" in page
