"""Seeded networks of the kinds that ninepath is made for. Every figure is synthetic."""

import itertools
import math
import random

import networkx as nx

import ninepath

LINK_FIGURES = [0.99, 0.999, 0.9999, 0.9999]  # as in the paper's section VIII


def suite():
    return {
        "usanet-generic": ninepath.read("example:usanet"),
        "geant-generic": ninepath.read("example:geant"),
        "usanet-srlg": with_groups("example:usanet", seed=1),
        "geant-srlg": with_groups("example:geant", seed=2),
        "mesh75-sites": with_sites(75, seed=3),
        "mesh75-regions": with_regions(75, seed=4),
        "gabriel500-generic": generic(500, seed=5),
        "fibre754": fibre(754, seed=6),
        "usanet-layers": layered("example:usanet", seed=7),
    }


def pairs_of(network, most, seed=0):
    """Node pairs that have links: all of them, or a seeded sample."""
    nodes = sorted({end for link in network.links for end in (link.source, link.target)})
    if math.comb(len(nodes), 2) <= most:
        return list(itertools.combinations(nodes, 2))
    rng = random.Random(seed)
    return [tuple(rng.sample(nodes, 2)) for _ in range(most)]


def gabriel(count, rng, side_km):
    """Random points, joined where the circle on the two as its diameter holds no third."""
    points = [(rng.uniform(0, side_km), rng.uniform(0, side_km)) for _ in range(count)]
    cell_km = 2 * side_km / math.sqrt(count)
    cells = {}
    for node, (x, y) in enumerate(points):
        cells.setdefault((x // cell_km, y // cell_km), []).append(node)
    graph = nx.Graph()
    for node, (x, y) in enumerate(points):
        graph.add_node(node, at=(x, y))
        around = itertools.product(range(-2, 3), repeat=2)
        near = [
            n for dx, dy in around for n in cells.get((x // cell_km + dx, y // cell_km + dy), ())
        ]
        near = sorted(near, key=lambda other: math.dist(points[other], (x, y)))[1:20]
        for rank, other in enumerate(near):
            km = math.dist(points[other], (x, y))
            middle = (x + points[other][0]) / 2, (y + points[other][1]) / 2
            if all(math.dist(points[third], middle) >= km / 2 for third in near[:rank]):
                graph.add_edge(node, other, km=km)
    return graph


def thinned(graph, links, rng):
    """Drop random links, down to that many, making no new bridge."""
    for one, other, data in rng.sample(list(graph.edges(data=True)), graph.number_of_edges()):
        if graph.number_of_edges() > links:
            graph.remove_edge(one, other)
            if nx.edge_connectivity(graph, one, other, cutoff=2) < 2:
                graph.add_edge(one, other, **data)
    return graph


def links_of(graph):
    return {
        frozenset(ends): {"source": ends[0], "target": ends[1], "length_km": round(km), "risks": []}
        for *ends, km in graph.edges(data="km")
    }


def generic(count, seed):
    rng = random.Random(seed)
    links = links_of(gabriel(count, rng, 100 * math.sqrt(count))).values()
    return ninepath.Network([link | {"availability": rng.choice(LINK_FIGURES)} for link in links])


def with_groups(example, seed):
    """Five groups that fail at 0.001 to 0.005, and each link in up to three, as in the paper."""
    rng = random.Random(seed)
    groups = [{"id": f"G{n}", "unavailability": n / 1000} for n in range(1, 6)]
    links = [
        {"source": link.source, "target": link.target, "availability": link.availability}
        | {"risks": [group["id"] for group in rng.sample(groups, rng.randint(0, 3))]}
        for link in ninepath.read(example).links
    ]
    return ninepath.Network(links, risks=groups)


def site_ducts(graph, links, share, rng):
    """At that share of the sites, two links leave through one duct."""
    sites = [node for node in graph if graph.degree[node] > 1]
    for site in rng.sample(sites, round(share * len(sites))):
        for other in rng.sample(list(graph[site]), 2):
            links[frozenset((site, other))]["risks"].append(f"duct-{site}")
        yield {"id": f"duct-{site}", "availability": rng.choice([0.9999, 0.99995])}


def with_sites(count, seed, *, thin=True):
    """Nodes that fail, and ducts at two sites in five."""
    rng = random.Random(seed)
    graph = gabriel(count, rng, 400 * math.sqrt(count))
    if thin:
        thinned(graph, 4 * count // 3, rng)
    links = links_of(graph)
    ducts = list(site_ducts(graph, links, 0.4, rng))
    nodes = [{"id": node, "availability": 0.99999} for node in graph]
    return ninepath.Network(links.values(), nodes=nodes, risks=ducts)


def with_regions(count, seed):
    """Overlapping disaster regions, each on the links that end within 450 km of a site."""
    rng = random.Random(seed)
    graph = thinned(gabriel(count, rng, 400 * math.sqrt(count)), 4 * count // 3, rng)
    links, at = links_of(graph), dict(graph.nodes(data="at"))
    regions = []
    for centre in rng.sample(list(graph), count // 2):
        regions.append({"id": f"region-{centre}", "availability": rng.choice([0.9999, 0.99999])})
        for ends, link in links.items():
            if any(math.dist(at[end], at[centre]) < 450 for end in ends):
                link["risks"].append(f"region-{centre}")
    return ninepath.Network(links.values(), risks=regions)


def fibre(count, seed):
    """A sparse mesh of long chains of huts, with figures from length."""
    rng = random.Random(seed)
    graph = thinned(gabriel(count // 3, rng, 1800), count // 3 + count // 5, rng)
    while len(graph) < count:
        one, other, km = rng.choice(list(graph.edges(data="km")))
        part, hut = rng.uniform(0.3, 0.7), len(graph)
        graph.remove_edge(one, other)
        graph.add_edges_from([(one, hut, {"km": km * part}), (hut, other, {"km": km * (1 - part)})])
    return ninepath.Network(links_of(graph).values())


def layered(example, seed, routers=14, ip_links=33):
    """IP links between near routers, each over its shortest fibre route."""
    rng = random.Random(seed)
    graph = nx.Graph()
    for link in ninepath.read(example).links:
        graph.add_edge(link.source, link.target, km=link.length_km)
    spans = links_of(graph)
    for number, span in enumerate(spans.values(), 1):
        span["id"] = f"F{number}"
    ducts = list(site_ducts(graph, spans, 0.25, rng))
    ends = itertools.combinations(rng.sample(list(graph), routers), 2)
    ways = [nx.shortest_path(graph, *pair, weight="km") for pair in ends]
    ways.sort(key=lambda way: len(way) + rng.uniform(0, 1.5))
    links = [
        {"source": way[0], "target": way[-1], "availability": 0.99995}
        | {"over": [spans[frozenset(hop)]["id"] for hop in itertools.pairwise(way)]}
        for way in ways[:ip_links]
    ]
    nodes = [{"id": node, "availability": 0.99999} for node in graph]
    return ninepath.Network(links, nodes=nodes, spans=spans.values(), risks=ducts)


def ladder(rungs, seed):
    """Two routes side by side, joined at every town, as along a coast."""
    return ninepath.Network(links_of(with_lengths(nx.ladder_graph(rungs), seed)).values())


def grid(side, seed):
    """A square grid whose nodes fail, with ducts at two sites in five."""
    graph = with_lengths(nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side)), seed)
    links = links_of(graph)
    ducts = list(site_ducts(graph, links, 0.4, random.Random(seed)))
    nodes = [{"id": node, "availability": 0.99999} for node in graph]
    return ninepath.Network(links.values(), nodes=nodes, risks=ducts)


def with_lengths(graph, seed):
    rng = random.Random(seed)
    nx.set_edge_attributes(graph, {ends: rng.uniform(20, 120) for ends in graph.edges}, "km")
    return graph
