import math
from decimal import Decimal

import pytest

import ninepath


def parallel(*unavailabilities, **options):
    links = [{"source": "A", "target": "B", "unavailability": down} for down in unavailabilities]
    return ninepath.Network(links, **options)


def test_single_failure_ends_when_two_figures_have_the_same_weight():
    lower = 0.12
    while math.log1p(-lower) != math.log1p(-math.nextafter(lower, 1)):
        lower = math.nextafter(lower, 1)
    higher = math.nextafter(lower, 1)
    network = ninepath.Network(
        [
            {"source": "A", "target": "B", "unavailability": higher},
            {"source": "B", "target": "C", "unavailability": lower},
        ]
    )
    result = ninepath.route(network, "A", "B", model="single-failure")
    assert (result.status, result.unavailability) == ("optimal", higher)


@pytest.mark.parametrize("method", ["exact", "mma", "tra", "mra"])
@pytest.mark.parametrize("model", ["independent", "paper"])
def test_paths_too_good_for_a_float_are_not_taken_for_perfect(method, model):
    network = parallel(1e-200, 1e-200)
    result = ninepath.route(network, "A", "B", availability=1, method=method, model=model)
    assert result.status == "unproved"
    assert 0 < result.unavailability < 1e-307
    assert result.availability < 1
    assert "upper bound" in result.notes[-1]
    scored = ninepath.evaluate(network, result.paths, model=model)
    assert (scored.unavailability, scored.notes) == (result.unavailability, result.notes)
    assert ninepath.route(network, "A", "B", unavailability=1e-300, method=method).status == "met"


def test_a_perfect_path_still_meets_100_percent():
    result = ninepath.route(parallel(1e-200, 0), "A", "B", availability=1)
    assert (result.status, result.unavailability, result.notes) == ("met", 0, ())


def test_a_path_left_out_for_its_tiny_gain_is_not_said_to_fail_with_the_other():
    network = parallel(1e-15, 1e-15, nodes=[{"id": "A", "availability": 0.999}])
    (note,) = ninepath.route(network, "A", "B").notes
    assert note.endswith("or gains next to nothing.")


def test_a_note_on_every_path_leaves_room_for_those_that_are_not_allowed():
    result = ninepath.route(parallel(0.1, 0.1), "A", "B", disjoint="link", avoid=["L2"])
    assert "every path that is allowed needs link L1" in result.notes[0]


@pytest.mark.parametrize("search", [ninepath.route, ninepath.cuts])
def test_any_float_infinity_is_no_time_limit_and_nan_is_refused(search):
    class Seconds(float):
        """As NumPy's float64 is."""

    network = parallel(0.1)
    assert search(network, "A", "B", time_limit=Seconds("inf")) == search(network, "A", "B")
    with pytest.raises(ninepath.InputError, match="time_limit"):
        search(network, "A", "B", time_limit=Decimal("sNaN"))


@pytest.mark.parametrize("value", [10**400, Decimal("sNaN")], ids=["huge", "signalling"])
def test_a_joint_availability_that_is_no_float_is_refused(value):
    with pytest.raises(ninepath.InputError, match="from 0 to 1"):
        ninepath.evaluate(
            parallel(0.1), [["A", "B"]], model="paper", joint_availability=lambda _: value
        )
