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
PAGES = ["README.md", "docs/routing.md", "docs/upgrades.md", "docs/reliability.md", "docs/sla.md"]


@pytest.mark.parametrize(
    ("page", "folder"),
    [
        *((page, ".") for page in [*PAGES, "docs/cuts.md"]),
        ("docs/walkthrough.md", "docs/walkthrough"),
    ],
)
def test_the_commands_print_what_the_page_shows(page, folder, command, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    monkeypatch.chdir(tmp_path / folder)
    monkeypatch.setenv("COLUMNS", "80")
    text = (ROOT / page).read_text(encoding="utf-8")
    steps = re.findall(r"^\$ (ninepath|cat) (.*)\n((?:(?!\$ |```).*\n)*)", text, re.MULTILINE)
    assert len(steps) == text.count("\n$ ") > 0
    for program, line, shown in steps:
        if program == "cat":
            status, printed = 0, Path(line).read_text(encoding="utf-8")
        else:
            status, printed, _ = command(*shlex.split(line))
        assert status == shown.startswith("Infeasible")
        pattern = ".*".join(map(re.escape, shown.split("...\n")))
        assert re.fullmatch(pattern, printed, re.DOTALL), f"{line}\n{printed}"


@pytest.mark.parametrize("page", [*PAGES, "docs/commands.md"])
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


def test_every_public_name_loads():
    assert [getattr(ninepath, name).__name__ for name in ninepath.__all__] == ninepath.__all__
