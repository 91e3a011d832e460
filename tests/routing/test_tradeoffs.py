import itertools

import pytest

import ninepath
from tests.routing.purchases import Purchase

pytestmark = pytest.mark.kernels


def ladder(sets, step):
    """By the definition: (total, unavailability) for each option."""
    least, options, below = min(down for _, _, down in sets), [], 2
    while not options or options[-1][1] > least * (1 + 1e-9):
        better = [(t, down) for t, _, down in sets if down < below * (1 - 1e-9)]
        options.append(min(better or [(t, d) for t, _, d in sets if d <= least * (1 + 1e-9)]))
        below = options[-1][1] / step
    return options


@pytest.mark.parametrize("step", [1, 2, 10])
def test_the_options_are_those_of_the_definition(step):
    for seed in range(step * 1000, step * 1000 + 150):
        case = Purchase(seed, most_links=10)
        prices = ninepath.tradeoff(
            case.network, "0", "1", minimize=case.measure, step=step, **case.options
        )
        assert prices.complete
        found = [case.checked(option)[::2] for option in prices.options]
        expected = ladder(case.sets, step) if case.sets else []
        flat = itertools.chain.from_iterable
        assert list(flat(found)) == pytest.approx(list(flat(expected)), rel=1e-7, abs=0)
        assert all(option.total_bound == option.total for option in prices.options)
        assert found or prices.notes


def test_the_quantity_is_the_first_that_every_link_has():
    link = {"source": "A", "target": "B", "availability": 0.99}

    def chosen(*fields):
        prices = ninepath.tradeoff(ninepath.Network([link | some for some in fields]), "A", "B")
        return prices.minimize, prices.notes

    assert chosen({"cost": 1, "length_km": 1}) == ("cost", ())
    assert chosen({}) == ("hops", ())
    assert chosen({"cost": 1, "length_km": 1}, {"length_km": 2}) == (
        "length",
        ("This goes by length, as there is no cost for L2.",),
    )


def test_a_step_below_one_is_refused():
    with pytest.raises(ninepath.InputError, match="1 or more"):
        ninepath.tradeoff(ninepath.read("example:cities"), "Amsterdam", "Munich", step=0.5)


def test_with_no_time_the_bounds_hold_and_rise():
    cut_short = 0
    for seed in range(150):
        case = Purchase(seed, most_links=10)
        prices = ninepath.tradeoff(
            case.network, "0", "1", minimize=case.measure, time_limit=0, **case.options
        )
        cut_short += not prices.complete
        if prices.options:
            assert ("share of the time limit" in " ".join(prices.notes)) != prices.complete
        bounds = [round(option.total_bound, 9) for option in prices.options]
        assert bounds == sorted(bounds)
        for option in prices.options:
            assert option.total_bound <= min(case.meeting(option.unavailability))[0] + 1e-9
    assert cut_short


@pytest.mark.parametrize("cost", [1e300, 1e308])
def test_costs_too_large_to_add_up_are_refused(cost):
    network = ninepath.Network([{"source": "A", "target": "B", "availability": 0.9, "cost": cost}])
    for ask in (ninepath.tradeoff, ninepath.route):
        with pytest.raises(ninepath.InputError, match="larger unit"):
            ask(network, "A", "B", minimize="cost")
