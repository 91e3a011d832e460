import datetime
import random

import numpy as np
import pytest

import ninepath
from ninepath.outages.breaches import simulation, states
from tests.outages.breaches.references import (
    by_uniformisation,
    connection,
    for_one_risk,
    simulated_downtimes,
)

ONE = [(4000, 12, [0])]


def breaches(risks, period, downtimes):
    tiers = [(f"{hours}h", 1) for hours in downtimes]
    found = ninepath.sla(*connection(risks), credits=tiers, period_hours=period, confidence=0.01)
    assert not found.notes
    return [tier.probability for tier in found.credits]


def random_risks(rng, count, paths, mttfs, mttrs):
    hits = [[path] for path in range(paths)]
    hits += [rng.sample(range(paths), rng.randint(1, paths)) for _ in range(count - paths)]
    return [(rng.choice(mttfs), rng.choice(mttrs), hit) for hit in hits]


@pytest.mark.parametrize(
    ("mttf", "mttr", "period"),
    [
        (4000, 12, 730),
        (1e9, 4, 730),
        (20, 12, 8760),
        (1, 0.01, 8760),
        (5, 500, 24),
        (9e4, 2e3, 9e4),
    ],
)
def test_one_risk_agrees_with_its_closed_form(mttf, mttr, period):
    shares = [min(times * mttr / (mttf + mttr), 0.999) for times in (0, 0.01, 0.9, 1, 1.2, 30)]
    downtimes = [share * period for share in shares]
    true = [for_one_risk(mttf, mttr, period, downtime) for downtime in downtimes]
    assert breaches([(mttf, mttr, [0])], period, downtimes) == pytest.approx(true, 2e-3, abs=1e-40)


@pytest.mark.parametrize("seed", range(16))
def test_it_agrees_with_the_chain_of_all_states(seed, monkeypatch):
    monkeypatch.setattr(states, "FEW_STATES", 0)
    rng = random.Random(seed)
    mttfs = [[1500, 4000, 2e4, 3e5], [30, 100, 400]][seed % 2]
    risks = random_risks(rng, 6, 1 + seed % 4, mttfs, [1, 4, 12, 24, 200])
    true = [by_uniformisation(risks, 100, downtime) for downtime in (0.1, 4, 30)]
    assert breaches(risks, 100, (0.1, 4, 30)) == pytest.approx(true, 0.01, abs=1e-16)


@pytest.mark.parametrize("seed", range(2))
def test_its_simulation_agrees_with_the_chain_of_all_states(seed, monkeypatch):
    monkeypatch.setattr(states, "MOST_STATES", 0)
    risks = random_risks(random.Random(seed), 6, 3 + seed, [300, 4000, 2e4], [2, 12, 24])
    true = [by_uniformisation(risks, 100, downtime) for downtime in (0.1, 10)]
    assert breaches(risks, 100, (0.1, 10)) == pytest.approx(true, 0.03, abs=0)


@pytest.mark.kernels
def test_a_simulation_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(states, "MOST_STATES", 0)
    monkeypatch.setattr(simulation, "MOST_PERIODS", 1000)
    risks = [(300, 12, [0]), (500, 2, [0]), (400, 24, [1]), (9000, 4, [0, 1])]
    found, again = (ninepath.sla(*connection(risks), unavailability=0.005) for _ in range(2))
    assert found == again
    assert "is rough" in found.notes[0]
    assert found.breach_probability == pytest.approx(by_uniformisation(risks, 730, 3.65), 0.2)


@pytest.mark.parametrize("paths", [1, 2])
def test_paths_of_real_length_agree_with_a_seeded_history(paths):
    rng = random.Random(paths)
    risks = [(rng.uniform(3e3, 2e4), rng.uniform(4, 24), [n % paths]) for n in range(58)]
    risks += [(2e5, 4, range(paths)), (1e5, 48, range(paths))]
    months = simulated_downtimes([(f, r, list(hit)) for f, r, hit in risks], 730, 30_000, seed=1)
    found = ninepath.sla(*connection(risks), availability=0.999, credits={"8h": 0.5, 0.999: 0.1})
    assert found.breach_probability == pytest.approx(np.mean(months > 0.73), 0.03)
    paid = np.where(months > 8, 0.5, 0.1 * (months > 0.73))
    assert found.expected_credit == pytest.approx(paid.mean(), 0.04)
    assert np.mean(months > 730 * (1 - found.safe_availability)) == pytest.approx(0.05, 0.08)


def test_outages_are_counted_exactly():
    risks = [(1000, 10, [0]), (2000, 5, [1]), (50_000, 2, [0, 1])]
    a, b, both = (mttr / (mttf + mttr) for mttf, mttr, _ in risks)
    an_hour = (1 - both) * a * b * (1 / 10 + 1 / 5) + both * (1 - a * b) / 2
    found = ninepath.sla(*connection(risks))
    assert found.outages_per_year == pytest.approx(8760 * an_hour, 1e-12)
    assert found.mean_outage_hours == pytest.approx(found.unavailability / an_hour, 1e-12)
    assert (found.breach_probability, found.expected_credit) == (None, 0)


@pytest.mark.parametrize("confidence", [0.5, 0.95, "99.99%"])
def test_the_safe_promise_is_kept_and_never_above_the_long_run(confidence):
    found = ninepath.sla(*connection(ONE), confidence=confidence)
    chance = for_one_risk(4000, 12, 730, 730 * (1 - found.safe_availability))
    if confidence == 0.5:
        assert found.safe_availability == pytest.approx(found.availability, abs=1e-15)
    else:
        assert chance == pytest.approx(1 - found.confidence, 2e-3)


def test_of_the_tiers_that_are_missed_the_largest_is_paid():
    tiers = ["99.9%=10%", (datetime.timedelta(hours=4), 0.25), "600 min=5%;1d=100%"]
    found = ninepath.sla(*connection(ONE), credits=tiers, period_hours="month")
    assert [tier.downtime_hours for tier in found.credits] == pytest.approx([0.73, 4, 10, 24])
    first, second, last = (for_one_risk(4000, 12, 730, hours) for hours in (0.73, 4, 24))
    assert found.expected_credit == pytest.approx(0.1 * first + 0.15 * second + 0.75 * last, 1e-3)


def test_it_says_which_repair_times_it_assumed():
    links = [
        {"id": "own", "source": "A", "target": "X", "availability": 0.999, "mttr_hours": 3},
        {"id": "bare", "source": "X", "target": "B", "availability": 0.999},
    ]
    network = ninepath.Network(links, repair_hours=6)
    found = ninepath.sla(network, ninepath.route(network, "A", "B"), availability=0.999)
    assert (found.assumed_repairs, found.repair_hours) == (("link:bare",), 6)
    true = by_uniformisation([(2997, 3, [0]), (5994, 6, [0])], 730, 0.73)
    assert found.breach_probability == pytest.approx(true, 2e-3)


def test_what_is_always_up_or_always_down():
    figures = {"up": 1, "down": 0, "some": 0.99}
    network = ninepath.Network(
        [{"id": k, "source": "A", "target": "B", "availability": a} for k, a in figures.items()]
    )

    def over(*links):
        paths = [[f"link:{link}"] for link in links]
        found = ninepath.sla(network, paths, availability=1, credits="1h=10%")
        keys = "breach_probability", "expected_credit", "mean_outage_hours", "safe_availability"
        return tuple(getattr(found, key) for key in keys)

    assert over("up", "some") == (0, 0, 0, 1)
    assert over("down") == (1, 0.1, None, 0)
    assert over("down", "some", "some") == over("some")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"period_hours": "fortnight"}, "month, quarter, year or a number of hours"),
        ({"period_hours": 0}, "above 0"),
        ({"credits": ["99.9%"]}, "99.9%=10%"),
        ({"credits": [("4 weeks", 0.1)]}, "no unit of time"),
        ({"credits": [(0.999, 10)]}, "not between 0 and 1"),
        ({"credits": ["-4h=10%"]}, "0 or more"),
        ({"confidence": 1}, "below 1"),
        ({"availability": 1.5}, "availability"),
    ],
)
def test_a_bad_contract_is_refused(options, message):
    with pytest.raises(ninepath.InputError, match=message):
        ninepath.sla(*connection(ONE), **options)
