"""Availability figures: read in decimal, compared in unavailability, never rounded up."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal, InvalidOperation
from numbers import Rational

from ninepath.errors import InputError

HOURS_A_YEAR = 8760
MINUTES_A_YEAR = HOURS_A_YEAR * 60
TIE = 1e-9
"""A target is met, and two cuts tie, within this relative difference in unavailability."""
GAP = 1e-7
"""An optimum is proved to this relative difference in unavailability."""
LEAST_BARE_PERCENT = 50
"""Without a % sign, 99.9 is a percentage. 1.5 is more likely a slip, and is refused."""

# Our own context: the caller's may have few digits.
EXACT = Context(prec=400)


def to_decimal(value: object) -> Decimal:
    """A finite number as it was typed: the float 0.1 is one tenth."""
    if isinstance(value, bool):
        raise InputError(f"{value!r} is not a number.")
    if isinstance(value, Rational) and value.denominator != 1:
        value = EXACT.divide(int(value.numerator), int(value.denominator))
    try:
        number = value if isinstance(value, Decimal) else Decimal(str(value).strip())
    except (InvalidOperation, ValueError):
        raise InputError(f"{value!r:.80} is not a number.") from None
    if not number.is_finite() or math.isinf(float(number)):
        raise InputError(f"{value!s:.80} is not a finite number.")
    return number


def to_probability(value: object, *, bare_percent: bool = False) -> Decimal:
    """A probability from 0.9999 or "99.99%" and, with `bare_percent`, from 99.99."""
    if isinstance(value, str) and value.strip().endswith("%"):
        number = EXACT.divide(to_decimal(value.strip()[:-1]), 100)
    else:
        number = to_decimal(value)
        if LEAST_BARE_PERCENT <= number <= 100:
            if not bare_percent:
                raise InputError(f"{value} is not between 0 and 1. For a percentage, add a % sign.")
            number = EXACT.divide(number, 100)
    if not 0 <= number <= 1:
        raise InputError(f"{value!s:.80} is not between 0 and 1, or 0% and 100%.")
    return number.copy_abs()


def complement(probability: Decimal | float) -> float:
    """1 - probability, taken in decimal, so that 0.999999999 leaves exactly 1e-9."""
    return float(EXACT.subtract(1, to_decimal(probability)))


def float_complement(probability: float) -> float:
    """`complement` of a float in [0, 1], quickly if it was typed with up to 15 decimals."""
    scaled = round(probability * 1e15)
    return (10**15 - scaled) / 1e15 if scaled / 1e15 == probability else complement(probability)


def weight_of(unavailability: float) -> float:
    """-log(availability), which adds up along a path."""
    return math.inf if unavailability >= 1 else -math.log1p(-unavailability)


def meets(unavailability: float, target: float) -> bool:
    return unavailability <= target * (1 + TIE)


def _denoised(unavailability: float) -> Decimal:
    # Twelve digits drop the float's noise, and are finer than TIE.
    return Decimal(f"{unavailability:.11e}")


def percent(unavailability: float, target: float | None = None) -> str:
    """The availability as a percentage, rounded down.

    It shows three digits of the unavailability, and more where it takes more to see on which
    side of the `target` unavailability it falls.
    """
    if target is not None and target < unavailability and meets(unavailability, target):
        unavailability = target
    down = _denoised(unavailability)
    for digits in range(3, 13):
        shown = Context(prec=digits, rounding=ROUND_CEILING).plus(down)
        if target is None or unavailability > target or shown <= _denoised(target):
            break
    return _as_percent(shown)


def target_percent(target: float) -> str:
    """A target unavailability as the percentage that was asked for."""
    return _as_percent(_denoised(target))


def bound_percent(bound: float) -> str:
    """A bound on unavailability as the most availability that it leaves, so rounded up."""
    return _as_percent(Context(prec=3, rounding=ROUND_FLOOR).plus(_denoised(bound)))


def _as_percent(unavailability: Decimal) -> str:
    return f"{EXACT.multiply(EXACT.subtract(1, unavailability), 100).normalize(EXACT):f}%"


def nines(unavailability: float, target: float | None = None) -> str:
    """The number of nines, rounded down: "4.3 nines"."""
    if target is not None and target < unavailability and meets(unavailability, target):
        unavailability = target
    if unavailability <= 0:
        return "never down"
    count = EXACT.minus(_denoised(unavailability).log10(Context(prec=20)))
    return f"{count.quantize(Decimal('0.1'), ROUND_FLOOR, EXACT)} nines"


def minutes(unavailability: float) -> str:
    """The minutes of downtime a year, rounded up to three digits or to a whole minute."""
    exact = EXACT.multiply(_denoised(unavailability), MINUTES_A_YEAR)
    shown = Context(prec=max(3, exact.adjusted() + 1), rounding=ROUND_CEILING).plus(exact)
    return f"{shown.normalize(EXACT):,f}" if shown >= Decimal("0.001") else f"{float(shown):.3g}"
