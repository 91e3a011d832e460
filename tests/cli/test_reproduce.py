import csv
import json
import sys

import pytest

import ninepath
from ninepath.study.scenarios import Scenario, draw_demands, draw_network


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_a_quick_run_writes_every_table_and_plot(command, tmp_path):
    status, out, err = command("reproduce", "--quick", "--output", tmp_path / "new")
    assert status == 0
    assert "Table I" in out
    assert "[16/16]" in err
    for name in ("fig10", "fig11", "fig12"):
        assert (tmp_path / "new" / f"{name}.png").read_bytes().startswith(b"\x89PNG")
    counts = {path.stem: len(rows_of(path)) for path in (tmp_path / "new").glob("*.csv")}
    assert counts == {"acceptance": 16 * 4 * 10, "differences": 16 * 3, "table1": 16, "inlp": 16}
    for row in rows_of(tmp_path / "new" / "inlp.csv"):
        assert {row["inlp_status"], row["exact_status"]} != {"met", "infeasible"}


def test_without_extras_the_figures_are_still_those_of_route(command, tmp_path, monkeypatch):
    for module in ("matplotlib", "pyscipopt"):
        monkeypatch.setitem(sys.modules, module, None)
    status, out, err = command("reproduce", "--quick", "--json", "--output", tmp_path)
    assert (status, list(tmp_path.glob("*.png"))) == (0, [])
    assert ".[plot]" in err
    assert ".[inlp]" in err
    scenario = Scenario("GEANT", "SRLG", "paper", "general")
    met = [
        ninepath.route(network, a, b, availability=target, method="mra", model="paper").status
        for seed in range(2)
        for network in [draw_network(scenario, seed)]
        for a, b, target in draw_demands(scenario, seed, 20)
    ].count("met")
    wanted = scenario._asdict() | {"method": "mra", "requests": 20}
    (row,) = (row for row in json.loads(out)["acceptance"] if wanted.items() <= row.items())
    assert row["ci95_low"] <= row["acceptance_ratio"] == met / 40 <= row["ci95_high"]


@pytest.mark.parametrize(
    "option", [("--seeds", 1), ("--inlp-sample", -1), ("--inlp-time-limit", "nan")]
)
def test_a_senseless_option_is_refused(command, tmp_path, option):
    status, _, err = command("reproduce", "--output", tmp_path, *option)
    assert status == 2
    assert option[0] in err


def test_a_folder_that_cannot_be_made_is_refused_before_any_work(command, tmp_path):
    (tmp_path / "file").touch()
    status, _, err = command("reproduce", "--output", tmp_path / "file")
    assert status == 2
    assert "[1/16]" not in err
