import random

import openpyxl
import pytest

import ninepath
from ninepath.formats.sheets import cells
from ninepath.numbers import MINUTES_A_YEAR, complement, meets
from ninepath.routing.outcome import availability_of
from ninepath.routing.request import checked_goal


def parallel(*downs):
    return ninepath.Network([{"source": "A", "target": "B", "unavailability": u} for u in downs])


def test_an_availability_is_met_as_a_float_as_text_and_from_a_cell():
    draw = random.Random(0)
    for down in [10 ** draw.uniform(-18, -1) for _ in range(5000)] + [1e-16, 1e-15, 1e-6]:
        said = availability_of(down)
        assert 0 < said < 1
        assert said == pytest.approx(1 - down, rel=0, abs=1.2e-15)
        assert meets(down, checked_goal(said, None))
        assert meets(down, checked_goal(repr(said), None))
        assert meets(down, complement(cells.availability(said, cells.Style())))


def test_a_round_figure_stays_round():
    assert availability_of(1e-4 * 1e-5) == 0.999999999


def test_the_availability_in_a_plans_workbook_can_be_ordered(command, tmp_path):
    network = parallel(1.23e-4, 4.56e-5, 7.89e-4)
    ninepath.write(network, file := tmp_path / "network.json")
    command("plan", file, "--all-pairs", "--max-paths", 3, "--output", tmp_path / "plan.xlsx")
    header, row = openpyxl.load_workbook(tmp_path / "plan.xlsx").active.values
    orders = [("A", "B", row[header.index("availability")])]
    assert ninepath.plan(network, orders, max_paths=3).demands[0].status == "met"


@pytest.mark.parametrize("down", [1e-10, 1e-70, 1e-150])
def test_totals_and_fixes_keep_their_digits(down):
    audit = ninepath.audit(parallel(down, down), [("S", [["link:L1"], ["link:L2"]])])
    exact = pytest.approx(down * down * MINUTES_A_YEAR, rel=1e-9, abs=0)
    assert [audit.downtime_minutes, *(fix.saved_minutes for fix in audit.fixes)] == [exact] * 3
