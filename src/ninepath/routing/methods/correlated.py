"""The exact method where f() scores links: section VIII's correlated links, or a user's own."""

from ninepath.kernels.base.timer import OutOfTimeError
from ninepath.kernels.paper.correlated_search import Listing
from ninepath.routing.methods.heuristics import Heuristics
from ninepath.routing.methods.proof import Proof
from ninepath.routing.methods.workspaces import pool_for
from ninepath.routing.outcome import Outcome
from ninepath.routing.request import Request
from ninepath.routing.scores import Scores
from ninepath.routing.statement import Statement


class _Workspace:
    def __init__(self, statement: Statement) -> None:
        self.heuristics = Heuristics(statement)
        self.listing = Listing(self.heuristics.bench)


def solve(request: Request, scores: Scores) -> Outcome:
    """MMA gives a first answer; the listing improves on it, or proves that nothing does."""
    proof = Proof(request, scores)
    pool = pool_for(request, _Workspace)
    workspace = pool.take()
    heuristics = workspace.heuristics
    heuristics.prepare(request, pool.statement, scores)
    finished = heuristics.run(request)
    if first := heuristics.bench.finish():
        proof.start_from(first)
    is_prepared = False  # most requests end without a search

    def search(count: int, deadline: float) -> bool:
        nonlocal is_prepared
        if finished and not first:
            return True  # there is no path at all
        if not is_prepared:
            heuristics.prepare(request, pool.statement, scores)
            workspace.listing.prepare()
            is_prepared = True
        try:
            workspace.listing.run(count, proof.ceiling, proof.offer, deadline)
        except OutOfTimeError:
            return False
        return True

    outcome = proof.conclude(search)
    pool.idle.append(workspace)
    return outcome
