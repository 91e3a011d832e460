"""A routing result, laid out for a person."""

import argparse
from collections.abc import Iterator

from ninepath import numbers
from ninepath.cli import output
from ninepath.errors import counted
from ninepath.network.model import Network
from ninepath.network.paths import Path
from ninepath.routing.request import checked_goal
from ninepath.routing.result import Evaluation, Result

MOST_RISKS_SHOWN = 10


def show_result(network: Network, result: Evaluation, args: argparse.Namespace) -> int:
    """Print the result as text or JSON, and return the exit status."""
    goal = checked_goal(args.availability, args.unavailability)
    if args.json:
        for assumption in network.assumptions:
            output.complain(f"assumed: {assumption}")
        output.show_json(result)
    else:
        output.show(_lines(result, goal, args))
        output.show(output.section("Assumptions", network.assumptions))
    missed = goal is not None and not numbers.meets(result.unavailability, goal)
    return output.NOT_MET if missed or not result.paths else output.ANSWERED


def _lines(result: Evaluation, goal: float | None, args: argparse.Namespace) -> Iterator[str]:
    model, method = getattr(args, "model", "independent"), getattr(args, "method", "exact")
    has_primary = hasattr(args, "primary")
    yield _verdict(result, goal, args)
    if result.paths:
        yield f"Availability {_figure(result.unavailability, goal, model)}"
    if isinstance(result, Result):
        if result.timed_out and result.status != "met" and result.unavailability_bound > 0:
            yield f"No paths do better than {numbers.bound_percent(result.unavailability_bound)}."
        if result.status == "unproved" and method in ("mma", "tra", "mra"):
            yield f"{method.upper()} is a heuristic. For a proof, use --method exact."
    yield from result.notes
    for number, path in enumerate(result.paths, 1):
        role = " (primary)" if has_primary and number == 1 else ""
        yield ""
        yield f"Path {number}{role}: {' > '.join(path.nodes)}"
        yield f"  {_measures(path)}"
        yield f"  links {', '.join(path.links)}"
    if result.paths:
        yield ""
        yield from _shared_risks(result)


def _verdict(result: Evaluation, goal: float | None, args: argparse.Namespace) -> str:
    ends, paths = f"from {result.source} to {result.target}", counted(len(result.paths), "path")
    target = "" if goal is None else numbers.target_percent(goal)
    if not isinstance(result, Result) or result.status == "met":
        if goal is None:
            return f"{paths} {ends}."
        verdict = "Met" if numbers.meets(result.unavailability, goal) else "Not met"
        return f"{verdict}: {target} {ends}, with {paths}."
    if result.status == "optimal":
        return f"Optimal: the most available connection {ends} with {_allowed(args)}."
    if result.status == "infeasible":
        if not result.paths and not result.timed_out:
            return f"Infeasible: there is no path {ends}{_within(args)}."
        verdict = f"Infeasible: {target} cannot be met {ends} with {_allowed(args)}."
        best = "found" if result.timed_out else "that can be had"
        return f"{verdict} The best {best}:" if result.paths else verdict
    best = "The best found:" if result.paths else "No path was found."
    if goal is None:
        return f"Unproved: a better connection {ends} may exist. {best}"
    return f"Unproved: {target} {ends} was not met, but may be possible. {best}"


def _allowed(args: argparse.Namespace) -> str:
    """The sets of paths that a proof covers. Without the rule and limits, it would claim more."""
    has_rule = args.disjoint != "partial" and args.max_paths > 1
    paths = counted(args.max_paths, f"{args.disjoint}-disjoint path" if has_rule else "path")
    keeping = ", keeping the primary" if hasattr(args, "primary") else ""
    return f"at most {paths}{_within(args)}{keeping}"


def _within(args: argparse.Namespace) -> str:
    is_limited = args.avoid or args.max_hops or args.max_length_km or args.max_latency_ms
    return " under the constraints given" if is_limited else ""


def _figure(unavailability: float, goal: float | None, model: str) -> str:
    under = "" if model == "independent" else f", by the model {model!r}"
    if unavailability == 0:
        return f"100%{under or ': never down'}"
    return (
        f"{numbers.percent(unavailability, goal)} ({numbers.nines(unavailability, goal)}), "
        f"down {numbers.minutes(unavailability)} minutes a year{under}"
    )


def _measures(path: Path) -> str:
    measures = [counted(path.hops, "hop")]
    if path.length_km is not None:
        measures += [f"{path.length_km:,.{0 if path.length_km >= 10 else 1}f} km"]
        measures += [f"{path.latency_ms:.2f} ms"]
    if path.wavelength is not None:
        measures.append(f"wavelength {path.wavelength}")
    return ", ".join(measures)


def _shared_risks(result: Evaluation) -> list[str]:
    risks = result.shared_risks
    if not risks:
        return ["No single failure takes down the connection."]
    rows = [
        (risk.kind, risk.id, numbers.minutes(risk.unavailability), "minutes a year")
        for risk in risks[:MOST_RISKS_SHOWN]
    ]
    title = "Risks on the path" if len(result.paths) == 1 else "Risks shared by all paths"
    hidden = len(risks) - len(rows)
    more = [f"  and {hidden:,} more (--json lists them all)"] if hidden else []
    return [f"{title}, worst first:", *output.table(rows, right=[2]), *more]
