"""A program written against a release, and a file that it wrote, work in every later one."""

import ast
import importlib
import json

import pytest
from msgspec import structs

import ninepath
from tests.releases import surface

RELEASES = sorted(file.parent for file in surface.HERE.glob("*/surface.json"))
NO_DEFAULT = "<class 'inspect._empty'>"


def promised(part):
    return [
        pytest.param(key, value, id=f"{release.name} {key}")
        for release in RELEASES
        for key, value in json.loads((release / "surface.json").read_text("utf-8"))[part].items()
    ]


def same(default, other):
    """By value, so that 10 may become 10.0."""
    return default == other or ast.literal_eval(default) == ast.literal_eval(other)


def by_position(parameters):
    return [name for name, given in parameters.items() if given["kind"] != "KEYWORD_ONLY"]


@pytest.mark.parametrize(("name", "then"), promised("names"))
def test_a_public_name_takes_what_it_took(name, then):
    assert name in ninepath.__all__
    now = surface.public(name)
    for listed in ("bases", "attributes"):
        assert set(then.get(listed, ())) <= set(now.get(listed, ()))
    if "home" in then:
        assert getattr(importlib.import_module(then["home"]), name) is getattr(ninepath, name)
    old, new = then.get("parameters", {}), now.get("parameters", {})
    assert by_position(new)[: len(by_position(old))] == by_position(old)
    for key, given in old.items():
        assert given["default"] == NO_DEFAULT or same(given["default"], new[key]["default"]), key
    assert not [key for key in new.keys() - old if new[key]["default"] == NO_DEFAULT]


@pytest.mark.parametrize(("name", "then"), promised("commands"))
def test_a_command_takes_what_it_took(name, then):
    now = surface.arguments(name)
    for flag, old in then.items():
        new = now[flag]
        # Whether more values swallow what follows them is for the runs to show.
        assert new["values"] in ((None, "?", "+") if old["values"] is None else [old["values"]])
        assert old["required"] or (not new["required"] and same(old["default"], new["default"])), (
            flag
        )
        assert not new["choices"] or set(old["choices"]) <= set(new["choices"]), flag
    assert not [flag for flag in now.keys() - then if now[flag]["required"]]


@pytest.mark.parametrize(("line", "then"), promised("runs"))
def test_a_run_keeps_its_exit_status_and_its_json_keys(line, then):
    now = surface.outcome(line)
    assert now["status"] == then["status"]
    assert set(then["keys"]) <= set(now["keys"])


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
@pytest.mark.parametrize("name", surface.NETWORK_FILES)
def test_a_network_that_a_release_wrote_opens_whole(release, name):
    network, written = (
        ninepath.read(release / name),
        json.loads((release / "network.json").read_bytes()),
    )
    assert network == ninepath.read(surface.HERE / "inputs" / "network.yaml")
    assert not network.warnings
    for kind in ("nodes", "risks", "spans", "links"):
        for item, fields in zip(getattr(network, kind), written[kind], strict=True):
            assert fields.items() <= json.loads(json.dumps(structs.asdict(item))).items()


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
@pytest.mark.parametrize("name", surface.PLAN_FILES)
def test_a_plan_that_a_release_wrote_reads_back_as_circuits(release, name):
    rows = json.loads((release / "plan.json").read_bytes())["demands"]
    sold = [row for row in rows if row["accepted"]]
    audit = ninepath.audit(ninepath.read(release / "network.json"), release / name)
    assert 0 < len(sold) < len(rows)
    for service, row in zip(audit.services, sold, strict=True):
        assert service.id == row["id"]
        assert service.required_unavailability == row["required_unavailability"]
        assert service.unavailability == pytest.approx(row["unavailability"], rel=1e-9, abs=0)
        assert [list(path.links) for path in service.paths] == [p["links"] for p in row["paths"]]


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_plan_keeps_the_columns_that_a_release_wrote(release, command, tmp_path):
    inputs = [surface.HERE / "inputs" / name for name in ("network.yaml", "demands.csv")]
    command("plan", *inputs, "--output", tmp_path / "plan.csv")
    then, now = (
        (folder / "plan.csv").read_text("utf-8-sig").splitlines()[0].split(",")
        for folder in (release, tmp_path)
    )
    assert set(then) <= set(now)


@pytest.mark.parametrize(
    "file", sorted(surface.HERE.glob("*/priced.*")), ids=lambda file: file.name
)
def test_costs_and_latencies_that_a_release_wrote_open_whole(file):
    fields = [(link.cost, link.latency_ms) for link in ninepath.read(file).links]
    assert fields == [(100, 9), (0, None), (2.5, 1)]
