"""Sharing a pass over a large matrix between two cores."""

import os
import threading
from collections.abc import Callable
from typing import TypeVar

_Result = TypeVar("_Result")

_WORTH_A_THREAD = 1 << 19  # cells; starting one takes about as long as reading a fifth of these


def in_halves(
    work: Callable[[int, int], _Result], first: int, last: int, cells: int
) -> list[_Result]:
    """`work(first, last)`, in one part or two. The result must not depend on which."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    if cells < _WORTH_A_THREAD or (cores or 1) < 2:
        return [work(first, last)]
    middle = (first + last) // 2
    theirs: list[_Result] = []
    helper = threading.Thread(target=lambda: theirs.append(work(middle, last)))
    helper.start()
    try:
        mine = work(first, middle)
    finally:
        helper.join()
    return [mine, theirs[0] if theirs else work(middle, last)]
