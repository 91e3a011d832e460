"""What the exact search is given: a network's risks, and one request."""

import math
from collections.abc import Collection, Iterable, Sequence
from itertools import accumulate, chain

from ninepath.kernels.base.buffers import floats_of, ints_of
from ninepath.kernels.base.graph import Graph

INF = math.inf
MOST_PATHS = 8
# How many paths may meet a risk. They are bits: a merged risk has all its parts' rules.
FREE = 0
NOT_ALL = 1
ALONE = 2
# A sure failure as a finite weight: exp(-1000) is 0, and infinity means "no path".
SURE_FAILURE = 1000.0


class Problem:
    """A graph and its independent risks. Risk `r` hits `links[first_link[r]:first_link[r + 1]]`.

    `rules` says how many paths may meet each risk. The rule is waived where the risk's entry in
    `sites` is the request's source or target. A `common` risk takes down all paths when any
    meets it. Each row of `carriers` lists the links that carry one wavelength; a path must keep
    to one row, if there are any.
    """

    def __init__(
        self,
        graph: Graph,
        weights: Sequence[float],
        links_hit: Sequence[Sequence[int]],
        rules: Sequence[int],
        sites: Sequence[int],
        common: Sequence[bool],
        lengths: Sequence[float],
        carriers: Sequence[Sequence[bool]],
        latencies: Sequence[float] = (),
    ) -> None:
        self.graph = graph
        self.risk_count = len(weights)
        self.weight = floats_of([min(weight, SURE_FAILURE) for weight in weights])
        self.first_link = ints_of(accumulate(map(len, links_hit), initial=0))
        self.links = ints_of(chain.from_iterable(links_hit))
        self.entry_count = len(self.links)
        self.rule = ints_of(rules)
        self.site = ints_of(sites)
        self.common = ints_of(common)
        self.length = floats_of(lengths)
        self.latency = floats_of(latencies or lengths)
        self.wavelength_count = len(carriers)
        self.carries = ints_of(chain.from_iterable(carriers))


class Query:
    """One request. Set the optional attributes before solving."""

    def __init__(self, source: int, target: int, max_paths: int, time_limit: float) -> None:
        self.source = source
        self.target = target
        self.max_paths = max_paths
        self.time_limit = time_limit
        # Above 1 only under a rule that keeps the paths apart.
        self.min_paths = 1
        # Stop at the fewest paths with at most this unavailability; below 0, find the least.
        self.goal = -1.0
        self.closed_links: Collection[int] = ()
        # The risks of a path that is kept, and counts among `max_paths`.
        self.primary: Iterable[int] | None = None
        self.max_hops = INF
        self.max_length = INF
        self.max_latency = INF
        # No risk heavier than this may hit every path.
        self.heaviest_shared = INF

    def has_limits(self) -> bool:
        return self.max_hops < INF or self.max_length < INF or self.max_latency < INF
