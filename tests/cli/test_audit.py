import csv
import itertools
import json
from pathlib import Path

import msgspec
import pytest

import ninepath

EXAMPLE = "audit", "example:cities", "example:circuits"


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_json_is_the_audit_under_its_attributes_names(command):
    status, printed, _ = command(*EXAMPLE, "--json", "--down", "Cologne", "link:PAR-ZRH")
    network = ninepath.read("example:cities")
    audit = ninepath.audit(network, "example:circuits", down=["Cologne", "PAR-ZRH"])
    assert (status, audit.down) == (0, ("node:Cologne", "link:PAR-ZRH"))
    assert json.loads(printed) == json.loads(msgspec.json.encode(audit))


def test_csv_has_the_verdict_the_shared_risks_and_the_effect_of_maintenance(command):
    command(*EXAMPLE, "--down", "rhine-bridge", "--output", "audit.csv")
    rows = list(csv.DictReader(Path("audit.csv").read_text().splitlines()))
    assert [(row["status"], row["diverse"], row["effect"]) for row in rows] == [
        ("missed", "False", "unprotected"),
        ("met", "False", "unaffected"),
        ("missed", "False", "fails"),
        ("met", "False", "unaffected"),
    ]
    assert rows[0]["shared_risks"] == "risk:amsterdam-south-duct; node:Amsterdam; node:Frankfurt"
    assert rows[0]["best_paths"].endswith("| Amsterdam > Hamburg > Frankfurt")


@pytest.mark.parametrize("kind", ["csv", "xlsx", "json"])
def test_a_plan_and_its_audit_read_back_whatever_the_names(command, kind):
    names = ["=A", "007", "x > y", 'say "hi"', "Köln, Süd", "a;b|c", "link:L9", "[1]", "- 7"]
    ends = [*itertools.pairwise([*names, names[0]]), names[:2]]
    links = [{"source": a, "target": b, "availability": 0.999} for a, b in ends]
    links = [link | {"id": name} for link, name in zip(links, [*names, "L1"], strict=True)]
    ninepath.write(ninepath.Network(links), "net.json")
    options = "--all-pairs", "--unavailability", "1.50000000000001e-5", "--json"
    plan = json.loads(command("plan", "net.json", *options, "--output", f"plan.{kind}")[1])
    keys = "source", "target", "paths", "required_unavailability"
    sold = [[demand[key] for key in keys] for demand in plan["demands"] if demand["accepted"]]
    assert 0 < len(sold) < len(plan["demands"])
    for given, written in (("plan", "audit"), ("audit", "again")):
        arguments = "net.json", f"{given}.{kind}", "--json", "--output", f"{written}.{kind}"
        status, printed, _ = command("audit", *arguments)
        audit = json.loads(printed)
        assert [[service[key] for key in keys] for service in audit["services"]] == sold
        assert (status, audit["met"], audit["fixes"]) == (0, len(sold), plan["fixes"])
        assert not any("is not used" in warning for warning in audit["warnings"])


def test_a_bad_row_is_reported_and_the_status_is_2(command):
    Path("sold.csv").write_text("id,path\nS1,Paris > Rome\nS2,Paris > Zurich\n")
    status, printed, errors = command("audit", "example:cities", "sold.csv", "--output", "a.xlsx")
    assert status == 2
    assert "sold.csv, row 2: Path 1: Unknown node 'Rome'" in errors
    assert "Audited 1 service" in printed
