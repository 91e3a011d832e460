"""The method `inlp`: section VII-B's integer nonlinear program, solved by SCIP."""

from ninepath import extras
from ninepath.routing.methods.proof import Proof
from ninepath.routing.outcome import Outcome
from ninepath.routing.request import Request
from ninepath.routing.scores import Scores


def solve(request: Request, scores: Scores) -> Outcome:
    extras.require("pyscipopt", "inlp", "The method 'inlp'")
    from ninepath.routing.methods.inlp_search import Search

    proof = Proof(request, scores)
    search = Search(proof)
    if not request.primary and search.any_path() and not proof.paths:
        return proof.conclude(lambda count, deadline: True)
    return proof.conclude(search.run)
