import pytest

from tests.kernels.exact.pairs.cases import PairCase

pytestmark = pytest.mark.kernels


def test_the_flow_and_its_tolls_never_hide_the_optimum():
    efforts = [PairCase(seed).with_rules().check() for seed in range(1000)]
    # A run for the shortest path, one for the flow, and two before the tolls; all twice.
    assert sum(runs > 8 and nodes == 0 for nodes, runs, _, _ in efforts) > 100


def test_the_tangent_for_sharing_never_hides_the_optimum():
    """Links this poor are often worth sharing."""
    for seed in range(400):
        PairCase(seed, scales=[[0.1, 0.1, 0.02, 0.005]]).check()
