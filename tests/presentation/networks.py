"""Small networks for the report's tests."""

import ninepath

AWKWARD = "</script><b>"
AWKWARD_TOO = "\"'><img src=x onerror=alert(1)> & {{ 1 }} $x^$ <!--"


def network_of(pairs, availability=0.999, **more):
    links = [{"source": a, "target": b, "availability": availability} for a, b in pairs]
    return ninepath.Network(links, **more)


def placed(pairs, **places):
    nodes = [{"id": name, "lat": lat, "lon": lon} for name, (lat, lon) in places.items()]
    return network_of(pairs, nodes=nodes)


def awkward():
    """Every kind of name is one that would break a page that took it for markup."""
    ends = [(AWKWARD, "B"), ("B", AWKWARD_TOO), (AWKWARD_TOO, AWKWARD)]
    links = [
        {"id": f"{a}{b}", "source": a, "target": b, "availability": 0.99, "risks": [AWKWARD]}
        for a, b in ends
    ]
    return ninepath.Network(links, risks=[{"id": AWKWARD, "availability": 0.999}], name=AWKWARD)


def layered():
    """Two links from A to B that look diverse, but both leave A on span F1."""
    spans = [("F1", "A", "X"), ("F2", "X", "B"), ("F3", "X", "Y"), ("F4", "Y", "B")]
    return ninepath.Network(
        [
            {"id": "IP1", "source": "A", "target": "B", "over": ["F1", "F2"]},
            {"id": "IP2", "source": "A", "target": "B", "over": ["F1", "F3", "F4"]},
            {"id": "IP3", "source": "B", "target": "C", "availability": 0.9999},
        ],
        spans=[{"id": n, "source": a, "target": b, "availability": 0.999} for n, a, b in spans],
    )


def ring(capacity=10):
    """A to B directly for 5, or round by C for 2 + 1."""
    links = [("AB", 0.9999, 5), ("AC", 0.999, 2), ("CB", 0.999, 1)]
    return ninepath.Network(
        [
            {"id": n, "source": n[0], "target": n[1], "availability": up, "cost": cost}
            | {"capacity": capacity}
            for n, up, cost in links
        ]
    )


def order(name, bandwidth, availability=0.9999, **more):
    ends = {"source": "A", "target": "B"}
    return {"id": name, **ends, "availability": availability, "bandwidth": bandwidth, **more}


def circuit(name, bandwidth, *paths, availability=0.99, **more):
    routes = {f"path_{number}": " > ".join(path) for number, path in enumerate(paths, 1)}
    return {"id": name, "availability": availability, "bandwidth": bandwidth, **routes, **more}
