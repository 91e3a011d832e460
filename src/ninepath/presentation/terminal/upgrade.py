"""A choice of projects, laid out as a case for spending."""

from collections.abc import Iterator, Sequence

from ninepath.design.results import Upgrade, UpgradedDemand
from ninepath.errors import counted, listing
from ninepath.presentation import words
from ninepath.presentation.terminal import layout
from ninepath.presentation.words import amount

MOST_NAMED = 6
MOST_REASONS = 8
ASSUMPTION = "Capacity is not considered, and each demand is rerouted freely."


def lines(best: Upgrade) -> Iterator[str]:
    demands = [demand for demand in best.demands if isinstance(demand, UpgradedDemand)]
    yield from _verdict(best, demands)
    yield from _projects(best, demands)
    refused = sorted((d for d in demands if not d.accepted), key=lambda demand: -demand.value)
    for obstacle, title in (
        ("budget", "Within reach of other projects"),
        ("projects", "Out of reach, even with every project"),
        ("time", "Not settled before time ran out"),
    ):
        if some := [demand for demand in refused if demand.obstacle == obstacle]:
            yield from layout.heading(f"{title}: {_worth(some)}")
            yield from _by_reason(some)


def _verdict(best: Upgrade, demands: Sequence[UpgradedDemand]) -> Iterator[str]:
    before, after = sum(d.accepted_before for d in demands), sum(d.accepted for d in demands)
    if best.chosen:
        yield layout.line(
            f"Build {counted(len(best.chosen), 'project')} for {amount(best.price)}: the value "
            f"that can be met rises from {amount(best.value_before)} to {amount(best.value)}.",
            "good",
        )
        yield f"Of {counted(len(demands), 'demand')}, {after:,} can be met, up from {before:,}."
    else:
        start = "Build nothing" if best.value == best.value_bound else "No gain was found"
        yield layout.line(
            f"{start}: the value that can be met stays at {amount(best.value)}.", "strong"
        )
        yield f"Of {counted(len(demands), 'demand')}, {after:,} can be met."
    if best.value < best.value_bound:
        yield (
            f"Not proved: the search was cut short. No choice within the budget is worth more than "
            f"{words.at_most(best.value_bound)}. See --total-time-limit and --time-limit."
        )
    elif best.timed_out:
        yield "Proved: no choice within the budget is worth more."
        yield "Time ran out on the rest: a cheaper choice, or a better routing, may exist."
    else:
        cheapest = ", and no cheaper one as much" * bool(best.chosen)
        yield f"Proved: no choice within the budget is worth more{cheapest}."
    if best.invalid:
        yield f"Left out: {counted(best.invalid, 'bad row')} of demands."


def _projects(best: Upgrade, demands: Sequence[UpgradedDemand]) -> Iterator[str]:
    won = sorted((d for d in demands if d.accepted > d.accepted_before), key=lambda d: -d.value)
    if best.projects:
        yield from layout.heading("Projects, and what would be lost if one alone were dropped:")
    for project in sorted(best.projects, key=lambda project: -project.value):
        lost = [demand for demand in won if project.id in demand.depends_on]
        yield f"  {project.id}, for {amount(project.price)}: {_worth(lost)}"
        yield from _names(lost)
    if shared := [demand for demand in won if len(demand.depends_on) > 1]:
        yield f"  Counted under each of several projects: {_worth(shared)}"
    if either := [demand for demand in won if not demand.depends_on]:
        yield f"  Gained, and kept if any one project is dropped: {_worth(either)}"
        yield from _names(either)


def _by_reason(demands: Sequence[UpgradedDemand]) -> Iterator[str]:
    groups: dict[str, list[UpgradedDemand]] = {}
    for demand in demands:
        groups.setdefault(_reason(demand), []).append(demand)
    ordered = sorted(groups, key=lambda reason: -sum(demand.value for demand in groups[reason]))
    for reason in ordered[:MOST_REASONS]:
        yield from [f"  {reason}: {_worth(groups[reason])}"] if reason else ()
        yield from _names(groups[reason])
    if rest := [demand for reason in ordered[MOST_REASONS:] for demand in groups[reason]]:
        yield f"  Others, which --json lists: {_worth(rest)}"


def _reason(demand: UpgradedDemand) -> str:
    if demand.would_need:
        return f"With {listing(demand.would_need, MOST_NAMED)} as well"
    if demand.risks_in_the_way:
        worst = demand.risks_in_the_way[0]
        return f"Most in the way is {words.thing(worst.kind, worst.id)}"
    return "No routing keeps to the rules and limits" if demand.obstacle == "projects" else ""


def _worth(demands: Sequence[UpgradedDemand]) -> str:
    return f"{counted(len(demands), 'demand')} worth {amount(sum(d.value for d in demands))}"


def _names(demands: Sequence[UpgradedDemand]) -> list[str]:
    names = [d.id or f"{d.source} to {d.target} (row {d.row})" for d in demands]
    return [layout.line(f"    {words.few(names, MOST_NAMED)}", hang=4)] if names else []
