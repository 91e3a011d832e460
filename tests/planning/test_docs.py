"""The commands and the Python in the docs, with the output that the docs show."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

from ninepath.planning import audits, plans

DOCS = Path(__file__).parents[2] / "docs"


def test_the_walkthrough_prints_what_it_shows(command, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DOCS / "walkthrough", tmp_path / "walkthrough"))
    page = (DOCS / "walkthrough.md").read_text(encoding="utf-8")
    steps = re.findall(r"^\$ (.*)\n((?:(?!\$ |```).*\n)*)", page, re.MULTILINE)
    assert len(steps) == page.count("\n$ ") > 0
    for line, shown in steps:
        program, *arguments = shlex.split(line)
        if program == "cat":
            status, printed = 0, Path(*arguments).read_text(encoding="utf-8")
        else:
            status, printed, _ = command(*arguments)
        pattern = ".*".join(map(re.escape, shown.split("...\n")))
        assert status == 0
        assert re.fullmatch(pattern, printed, re.DOTALL), f"{line}\n{printed}"


def test_the_references_examples_run(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = DOCS / "planning.md"
    lines = re.findall(r"^ninepath (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    assert {command(*shlex.split(line))[0] for line in lines} == {0}
    for failed, tried in (
        doctest.testfile(str(page), module_relative=False),
        doctest.testmod(plans),
        doctest.testmod(audits),
    ):
        assert tried > failed == 0
