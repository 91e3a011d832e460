"""Means with 95% confidence intervals, by Student's t."""

import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

# Up to here, by degrees of freedom, the series below is too rough.
_FIRST_QUANTILES = {1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776, 5: 2.571, 6: 2.447}


class Interval(NamedTuple):
    mean: float
    low: float
    high: float


def interval(values: Sequence[float], least: float = 0.0) -> Interval:
    """For two or more values, which lie between `least` and 1."""
    mean = statistics.fmean(values)
    half = t_quantile(len(values) - 1) * statistics.stdev(values) / math.sqrt(len(values))
    return Interval(mean, max(least, mean - half), min(1.0, mean + half))


def t_quantile(freedom: int) -> float:
    """At 0.975, to about three digits, by the Cornish-Fisher expansion."""
    z = statistics.NormalDist().inv_cdf(0.975)
    return _FIRST_QUANTILES.get(freedom) or (
        z
        + (z**3 + z) / (4 * freedom)
        + (5 * z**5 + 16 * z**3 + 3 * z) / (96 * freedom**2)
        + (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / (384 * freedom**3)
    )
