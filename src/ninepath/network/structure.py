"""How a network hangs together, whatever the links' direction. Needs no figures."""

from ninepath.network.index import Index


def _neighbours(index: Index) -> list[list[tuple[int, int]]]:
    near: list[list[tuple[int, int]]] = [[] for _ in index.node_ids]
    for link, (tail, head) in enumerate(zip(index.tails, index.heads, strict=True)):
        near[tail].append((head, link))
        near[head].append((tail, link))
    return near


def parts(index: Index) -> list[list[int]]:
    """The connected sets of nodes that have links, largest first."""
    near = _neighbours(index)
    seen: set[int] = set()
    found = []
    for start, links in enumerate(near):
        if links and start not in seen:
            seen.add(start)
            part = [start]
            for node in part:
                fresh = {other for other, _ in near[node]} - seen
                seen |= fresh
                part += fresh
            found.append(sorted(part))
    return sorted(found, key=len, reverse=True)


def bridges(index: Index) -> list[int]:
    """The links whose loss alone splits a part, by Tarjan's low points."""
    near = _neighbours(index)
    order: dict[int, int] = {}
    low: dict[int, int] = {}
    found = []
    for root in range(len(near)):
        if root in order:
            continue
        order[root] = low[root] = len(order)
        stack = [(root, -1, iter(near[root]))]
        while stack:
            node, entry, onward = stack[-1]
            for other, link in onward:
                if other not in order:
                    order[other] = low[other] = len(order)
                    stack.append((other, link, iter(near[other])))
                    break
                if link != entry:
                    low[node] = min(low[node], order[other])
            else:
                stack.pop()
                if stack:
                    parent = stack[-1][0]
                    low[parent] = min(low[parent], low[node])
                    if low[node] > order[parent]:
                        found.append(entry)
    return sorted(found)
