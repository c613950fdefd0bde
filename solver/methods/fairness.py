"""Goal "fair": the best worst pair that loses no coverage.

Source: the threshold method for bottleneck assignment (Garfinkel, 1971), by bisection.
Invariant: the best plan found so far has full coverage, and a failed trial has shown that
nothing up to `failed` does. The search ends when no cost lies between the two.
Departure: trials come from a sample of the costs in between, so the matrix is never sorted, and
the first trials are at a hint: an earlier worst pair, or the worst of each node's best cells.
"""

import math
from typing import Any

import numpy as np

from solver.arrays import Ints, Mask, Numbers, loads_of, row_blocks
from solver.methods.coverage import Network
from solver.phases import WorstPairFound
from solver.rules import Rules
from solver.run import Run
from solver.solution import Cover
from solver.table import Table

_SAMPLE = 4096


def worst_cell(table: Table, plan: Ints) -> int:
    return int(plan[table.units(plan).argmax()])


def no_worse_than(rules: Rules, table: Table, cell: int, strictly: bool = False) -> Rules:
    """The rules with every worse cell forbidden, and if `strictly` every equal one too."""
    return rules.forbidding(beyond(table, table.comparable.flat[cell], strictly))


def beyond(table: Table, limit: Any, inclusive: bool, rows: slice = slice(None)) -> Mask:
    costs = table.comparable[rows]
    if table.sign > 0:
        return np.asarray(costs >= limit if inclusive else costs > limit)
    return np.asarray(costs <= limit if inclusive else costs < limit)


def fairest(
    rules: Rules, table: Table, cover: Cover, earlier: Ints | None, run: Run
) -> tuple[int, Cover | None]:
    """The worst cell of the fairest plan, and the best cover of all plans that do better.

    The cover is None if the worst cell is a pin. `cover.plan` must not be empty.
    """
    costs, wanted = table.comparable.reshape(-1), rules.coverage(cover.plan)
    worst = worst_cell(table, cover.plan)
    failed: Any = None
    fairer = None
    hints = _hints(rules, table, cover.plan, earlier, run)
    pin_cost = costs[worst_cell(table, rules.pins)] if len(rules.pins) else None
    candidates: Numbers = costs[:0]
    trials = 0

    def still_open(limits: Numbers) -> Numbers:
        keep = limits * table.sign < costs[worst] * table.sign
        if failed is not None:
            keep &= limits * table.sign > failed * table.sign
        if pin_cost is not None:
            keep &= limits * table.sign >= pin_cost * table.sign
        return np.asarray(limits[keep])

    while costs[worst] != pin_cost:
        hints, candidates = still_open(hints), still_open(candidates)
        if not len(hints) and not len(candidates):
            candidates = still_open(
                costs_between(rules, table, failed, costs[worst], pin_cost, run)
            )
        if len(hints) or len(candidates):
            limit = hints[0] if len(hints) else candidates[len(candidates) // 2]
            stricter = rules.forbidding(beyond(table, limit, False))
        elif fairer is None:
            limit, stricter = None, no_worse_than(rules, table, worst, strictly=True)
        else:
            break
        trials += 1
        network = Network(stricter, run)
        network.fill()
        plan = network.plan()
        if rules.coverage(plan) == wanted:
            worst = worst_cell(table, plan)
        else:
            failed, fairer = limit, Cover(plan, network.levels(plan))
    if run.on_phase:
        run.on_phase(WorstPairFound(float(costs[worst]), trials))
    return worst, None if costs[worst] == pin_cost else fairer


def _hints(rules: Rules, table: Table, plan: Ints, earlier: Ints | None, run: Run) -> Numbers:
    """Likely limits, each followed by the next better cost, which would confirm it."""
    workers = rules.shape[0]
    best = np.full(sum(rules.shape), np.inf)
    for rows, _ in row_blocks(rules.shape):
        run.check()
        block = table.values[rows] * table.sign
        if rules.forbidden is not None:
            block[rules.forbidden[rows]] = np.inf
        best[:workers][rows] = block.min(axis=1)
        np.minimum(best[workers:], block.min(axis=0), out=best[workers:])
    best[loads_of(plan, rules.shape) == 0] = -np.inf
    full = loads_of(plan, rules.shape) >= rules.room + rules.pinned_load
    sides = [side for side in (slice(workers), slice(workers, None)) if full[side].all()]
    likely = [max(best[side].max() for side in sides)] if sides else []
    if earlier is not None and len(earlier):
        likely.insert(0, (table.values.reshape(-1)[earlier] * table.sign).max())
    limits = [limit for hint in likely for limit in (hint, math.nextafter(hint, -math.inf))]
    hints = np.array(limits, float) * table.sign
    return hints[np.isfinite(hints)].astype(table.comparable.dtype)


def costs_between(
    rules: Rules, table: Table, failed: Any, worst: Any, pin: Any, run: Run
) -> Numbers:
    """Some allowed costs that are worse than `failed`, no better than `pin` and beat `worst`."""
    blocks = list(row_blocks(rules.shape))
    found = []
    for rows, _ in blocks:
        run.check()
        between = ~beyond(table, worst, True, rows)
        if failed is not None:
            between &= beyond(table, failed, False, rows)
        if pin is not None:
            between &= beyond(table, pin, True, rows)
        if rules.forbidden is not None:
            between &= ~rules.forbidden[rows]
        costs = table.comparable[rows][between]
        found.append(costs[:: 1 + len(costs) * len(blocks) // _SAMPLE].copy())
    return np.unique(np.concatenate(found))
