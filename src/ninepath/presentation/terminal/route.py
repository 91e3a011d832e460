"""A routing result, laid out for a person."""

from collections.abc import Iterator

from ninepath import numbers
from ninepath.errors import counted
from ninepath.network.items import NOUNS
from ninepath.network.paths import Path
from ninepath.presentation import words
from ninepath.presentation.terminal import layout
from ninepath.routing.request import Options
from ninepath.routing.result import Evaluation, Result

MOST_RISKS_SHOWN = 10


def lines(result: Evaluation, options: Options) -> Iterator[str]:
    goal, model, method = options.goal, options.model, options.method
    yield layout.line(_verdict(result, options), _tone(result, goal))
    if result.paths:
        yield f"Availability {_figure(result.unavailability, goal, model)}"
    if isinstance(result, Result):
        yield from _total(result, options)
        seeks_more = result.status != "met" and not (options.minimize and goal is None)
        if result.timed_out and seeks_more and result.unavailability_bound > 0:
            yield f"No paths do better than {numbers.bound_percent(result.unavailability_bound)}."
        if result.status == "unproved" and method in ("mma", "tra", "mra"):
            yield f"{method.upper()} is a heuristic. For a proof, use --method exact."
    yield from result.notes
    for number, path in enumerate(result.paths, 1):
        role = " (primary)" if options.primary and number == 1 else ""
        yield ""
        label = f"Path {number}{role}: "
        yield layout.line(label + " > ".join(path.nodes), hang=len(label))
        yield f"  {measures_of(path)}"
        yield layout.line(f"  links {', '.join(path.links)}", hang=8)
    if result.paths:
        yield ""
        yield from _shared_risks(result)


def _tone(result: Evaluation, goal: float | None) -> layout.Tone:
    if isinstance(result, Result) and result.status in ("infeasible", "unproved"):
        return "bad" if result.status == "infeasible" else "doubtful"
    if goal is None:
        return "strong"
    return "good" if numbers.meets(result.unavailability, goal) else "bad"


def _verdict(result: Evaluation, options: Options) -> str:
    goal = options.goal
    ends, paths = f"from {result.source} to {result.target}", counted(len(result.paths), "path")
    target = "" if goal is None else numbers.target_percent(goal)
    if not isinstance(result, Result) or result.status == "met":
        if goal is None:
            return f"{paths} {ends}."
        verdict = "Met" if numbers.meets(result.unavailability, goal) else "Not met"
        return f"{verdict}: {target} {ends}, with {paths}."
    if result.status == "optimal" and options.minimize:
        return f"Optimal: the least {options.minimize} {ends} with {allowed(options)}."
    if result.status == "infeasible" and 0 < len(result.paths) < options.min_paths:
        return f"Infeasible: there are no {options.min_paths} such paths {ends}. With fewer:"
    if result.status == "optimal":
        return f"Optimal: the most available connection {ends} with {allowed(options)}."
    if result.status == "infeasible":
        if not result.paths and not result.timed_out:
            return f"Infeasible: there is no path {ends}{_within(options)}."
        verdict = f"Infeasible: {target} cannot be met {ends} with {allowed(options)}."
        best = "found" if result.timed_out else "that can be had"
        return f"{verdict} The best {best}:" if result.paths else verdict
    best = "The best found:" if result.paths else "No path was found."
    if goal is None:
        return f"Unproved: a better connection {ends} may exist. {best}"
    return f"Unproved: {target} {ends} was not met, but may be possible. {best}"


def _total(result: Result, options: Options) -> Iterator[str]:
    if result.total is None or options.minimize is None:
        return
    total = f"Total {options.minimize}: {words.total(result.total, options.minimize)}"
    if result.total_bound is None:
        yield total
    elif result.timed_out:
        least = words.total(result.total_bound, options.minimize)
        yield f"{total}; the least possible is {least} or more"
    else:
        yield f"{total}, proved the least{' that meets the target' * (options.goal is not None)}"


def allowed(options: Options) -> str:
    """The sets of paths that a proof covers. Without the rule and limits, it would claim more."""
    has_rule = options.disjoint != "partial" and options.max_paths > 1
    paths = counted(options.max_paths, f"{options.disjoint}-disjoint path" if has_rule else "path")
    keeping = ", keeping the primary" if options.primary else ""
    fewest = "exactly" if options.min_paths == options.max_paths else f"{options.min_paths} to"
    return f"{'at most' if options.min_paths == 1 else fewest} {paths}{_within(options)}{keeping}"


def _within(options: Options) -> str:
    return " under the constraints given" if options.is_limited else ""


def _figure(unavailability: float, goal: float | None, model: str) -> str:
    under = "" if model == "independent" else f", by the model {model!r}"
    if unavailability == 0:
        return f"100%{under or ': never down'}"
    return (
        f"{numbers.percent(unavailability, goal)} ({numbers.nines(unavailability, goal)}), "
        f"down {numbers.minutes(unavailability)} minutes a year{under}"
    )


def measures_of(path: Path) -> str:
    measures = [counted(path.hops, "hop")]
    if path.length_km is not None:
        measures.append(words.kilometres(path.length_km))
    if path.latency_ms is not None:
        measures.append(f"{path.latency_ms:.2f} ms")
    if path.cost is not None:
        measures.append(f"cost {words.amount(path.cost)}")
    if path.wavelength is not None:
        measures.append(f"wavelength {path.wavelength}")
    return ", ".join(measures)


def _shared_risks(result: Evaluation) -> list[str]:
    risks = result.shared_risks
    if not risks:
        return ["No single failure takes down the connection."]
    rows = [
        (NOUNS[risk.kind], risk.id, numbers.minutes(risk.unavailability), "minutes a year")
        for risk in risks[:MOST_RISKS_SHOWN]
    ]
    title = "Risks on the path" if len(result.paths) == 1 else "Risks shared by all paths"
    hidden = len(risks) - len(rows)
    more = [f"  and {hidden:,} more (--json lists them all)"] if hidden else []
    return [layout.line(f"{title}, worst first:", "strong"), *layout.table(rows, right=[2]), *more]
