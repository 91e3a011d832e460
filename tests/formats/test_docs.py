"""The examples on the pages about formats can be read."""

import re
from pathlib import Path

import pytest

import ninepath

DOCS = Path(__file__).parents[2] / "docs"
LINKS = {
    "../network-file": 2,
    "tables": 2,
    "gml": 2,
    "graphml": 2,
    "sndlib": 2,
    "gnpy": 1,
    "net2plan": 1,
    "lgf": 3,
    "networkx": 1,
}


def blocks(page):
    text = (DOCS / "formats" / f"{page}.md").read_text(encoding="utf-8")
    return re.findall(r"```\w+\n(.*?)```", text, re.DOTALL)


@pytest.mark.parametrize("page", LINKS)
def test_each_pages_example_reads_without_warnings(load, page):
    network = load(blocks(page)[0])
    assert (len(network.links), network.warnings) == (LINKS[page], ())


def test_the_python_example_runs():
    names = {}
    exec(blocks("networkx")[1], names)
    assert names["network"].risks == (ninepath.Risk(id="bridge", availability=0.9995),)


def test_the_starter_tables_can_be_routed_on():
    network = ninepath.read(DOCS / "formats/links.csv", risks=DOCS / "formats/risks.csv")
    assert ninepath.route(network, "Harbour", "Airport", availability=0.99999).status == "met"
