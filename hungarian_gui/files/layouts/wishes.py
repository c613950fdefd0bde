"""Ranked choices from a form: one person a row, with jobs named in order of preference."""

import math
import re
from dataclasses import replace

import numpy as np

from hungarian_gui.document.model import WORKERS, Member
from hungarian_gui.document.units import Unit
from hungarian_gui.document.words import listed
from hungarian_gui.files import bounds, notation
from hungarian_gui.files.addresses import column_name
from hungarian_gui.files.cells import Cells, Lines, is_date, lines
from hungarian_gui.files.choices import Choices
from hungarian_gui.files.findings import Findings, quoted_list
from hungarian_gui.files.layouts import labels, limits, vocabulary, wish_columns
from hungarian_gui.files.layouts.blocks import Block, without_repeats
from hungarian_gui.files.layouts.draft import (
    Draft,
    doubt_near_spellings,
    merge_spellings,
    numbered,
    patch,
    spelling_key,
)

_SAMPLE = 200
_WIDEST = 200
_NO_WISH = notation.word_set("- – — n/a na none no_preference no_choice any keine")

Wishes = list[list[tuple[int, str]]]  # each person's ranks and jobs


def read(cells: Cells, block: Block, choices: Choices) -> Draft | None:
    if not 1 < len(block.columns) <= _WIDEST:
        return None
    is_told = choices.layout == "choices"
    top = dict(zip(block.columns.tolist(), cells.across(block.rows[0], block.columns), strict=True))
    is_headed = choices.job_labels is not False
    rows = without_repeats(cells, block.rows[1:], block.rows[0], block.columns)
    if not rows.size:
        return None
    findings = Findings()
    ranked = wish_columns.by_heading(cells, rows[:_SAMPLE], top) if is_headed else []
    joined = (
        None if len(ranked) > 1 else wish_columns.joined_column(cells, rows[:_SAMPLE], top, is_told)
    )
    if len(ranked) < 2 and not joined:
        ranked = wish_columns.only_choice(cells, rows[:_SAMPLE], top) if is_headed else []
        ranked = ranked or wish_columns.sharing_words(
            cells, block.rows[:_SAMPLE], block.columns, is_told
        )
        if not ranked:
            return None
    used = [joined[0]] if joined else ranked
    if choices.job_labels is None:
        below = {spelling_key(text) for at in used for text in cells.texts(rows[:_SAMPLE], at)}
        if joined:
            below = {
                spelling_key(part) for text in below for part in wish_columns.split(text, joined[1])
            }
        first = (
            wish_columns.split(top[used[0]], joined[1])[:1] if joined else [top[at] for at in used]
        )
        is_headed = not below & {spelling_key(text) for text in first if text}
    if not is_headed:
        rows, top = block.rows, dict.fromkeys(top, "")
    limiting = {
        at: limit for at in top if at not in used and (limit := vocabulary.limit_of(top[at]))
    }
    others = {at: heading for at, heading in top.items() if at not in (*used, *limiting)}
    if not others:
        return None
    naming, names = labels.row_names(cells, rows, others, choices.worker_column)
    kept = _latest_answers(cells, rows, names, others, findings)
    rows, names = rows[kept], [names[at] for at in kept]
    cells.report_broken(rows, lines(*sorted({*used, *naming})), findings)

    wishes = _wishes(cells, rows, used, joined[1] if joined else None)
    is_ranked = not joined or _is_ranked(top[joined[0]])
    jobs, places = merge_spellings([job for person in wishes for _, job in person], findings)
    is_asked = any(vocabulary.mentions(top[at], vocabulary.CHOICES) for at in used)
    answered = sum(
        len(person) > 1 and bool(name) for person, name in zip(wishes, names, strict=True)
    )
    if not jobs or (answered < len(rows) / 2 and not (is_asked or is_told)):
        return None
    doubt_near_spellings(jobs, places, findings)
    bounds.check_size(len(rows), len(jobs))
    costs = np.full((len(rows), len(jobs)), math.nan)
    place = iter(places)
    for worker, person in enumerate(wishes):
        for rank, _ in person:
            job = next(place)
            costs[worker, job] = np.fmin(costs[worker, job], rank if is_ranked else 1)
    where = f"column{'s' * (len(used) > 1)} {listed([column_name(at) for at in used], 10)}"
    meaning = (
        "a first choice counts 1, a second 2 and so on" if is_ranked else "each job named counts 1"
    )
    rest = "counts 0" if choices.blank == "zero" else "is not allowed"
    findings.doubt(
        f"Read as {'ranked choices' if is_ranked else 'jobs that each can do'} from {where}, with "
        f"the names in column {column_name(naming[0])}: {meaning}, and a job not chosen {rest}."
    )
    if choices.blank == "zero":
        costs[np.isnan(costs)] = 0.0
    workers = numbered(names, "Worker")
    given = [
        limits.Given(
            top[column], limit, {at: (row, column) for at, row in enumerate(rows.tolist())}
        )
        for column, limit in limiting.items()
    ]
    limits.apply(cells, workers, WORKERS, given, len(jobs), findings)
    decided = replace(
        choices,
        layout="choices",
        transpose=bool(choices.transpose),
        worker_labels=True,
        job_labels=is_headed,
        worker_column=naming[0] if len(naming) == 1 else None,
    )
    patches = [
        patch("worker", rows, naming),
        patch("job", rows, used),
        patch("limit", rows, limiting),
    ]
    dropped = ["notes and other columns"] if len(others) > len(naming) else []
    unit = Unit(noun="rank" if is_ranked else "count")
    return Draft(
        block,
        workers,
        list(map(Member, jobs)),
        costs,
        unit,
        decided,
        findings,
        patches,
        dropped=dropped,
    )


def _wishes(cells: Cells, rows: Lines, columns: list[int], separator: str | None) -> Wishes:
    texts = [cells.texts(rows, column) for column in columns]
    wishes = []
    for at in cells.watch.rows(len(rows), 50):
        answers = (
            wish_columns.split(texts[0][at], separator)
            if separator
            else [column[at] for column in texts]
        )
        jobs = enumerate(map(cells.name, answers), start=1)
        wishes.append([(rank, job) for rank, job in jobs if job and job.casefold() not in _NO_WISH])
    return wishes


def _is_ranked(heading: str) -> bool:
    """Tick boxes are exported in the same way as a ranking, and only the question tells."""
    if vocabulary.mentions(heading, vocabulary.CHOICES | vocabulary.WEAK_CHOICES | {"order"}):
        return True
    return not (
        vocabulary.speaks_of_skills(heading)
        or vocabulary.mentions(heading, notation.word_set("can able apply"))
    )


def _latest_answers(
    cells: Cells, rows: Lines, names: list[str | None], headings: dict[int, str], findings: Findings
) -> list[int]:
    """People send a form again to correct it. Namesakes show by their email address or id."""
    stamps = [at for at in headings if is_date(cells.sheet.text(rows[0], at))]
    if not stamps:
        return list(range(len(rows)))
    identities = [
        cells.texts(rows, at)
        for at, heading in headings.items()
        if vocabulary.mentions(heading, notation.word_set("email mail username"))
        or (vocabulary.mentions(heading, vocabulary.IDS) and vocabulary.side_of(heading))
    ]
    times = cells.texts(rows, stamps[0])
    order = list(range(len(rows)))
    if all(re.match(r"\d{4}-\d\d-\d\d", time) for time in times):
        order.sort(key=times.__getitem__)
    latest = {
        (spelling_key(names[at] or "") or at, *(column[at].casefold() for column in identities)): at
        for at in order
    }
    kept = sorted(latest.values())
    if earlier := sorted(set(order) - set(kept)):
        again = quoted_list(names[at] or "" for at in earlier)
        findings.doubt(f"{again} answered more than once, and only the last answer counts.")
    return kept
