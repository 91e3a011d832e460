"""The findings as rows of figures."""

import statistics
from collections.abc import Iterator

from ninepath.routing.request import Method
from ninepath.study.intervals import Interval, interval
from ninepath.study.runs import METHODS, POINTS, Findings, Run

Row = dict[str, object]


def request_counts(found: Findings) -> list[int]:
    most = len(found.runs["exact"][0].statuses)
    return [most * point // POINTS for point in range(1, POINTS + 1)]


def acceptance(found: Findings, method: Method, requests: int) -> Interval:
    return interval([_ratio(run, requests) for run in found.runs[method]])


def milliseconds(found: Findings, method: Method) -> float | None:
    """Processor time a request. The INLP's is on its sample, and capped by its time limit."""
    if method == "inlp":
        return 1000 * statistics.fmean(t.seconds for t in found.inlp) if found.inlp else None
    return 1000 * statistics.fmean(run.seconds / len(run.statuses) for run in found.runs[method])


def _ratio(run: Run, requests: int) -> float:
    return run.statuses[:requests].count("met") / requests


def _rounded(name: str, figures: Interval) -> Row:
    names = name, "ci95_low", "ci95_high"
    return {key: round(value, 6) for key, value in zip(names, figures, strict=True)}


def _acceptance_rows(found: Findings) -> Iterator[Row]:
    for method, runs in found.runs.items():
        for count in request_counts(found):
            yield {
                "method": method,
                "requests": count,
                "seeds": len(runs),
                **_rounded("acceptance_ratio", acceptance(found, method, count)),
                "unproved": sum(run.statuses[:count].count("unproved") for run in runs),
            }


def _difference_rows(found: Findings) -> Iterator[Row]:
    """Paired by seed, so they are far sharper than a look at two intervals."""
    count = request_counts(found)[-1]
    for method in METHODS:
        pairs = zip(found.runs["mma"], found.runs[method], strict=True)
        leads = [_ratio(mma, count) - _ratio(other, count) for mma, other in pairs]
        if method != "mma":
            yield {"against": method, **_rounded("mma_ahead_by", interval(leads, least=-1))}


def _time_rows(found: Findings) -> Iterator[Row]:
    methods: tuple[Method, ...] = ("inlp", *METHODS)
    times = {method: milliseconds(found, method) for method in methods}
    yield {
        **{f"{method}_ms": ms and round(ms, 5) for method, ms in times.items()},
        "inlp_requests": len(found.inlp),
        "inlp_timed_out": sum(trial.timed_out for trial in found.inlp),
    }


def _inlp_rows(found: Findings) -> Iterator[Row]:
    for trial in found.inlp:
        yield {
            "seed": trial.seed,
            **trial.demand._asdict(),
            "inlp_status": trial.status,
            "exact_status": trial.exact_status,
            "timed_out": trial.timed_out,
            "seconds": round(trial.seconds, 4),
        }


def tables_of(findings: list[Findings]) -> dict[str, list[Row]]:
    """By the name of their file."""
    makers = {
        "acceptance": _acceptance_rows,
        "differences": _difference_rows,
        "table1": _time_rows,
        "inlp": _inlp_rows,
    }
    return {
        name: [found.scenario._asdict() | row for found in findings for row in rows(found)]
        for name, rows in makers.items()
    }
