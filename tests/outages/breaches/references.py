"""The chance of a breach by other means. A risk is (MTTF, MTTR, the paths that it hits)."""

import math
import random

import numpy as np

import ninepath


def connection(risks):
    """A network of parallel links that fail by those risks alone, and its paths."""
    paths = sorted({path for *_, hit in risks for path in hit})
    groups = [{"id": n, "mttf_hours": r[0], "mttr_hours": r[1]} for n, r in enumerate(risks)]
    links = [
        {"id": f"P{path}", "source": "A", "target": "B", "availability": 1}
        | {"risks": [number for number, (*_, hit) in enumerate(risks) if path in hit]}
        for path in paths
    ]
    return ninepath.Network(links, risks=groups), [[f"link:P{path}"] for path in paths]


def poisson(mean, count):
    if mean == 0:
        return np.eye(1, count)[0]
    return np.exp([k * math.log(mean) - mean - math.lgamma(k + 1) for k in range(count)])


def for_one_risk(mttf, mttr, period, downtime):
    """Down for longer if more failures fit in the uptime than repairs in the downtime."""
    means = (period - downtime) / mttf, downtime / mttr
    count = int(2 * max(means)) + 200
    failures, repairs = (poisson(mean, count) for mean in means)
    at_least = np.cumsum(failures[::-1])[::-1]
    down = mttr / (mttf + mttr)
    return down * repairs @ at_least + (1 - down) * repairs[:-1] @ at_least[1:]


def by_uniformisation(risks, period, downtime):
    """On every up and down state: the uptime and the downtime each count their own jumps."""
    states = np.arange(2 ** len(risks))
    chances, rates = np.ones(len(states)), np.zeros((len(states), len(states)))
    masks = np.zeros(len(states), int)
    for number, (mttf, mttr, hit) in enumerate(risks):
        has_failed = states >> number & 1 == 1
        chances *= np.where(has_failed, mttr, mttf) / (mttf + mttr)
        rates[states, states ^ 1 << number] = np.where(has_failed, 1 / mttr, 1 / mttf)
        masks |= has_failed * sum(1 << path for path in hit)
    is_down, fastest = masks == masks[-1], rates.sum(axis=1).max()
    jump = rates / fastest + np.diag(1 - rates.sum(axis=1) / fastest)
    means = fastest * (period - downtime), fastest * downtime
    ups, downs = (int(mean + 9 * math.sqrt(mean) + 30) for mean in means)
    up_jumps = np.cumsum(poisson(means[0], ups + downs + 1)[::-1])[::-1]
    down_jumps = poisson(means[1], downs)
    # Row k: the chain after `step` jumps, k of them from states that are down.
    rows, total = np.zeros((downs, len(states))), 0.0
    rows[0] = chances
    for step in range(ups + downs):
        counts = np.arange(min(step + 1, downs))
        total += rows[counts] @ is_down @ (down_jumps[counts] * up_jumps[step - counts])
        moved = rows * ~is_down
        moved[1:] += rows[:-1] * is_down
        rows = moved @ jump
    return total


def simulated_downtimes(risks, period, count, seed):
    """Of one long history, cut into periods."""
    rng, end = random.Random(seed), period * count
    changes = []
    for mttf, mttr, hit in risks:
        time = rng.expovariate(1 / mttf)
        while time < end:
            changes += [(time, 1, hit), (time := time + rng.expovariate(1 / mttr), -1, hit)]
            time += rng.expovariate(1 / mttf)
    failed = dict.fromkeys((path for *_, hit in risks for path in hit), 0)
    times, totals = [0.0], [0.0]
    for time, change, hit in sorted(changes):
        totals.append(totals[-1] + (time - times[-1]) * all(failed.values()))
        times.append(time)
        for path in hit:
            failed[path] += change
    return np.diff(np.interp(np.arange(count + 1) * period, times, totals))
