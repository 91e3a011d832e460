"""Phrases that the page and the plots have in common. Every figure is rounded the safe way."""

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Literal, cast

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.network.index import Index
from ninepath.network.items import NOUNS, Kind
from ninepath.network.kept import derived
from ninepath.network.measures import Measure
from ninepath.network.model import Network
from ninepath.network.paths import Path
from ninepath.routing.result import Evaluation, Result
from ninepath.routing.shared_risks import needed_by

if TYPE_CHECKING:
    from ninepath.vulnerability.result import Cut

Obstacle = Literal["sold", "capacity", "diversity", "both"]


def contents(network: Network) -> str:
    parts = [
        counted(len(network.nodes), "node"),
        counted(len(network.links), "one-way link" if network.directed else "link"),
        network.spans and counted(len(network.spans), "fibre span"),
        network.risks and counted(len(network.risks), "shared-risk group"),
    ]
    return listing(part for part in parts if part)


def thing(kind: Kind, name: str) -> str:
    return f"{NOUNS[kind]} {name}"


def named(name: str) -> str:
    """Writes "risk:duct-7" as "group duct-7"."""
    kind, _, rest = name.partition(":")
    return thing(cast("Kind", kind), rest)


def is_sold(result: Evaluation) -> bool:
    """A demand that is a circuit already. Its paths are those sold, and not the best."""
    return bool(getattr(result, "sold", False))


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def minutes(a_year: float) -> str:
    return numbers.minutes(a_year / numbers.MINUTES_A_YEAR)


def downtime(unavailability: float) -> str:
    count = numbers.minutes(unavailability)
    return f"{count} minute{'s' * (count != '1')} a year"


def figure(unavailability: float, goal: float | None = None) -> str:
    if unavailability == 0:
        return "100%: never down, by the figures given"
    return (
        f"{numbers.percent(unavailability, goal)} ({numbers.nines(unavailability, goal)}), "
        f"down {downtime(unavailability)}"
    )


def obstacle(result: Evaluation) -> Obstacle | None:
    """None unless it is blocked."""
    if getattr(result, "status", None) != "blocked":
        return None
    if is_sold(result):
        return "sold"
    if not getattr(result, "full_links", ()):
        return "diversity"
    return "both" if getattr(result, "kept_from", ()) else "capacity"


def verdict(result: Evaluation, goal: float | None) -> str:
    """What was shown about a result. The goal may be unknown even where there was one."""
    target = "the target" if goal is None else f"the target of {numbers.target_percent(goal)}"
    if not isinstance(result, Result):
        if goal is None:
            return ""
        return f"{'Meets' if numbers.meets(result.unavailability, goal) else 'Misses'} {target}."
    if result.status == "infeasible" and not (result.paths or result.timed_out):
        return "No path can be had."
    cause = obstacle(result)
    if cause == "sold":
        return "Blocked: it is sold already, and cannot be served so. Shown: its sold paths."
    if cause in ("diversity", "both"):
        room = "capacity, and by " * (cause == "both")
        shown = " Shown: the best found beside it." * bool(result.paths)
        return f"Blocked by {room}a service that it must be diverse from.{shown}"
    left = " on the capacity left" * bool(getattr(result, "full_links", ()))
    best = f" Shown: the best {'found' if result.timed_out else 'that can be had'}{left}."
    best *= bool(result.paths)
    return {
        "met": f"Meets {target}.",
        "optimal": "Proved: no routing that is allowed "
        + ("does better." if result.total is None else "has a lower total."),
        "infeasible": f"Proved: {target} cannot be met.{best}",
        "blocked": f"Blocked: it could be served, but not on the capacity that is left.{best}",
        "unproved": "Not proved: better paths may exist."
        if goal is None
        else f"Not proved: {target} was not met, but may be possible.",
    }[result.status]


def skipped_options(step: float) -> str:
    """A price list is a ladder: what lies between its rungs must not be quoted from it."""
    return (
        f"Options that divide the downtime by less than {step:g} are left out, so a target between "
        "two of these may cost less than the dearer one."
    )


def measures(path: Path) -> str:
    if path.length_km is None:
        return counted(path.hops, "hop")
    return f"{counted(path.hops, 'hop')}, {kilometres(path.length_km)}"


def kilometres(length: float) -> str:
    return f"{length:,.{0 if length >= 10 else 1}f} km"


def sharing(network: Network, result: Evaluation) -> Iterator[str]:
    index = derived(network, Index)
    count, names = len(result.paths), index.risk_names
    costs = [
        f"{thing(risk.kind, risk.id)} ({numbers.minutes(risk.unavailability)})"
        for risk in result.shared_risks
    ]
    if costs:
        what = "the path" if count == 1 else "every path"
        yield f"Each of these takes down {what}, in minutes a year: {listing(costs, 4)}."
    failing = {(risk.kind, risk.id) for risk in result.shared_risks}
    shared = {risk: n for risk, n in needed_by(index, result.paths).items() if n > 1}
    perfect = [
        thing(*names[r]) for r, n in shared.items() if n == count and names[r] not in failing
    ]
    some = [thing(*names[risk]) for risk, paths in shared.items() if paths < count]
    if perfect:
        yield f"On every path, but taken never to fail: {listing(perfect, 4)}."
    if some:
        yield f"Shared by some of the paths: {listing(some, 4)}."
    if count > 1 and not shared:
        yield "The paths share nothing but their ends."


def few(names: Sequence[str], most: int = 3) -> str:
    """A listing that never ends in "and 1 more"."""
    return listing(names, most + (len(names) == most + 1))


def nodes(names: Sequence[str]) -> str:
    """With the noun if they are numbers, which would otherwise read as a count."""
    noun = "node " if len(names) == 1 else "nodes "
    return noun * names[0].isdecimal() + few(names)


def cut_summary(cut: "Cut") -> str:
    return (
        f"{downtime(cut.probability)}: losing {listing(cut.links)} cuts off "
        f"{nodes(cut.cut_off)}. Likeliest cause: {cut.cause}."
    )


def amount(number: float) -> str:
    """A cost or a value: whole if it is, and else to the cent, or to three digits."""
    if number == round(number):
        return f"{number:,.0f}"
    return f"{number:,.2f}" if abs(number) >= 1 else f"{number:.3g}"


def at_most(bound: float) -> str:
    return amount(math.ceil(bound * 100) / 100)


def total(number: float, measure: Measure) -> str:
    units = {"cost": "", "length": " km", "latency": " ms", "hops": " link" + "s" * (number != 1)}
    return amount(round(number, 9)) + units[measure]


def optimised(value: float, bound: float, in_order: float | None) -> Iterator[str]:
    if value >= bound:
        yield f"Value {amount(value)}, proved the most that any plan is worth."
    else:
        gap = math.ceil((1 - value / bound) * 1000) / 10
        most = at_most(bound)
        near = f"at most {gap:g}% below the best"
        yield f"Value {amount(value)}, {near}: no plan is worth over {most}."
    if in_order is not None and value > in_order:
        share = f" (+{value / in_order - 1:.0%})" if in_order else ""
        yield f"That is {amount(value - in_order)} more than admitting in order{share}."
    elif in_order is not None:
        yield "Admitting in order is worth as much."
