from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ninepath import InputError, numbers


@pytest.mark.parametrize(
    "typed", [0.9999, 99.99, Fraction(9999, 10_000), "99.99", "99.99%", " 99.99 % ", "9.999e-1"]
)
def test_a_target_reads_the_same_however_it_is_typed(typed):
    assert numbers.complement(numbers.to_probability(typed, bare_percent=True)) == 1e-4


@pytest.mark.parametrize("typed", [1.5, -0.1, 101, "101%", float("nan"), "inf", "high", True, ""])
def test_what_is_no_probability_is_refused(typed):
    with pytest.raises(InputError):
        numbers.to_probability(typed, bare_percent=True)


@given(st.floats(0, 1) | st.decimals(0, 1, places=12).map(float))
def test_the_quick_complement_is_the_decimal_one(probability):
    assert numbers.float_complement(probability) == numbers.complement(probability)


@given(st.integers(1, 99_999), st.integers(5, 14), st.floats(-1e-3, 1e-3))
def test_a_printed_figure_reaches_the_target_only_if_it_meets_it(digits, exponent, offset):
    goal = float(f"{digits}e-{exponent}")
    down = goal * (1 + offset)
    shown, asked = numbers.percent(down, goal), numbers.target_percent(goal)
    assert (Decimal(shown[:-1]) >= Decimal(asked[:-1])) == numbers.meets(down, goal)


def test_a_near_miss_is_rounded_against_the_connection():
    down = 1.00001e-4
    assert numbers.percent(down) == "99.9899%"
    assert numbers.nines(down) == "3.9 nines"
    assert numbers.minutes(down) == "52.6"
    assert (numbers.percent(1e-4), numbers.nines(1e-4)) == ("99.99%", "4.0 nines")
