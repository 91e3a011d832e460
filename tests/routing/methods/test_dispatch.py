import pytest

import ninepath

PRIMARY = ["Amsterdam", "Hamburg", "Frankfurt"]


@pytest.fixture(scope="module")
def cities():
    return ninepath.read("example:cities")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        *(
            ({"method": method, "model": "single-failure"}, f"'{method}'.*'single-failure'")
            for method in ("mma", "tra", "mra", "inlp")
        ),
        ({"method": "mra", "disjoint": "risk"}, "'mra'.*'risk'"),
        ({"method": "mra", "max_hops": 3}, "'mra'.*max_hops"),
        ({"method": "mra", "max_length_km": 900}, "'mra'.*max_length_km"),
        ({"method": "inlp", "model": "paper", "joint_availability": len}, "'inlp'.*joint_avail"),
        ({"joint_availability": len}, "model 'paper'"),
        ({"joint_availability": 0.9, "model": "paper"}, "must be a function"),
        ({"iterations": 3}, "'mma', not to 'exact'"),
        ({"method": "mma", "iterations": 0}, "iterations must be"),
        ({"method": "mma", "seed": 1.5}, "seed must be"),
        ({"method": "MMA"}, "Did you mean 'mma'"),
        ({"model": None}, "Unknown model"),
    ],
)
def test_what_cannot_be_honoured_is_refused_by_name(cities, options, message):
    with pytest.raises(ninepath.InputError, match=message):
        ninepath.route(cities, "Amsterdam", "Munich", **options)


def test_mra_refuses_wavelengths_and_backups(cities):
    link = {"source": "A", "target": "B", "availability": 0.9, "wavelengths": [1]}
    with pytest.raises(ninepath.InputError, match=r"'mra'.*wavelengths"):
        ninepath.route(ninepath.Network([link]), "A", "B", method="mra")
    with pytest.raises(ninepath.InputError, match=r"'mra'.*backup"):
        ninepath.backup(cities, PRIMARY, method="mra")


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        ({"max_hops": 1}, "more than 1 hop"),
        ({"max_length_km": 600}, "longer than 600 km"),
        ({"avoid": ["Hamburg"]}, "to be avoided"),
    ],
)
def test_a_primary_that_breaks_a_limit_is_kept_with_a_note(cities, limit, words):
    result = ninepath.backup(cities, PRIMARY, **limit)
    assert result.paths[0].nodes == tuple(PRIMARY)
    assert words in result.notes[-1]


def test_a_broken_primary_is_refused(cities):
    with pytest.raises(ninepath.InputError, match="The primary: no link runs"):
        ninepath.backup(cities, ["Amsterdam", "Munich"])
