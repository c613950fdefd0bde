"""Independent answers, and random problems to ask them about. Nothing here uses the solver."""

import itertools
import sys
from collections import Counter
from fractions import Fraction

import numpy as np
from scipy import optimize, sparse

HUGE = sys.float_info.max
KINDS = (
    "ties",
    "zeros",
    "whole",
    "tenths",
    "doubles",
    "products",
    "distances",
    "stand-ins",
    "near ties",
    "denormal",
    "wild",
    "int64",
)


def random_costs(rng, shape, kind):
    small = rng.integers(0, 4, shape)
    if kind == "ties":
        return small
    if kind == "zeros":
        return small * 0
    if kind == "whole":
        return rng.integers(-50, 100, shape)
    if kind == "tenths":
        return rng.integers(-3, 12, shape) / 10
    if kind == "doubles":
        return rng.normal(size=shape)
    if kind == "products":
        return np.outer(rng.integers(1, 99, shape[0]), rng.integers(1, 99, shape[1])) + small
    if kind == "distances":
        return np.abs(
            rng.random((shape[0], 1)) - rng.random(shape[1]) + 0.1j * rng.random(shape[1])
        )
    if kind == "stand-ins":
        big = rng.choice([1e9, 1e15, 1e18, 1e32, 3e32, HUGE, -HUGE, -1e32], 2)
        ordinary = rng.random(shape) if rng.random() < 0.5 else small
        return np.where(rng.random(shape) < rng.random(), rng.choice(big, shape), ordinary)
    if kind == "near ties":
        return rng.integers(1, 4, shape) / 3 + small * 2.0**-52
    if kind == "denormal":
        return rng.integers(-9, 9, shape) * 5e-324 + (small == 0) * rng.integers(2)
    if kind == "wild":
        return np.ldexp(rng.normal(size=shape), rng.choice(rng.integers(-1070, 1020, 4), shape))
    return rng.choice([0, 2**62, -(2**62), 2**53], shape) + small


def random_case(rng, longest=4, kind=None, one_to_one=None, shortest=0):
    """The arguments of a Problem, with every rule in play some of the time."""
    workers, jobs = shape = tuple(rng.integers(shortest, longest + 1, 2).tolist())
    kind = kind or KINDS[rng.integers(len(KINDS))]
    one_to_one = rng.random() < 0.4 if one_to_one is None else one_to_one
    case = {
        "costs": random_costs(rng, shape, kind),
        "maximize": bool(rng.integers(2)),
        "forbidden": rng.random(shape) < rng.choice([0, 0, 0.2, 0.5, 1 - 2 / (longest + 1)]),
        "goal": ("total", "total", "fair", "even")[rng.integers(4)],
    }
    for side, count in (("worker", workers), ("job", jobs)):
        most = rng.integers(1, 2 if one_to_one else rng.integers(2, 6), count)
        most[rng.random(count) < rng.choice([0, 0.2])] = 0
        case[f"{side}_max"] = most
        case[f"{side}_min"] = rng.integers(0, most + 1) * rng.integers(2)
    pins = []
    for _ in range(rng.choice([0, 0, 1, 3]) if workers and jobs else 0):
        pin = int(rng.integers(workers)), int(rng.integers(jobs))
        if pin not in pins and obeys({**case, "pinned": []}, [*pins, pin]):
            pins.append(pin)
    return {**case, "pinned": pins}


def loads(case, plan):
    workers, jobs = Counter(pair[0] for pair in plan), Counter(pair[1] for pair in plan)
    rows, columns = case["costs"].shape
    return [workers[row] for row in range(rows)], [jobs[column] for column in range(columns)]


def obeys(case, plan):
    workers, jobs = loads(case, plan)
    return (
        set(case["pinned"]) <= set(plan)
        and not any(case["forbidden"][pair] for pair in plan)
        and all(workers <= case["worker_max"])
        and all(jobs <= case["job_max"])
    )


def exact_costs(case):
    """Lower is better. Sheets of tenths mean tenths; any other double means itself."""
    costs = case["costs"]
    allowed = costs[~case["forbidden"]].tolist()
    tenths = all(abs(cost) < 1e6 and round(cost, 1) == cost for cost in allowed)
    sign = -1 if case["maximize"] else 1
    return {
        pair: sign * Fraction(str(cost) if tenths else cost.item())
        for pair, cost in np.ndenumerate(costs)
    }


def rank(case, plan, costs=None):
    """The four criteria, lower being better."""
    costs = exact_costs(case) if costs is None else costs
    workers, jobs = loads(case, plan)
    missing = np.concatenate((case["worker_min"] - workers, case["job_min"] - jobs))
    goal = 0
    if case["goal"] == "fair":
        goal = max((costs[pair] for pair in plan), default=0)
    elif case["goal"] == "even":
        goal = sum(load**2 for load in workers)
    return int(missing[missing > 0].sum()), -len(plan), goal, sum(costs[pair] for pair in plan)


def all_plans(case):
    """Every plan that obeys the rules, with its rank."""
    plans = [()]
    for worker, most in enumerate(case["worker_max"]):
        cells = [(worker, job) for job in np.flatnonzero(~case["forbidden"][worker]).tolist()]
        pins = {pin for pin in case["pinned"] if pin[0] == worker}
        rows = [
            row
            for size in range(most + 1)
            for row in itertools.combinations(cells, size)
            if pins <= set(row)
        ]
        plans = [
            plan + row
            for plan in plans
            for row in rows
            if all(sum(pair[1] == job for pair in plan) < case["job_max"][job] for _, job in row)
        ]
    costs = exact_costs(case)
    return {plan: rank(case, plan, costs) for plan in plans}


def as_double(number):
    try:
        return float(number)
    except OverflowError:
        return np.inf if number > 0 else -np.inf


def rank_by_milp(case):
    """The best rank, one mixed-integer program per criterion. For whole costs."""
    workers, jobs = case["costs"].shape
    cells, nodes, steps = workers * jobs, workers + jobs, int(case["worker_max"].max())
    costs = case["costs"].ravel() * (-1 if case["maximize"] else 1)
    # Variables: cells, shortfall per node, each worker's first, second... pair, the worst cost.
    sizes = cells, nodes, workers * steps, 1

    def row(*parts):
        height = next(part.shape[0] for part in parts if part is not None)
        parts += (None,) * (4 - len(parts))
        return sparse.hstack(
            [
                sparse.csr_array((height, size) if part is None else part)
                for part, size in zip(parts, sizes, strict=True)
            ]
        )

    by_worker = sparse.kron(sparse.eye(workers), np.ones((1, jobs)))
    load = sparse.vstack((by_worker, sparse.kron(np.ones((1, workers)), sparse.eye(jobs))))
    least = np.concatenate((case["worker_min"], case["job_min"]))
    constraints = [
        (row(load), 0, np.concatenate((case["worker_max"], case["job_max"]))),
        (row(load, sparse.eye(nodes)), least, np.inf),
        (row(by_worker, None, -sparse.kron(sparse.eye(workers), np.ones((1, steps)))), 0, 0),
    ]
    lower = np.zeros(sum(sizes))
    lower[[worker * jobs + job for worker, job in case["pinned"]]] = 1
    upper = np.concatenate((~case["forbidden"].ravel(), least, np.ones(sizes[2]), [np.inf]))
    goal = row(np.zeros((1, cells)))
    if case["goal"] == "fair":
        lifted = sparse.diags((costs - costs.min()).astype(float))
        constraints.append((row(lifted, None, None, -np.ones((cells, 1))), -np.inf, 0))
        goal = row(None, None, None, np.ones((1, 1)))
    elif case["goal"] == "even":
        goal = row(None, None, np.tile(2 * np.arange(steps) + 1, (1, workers)))
    objectives = row(None, np.ones((1, nodes))), row(-np.ones((1, cells))), goal, row(costs[None])
    for objective in objectives:
        result = optimize.milp(
            objective.toarray()[0],
            constraints=constraints,
            bounds=(lower, upper),
            integrality=1,
            options={"mip_rel_gap": 0},
        )
        constraints.append((objective, -np.inf, round(result.fun)))
    return rank(case, [divmod(int(cell), jobs) for cell in np.flatnonzero(result.x[:cells] > 0.5)])
