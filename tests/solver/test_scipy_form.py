import numpy as np
import pytest
import scipy.optimize

from solver import linear_sum_assignment


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (1, 1), (5, 9), (9, 5), (150, 130)])
@pytest.mark.parametrize("maximize", [False, True])
def test_same_results(shape, maximize):
    costs = np.random.default_rng(0).normal(size=shape)
    ours = linear_sum_assignment(cost_matrix=costs, maximize=maximize)
    for mine, theirs in zip(
        ours, scipy.optimize.linear_sum_assignment(costs, maximize), strict=True
    ):
        assert mine.dtype == theirs.dtype
        assert mine.tolist() == theirs.tolist()


@pytest.mark.parametrize(
    ("costs", "maximize"),
    [
        ([1, 2], False),
        ([], False),
        (np.zeros((2, 2, 2)), False),
        ([[1, np.nan]], False),
        ([[1, None]], False),
        ([[1, -np.inf]], False),
        ([[1, np.inf]], True),
        ([[1, np.inf], [2, np.inf]], False),
        ([[np.inf], [np.inf]], False),
        ([[1, 2], [3]], False),
        ([["a", "b"]], False),
        (np.array([["a", "b"]]), False),
        (np.array([[1, 2]], object), False),
        (np.array([[1j]]), False),
    ],
)
def test_same_exceptions(costs, maximize):
    with pytest.raises((ValueError, TypeError)) as theirs:
        scipy.optimize.linear_sum_assignment(costs, maximize)
    with pytest.raises(theirs.type) as ours:
        linear_sum_assignment(costs, maximize)
    assert str(ours.value)[:20] == str(theirs.value)[:20]
