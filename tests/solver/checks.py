"""Each function holds one part of the solver against the list of all plans of a tiny case."""

import dataclasses
import itertools
import math
from fractions import Fraction

import numpy as np
import pytest

from solver import Problem, alternatives, replan, solve, switch_prices, verify
from solver.analysis.absences import absences
from solver.analysis.replanning import replan_steps
from solver.analysis.shortages import shortages
from solver.analysis.standing import as_solution, compare
from solver.analysis.switch import switch
from solver.verification import total_bound
from tests.solver.oracles import (
    KINDS,
    all_plans,
    as_double,
    exact_costs,
    loads,
    obeys,
    random_costs,
)
from tests.solver.oracles import rank as rank_of


def real_total(case, rank):
    return as_double(rank[3] * (-1 if case["maximize"] else 1))


def contenders(plans):
    """The plans as good as the best on criteria 1 to 3, with their totals."""
    best = min(plans.values())
    return {plan: rank[3] for plan, rank in plans.items() if rank[:3] == best[:3]}


def pick(plans, rng):
    return list(plans)[rng.integers(len(plans))]


def kept(baseline, plan):
    return len(set(baseline) & set(plan))


def check_solve(case, plans, rng):
    problem, best = Problem(**case), min(plans.values())
    one_to_one = max([0, *case["worker_max"], *case["job_max"]]) <= 1
    for method in ("auto", "matrix", "graph") if one_to_one else ("auto",):
        records = []
        solution = solve(problem, method, on_phase=records.append)
        assert plans[solution.pairs] == best
        assert solution == solve(problem, method)
        assert solution.total == real_total(case, best)
        assert solution.total == records[-1].bound == total_bound(problem, solution)
        assert verify(problem, solution)


def check_verify(case, plans, rng):
    problem, best = Problem(**case), min(plans.values())
    solution = solve(problem)
    closest = sorted(plans, key=plans.get)[:6]
    for plan in (*closest, pick(plans, rng), pick(plans, rng)):
        claimed = dataclasses.replace(solution, pairs=plan, total=real_total(case, plans[plan]))
        assert verify(problem, claimed) == (plans[plan] == best)


def check_start(case, plans, rng):
    problem, best = Problem(**case), min(plans.values())
    costs = random_costs(rng, problem.shape, KINDS[rng.integers(len(KINDS))])
    most = rng.integers(1, 3, 2)
    stranger = solve(Problem(costs, rng.random() < 0.5, worker_max=most[0], job_max=most[1]))
    for start in (stranger, dataclasses.replace(solve(problem), pairs=pick(plans, rng))):
        solution = solve(problem, start=start)
        assert plans[solution.pairs] == best
        assert verify(problem, solution)
        ties = (plan for plan, rank in plans.items() if rank == best)
        assert kept(start.pairs, solution.pairs) == max(kept(start.pairs, plan) for plan in ties)


def check_switches(case, plans, rng):
    problem, best = Problem(**case), min(plans.values())
    solution = solve(problem)
    prices = switch_prices(problem, solution)
    for pair in np.ndindex(problem.shape):
        inside = pair in solution.pairs
        changed = {plan: rank for plan, rank in plans.items() if (pair in plan) != inside}
        answer = switch(problem, solution, *pair)
        if not changed:
            assert prices[pair] == answer.price == math.inf
            assert answer.obstacle not in (None, "shortfall", "fewer_pairs", "fairness")
            continue
        rank = min(changed.values())
        worse = [place for place in range(3) if rank[place] != best[place]]
        price = math.inf if worse else as_double(rank[3] - best[3])
        assert answer.price == price
        assert prices[pair] == pytest.approx(price, rel=1e-11, abs=0)
        assert answer.obstacle == (
            ("shortfall", "fewer_pairs", "fairness")[worse[0]] if worse else None
        )
        assert (answer.removed if inside else answer.added)[0] == pair
        plan = tuple(sorted(set(solution.pairs) - set(answer.removed) | set(answer.added)))
        assert changed[plan] == rank
        ties = (other for other in changed if changed[other] == rank)
        assert kept(solution.pairs, plan) == max(kept(solution.pairs, other) for other in ties)


def check_alternatives(case, plans, rng):
    totals = contenders(plans)
    found = list(itertools.islice(alternatives(Problem(**case)), 30))
    assert len({solution.pairs for solution in found}) == len(found)
    assert [totals[solution.pairs] for solution in found] == sorted(totals.values())[:30]
    assert all(solution.total == real_total(case, plans[solution.pairs]) for solution in found)


def check_replan(case, plans, rng):
    problem, totals = Problem(**case), contenders(plans)
    baseline = pick(totals if rng.random() < 0.7 else plans, rng)
    points = {plan: (len(baseline) - kept(baseline, plan), totals[plan]) for plan in totals}
    assert points[replan(problem, baseline).pairs] == min(points.values())
    for cost in (0, 1, 0.5, 2.0**-52, 2.0**70):
        weighed = {
            plan: (total + changes * Fraction(cost), changes)
            for plan, (changes, total) in points.items()
        }
        solution = replan(problem, baseline, cost)
        assert weighed[solution.pairs] == min(weighed.values())
        assert solution.total == real_total(case, plans[solution.pairs])
    steps = [points[solution.pairs] for solution in replan_steps(problem, baseline)]
    assert steps[0] == min(points.values())
    assert steps[-1] == min(points.values(), key=lambda point: point[::-1])
    for before, after in itertools.pairwise(steps):
        assert before[0] < after[0]
        assert (
            before[1] > after[1] == min(t for changes, t in points.values() if changes <= after[0])
        )


def check_shortages(case, plans, rng):
    problem = Problem(**case)
    solution = solve(problem)
    found, plan_loads = shortages(problem, solution), loads(case, solution.pairs)
    for axis, of_minimum, key in (
        (0, True, "worker_min"),
        (1, True, "job_min"),
        (1, False, "job_max"),
    ):
        groups = [one for one in found if (one.axis, one.of_minimum) == (axis, of_minimum)]
        missing = np.maximum(case[key] - plan_loads[axis], 0)
        assert sum(one.needed - one.covered for one in groups) == missing.sum()
        for one in groups:
            assert one.needed == case[key][list(one.group)].sum() > one.covered
            assert one.covered == max(sum(p[axis] in one.group for p in plan) for plan in plans)
            most = case["worker_max" if axis else "job_max"]
            allowed = ~(case["forbidden"].T if axis else case["forbidden"])[list(one.group)]
            assert one.partners == tuple(np.flatnonzero(allowed.any(axis=0) & (most > 0)))
            plain = not one.pinned_elsewhere and not one.once_only
            assert plain == (one.covered == most[list(one.partners)].sum())
            outside = {pin[1 - axis] for pin in case["pinned"] if pin[axis] not in one.group}
            assert set(one.pinned_elsewhere) <= outside


def without_worker(case, worker):
    present = np.arange(len(case["costs"])) != worker
    limits = {key: case[key] * present for key in ("worker_min", "worker_max")}
    return case | limits | {"pinned": [pin for pin in case["pinned"] if pin[0] != worker]}


def check_absences(case, plans, rng):
    problem = Problem(**case)
    solution, costs = solve(problem), exact_costs(case)
    before = np.array(loads(case, solution.pairs)[1])
    for worker, absence in enumerate(absences(problem, solution)):
        after = all_plans(without_worker(case, worker))
        rank = min(after.values())
        price = as_double(rank[3] - sum(costs[pair] for pair in solution.pairs))
        assert absence.price == pytest.approx(price, rel=1e-8, abs=0)
        if -rank[1] == len(solution.pairs):
            assert absence.lost_jobs == ()
        else:
            near = (p for p in after if after[p][:3] == rank[:3])
            losses = {tuple(np.flatnonzero(loads(case, plan)[1] < before)) for plan in near}
            assert absence.lost_jobs in losses


def check_standing(case, plans, rng):
    problem, best = Problem(**case), min(plans.values())
    solution = solve(problem)
    for plan in (pick(plans, rng), pick(contenders(plans), rng)):
        rank, standing = plans[plan], compare(problem, solution, plan)
        assert standing.allowed
        assert standing.covers == (rank[:2] == best[:2])
        assert not plan or standing.as_fair == (rank[2] <= best[2])
        assert (
            standing.best == (rank == best) == verify(problem, as_solution(problem, solution, plan))
        )
        assert standing.total == real_total(case, rank)


def edited(case, rng):
    """The case after one thing that a planner might do."""
    case = {key: np.array(value) if key != "pinned" else list(value) for key, value in case.items()}
    case["maximize"], case["goal"] = bool(case["maximize"]), str(case["goal"])
    pair, other = (tuple(rng.integers(case["costs"].shape).tolist()) for _ in range(2))
    side = rng.integers(2)
    name = ("worker", "job")[side]
    match rng.integers(7):
        case 0 | 1:
            case["costs"][pair] = case["costs"][other]
        case 2 if pair not in case["pinned"]:
            case["forbidden"][pair] ^= True
        case 3 if pair not in case["pinned"] and obeys(case, [*case["pinned"], pair]):
            case["pinned"].append(pair)
        case 4:
            case[f"{name}_min"][pair[side]] = 0
            case[f"{name}_max"][pair[side]] = rng.integers(3)
            case["pinned"] = [pin for pin in case["pinned"] if pin[side] != pair[side]]
        case 5:
            case["goal"] = ("total", "fair", "even")[rng.integers(3)]
        case 6:
            case["maximize"] = not case["maximize"]
    return case


def check_edits(case, rng):
    """For cases too large to list: a warm start must do as well as a cold one."""
    solution = solve(Problem(**case))
    for _ in range(4):
        case = edited(case, rng)
        problem = Problem(**case)
        before, cold, solution = solution, solve(problem), solve(problem, start=solution)
        assert verify(problem, cold)
        assert verify(problem, solution)
        assert solution.total == cold.total
        assert kept(before.pairs, solution.pairs) >= kept(before.pairs, cold.pairs)
        assert (solution.pairs == before.pairs) == compare(problem, cold, before.pairs).best


def check_analyses_by_solving(case, rng):
    """For cases too large to list: each analysis must agree with solving the changed problem."""
    problem, sign = Problem(**case), -1 if case["maximize"] else 1
    solution = solve(problem)
    prices, costs = switch_prices(problem, solution), exact_costs(case)
    best = rank_of(case, solution.pairs, costs)
    outside = [tuple(rng.integers(problem.shape).tolist()) for _ in range(2)]
    for pair in (*outside, *solution.pairs[-2:]):
        answer, changed = switch(problem, solution, *pair), dict(case)
        assert prices[pair] == pytest.approx(answer.price, rel=1e-11, abs=0)
        if answer.added or answer.removed:
            if pair in solution.pairs:
                changed["forbidden"] = case["forbidden"].copy()
                changed["forbidden"][pair] = True
            else:
                changed["pinned"] = [*case["pinned"], pair]
            after = rank_of(case, solve(Problem(**changed)).pairs, costs)
            assert answer.price == (
                as_double(after[3] - best[3]) if after[:3] == best[:3] else math.inf
            )
    found = absences(problem, solution)
    for worker in rng.integers(problem.shape[0], size=3).tolist():
        after = rank_of(case, solve(Problem(**without_worker(case, worker))).pairs, costs)
        assert found[worker].price == pytest.approx(as_double(after[3] - best[3]), rel=1e-8, abs=0)
        assert bool(found[worker].lost_jobs) == (after[1] != best[1])
    plans = list(itertools.islice(alternatives(problem), 4))
    ranks = [rank_of(case, plan.pairs, costs) for plan in plans]
    assert ranks == sorted(ranks)
    assert all(other[:3] == best[:3] for other in ranks)
    if len(plans) > 1:
        gap = as_double(ranks[1][3] - best[3])
        assert min(prices[pair] for pair in solution.pairs) == pytest.approx(gap, rel=1e-11, abs=0)
        assert replan(problem, plans[-1].pairs).pairs == plans[-1].pairs
        assert sign * replan(problem, plans[-1].pairs, 0.25).total <= sign * plans[-1].total
