"""Reloading a file while keeping, by name, the rules that the planner has set since."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hungarian_gui.document import contradictions
from hungarian_gui.document.matching import carry_pairs, positions
from hungarian_gui.document.model import JOBS, WORKERS, Document, Member
from hungarian_gui.document.words import listed


def merge(base: Document, mine: Document, fresh: Document) -> tuple[Document, list[str]]:
    """`fresh` with each rule in which `mine` departs from `base`, the file as last seen.

    Also gives a note for whatever could not be kept.
    """
    base_pins = set(carry_pairs(base.pins, base, mine))
    pins = set(fresh.pins) - set(carry_pairs(base_pins - mine.pins, mine, fresh))
    pins |= set(carry_pairs(mine.pins - base_pins, mine, fresh))
    fields: dict[str, Any] = {
        name: getattr(mine, name)
        for name in ("maximize", "goal", "scenarios")
        if getattr(mine, name) != getattr(base, name)
    }
    for name in ("agreed", "adopted"):
        if (pairs := getattr(mine, name)) != getattr(base, name):
            fields[name] = None if pairs is None else carry_pairs(pairs, mine, fresh)
    merged = replace(
        fresh,
        workers=_members(base, mine, fresh, WORKERS),
        jobs=_members(base, mine, fresh, JOBS),
        forbidden=_marks(base, mine, fresh),
        pins=frozenset(pins),
        **fields,
    )
    lost = [
        f"{mine.labels[WORKERS][worker]} on {mine.labels[JOBS][job]}"
        for worker, job in sorted(_orphans(mine, fresh))
    ]
    broken = sorted({pin for clash in contradictions.find_all(merged) for pin in clash.pins})
    lost += [f"{merged.labels[WORKERS][w]} on {merged.labels[JOBS][j]}" for w, j in broken]
    notes = [f"These pins no longer fit and were lifted: {listed(lost)}."] if lost else []
    return replace(merged, pins=merged.pins.difference(broken)), notes


def _orphans(mine: Document, fresh: Document) -> set[tuple[int, int]]:
    workers, jobs = positions(mine, fresh, WORKERS), positions(mine, fresh, JOBS)
    return {pin for pin in mine.pins if pin[0] not in workers or pin[1] not in jobs}


def _members(base: Document, mine: Document, fresh: Document, axis: int) -> tuple[Member, ...]:
    members = list(fresh.members(axis))
    in_base = positions(mine, base, axis)
    for index, at in positions(mine, fresh, axis).items():
        ours = mine.members(axis)[index]
        was = base.members(axis)[in_base[index]] if index in in_base else Member("")
        kept = {
            name: getattr(ours, name)
            for name in ("minimum", "maximum", "absent")
            if getattr(ours, name) != getattr(was, name)
        }
        member = replace(members[at], key=ours.key, **kept)
        members[at] = replace(member, minimum=min(member.minimum, member.maximum))
    return tuple(members)


def _marks(base: Document, mine: Document, fresh: Document) -> NDArray[np.bool_]:
    was = _aligned(base.forbidden, base, mine)
    marked = _aligned(mine.forbidden & ~was, mine, fresh)
    lifted = _aligned(was & ~mine.forbidden, mine, fresh) & ~np.isnan(fresh.costs)
    return fresh.forbidden & ~lifted | marked


def _aligned(mask: NDArray[np.bool_], source: Document, target: Document) -> NDArray[np.bool_]:
    across = [positions(source, target, axis) for axis in (WORKERS, JOBS)]
    aligned = np.zeros(target.shape, np.bool_)
    aligned[np.ix_(*(list(side.values()) for side in across))] = mask[
        np.ix_(*(list(side) for side in across))
    ]
    return aligned
