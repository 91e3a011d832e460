"""The exact method: states a request for the kernels' branch and bound."""

from ninepath.kernels.solver import Solver
from ninepath.routing.outcome import Outcome
from ninepath.routing.pools import pool_for
from ninepath.routing.request import Request
from ninepath.routing.topology import Statement


def new_solver(statement: Statement) -> Solver:
    return Solver(statement.problem)


def solve(request: Request) -> Outcome:
    """With a primary, the outcome lacks it: `methods` puts it in."""
    pool = pool_for(request, new_solver)
    query = pool.statement.query(request)
    if request.primary:
        query.primary = pool.statement.risks_of(request.primary)
    solver = pool.take()
    paths = solver.solve(query)
    outcome = Outcome(
        paths,
        solver.unavailability,
        solver.bound,
        solver.finished,
        not (solver.finished and (solver.fewest or solver.unavailability > query.goal)),
        not solver.fewest,
        solver.shares,
    )
    pool.idle.append(solver)
    return outcome
