"""The commands and the Python of the planning reference."""

import doctest
import re
import shlex
from pathlib import Path

from ninepath.planning import audits, plans

DOCS = Path(__file__).parents[2] / "docs"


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
