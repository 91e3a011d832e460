import subprocess
import sys

import pytest

import ninepath
from ninepath import InputError
from tests.formats.making import SAMPLES, sample

LINK = "{source: A, target: B, availability: 0.999}"
TOP = "format: ninepath/1\n"


def test_json_and_yaml_give_one_network_whatever_the_file_is_called(load):
    network = load(sample("network.yaml"))
    assert network == load(sample("network.json")) == ninepath.read(SAMPLES / "network.yaml")
    assert (network.links[1].over, network.links[1].wavelengths) == (("F1", "F2"), (1, 2))


@pytest.mark.parametrize(("name", "size"), [("usanet", 43), ("geant", 61), ("cities", 12)])
def test_examples_load_without_warnings(name, size):
    network = ninepath.read(f"example:{name}")
    assert (len(network.links), network.warnings) == (size, ())
    assert "synthetic" in network.name


@pytest.mark.parametrize("name", ["NA", "NO", "010", "1E5", "1.10", "null", "true", "2024-01-02"])
def test_yaml_names_stay_as_typed(load, name):
    network = load(
        f"{TOP}nodes: [{{id: {name}}}]\nrisks: [{name}]\n"
        f"links: [{{source: {name}, target: B, risks: [{name}]}}]"
    )
    assert network.links[0].source == network.nodes[0].id == network.risks[0].id == name


def test_a_long_row_of_nines_survives(load):
    link = '{"source": 1E5, "target": 7, "availability": 0.99999999999999999999}'
    found = load(f'{{"format": "ninepath/1", "links": [{link}]}}').links[0]
    assert (found.source, found.target, found.unavailability) == ("1E5", "7", 1e-20)


def test_aliases_merges_and_nulls_work(load):
    links = f"  - &a {LINK}\n  - {{<<: *a, target: C, capacity: null, risks: }}\n"
    second = load(f"{TOP}directed: yes\nlinks:\n{links}").links[1]
    assert (second.source, second.target, second.availability) == ("A", "C", 0.999)


def test_options_outrank_the_files_defaults(load):
    text = f"{TOP}defaults: {{link_availability: 0.9}}\nlinks: [{{source: A, target: B}}]"
    assert "90%" in load(text).assumptions[0]
    assert "99%" in load(text, link_availability="99%").assumptions[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{TOP}link: []\nlinks: []", "unknown key 'link'. Did you mean 'links'"),
        (f"{TOP}links:\n  - {{source: A, target: B, avail: 1}}", "line 3: unknown key 'avail'"),
        ("format: ninepath/3\nnovelty: 1\nlinks: []", "newer than ninepath/2"),
        ("format: other\nlinks: []", "unknown format"),
        (f"nodes: [A]\nlinks: [{LINK}]", "'format' is missing"),
        (TOP, "'links' is missing"),
        (f"{TOP}links: []\nlinks: []", "line 3: the key 'links' is repeated"),
        ('{"format": "ninepath/1", "links": [{"id": 1, "id": 2}]}', "key 'id' is repeated"),
        ('{"format": "ninepath/1",\n"links": [}', "line 2, column 11: not valid JSON"),
        (f"{TOP}links: [{{source: A, target: B, risks: [d]}}]", "unknown group 'd'"),
        (f"{TOP}links: [{{source: A, target: B, availability: .inf}}]", "not a number"),
        (f"{TOP}directed: maybe\nlinks: []", "neither true nor false"),
        (f"{TOP}links: !!python/object/apply:print [1]", "tag .* is not allowed"),
        (f"{TOP}links: []\n---\n{TOP}links: []", "second document"),
        ("[1, 2]", "not a network file"),
        ("", "empty"),
    ],
)
def test_a_wrong_file_is_refused_with_its_cause(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


@pytest.mark.parametrize(
    ("source", "message"),
    [("example:x", "example:usanet"), ("gone.csv", "no such file"), (".", "read"), (7, "name")],
)
def test_a_wrong_source_is_refused(source, message):
    with pytest.raises(InputError, match=message):
        ninepath.read(source)


def test_json_loads_nothing_heavy():
    code = "import sys, ninepath; ninepath.read('example:usanet'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    heavy = {"yaml", "rich", "python_calamine", "charset_normalizer", "pyexpat", "zipfile", "csv"}
    assert not {*heavy, "importlib.resources", "ninepath.formats.tables.book"} & set(loaded)
