"""Small random networks, as the keyword arguments of `Network`. Nodes are "0", "1", ..."""

import itertools
import random

from hypothesis import strategies as st

FIGURES = [0.5, 0.8, 0.9, 0.9, 0.97, 0.99, 0.99, 0.999, 0.9999, 0.999999, 1]
seeds = st.integers(0, 2**32)


def random_network(seed, *, most_nodes=6, most_links=9, shared_risks=True, down=True):
    """Parallel and directed links, figures of 0 and 1 and, by chance, groups, nodes and spans."""
    rng = random.Random(seed)
    names = [str(number) for number in range(rng.randint(min(3, most_nodes), most_nodes))]

    def figure():
        return 0 if down and rng.random() < 0.03 else rng.choice(FIGURES)

    def sometimes():
        return shared_risks and rng.random() < 0.5

    groups = [f"G{number}" for number in range(rng.randint(1, 3) * sometimes())]
    failing_nodes, layered = sometimes(), sometimes() and rng.random() < 0.6
    spans = {}

    def some_groups(chance):
        return [group for group in groups if rng.random() < chance]

    def span_between(one, other):
        ends = tuple(sorted((one, other)))
        if ends not in spans:
            spans[ends] = {"id": f"F{len(spans)}", "source": ends[0], "target": ends[1]}
            spans[ends] |= {"availability": figure(), "risks": some_groups(0.2)}
        return spans[ends]["id"]

    links = []
    for number in range(rng.randint(min(len(names), most_links), most_links)):
        source, target = rng.sample(names, 2)
        link = {"id": f"L{number}", "source": source, "target": target}
        link |= {"availability": figure(), "risks": some_groups(0.35)}
        link["length_km"] = rng.randint(1, 9)
        if layered and rng.random() < 0.7:
            others = [name for name in [*names, "hut"] if name not in (source, target)]
            way = [source, *rng.sample(others, rng.randint(0, min(2, len(others)))), target]
            link["over"] = [span_between(*ends) for ends in itertools.pairwise(way)]
        links.append(link)
    return {
        "nodes": [
            {"id": name} | ({"availability": figure()} if failing_nodes and sometimes() else {})
            for name in names
        ],
        "risks": [{"id": group, "availability": figure()} for group in groups],
        "spans": list(spans.values()),
        "links": links,
        "directed": rng.random() < 0.25,
    }


def networks(**options):
    return seeds.map(lambda seed: random_network(seed, **options))
