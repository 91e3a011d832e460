import pytest

from ninepath.study.intervals import interval, t_quantile


@pytest.mark.parametrize(
    ("freedom", "true"), [(1, 12.706), (5, 2.571), (7, 2.365), (19, 2.093), (99, 1.984)]
)
def test_the_quantiles_are_students(freedom, true):
    assert t_quantile(freedom) == pytest.approx(true, rel=1e-3)


def test_an_interval_is_the_mean_and_t_standard_errors_either_side():
    half = 4.303 * 0.1 / 3**0.5
    assert interval([0.4, 0.5, 0.6]) == pytest.approx((0.5, 0.5 - half, 0.5 + half))


def test_an_interval_stays_among_the_possible_values():
    assert interval([0.1, 0.9]) == (0.5, 0, 1)
