"""The README's and the docs' examples run, and print what they show."""

import doctest
import importlib
import re
import shlex
import shutil
from pathlib import Path

import pytest

import ninepath

ROOT = Path(__file__).parents[1]
PAGES = [
    "README.md",
    *(
        f"docs/{name}.md"
        for name in ("routing", "prices", "cuts", "upgrades", "reliability", "sla")
    ),
]


@pytest.mark.parametrize(
    ("page", "folder"),
    [
        *((page, ".") for page in PAGES),
        ("docs/walkthrough.md", "docs/walkthrough"),
    ],
)
def test_the_commands_print_what_the_page_shows(page, folder, command, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    monkeypatch.chdir(tmp_path / folder)
    monkeypatch.setenv("COLUMNS", "80")
    text = (ROOT / page).read_text(encoding="utf-8")
    steps = re.findall(r"^\$ ninepath (.*)\n((?:(?!\$ |```).*\n)*)", text, re.MULTILINE)
    assert len(steps) == text.count("\n$ ") > 0
    for line, shown in steps:
        status, printed, _ = command(*shlex.split(line))
        assert status == shown.startswith("Infeasible")
        pattern = ".*".join(map(re.escape, shown.split("...\n")))
        assert re.fullmatch(pattern, printed, re.DOTALL), f"{line}\n{printed}"


@pytest.mark.parametrize("page", ["README.md", "docs/audits.md", "docs/large-runs.md"])
def test_the_commands_shown_without_output_succeed(page, command, tmp_path, monkeypatch):
    shutil.copy(ROOT / "docs/walkthrough/carrier.xlsx", tmp_path / "book.xlsx")
    monkeypatch.chdir(tmp_path)
    lines = re.findall(r"^ninepath ([a-z]+ \S+[.:].*)", (ROOT / page).read_text("utf-8"), re.M)
    assert {command(*shlex.split(line, comments=True))[0] for line in lines} == {0}


@pytest.mark.parametrize(
    "page", [*PAGES, "docs/commands.md", "docs/audits.md", "docs/order-book.md"]
)
def test_the_python_gives_what_the_page_shows(page):
    failed, tried = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert tried > failed == 0


@pytest.mark.parametrize(
    "module",
    [
        "",
        ".network.model",
        ".formats.reading",
        ".routing.route",
        ".routing.evaluation",
        ".outages.ceiling.reliability",
        ".outages.breaches.sla",
        ".design.upgrades",
    ],
)
def test_the_docstrings_examples_run(module):
    failed, tried = doctest.testmod(importlib.import_module(f"ninepath{module}"))
    assert tried > failed == 0


def test_links_between_pages_lead_somewhere():
    for page in [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]:
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / file if file else page
            assert target.exists(), f"{page}: {file}"
            if anchor:
                titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]
                assert anchor in anchors, f"{page}: {file}#{anchor}"


def test_the_index_lists_every_page():
    index = (ROOT / "docs/README.md").read_text(encoding="utf-8")
    pages = {page.name for page in (ROOT / "docs").glob("*.md")} - {"README.md"}
    assert pages <= set(re.findall(r"\]\((.*?)\)", index))


def test_every_public_name_loads():
    assert [getattr(ninepath, name).__name__ for name in ninepath.__all__] == ninepath.__all__
