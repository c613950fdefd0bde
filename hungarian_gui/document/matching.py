"""Finding the workers, jobs and pairs of one document in another."""

from collections.abc import Iterable

from hungarian_gui.document.model import JOBS, WORKERS, Document, Pair, Pairs


def positions(source: Document, target: Document, axis: int) -> dict[int, int]:
    """Where each member of `source` stands in `target`: by identity, or else by name."""
    old, new = source.members(axis), target.members(axis)
    by_key = {member.key: index for index, member in enumerate(new)}
    found = {index: by_key[member.key] for index, member in enumerate(old) if member.key in by_key}
    if len(found) < len(old):
        used = set(found.values())
        by_label = {label: at for at, label in enumerate(target.labels[axis]) if at not in used}
        for index, label in enumerate(source.labels[axis]):
            if index not in found and label in by_label:
                found[index] = by_label[label]
    return found


def carry_pairs(pairs: Iterable[Pair], source: Document, target: Document) -> Pairs:
    """The pairs of `source` whose worker and job are both in `target`, in its positions."""
    if source.workers is target.workers and source.jobs is target.jobs:
        return tuple(sorted(pairs))
    workers, jobs = positions(source, target, WORKERS), positions(source, target, JOBS)
    return tuple(sorted((workers[w], jobs[j]) for w, j in pairs if w in workers and j in jobs))
