"""Every answer against the list of all plans, on tiny problems with all rules and odd costs."""

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from tests.solver import checks
from tests.solver.oracles import all_plans, random_case

# The fixtures only choose a search, so they need no reset between examples.
examples = settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
seeds = st.integers(0, 2**32)

CHECKS = (
    checks.check_solve,
    checks.check_verify,
    checks.check_start,
    checks.check_switches,
    checks.check_alternatives,
    checks.check_replan,
    checks.check_absences,
)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("check", CHECKS)
@examples
@given(seed=seeds)
def test_both_searches(search, check, seed):
    rng = np.random.default_rng(seed)
    case = random_case(rng, shortest=seed % 3)
    check(case, all_plans(case), rng)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("check", [*CHECKS, checks.check_shortages, checks.check_standing])
@examples
@given(seed=seeds)
def test_the_method_auto_picks(check, seed):
    rng = np.random.default_rng(seed)
    case = random_case(rng, shortest=seed % 3)
    check(case, all_plans(case), rng)


def _is_decimal(number):
    return abs(number) < 2**50 and number != round(number) and round(number, 9) == number


@examples
@given(
    costs=arrays(
        float,
        st.tuples(st.integers(1, 4), st.integers(1, 4)),
        elements=st.floats(allow_nan=False, allow_infinity=False).filter(
            lambda number: not _is_decimal(number)
        ),
    ),
    maximize=st.booleans(),
)
def test_any_doubles_at_all(search, costs, maximize):
    workers, jobs = (np.ones(count, int) for count in costs.shape)
    case = {
        "costs": costs,
        "maximize": maximize,
        "forbidden": np.zeros(costs.shape, bool),
        "pinned": [],
        "goal": "total",
        "worker_min": 0 * workers,
        "worker_max": workers,
        "job_min": 0 * jobs,
        "job_max": jobs,
    }
    plans, rng = all_plans(case), np.random.default_rng(0)
    checks.check_solve(case, plans, rng)
    checks.check_verify(case, plans, rng)
