"""Bounds for a pair in a mesh that is too wide to sweep, from the nodes near one path.

With the edges outside that corridor down, the pair is parted at least as often. With them up,
it is parted at most as often.
"""

from ninepath.outages.ceiling.mesh import Edge, Mesh, backbone, hops_from, neighbours, trimmed


class Corridors:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        # The fewest hops, as a straight corridor is a narrow one.
        plain = [Edge(edge.tail, edge.head, 1.0, frozenset()) for edge in mesh.edges]
        path = backbone(mesh._replace(edges=plain))
        self._hops = hops_from((end for edge in path for end in edge[:2]), mesh.edges)
        self.widest = max(self._hops.values())
        """The radius at which the corridor is the whole mesh."""

    def alone(self, radius: int) -> Mesh:
        hops = self._hops
        edges = [
            edge for edge in self.mesh.edges if max(hops[edge.tail], hops[edge.head]) <= radius
        ]
        return self._with(edges)

    def with_perfect_outside(self, radius: int) -> Mesh:
        """Each connected part of the outside becomes one node."""
        hops, edges = self._hops, self.mesh.edges
        around = neighbours(e for e in edges if min(hops[e.tail], hops[e.head]) > radius)
        merged: dict[int, int] = {}
        for root in around:
            stack = [root]
            while stack:
                if (node := stack.pop()) not in merged:
                    merged[node] = root
                    stack += [other for other, _ in around[node]]
        moved = (
            Edge(merged.get(tail, tail), merged.get(head, head), own, risks)
            for tail, head, own, risks in edges
        )
        return self._with([edge for edge in moved if edge.tail != edge.head])

    def _with(self, edges: list[Edge]) -> Mesh:
        mesh = trimmed(self.mesh._replace(edges=edges))
        assert mesh, "the corridor holds a path"
        return mesh
