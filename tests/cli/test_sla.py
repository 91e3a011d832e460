import csv
import json

import pytest

import ninepath

PAIR = ("example:cities", "Amsterdam", "Munich")
TIERS = ["99.9%=10%", "4h=25%"]


def test_route_gives_the_sla_of_its_paths(command):
    terms = ["--availability", "99.99%", "--period", "quarter", "--credits", *TIERS, "--json"]
    routed = json.loads(command("route", *PAIR, *terms)[1])
    paths = [",".join(path["nodes"]) for path in routed["paths"]]
    assert routed["sla"] == json.loads(command("sla", PAIR[0], *paths, *terms)[1])
    assert (routed["sla"]["period_hours"], len(routed["sla"]["credits"])) == (2190, 2)
    assert "sla" not in json.loads(command("route", *PAIR, "--json")[1])


def test_route_refuses_a_contract_that_it_cannot_honour(command):
    for options in (["--period", "soon"], ["--period", "year", "--model", "paper"]):
        status, out, error = command("route", *PAIR, *options)
        assert (status, out) == (2, "")
        assert "--period" in error


def test_the_text_fits_and_says_what_it_assumed(command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    status, out, _ = command("sla", PAIR[0], "Amsterdam,Cologne", "--repair-hours", 6)
    text = out.partition("Assumptions")[0]
    assert status == 0
    assert max(map(len, text.splitlines())) <= 80
    assert "A mean of 6 hours (--repair-hours) is assumed" in " ".join(text.split())


@pytest.fixture
def circuits(tmp_path):
    (file := tmp_path / "circuits.csv").write_text(
        "id,path_1,availability,value\n"
        "S1,Amsterdam > Cologne,99.9%,1000\n"
        "S2,Cologne > Frankfurt,,500\n"
        "S3,Frankfurt > Munich,99.5%,\n"
        "S4,Frankfurt > Nowhere,99.5%,7\n"
    )
    return file


def test_an_audit_adds_up_the_credits_of_circuits_with_a_value(circuits):
    network = ninepath.read(PAIR[0])
    found = ninepath.audit(network, circuits, credits=TIERS)
    one, two, three = (ninepath.sla(network, s, credits=TIERS) for s in found.services[:3])
    assert [service.sla for service in found.services] == [one, two, three, None]
    payout = 1000 * one.expected_credit + 500 * two.expected_credit
    assert found.expected_payout == pytest.approx(payout)
    assert found.expected_breaches == one.breach_probability + three.breach_probability
    assert "leaves out 1 service with no value" in found.warnings[-1]
    assert ninepath.audit(network, circuits, period_hours=730).expected_payout is None
    assert ninepath.audit(network, circuits).services[0].sla is None


def test_a_value_that_cannot_be_read_is_an_error_only_with_credits(command, circuits):
    circuits.write_text("id,path_1,value\nS1,Amsterdam > Cologne,plenty\n")
    assert command("audit", PAIR[0], circuits, "--period", "year")[0] == 0
    status, _, error = command("audit", PAIR[0], circuits, "--credits", *TIERS)
    assert status == 2
    assert "plenty" in error


def test_an_audits_files_have_the_sla_and_read_back(command, circuits, tmp_path):
    output = tmp_path / "audit.csv"
    audit = ["audit", PAIR[0], circuits, "--credits", *TIERS]
    _, out, _ = command(*audit, "--output", output, "--jobs", 2)
    found = json.loads(command(*audit, "--json")[1])
    first = next(csv.DictReader(output.read_text("utf-8-sig").splitlines()))
    assert float(first["breach_probability"]) == found["services"][0]["sla"]["breach_probability"]
    assert float(first["expected_payout"]) == found["services"][0]["expected_payout"]
    assert f"Expected credits: {found['expected_payout']:.2f} a month" in out
    again = json.loads(command("audit", PAIR[0], output, "--json")[1])
    assert again["services"][0]["required_availability"] == 0.999
