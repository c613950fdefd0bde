"""The document: an immutable value, so any thread may read it while the planner edits on."""

import itertools
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hungarian_gui.document.units import Unit
from solver import Problem

Pair = tuple[int, int]
Pairs = tuple[Pair, ...]
Goal = Literal["total", "fair", "even"]

WORKERS, JOBS = 0, 1  # the axes of the cost matrix

MAXIMUM_TITLES = ("Max jobs", "People needed")  # by axis

_keys = itertools.count()


@dataclass(frozen=True)
class Member:
    """A worker or a job. A job's maximum is its "People needed"."""

    name: str
    minimum: int = 0
    maximum: int = 1
    absent: bool = False  # a worker away or a job cancelled; the limits stay underneath
    # Follows the member through renames and insertions. It is not saved.
    key: int = field(default_factory=_keys.__next__, compare=False, repr=False)

    @property
    def limits(self) -> tuple[int, int]:
        """The minimum and maximum in force."""
        return (0, 0) if self.absent else (self.minimum, self.maximum)


@dataclass(frozen=True)
class Scenario:
    """A named copy of a document, holding no scenarios itself, and the plan it showed."""

    name: str
    document: "Document"
    plan: Pairs = ()


@dataclass(frozen=True, eq=False)
class Document:
    """Takes ownership of its arrays and makes them read-only."""

    workers: tuple[Member, ...]
    jobs: tuple[Member, ...]
    costs: NDArray[np.float64]  # finite, or NaN for a blank cell, which no plan uses
    forbidden: NDArray[np.bool_]  # marked not allowed; the cost stays underneath
    pins: frozenset[Pair] = frozenset()
    maximize: bool = False
    goal: Goal = "total"
    unit: Unit = field(default_factory=Unit)
    agreed: Pairs | None = None  # the plan that changes are counted from
    adopted: Pairs | None = None  # a plan chosen over the best, shown while it fits the rules
    scenarios: tuple[Scenario, ...] = ()

    def __post_init__(self) -> None:
        if not self.costs.shape == self.forbidden.shape == self.shape:
            raise ValueError(f"{self.shape} names do not fit {self.costs.shape} costs")
        self.costs.flags.writeable = False
        self.forbidden.flags.writeable = False

    @classmethod
    def from_table(
        cls, workers: Iterable[str], jobs: Iterable[str], costs: ArrayLike
    ) -> "Document":
        """A one-to-one document. Infinite costs become cells marked not allowed."""
        rows, columns = tuple(map(Member, workers)), tuple(map(Member, jobs))
        values = np.array(costs, dtype=np.float64, order="C").reshape(len(rows), len(columns))
        forbidden = np.isinf(values)
        values[forbidden] = np.nan
        return cls(rows, columns, values, forbidden)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.workers), len(self.jobs)

    def members(self, axis: int) -> tuple[Member, ...]:
        return self.jobs if axis == JOBS else self.workers

    @cached_property
    def labels(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Worker and job names, with repeats told apart as "Smith" and "Smith (2)"."""
        return _distinct_names(self.workers), _distinct_names(self.jobs)

    def pair_name(self, pair: Pair) -> str:
        return f"{self.labels[WORKERS][pair[0]]} on {self.labels[JOBS][pair[1]]}"

    @cached_property
    def problem(self) -> Problem:
        """Reads the whole matrix, so the window asks for it off the GUI thread."""
        unusable = np.isnan(self.costs)
        unusable |= self.forbidden
        return Problem(
            self.costs,
            maximize=self.maximize,
            forbidden=unusable if unusable.any() else None,
            pinned=sorted(self.pins),
            worker_min=[worker.limits[0] for worker in self.workers],
            worker_max=[worker.limits[1] for worker in self.workers],
            job_min=[job.limits[0] for job in self.jobs],
            job_max=[job.limits[1] for job in self.jobs],
            goal=self.goal,
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Document):
            return NotImplemented
        plain = ("workers", "jobs", "pins", "maximize", "goal", "unit", "agreed", "adopted")
        return (
            all(getattr(self, name) == getattr(other, name) for name in (*plain, "scenarios"))
            and np.array_equal(self.costs, other.costs, equal_nan=True)
            and np.array_equal(self.forbidden, other.forbidden)
        )


def _distinct_names(members: Sequence[Member]) -> tuple[str, ...]:
    taken = {member.name for member in members}
    if len(taken) == len(members):
        return tuple(member.name for member in members)
    seen: Counter[str] = Counter()
    labels = []
    for member in members:
        label = member.name
        seen[member.name] += 1
        if seen[member.name] > 1:
            while (label := f"{member.name} ({seen[member.name]})") in taken:
                seen[member.name] += 1
            taken.add(label)
        labels.append(label)
    return tuple(labels)
