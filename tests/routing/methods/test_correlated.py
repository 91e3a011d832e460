import pytest

from ninepath import InputError, Network
from ninepath.network.failures.correlation import check_correlation
from ninepath.routing.scores import _PaperFigures

MARKS = ["increasing", "increasing", "decreasing", "decreasing", None, None]
FIGURES = [0.9, 0.99, 0.8, 0.7, 0.6, 0.6]
NETWORK = Network(
    {"source": "A", "target": "B", "availability": figure, "correlation": mark}
    for figure, mark in zip(FIGURES, MARKS, strict=True)
)


@pytest.mark.parametrize(
    ("links", "expected"),
    [
        ([], 1),
        ([0, 1], 0.99),
        ([2], 0.8),
        ([2, 2], 0.8),
        ([2, 3], 0.56**2),
        ([4, 5], 0.36),
        (range(6), 0.99 * 0.56**2 * 0.36),
    ],
)
def test_f_is_the_product_of_its_three_factors(links, expected):
    joint = _PaperFigures(NETWORK).section_viii(frozenset(links))
    assert float(joint) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("model", ["independent", "single-failure"])
def test_correlation_under_another_model_names_paper(model):
    check_correlation(NETWORK, "paper")
    with pytest.raises(InputError, match=r"L1.*'paper'"):
        check_correlation(NETWORK, model)
