import json
import os
import signal
import subprocess
import sys

import pytest

CITIES = ("example:cities", "Amsterdam", "Munich")


@pytest.mark.parametrize("target", ["0.9999", "99.99", "99.99%"])
def test_the_verdict_comes_first(command, target):
    status, out, _ = command("route", *CITIES, "--availability", target)
    assert status == 0
    assert out.startswith("Met: 99.99% from Amsterdam to Munich, with 2 paths.\nAvailability 99.99")


def test_a_refusal_shows_the_best_and_the_worst_shared_risk(command):
    status, out, _ = command("route", *CITIES, "--availability", "99.999%")
    assert status == 1
    assert out.startswith("Infeasible")
    assert "99.99634% (4.4 nines), down 19.2 minutes a year" in out
    assert "munich-entry-duct" in out.split("worst first:\n")[1].splitlines()[0]


def test_json_stands_alone_under_the_attributes_names(command):
    status, out, _ = command("route", *CITIES, "--json", "--avoid", "Hamburg", "link:CGN-FRA")
    result = json.loads(out)
    assert (status, result["status"]) == (0, "optimal")
    assert {"availability", "unavailability", "downtime_minutes", "unavailability_bound"} < set(
        result
    )
    assert {"kind", "id", "unavailability"} == set(result["shared_risks"][0])
    assert not any(
        "Hamburg" in path["nodes"] or "CGN-FRA" in path["links"] for path in result["paths"]
    )


def test_latency_limits_a_path_at_the_stated_speed(command):
    _, out, _ = command("route", *CITIES, "--max-latency-ms", "4.25", "--json")
    assert [path["length_km"] for path in json.loads(out)["paths"]] == [850]
    status, out, _ = command("route", *CITIES, "--max-latency-ms", "4.24")
    assert status == 1
    assert "No path keeps to 4.24 ms" in out


def test_evaluate_takes_nodes_or_links_and_a_target(command):
    paths = "Paris > Zurich > Munich", "link:PAR-FRA,link:FRA-MUC"
    assert command("evaluate", "example:cities", *paths, "--availability", "99.99")[0] == 0
    status, out, _ = command("evaluate", "example:cities", *paths, "--availability", "99.999")
    assert (status, out[:7]) == (1, "Not met")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("route", "example:cities", "Amsterdan", "Munich"), "Did you mean 'Amsterdam'?"),
        (("route", "example:cities", "Paris", "Paris"), "both 'Paris'"),
        (("route", *CITIES, "--availability", "nan"), "not a finite number"),
        (("route", *CITIES, "--availability", "100.1"), "not between"),
        (("route", *CITIES, "--max-paths", "9"), "from 1 to 8"),
        (("route", *CITIES, "--time-limit", "nan"), "time_limit"),
        (("route", *CITIES, "--avoid", "rhine-brige"), "Did you mean 'rhine-bridge'"),
        (("route", "no-such-file.csv", "A", "B"), "no-such-file.csv"),
        (("rout",), "Did you mean 'route'"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(command, arguments, message):
    status, out, err = command(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_a_single_route_imports_nothing_heavy():
    script = """
import sys
from ninepath.cli.main import main
main(["route", "example:usanet", "1", "24"])
print({"rich", "yaml", "jinja2", "networkx", "numpy", "python_calamine"} & set(sys.modules))
"""
    out = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert out.stdout.endswith("set()\n")


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_ctrl_c_stops_a_search_that_has_no_time_limit():
    script = """
import sys
from ninepath.cli.main import main
from ninepath.kernels.base import clock
now, looks = clock.now, []
def announcing():
    looks.append(None)
    if len(looks) == 20:
        clock.now = now
        print("searching", flush=True)
    return now()
clock.now = announcing
sys.exit(main(["route", "example:usanet", "1", "24", "--max-paths", "8", "--time-limit", "inf"]))
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as process:
        try:
            assert process.stdout.readline() == "searching\n"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[1] == "ninepath: interrupted\n"
        finally:
            process.kill()
    assert process.returncode == 130


def test_ctrl_c_while_the_command_loads_prints_no_traceback():
    script = """
import runpy, sys
class Interrupting:
    def find_spec(self, name, *_):
        if name == "msgspec":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupting())
runpy.run_module("ninepath", run_name="__main__")
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, check=False)
    assert (run.returncode, run.stderr) == (130, b"")


@pytest.mark.parametrize(
    "arguments",
    [("route", *CITIES), *((name, CITIES[0], "Paris,Zurich") for name in ("backup", "evaluate"))],
)
def test_plot_draws_the_paths_beside_the_answer(command, tmp_path, arguments):
    status, out, _ = command(*arguments, "--json", "--plot", tmp_path / "map.svg")
    assert status == 0
    assert json.loads(out)["target"] in (tmp_path / "map.svg").read_text(encoding="utf-8")
