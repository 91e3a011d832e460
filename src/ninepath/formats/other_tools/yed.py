"""yEd calls every drawing directed. What its author meant shows in the arrows."""

from collections.abc import Sequence

from ninepath.formats.networks.attribute_graphs import Graph

Arrows = tuple[bool, bool]
"""Whether an edge shows one at its source, and at its target."""
ONWARD: Arrows = (False, True)


def as_drawn(graph: Graph, arrows: Sequence[Arrows]) -> Graph:
    """A line with no arrow, or with two, goes both ways."""
    if not graph.directed or not arrows or set(arrows) == {ONWARD}:
        return graph
    if all(tail == head for tail, head in arrows):
        said = "No line of the drawing points one way, so every link is two-way."
        return graph._replace(directed=False, assumptions=[said])
    edges, returns = [], []
    for edge, (tail, head) in zip(graph.edges, arrows, strict=True):
        back = edge._replace(source=edge.target, target=edge.source)
        edges.append(back if tail and not head else edge)
        if tail == head:
            returns.append(back._replace(id=edge.id and f"{edge.id} back"))
    said = (
        "The drawing's links follow their arrows, and a line that points neither way is a link "
        "each way. To make all two-way, give --merge-mirrored (merge_mirrored=)."
    )
    return graph._replace(edges=[*edges, *returns], assumptions=[said])
