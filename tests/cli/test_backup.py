import json

import pytest

PRIMARY = "Amsterdam,Hamburg,Frankfurt"


def test_the_primary_comes_first_and_is_named(command):
    status, out, _ = command("backup", "example:cities", PRIMARY, "--availability", "99.99%")
    assert status == 0
    assert out.startswith("Met: 99.99% from Amsterdam to Frankfurt, with 2 paths.")
    assert "Path 1 (primary): Amsterdam > Hamburg > Frankfurt" in out


@pytest.mark.parametrize("primary", [[PRIMARY], PRIMARY.split(",")])
@pytest.mark.parametrize("method", ["exact", "mma", "tra", "inlp"])
def test_every_method_that_can_keep_a_primary_does(command, method, primary):
    _, out, _ = command("backup", "example:cities", *primary, "--method", method, "--json")
    paths = json.loads(out)["paths"]
    assert (len(paths), paths[0]["nodes"]) == (2, PRIMARY.split(","))


def test_a_limit_on_latency_binds_the_added_paths_only(command):
    options = "--max-latency-ms", 1, "--availability", "99.99%", "--json"
    status, out, _ = command("backup", "example:cities", PRIMARY, *options)
    result = json.loads(out)
    assert (status, result["status"], len(result["paths"])) == (1, "infeasible", 1)
    assert "longer than 1 ms" in result["notes"][-1]


def test_a_refusal_is_bad_input(command):
    status, out, err = command("backup", "example:cities", PRIMARY, "--method", "mra")
    assert (status, out) == (2, "")
    assert "'mra' cannot honour a backup" in err


def test_a_figure_under_another_model_says_so(command):
    _, out, _ = command("evaluate", "example:cities", PRIMARY, "--model", "single-failure")
    assert "by the model 'single-failure'" in out


def test_a_heuristic_that_misses_points_to_the_exact_method(command):
    options = "--method", "mma", "--seed", 3, "--iterations", 2, "--availability", 1
    status, out, _ = command("route", "example:cities", "Amsterdam", "Munich", *options)
    assert status == 1
    assert out.startswith("Unproved")
    assert "--method exact" in out
