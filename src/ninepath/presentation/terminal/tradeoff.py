"""A price list, laid out for a person."""

from collections.abc import Iterator

from ninepath import numbers
from ninepath.errors import counted
from ninepath.presentation import words
from ninepath.presentation.terminal import layout, route
from ninepath.routing.request import Options
from ninepath.routing.result import Result
from ninepath.routing.tradeoffs import Tradeoff


def lines(prices: Tradeoff, request: Options) -> Iterator[str]:
    ends = f"from {prices.source} to {prices.target}"
    if not prices.options:
        found = "there is no routing" if prices.complete else "no routing was found"
        yield layout.verdict(" ".join([f"No options: {found} {ends}.", *prices.notes]), False)
        return
    proof = "each proved the least for its availability" if prices.complete else "not all proved"
    yield layout.line(
        f"{counted(len(prices.options), 'option')} {ends} by {prices.minimize}, {proof}, "
        f"with {route.allowed(request)}.",
        "strong",
    )
    yield from prices.notes
    yield ""
    yield from _table(prices)
    if prices.step > 1 and len(prices.options) > 1:
        yield ""
        yield f"{words.skipped_options(prices.step)} --step 1 lists them all."
    for number, option in enumerate(prices.options, 1):
        yield from layout.heading(
            f"Option {number}: {words.total(option.total or 0, prices.minimize)}"
        )
        yield from _paths(option)


def _table(prices: Tradeoff) -> list[str]:
    header = (
        "option",
        prices.minimize,
        "more",
        "availability",
        "minutes/year",
        "paths",
        "slowest",
        "",
    )
    rows: list[tuple[str, ...]] = []
    before = None
    for number, option in enumerate(prices.options, 1):
        total = option.total or 0.0
        latencies = [path.latency_ms for path in option.paths if path.latency_ms is not None]
        row = (
            str(number),
            words.total(total, prices.minimize),
            "" if before is None else f"+{words.amount(round(total - before, 9))}",
            numbers.percent(option.unavailability),
            numbers.minutes(option.unavailability),
            str(len(option.paths)),
            f"{max(latencies):.2f} ms" if len(latencies) == len(option.paths) else "-",
            "unproved" * option.timed_out,
        )
        rows.append(row)
        before = total
    return layout.headed_table(
        header, rows, {*header} - {"availability", ""}, [["slowest"], ["more"], ["minutes/year"]]
    )


def _paths(option: Result) -> Iterator[str]:
    for path in option.paths:
        yield f"  {' > '.join(path.nodes)}"
        yield f"    {route.measures_of(path)}"
    inner = [
        r
        for r in option.shared_risks
        if r.kind != "node" or r.id not in (option.source, option.target)
    ]
    if len(option.paths) > 1 and inner:
        names = words.few([words.thing(risk.kind, risk.id) for risk in inner])
        yield f"  All paths need {names}."
