"""`upgrade` beside trying every set of projects, each on a network built from scratch."""

import itertools
import random
from fractions import Fraction

import pytest

import ninepath
from ninepath.design import trials

pytestmark = pytest.mark.filterwarnings("ignore::ninepath.InputWarning")
DOWNS = [0.02, 0.01, 0.005, 0.001]


def drawn(seed):
    rng = random.Random(seed)
    nodes, groups = list("ABCDEF"), ["g", "h"]

    def link(ends):
        return dict(zip(("source", "target"), ends, strict=True)) | {
            "unavailability": rng.choice(DOWNS),
            "risks": rng.sample(groups, rng.choice([0, 0, 1])),
            "length_km": rng.randint(1, 4),
        }

    ring = [*itertools.pairwise([*nodes, "A"]), rng.sample(nodes, 2)]
    parts = {
        "link": [link(ends) | {"id": f"L{n}"} for n, ends in enumerate(ring)],
        "span": [link("AB") | {"id": "s"}],
        "node": [{"id": node, "unavailability": rng.choice([1e-4, 1e-3])} for node in nodes],
        "risk": [{"id": group, "unavailability": rng.choice(DOWNS)} for group in groups],
    }
    parts["link"][0]["over"] = ["s"]
    parts["link"][3]["unavailability"] = rng.choice([1, 0.01, 0.01])
    rows = []
    for number in range(rng.randint(4, 6)):
        head = {"id": f"P{number}", "price": rng.choice([0, 0.1, 0.2, 0.2, 0.3, 0.7])}
        for _ in range(rng.choice([1, 1, 2])):
            kind = rng.choice([*parts, "link", None, None])
            item = kind and rng.choice(parts[kind])
            if item:
                down = item["unavailability"] * rng.choice([0, 0.1, 0.5])
                rows.append(head | {"item": f"{kind}:{item['id']}", "unavailability": down})
            else:
                rows.append(head | link(rng.sample([*nodes, "new"], 2)))
    rules = [{}, {}, {"max_paths": 1}, {"max_paths": 3}, {"disjoint": "risk"}, {"max_hops": 3}]
    rules += [
        {"max_length_km": 7},
        {"avoid": ["h"]},
        {"min_paths": 2, "disjoint": "link"},
        {"minimize": "hops"},
    ]
    ends = sorted(
        {*nodes, *(row[end] for row in rows for end in ("source", "target") if end in row)}
    )
    directed, demands = seed % 5 == 0, []
    for _ in range(7):
        demand = dict(zip(("source", "target"), rng.sample(ends, 2), strict=True)) | rng.choice(
            rules
        )
        # A target that some set of the projects just meets.
        some = {row["id"] for row in rows if rng.random() < 0.6}
        down = routed(rebuilt(parts, rows, some, directed), demand).unavailability
        demand |= {"unavailability": down * rng.choice([1, 1.1])} if down < 0.5 else {}
        demands.append(demand | {"value": rng.choice([0, 1, 1, 2, 2.5])})
    return parts, rows, demands, directed, rng.choice([0, 0.3, 0.3, 0.5, 0.6, 5])


def rebuilt(parts, rows, chosen, directed):
    items = {kind: {item["id"]: dict(item) for item in some} for kind, some in parts.items()}
    for number, row in enumerate(rows):
        if row["id"] in chosen and "item" in row:
            kind, name = row["item"].split(":")
            item = items[kind][name]
            item["unavailability"] = min(item["unavailability"], row["unavailability"])
        elif row["id"] in chosen:
            items["link"][number] = {k: v for k, v in row.items() if k not in ("id", "price")}
    lists = {f"{kind}s": list(some.values()) for kind, some in items.items()}
    lists["nodes"].append({"id": "new"})
    return ninepath.Network(**lists, directed=directed)


def routed(network, demand):
    return ninepath.route(network, **{k: v for k, v in demand.items() if k != "value"})


class Case:
    def __init__(self, seed):
        parts, self.rows, self.demands, directed, self.budget = drawn(seed)
        self.network = ninepath.Network(**{f"{k}s": v for k, v in parts.items()}, directed=directed)
        self.prices = {row["id"]: Fraction(str(row["price"])) for row in self.rows}
        self.met = {}
        for size in range(len(self.prices) + 1):
            for chosen in map(frozenset, itertools.combinations(self.prices, size)):
                network = rebuilt(parts, self.rows, chosen, directed)
                self.met[chosen] = [routed(network, d).status != "infeasible" for d in self.demands]
        within = [chosen for chosen in self.met if self.price(chosen) <= Fraction(str(self.budget))]
        self.best = max(within, key=lambda chosen: (self.value(chosen), -self.price(chosen)))

    def price(self, chosen):
        return sum(self.prices[name] for name in chosen)

    def value(self, chosen):
        return sum(d["value"] for d, met in zip(self.demands, self.met[chosen], strict=True) if met)

    def upgrade(self, **options):
        return ninepath.upgrade(
            self.network, self.demands, self.rows, budget=self.budget, **options
        )


@pytest.mark.parametrize("seed", range(24))
def test_the_choice_is_the_best_and_then_the_cheapest(seed):
    case = Case(seed)
    got, nothing, everything = case.upgrade(), frozenset(), frozenset(case.prices)
    chosen = frozenset(got.chosen)
    assert got.value == got.value_bound == case.value(chosen) == case.value(case.best)
    assert got.price == float(case.price(chosen)) == float(case.price(case.best))
    assert (got.value_before, got.timed_out) == (case.value(nothing), False)
    for project in got.projects:
        assert project.value == got.value - case.value(chosen - {project.id}) > 0
    for number, demand in enumerate(got.demands):
        met = {some: flags[number] for some, flags in case.met.items()}
        assert (demand.accepted_before, demand.accepted) == (met[nothing], met[chosen])
        assert set(demand.depends_on) == {p for p in chosen if met[chosen] > met[chosen - {p}]}
        expected = None if met[chosen] else "budget" if met[everything] else "projects"
        assert demand.obstacle == expected
        assert met[chosen.union(demand.would_need)] == met[everything]
        assert not any(met[chosen.union(demand.would_need) - {p}] for p in demand.would_need)


@pytest.mark.parametrize("seed", range(40, 50))
def test_a_search_that_timed_out_proves_nothing(seed, monkeypatch):
    case, rng, answer = Case(seed), random.Random(seed), trials.answer

    def flaky(request):
        result = answer(request)
        return trials.replace(result, status="unproved") if rng.random() < 0.3 else result

    monkeypatch.setattr(trials, "answer", flaky)
    for got in (case.upgrade(), case.upgrade(total_time_limit=0)):
        chosen = frozenset(got.chosen)
        assert got.value <= case.value(chosen) <= case.value(case.best) <= got.value_bound
        assert got.price <= case.budget
        if not got.timed_out:
            assert (got.value, got.price) == (case.value(case.best), float(case.price(case.best)))
