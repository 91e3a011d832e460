"""Sentences on why a result has no path, or fewer paths than were allowed."""

from collections.abc import Iterator, Sequence
from itertools import islice

from ninepath.errors import counted, listing
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.routing.disjointness import covered
from ninepath.routing.request import Request
from ninepath.routing.statement import Topology, has_wavelengths

MOST_NAMED = 3


def notes_on(
    request: Request,
    paths: Sequence[Sequence[int]],
    unavailability: float,
    is_best: bool,
    timed_out: bool,
) -> tuple[str, ...]:
    if timed_out and is_best:
        return ("Fewer paths may do as well: time ran out before that was settled.",)
    if timed_out:
        return (
            f"The time limit of {request.time_limit:g} s ran out before the search finished, "
            "so better paths may exist.",
        )
    if not is_best:
        return ()
    if not paths:
        return (_why_no_path(request),)
    return (_why_no_more(request, paths, unavailability),)


def notes_on_total(request: Request, timed_out: bool) -> tuple[str, ...]:
    notes = []
    if timed_out:
        notes.append(
            f"The time limit of {request.time_limit:g} s ran out before the search finished, "
            "so paths with a lower total may exist. A longer one (--time-limit) may settle it."
        )
    if request.primary and request.goal is None and request.min_paths == 1:
        notes.append(
            "With no target, the primary alone has the least total. For a backup, give a target, "
            "or min_paths (--min-paths) and a disjoint rule."
        )
    if request.minimize == "latency":
        notes.append(
            "The total is the sum of the latencies of all the links used, not that of the slowest "
            "path. To limit that, use max_latency_ms (--max-latency-ms)."
        )
    return tuple(notes)


def why_too_few(request: Request, paths: Sequence[Sequence[int]]) -> str:
    reason = f"There are no {request.min_paths} {request.disjoint}-disjoint paths"
    is_limited = request.is_limited or derived(request.network, has_wavelengths)
    within = " within the limits" * is_limited
    if request.primary:
        return f"{reason}{within} that include the primary."
    if needed := _needed_by_every_path(request, paths[0]):
        return f"{reason}: every path needs {listing(needed)}."
    return f"{reason}{within}."


def _why_no_more(request: Request, paths: Sequence[Sequence[int]], unavailability: float) -> str:
    best = "One path is" if len(paths) == 1 else f"{len(paths)} paths are"
    if request.primary and len(paths) == 1:
        best = "The primary alone is"
    if unavailability == 0 and request.model == "independent":
        return f"{best} best: by the figures given, the connection never fails."
    if request.model != "independent" and (request.disjoint == "partial" or unavailability == 0):
        return f"{best} best: under the model {request.model!r}, more paths gain nothing."
    is_limited = request.is_limited or derived(request.network, has_wavelengths)
    path = "path that is allowed" if is_limited else "path"
    if request.disjoint == "partial":
        them = "it" if len(paths) == 1 else "them"
        return f"{best} best: any other {path} fails along with {them}, or gains next to nothing."
    rule = f"{request.disjoint}-disjoint"
    if request.primary and len(paths) == 1:
        reason = f"{best} best: no {rule} {path} improves on it."
    elif len(paths) == 1 and (needed := _needed_by_every_path(request, paths[0])):
        reason = f"There are no two {rule} paths: every {path} needs {listing(needed)}."
    else:
        reason = f"{best} best: there are no {len(paths) + 1} {rule} paths that do better."
    return f"{reason} Paths that overlap (disjoint partial) might do better."


def notes_on_primary(request: Request) -> Iterator[str]:
    """Where the primary is not what the request asks of the added paths."""
    network, primary = request.network, request.primary
    if not derived(network, Topology).down_links.isdisjoint(primary):
        yield "The primary is down: it needs something with availability 0."
    faults = []
    if not request.closed_links.isdisjoint(primary):
        faults.append("needs something that is to be avoided")
    if request.max_hops is not None and len(primary) > request.max_hops:
        faults.append(f"has more than {counted(request.max_hops, 'hop')}")
    faults += [f"is longer than {limit}" for limit in request.limits if not limit.admits(primary)]
    if faults:
        yield f"The primary {listing(faults)}. It is kept: limits apply to the added paths."


def _why_no_path(request: Request) -> str:
    topology = derived(request.network, Topology)
    ends = request.source, request.target
    if not topology.connects(*ends, ()):
        one_way = " in that direction" if request.network.directed else ""
        return f"No links connect the two nodes{one_way}."
    if not topology.connects(*ends, topology.down_links):
        return "Every path needs something that is down, with availability 0."
    if not topology.connects(*ends, topology.down_links | request.closed_links):
        return "Every path needs something that is to be avoided."
    limits = []
    if request.max_hops is not None:
        limits.append(counted(request.max_hops, "hop"))
    limits += map(str, request.limits)
    if derived(request.network, has_wavelengths):
        limits.append("one wavelength")
    return f"No path keeps to {listing(limits)}."


def _needed_by_every_path(request: Request, path: Sequence[int]) -> list[str]:
    """The first few things that the rule covers and that no path can go round."""
    topology = derived(request.network, Topology)
    index = derived(request.network, RiskTable).index
    ends = request.source, request.target
    closed, on_path = topology.down_links | request.closed_links, set(path)
    needed = (
        index.in_words(thing.risk)
        for thing in covered(request.network, request.disjoint)
        if thing.node not in ends
        and not on_path.isdisjoint(thing.links)
        and not topology.connects(*ends, closed.union(thing.links))
    )
    return list(islice(needed, MOST_NAMED))
