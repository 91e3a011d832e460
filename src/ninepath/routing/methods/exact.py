"""The exact method: states a request for the kernels' branch and bound."""

from time import monotonic

from ninepath.kernels.exact.solver import Solver
from ninepath.routing.methods.workspaces import pool_for
from ninepath.routing.outcome import Outcome
from ninepath.routing.request import Request
from ninepath.routing.statement import Statement

# The rest is for stopping and answering, so that the caller waits no longer than the limit.
_SEARCH_SHARE = 0.97


def new_solver(statement: Statement) -> Solver:
    return Solver(statement.problem)


def solve(request: Request) -> Outcome:
    """With a primary, the outcome lacks it: `methods` puts it in."""
    started = monotonic()
    pool = pool_for(request, new_solver)
    statement = pool.statement
    query = statement.query(request)
    solver = pool.take()
    # On a network's first use, building the solver is a real part of the time.
    query.time_limit = query.time_limit * _SEARCH_SHARE - (monotonic() - started)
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
