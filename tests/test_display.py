"""Every result as a line, as plain data and as a DataFrame."""

import json
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import pandas as pd
import pytest

import ninepath

NETWORK = ninepath.read("example:cities")
PAIR, PATH = ("Amsterdam", "Munich"), ["Amsterdam", "Cologne", "Frankfurt"]
TABLES = "example:demands", "example:projects"
CALLS = {
    "route": (PAIR, PAIR),
    "backup": ([PATH], PATH),
    "evaluate": ([[PATH]], [",".join(PATH)]),
    "sla": ([[PATH]], [",".join(PATH)]),
    "tradeoff": (PAIR, PAIR),
    "reliability": (PAIR, PAIR),
    "cuts": ((), ()),
    "plan": (TABLES[:1], TABLES[:1]),
    "audit": (["example:circuits"], ["example:circuits"]),
    "upgrade": (TABLES, (*TABLES, "--budget", 100)),
}


def answer(name):
    budget = {"budget": 100} if name == "upgrade" else {}
    return getattr(ninepath, name)(NETWORK, *CALLS[name][0], **budget)


@pytest.mark.parametrize("name", CALLS)
def test_to_dict_is_the_json_and_the_repr_is_a_short_line(command, name):
    result = answer(name)
    printed = command(name, "example:cities", *CALLS[name][1], "--json")[1]
    assert result.to_dict() == json.loads(printed)
    rows = [row for key in ("demands", "services", "cuts") for row in getattr(result, key, ())]
    for text in map(repr, [result, *rows]):
        assert (text[0], text[-1], len(text) <= 80) == ("<", ">", True), text


def test_a_repr_says_what_was_found_whatever_the_names():
    assert repr(answer("route")) == "<Result: optimal, Amsterdam to Munich, 99.99634% on 2 paths>"
    network = ninepath.Network([{"source": "a\nb", "target": "c" * 99, "availability": 0.99}])
    assert repr(ninepath.evaluate(network, [["a\nb", "c" * 99]])) == (
        r"<Evaluation: a\nb to ccccccccccccc..., 99% on 1 path>"
    )


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("plan", "demands"),
        ("audit", "services"),
        ("cuts", "cuts"),
        ("tradeoff", "options"),
        ("upgrade", "demands"),
    ],
)
def test_to_pandas_has_a_row_each(name, key):
    result = answer(name)
    minutes = result.to_pandas()["downtime_minutes"]
    assert list(minutes) == [row.downtime_minutes for row in getattr(result, key)] != []
    assert minutes.dtype == float


@pytest.mark.filterwarnings("ignore::ninepath.InputWarning")
def test_a_plans_frame_keeps_the_users_columns_and_reads_back_as_circuits():
    orders = pd.DataFrame({"from": "Paris", "to": ["Munich", "Rome"], "Segment": ["Bank", "Shop"]})
    with ProcessPoolExecutor(1) as pool:
        plan = ninepath.plan(NETWORK, orders, pool)
    frame = plan.to_pandas()
    assert frame[["status", "Segment"]].values.tolist() == [
        ["optimal", "Bank"],
        ["invalid", "Shop"],
    ]
    assert [one.paths for one in ninepath.audit(NETWORK, frame).services] == [plan.demands[0].paths]
    assert list(ninepath.plan(NETWORK, []).to_pandas())[:2] == ["row", "id"]


def test_pandas_is_optional():
    script = (
        "import sys; sys.modules['pandas'] = None; import ninepath\n"
        "cuts = ninepath.cuts(ninepath.read('example:cities')); cuts.to_dict(); cuts.to_pandas()"
    )
    run = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert 'pip install ".[pandas]"' in run.stderr.splitlines()[-1]
