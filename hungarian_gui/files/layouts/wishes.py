"""Ranked choices from a form: one person a row, with jobs named in order of preference."""

import math
import re
from collections import Counter
from dataclasses import replace

import numpy as np

from hungarian_gui.document.model import Member
from hungarian_gui.document.units import Unit
from hungarian_gui.document.words import listed
from hungarian_gui.files import bounds, notation
from hungarian_gui.files.addresses import column_name
from hungarian_gui.files.cells import BLANK, NUMBER, TEXT, Cells, Lines, is_date, lines, take
from hungarian_gui.files.choices import Choices
from hungarian_gui.files.findings import Findings, quoted_list
from hungarian_gui.files.layouts import labels, limits, vocabulary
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
_GRADES = notation.word_set("high medium low good fair poor ok yes no maybe expert basic")
_SEPARATORS = ("\n", ";", "|", ">", ",", " / ")
_NUMBERING = re.compile(r"^\d{1,2}[.)] +")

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
    ranked = _headed_columns(cells, rows[:_SAMPLE], top) if is_headed else []
    joined = None if len(ranked) > 1 else _joined_column(cells, rows[:_SAMPLE], top, is_told)
    if len(ranked) < 2 and not joined:
        ranked = _only_choice(cells, rows[:_SAMPLE], top) if is_headed else []
        ranked = ranked or _columns_sharing_words(
            cells, block.rows[:_SAMPLE], block.columns, is_told
        )
        if not ranked:
            return None
    used = [joined[0]] if joined else ranked
    if choices.job_labels is None:
        below = {spelling_key(text) for at in used for text in cells.texts(rows[:_SAMPLE], at)}
        if joined:
            below = {spelling_key(part) for text in below for part in _split(text, joined[1])}
        first = _split(top[used[0]], joined[1])[:1] if joined else [top[at] for at in used]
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
    limits.apply(cells, workers, given, len(jobs), findings)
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


def _headed_columns(cells: Cells, rows: Lines, headings: dict[int, str]) -> list[int]:
    """The columns headed like "Choice 2" or "Second preference", best first."""
    ranks: dict[int, int] = {}
    for column, heading in headings.items():
        words = vocabulary.words(heading)
        places = [int(word) for word in words if word.isdecimal() and len(word) < 3]
        places += [
            notation.ORDINALS[word]
            for word in re.findall(r"\w+", heading.casefold())
            if word in notation.ORDINALS
        ]
        is_plain = (
            vocabulary.mentions(heading, vocabulary.CHOICES) or "wunsch" in heading.casefold()
        )
        is_ordinal = bool(re.fullmatch(r"\d+(st|nd|rd|th)|[a-z]+", heading.casefold()))
        is_weak = is_ordinal or vocabulary.mentions(heading, vocabulary.WEAK_CHOICES)
        kinds = cells.kinds[rows, column]
        is_wordy = (kinds == TEXT).sum() >= (kinds == NUMBER).sum()
        is_reason = vocabulary.mentions(heading, notation.word_set("why reason comment comments"))
        if places and not is_reason and (is_plain or (is_weak and is_wordy)):
            ranks[column] = places[-1]
    columns = sorted(ranks, key=ranks.__getitem__)
    numbers = cells.rough(rows, lines(*sorted(columns)))
    has_ties = any(
        len(set(given)) < len(given) for given in (row[np.isfinite(row)] for row in numbers)
    )
    is_priced = (numbers[np.isfinite(numbers)] % 1).any()
    return (
        []
        if is_priced or (has_ties and len(rows) < 20) or len(set(ranks.values())) < 2
        else columns
    )


def _only_choice(cells: Cells, rows: Lines, headings: dict[int, str]) -> list[int]:
    """A form that asked for one wish. Beside numbers, that column is a list's instead."""
    asked = [
        at for at, heading in headings.items() if vocabulary.mentions(heading, vocabulary.CHOICES)
    ]
    has_numbers = (take(cells.kinds, rows, lines(*headings)) == NUMBER).any()
    return asked if len(asked) == 1 and not has_numbers else []


def _joined_column(
    cells: Cells, rows: Lines, headings: dict[int, str], is_told: bool
) -> tuple[int, str] | None:
    """A column in which each cell lists several jobs, and what separates them."""
    kinds = take(cells.kinds, rows, lines(*headings))
    has_numbers = ((kinds >= NUMBER).sum(0) > (kinds == TEXT).sum(0)).sum() > 1
    best: tuple[float, int, str] | None = None
    for column, heading in headings.items():
        texts = [text for text in cells.texts(rows, column) if text.strip()]
        is_asked = vocabulary.mentions(heading, vocabulary.CHOICES | vocabulary.WEAK_CHOICES)
        if (has_numbers and not (is_asked or is_told)) or (
            vocabulary.heads_names(heading) and vocabulary.side_of(heading) == "worker"
        ):
            continue
        for separator in _SEPARATORS:
            lists = [_split(text, separator) for text in texts]
            parts = Counter(spelling_key(part) for each in lists for part in each)
            several = sum(len(each) > 1 for each in lists)
            are_amounts = separator == "," and all(map(notation.take_apart, texts))
            if several and several >= len(lists) / 3 and not are_amounts:
                reuse = parts.total() / len(parts)
                if (reuse >= 1.5 or is_asked or is_told) and (
                    best is None or reuse + 9 * is_asked > best[0]
                ):
                    best = (reuse + 9 * is_asked, column, separator)
                break
    if best is None:
        return None
    # Beside a column of amounts, "Smith, J." is a name in a list of pairs.
    answers = [set(_split(text, best[2])) for text in set(cells.texts(rows, best[1]))]
    is_mixed = sum(map(len, answers)) >= 1.3 * len(set().union(*answers))
    return best[1:] if is_mixed or is_told or best[0] > 9 else None


def _split(text: str, separator: str) -> list[str]:
    return [_NUMBERING.sub("", part.strip()) for part in text.split(separator) if part.strip()]


def _columns_sharing_words(cells: Cells, rows: Lines, columns: Lines, is_told: bool) -> list[int]:
    """Without telling headings, choices show by the same jobs turning up in several columns."""
    kinds = take(cells.kinds, rows, columns)
    is_wordy = (kinds == TEXT).sum(0) > (kinds >= NUMBER).sum(0)
    words = {
        at: [spelling_key(text) for text in cells.texts(rows, at)]
        for at in columns[is_wordy].tolist()
    }
    words = {at: texts for at, texts in words.items() if not any(map(is_date, texts[:3]))}
    seen = Counter(word for texts in words.values() for word in set(texts) - {""})
    shared = [
        at
        for at, texts in words.items()
        if sum(seen[word] > 1 for word in texts) > sum(map(bool, texts)) / 2
    ]
    answers = [
        [word for word in row if word] for row in zip(*(words[at] for at in shared), strict=True)
    ]
    are_ranks = sum(len(set(row)) == len(row) for row in answers) > 0.8 * len(rows)
    are_grades = all(
        word in _GRADES or notation.take_apart(word) for row in answers[1:] for word in row
    )
    if (
        len(shared) > 1
        and are_ranks
        and not are_grades
        and (is_told or (kinds == NUMBER).any(0).sum() < 2)
    ):
        return shared
    return (
        [at for at in columns[1:].tolist() if (cells.kinds[rows, at] != BLANK).any()]
        if is_told
        else []
    )


def _wishes(cells: Cells, rows: Lines, columns: list[int], separator: str | None) -> Wishes:
    texts = [cells.texts(rows, column) for column in columns]
    wishes = []
    for at in cells.watch.rows(len(rows), 50):
        answers = _split(texts[0][at], separator) if separator else [column[at] for column in texts]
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
