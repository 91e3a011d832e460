"""Which code answers each method under each model, and which requests none can honour."""

from collections.abc import Callable
from functools import cache

from msgspec.structs import replace

from ninepath.errors import InputError
from ninepath.network.failures.correlation import check_correlation, correlated_links
from ninepath.network.kept import derived
from ninepath.routing.methods import cheapest, exact
from ninepath.routing.notes import notes_on_primary
from ninepath.routing.outcome import Outcome, result_of
from ninepath.routing.request import Request
from ninepath.routing.result import Result
from ninepath.routing.scores import Scores
from ninepath.routing.statement import has_wavelengths


def answer(request: Request) -> Result:
    network, method = request.network, request.method
    scores = None
    if request.model != "independent" or request.primary or method == "inlp":
        check_correlation(network, request.model)
        scores = Scores(network, request.model, request.joint_availability)
    if method != "exact":
        _check_honoured(request)
        outcome = _solver(method)(request, scores)
    elif request.model == "single-failure":
        outcome = _solver("single-failure")(request, scores)
    elif request.joint_availability is not None or correlated_links(network):
        outcome = _solver("correlated")(request, scores)
    else:
        is_purchase = request.minimize or request.min_paths > 1
        outcome = (cheapest if is_purchase else exact).solve(request)
        if scores is not None and request.primary:
            outcome = _with_primary(request, outcome, scores)
    remarks = () if scores is None else scores.notes(outcome.paths)
    if request.primary:
        remarks += tuple(notes_on_primary(request))
    return result_of(request, outcome, remarks)


@cache
def _solver(name: str) -> Callable[..., Outcome]:
    """Imported on first use, and only once: an import statement costs as much as a search."""
    from ninepath.routing.methods import correlated, heuristics, inlp, single_failure

    solvers: dict[str, Callable[..., Outcome]] = {
        "inlp": inlp.solve,
        "single-failure": single_failure.solve,
        "correlated": correlated.solve,
    }
    return solvers.get(name, heuristics.solve)


def _with_primary(request: Request, added: Outcome, scores: Scores) -> Outcome:
    paths = [list(request.primary), *added.paths]
    down = added.unavailability if added.paths else scores.unavailability(paths)
    bound = added.bound if len(paths) < request.min_paths else min(added.bound, down)
    return replace(added, paths=paths, unavailability=down, bound=bound, may_share=True)


def _check_honoured(request: Request) -> None:
    method = request.method
    if request.model == "single-failure":
        what = "the model 'single-failure'"
    elif method == "inlp" and request.joint_availability is not None:
        what = "joint_availability, as a solver cannot be given a Python function"
    elif method != "mra":
        return
    elif request.primary:
        what = "a backup, as Suurballe's algorithm reroutes the first path"
    elif request.disjoint == "risk":
        what = "the disjoint rule 'risk'"
    elif request.max_hops is not None:
        what = "max_hops"
    elif request.limits:
        what = "max_length_km, or a limit on latency"
    elif derived(request.network, has_wavelengths):
        what = "the links' wavelengths"
    else:
        return
    raise InputError(f"The method {method!r} cannot honour {what}. Use the method 'exact'.")
