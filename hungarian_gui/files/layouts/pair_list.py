"""One pair a line: a worker, a job and a value, in any order and among other columns."""

import itertools
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hungarian_gui.document.model import Member
from hungarian_gui.document.units import Unit
from hungarian_gui.document.words import counted, listed
from hungarian_gui.files import bounds, values
from hungarian_gui.files.addresses import column_name
from hungarian_gui.files.cells import BLANK, NUMBER, TEXT, Cells, Lines, is_date, lines, take
from hungarian_gui.files.choices import Choices
from hungarian_gui.files.errors import quoted
from hungarian_gui.files.findings import Findings, quoted_list
from hungarian_gui.files.layouts import labels, margins, vocabulary
from hungarian_gui.files.layouts.blocks import Block, without_repeats
from hungarian_gui.files.layouts.draft import Draft, doubt_near_spellings, merge_spellings, patch

_SAMPLE = 3000
_WIDEST = 40


class _Column(NamedTuple):
    index: int
    heading: str
    texts: list[str]  # of a sample of rows
    is_wordy: bool
    has_values: bool

    @property
    def variety(self) -> int:
        return len(set(self.texts) - {""})

    @property
    def repeats(self) -> bool:
        return 1 < self.variety <= 0.8 * len(self.texts)

    @property
    def heads_values(self) -> bool:
        return self.has_values and vocabulary.mentions(self.heading, vocabulary.VALUES)

    @property
    def side(self) -> vocabulary.Side | None:
        if self.is_wordy or vocabulary.heads_names(self.heading):
            is_other = vocabulary.limit_of(self.heading) or self.heads_values or not self.variety
            return None if is_other else vocabulary.side_of(self.heading)
        return None


class _Picks(NamedTuple):
    worker: _Column
    job: _Column
    value: _Column | None
    is_sure: bool


def read(cells: Cells, block: Block, choices: Choices) -> Draft | None:
    is_told = choices.layout == "list"
    if len(block.columns) < 2 or (len(block.columns) > _WIDEST and not is_told):
        return None
    is_headed = choices.job_labels
    if is_headed is None:
        first = cells.kinds[block.rows[0], block.columns]
        is_headed = not (first >= NUMBER).any() or (first == TEXT).sum() > max(
            2, (first == NUMBER).sum()
        )
    rows = block.rows[1:] if is_headed else block.rows
    if is_headed:
        rows = without_repeats(cells, rows, block.rows[0], block.columns)
    if not rows.size:
        return None
    headings = (
        cells.across(block.rows[0], block.columns) if is_headed else [""] * len(block.columns)
    )
    columns = [
        _profile(cells, rows, *each) for each in zip(block.columns.tolist(), headings, strict=True)
    ]
    picks = _pick(columns[:_WIDEST], choices)
    if picks is None:
        return None
    draft = _build(cells, block, rows, columns, picks, choices)
    if draft:
        draft.choices = replace(draft.choices, job_labels=bool(is_headed))
    return draft


def _profile(cells: Cells, rows: Lines, column: int, heading: str) -> _Column:
    if len(rows) > _SAMPLE:  # runs from all over, so that a sorted column shows its variety
        rows = np.concatenate([part[: _SAMPLE // 30] for part in np.array_split(rows, 30)])
    kinds = cells.kinds[rows, column]
    texts, numbers = (kinds == TEXT).sum(), (kinds == NUMBER).sum()
    has_values = (kinds >= NUMBER).sum() > texts or (
        numbers > 0 and vocabulary.mentions(heading, vocabulary.VALUES)
    )
    sample = [text.strip().casefold() for text in cells.texts(rows, column)]
    return _Column(column, heading, sample, bool(texts and not has_values), bool(has_values))


def _pick(columns: list[_Column], choices: Choices) -> _Picks | None:
    by_index = {column.index: column for column in columns}
    told = [
        by_index.get(at) if at is not None else None
        for at in (choices.worker_column, choices.job_column, choices.value_column)
    ]
    is_told = choices.layout == "list"
    if not is_told:
        told = [None, None, None]
    free = [column for column in columns if column not in told]
    worker = told[0] or _best_named(free, "worker")
    job = told[1] or _best_named(free, "job")
    is_named = bool(worker and job)
    if not (worker and job):
        keys = _key_columns(free, worker or job, is_told)
        if keys is None:
            return None
        worker, job = keys if worker or not job else keys[::-1]
    numeric = [
        column
        for column in free
        if column.has_values
        and column not in (worker, job)
        and not (vocabulary.limit_of(column.heading) and not column.heads_values)
        and (column.heads_values or not (column.side or vocabulary.is_attribute(column.heading)))
    ]
    headed = [
        column
        for column in numeric
        if column.heads_values and not any(map(str.isdigit, column.heading))
    ]
    if not is_told:
        both_repeat = worker.repeats and job.repeats
        is_pairs = _distinct(worker, job) >= 0.7 * len(worker.texts)
        if len(numeric) > 1 and not (both_repeat and (headed or (is_named and len(numeric) < 4))):
            if not (is_named and len(headed) == len(numeric) < 4):
                return None
        if not is_named and not (numeric and (is_pairs or headed)):
            return None
        if not numeric and len(columns) > 4:
            return None
    costs = [
        column
        for column in headed
        if vocabulary.mentions(column.heading, vocabulary.word_set("cost costs total"))
    ]
    value = told[2] or next(iter(costs or headed or numeric[::-1]), None)
    return _Picks(worker, job, value, is_named and (bool(told[2]) or len(numeric) == 1))


def _best_named(columns: list[_Column], side: vocabulary.Side) -> _Column | None:
    """A column of names is better than one of ids, and both are better than one of teams."""
    named = [column for column in columns if column.side == side]
    return max(
        named, key=lambda column: column.variety * (1.3 if column.is_wordy else 1), default=None
    )


def _key_columns(
    columns: list[_Column], known: _Column | None, is_told: bool
) -> tuple[_Column, _Column] | None:
    """Two columns whose entries repeat while their pairs do not. `known` comes first."""
    usable = [
        column
        for column in columns
        if column is not known
        and (column.is_wordy or vocabulary.heads_names(column.heading))
        and not vocabulary.is_attribute(column.heading)
        and not (
            known and column.side and column.side == known.side and column.variety >= known.variety
        )
    ]
    pairs = (
        [(known, other) for other in usable] if known else list(itertools.combinations(usable, 2))
    )
    three = len(columns) + (known is not None and known not in columns) == 3
    is_triple = three and any(column.heads_values for column in columns)
    repeating = [pair for pair in pairs if is_triple or (pair[0].repeats and pair[1].repeats)]
    if repeating or (is_told and pairs):
        return max(repeating or pairs, key=lambda pair: _distinct(*pair))
    others = [column for column in columns if column is not known]
    keys = ([known] if known else []) + others
    if len(keys) > 1 and (is_told or (three and _are_numbered_pairs(*keys))):
        return keys[0], keys[1]
    return None


def _are_numbered_pairs(first: _Column, second: _Column, third: _Column) -> bool:
    """Three columns in which a first one in order and a second one count off the pairs."""
    if not (first.repeats and second.repeats and all(map(str.isdigit, second.texts))):
        return False
    is_grouped = len(list(itertools.groupby(first.texts))) == first.variety
    is_whole = first.is_wordy or all(map(str.isdigit, first.texts))
    return (
        is_whole
        and is_grouped
        and third.has_values
        and _distinct(first, second) == len(first.texts) >= 6
    )


def _distinct(first: _Column, second: _Column) -> int:
    return len(set(zip(labels.filled_down(first.texts), second.texts, strict=True)))


def _build(
    cells: Cells, block: Block, rows: Lines, columns: list[_Column], picks: _Picks, choices: Choices
) -> Draft | None:
    findings = Findings()
    keys = [picks.worker.index, picks.job.index]
    rows, names, dropped = _named_rows(cells, rows, picks, findings)
    used = [*keys, *([picks.value.index] if picks.value else [])]
    for other in _companions(cells, rows, columns, picks, names, findings):
        used.append(other)
    is_pair = np.array(
        [worker is not None and job is not None for worker, job in zip(*names, strict=True)], bool
    )
    if not is_pair.any():
        return None
    members, positions = [], []
    for side in names:
        different, places = merge_spellings([name for name in side if name is not None], findings)
        doubt_near_spellings(different, places, findings)
        position = np.full(len(rows), -1)
        position[[name is not None for name in side]] = places
        members.append([Member(name) for name in different])
        positions.append(position)
    bounds.check_size(len(members[0]), min(len(members[1]), bounds.MAX_COLUMNS + 1))
    cells.report_broken(rows, lines(*sorted(keys)), findings)
    found = _values(cells, rows[is_pair], picks.value, choices, findings)
    costs = np.full((len(members[0]), len(members[1])), math.nan)
    _place(
        costs,
        [position[is_pair] for position in positions],
        found.array[:, 0],
        rows[is_pair],
        findings,
    )
    _settle_missing(costs, choices, findings)

    limits = [
        column
        for column in columns
        if column.index not in used and vocabulary.limit_of(column.heading)
    ]
    for column in limits:
        _apply_limit(cells, rows, column, members, positions, findings)
    if not picks.is_sure and choices.job_column is None:
        value = f" and values in {column_name(picks.value.index)}" if picks.value else ""
        findings.doubt(
            f"Read as a list of pairs, with workers in column {column_name(keys[0])}, "
            f"jobs in {column_name(keys[1])}{value}."
        )
    if unused := [
        column for column in columns if column.index not in used and column not in limits
    ]:
        headings = [
            quoted(column.heading) if column.heading else column_name(column.index)
            for column in unused
        ]
        findings.note(f"Columns left out: {listed(headings)}.")
        dropped.append("notes and other columns")
    decided = replace(
        choices,
        layout="list",
        transpose=bool(choices.transpose),
        worker_labels=True,
        worker_column=keys[0],
        job_column=keys[1],
        value_column=picks.value.index if picks.value else None,
        decimal_mark=found.decimal_mark,
        clock=found.clock,
    )
    listed_rows = frozenset(rows.tolist())
    patches = [
        patch(role, (), indexes)._replace(rows=listed_rows)
        for role, indexes in (
            ("worker", keys[:1]),
            ("job", keys[1:]),
            ("value", [picks.value.index] if picks.value else []),
            ("limit", [column.index for column in limits]),
        )
    ]
    hint = picks.value.heading if picks.value else ""
    return Draft(
        block, *members, costs, found.unit, decided, findings, patches, True, hint, dropped
    )


Names = list[list[str | None]]  # of the workers and of the jobs, row by row


def _named_rows(
    cells: Cells, rows: Lines, picks: _Picks, findings: Findings
) -> tuple[Lines, Names, list[str]]:
    """Without totals, and with a name that heads a group carried down it."""
    names: Names = []
    for column in picks[:2]:
        texts = cells.texts(rows, column.index)
        known = {text: cells.name(text) if text.strip() else None for text in set(texts)}
        names.append([known[text] for text in texts])
    has_value = (
        cells.kinds[rows, picks.value.index] != BLANK if picks.value else np.ones(len(rows), bool)
    )
    first = 0 if picks.worker.index < picks.job.index else 1
    totals, is_carried = [], False
    for at in [at for at, pair in enumerate(zip(*names, strict=True)) if None in pair]:
        given = names[0][at] or names[1][at] or ""
        is_marked = any(
            cells.sheet.text(rows[at], column.index).startswith("'") for column in picks[:2]
        )
        if (not given and not is_marked) or (vocabulary.is_total(given) and has_value[at]):
            totals.append(at)
        elif has_value[at] and names[first][at] is None and at and names[first][at - 1] is not None:
            names[first][at], is_carried = names[first][at - 1], True
        elif has_value[at] and picks.value:
            findings.fault(
                rows[at],
                picks[names[1][at] is None].index,
                "",
                "but the value in its row needs both names",
            )
    if is_carried:
        findings.note("Where a name is left blank, the one above it was used.")
    if totals:
        findings.note(
            f"Left out as totals or notes: row {listed([str(rows[at] + 1) for at in totals])}."
        )
        gone = set(totals)
        names = [[name for at, name in enumerate(side) if at not in gone] for side in names]
    return np.delete(rows, totals), names, ["totals"] if totals else []


def _companions(
    cells: Cells,
    rows: Lines,
    columns: list[_Column],
    picks: _Picks,
    names: Names,
    findings: Findings,
) -> list[int]:
    """Adds to the names the columns that complete them: a surname, an id, or a job's day."""
    added = []
    for other in columns:
        if other in picks or not other.variety:
            continue
        parts = {
            vocabulary.mentions(each.heading, vocabulary.NAMES) for each in (other, picks.worker)
        }
        is_id = vocabulary.mentions(other.heading, vocabulary.IDS) and other.side == "worker"
        is_surname = parts == {True} and other.side == "worker"
        is_day = vocabulary.heads_names(other.heading) or is_date(other.texts[0])
        if is_surname or (is_id and _distinct(picks.worker, other) > picks.worker.variety):
            axis = 0
        elif is_day and other.repeats and other.side != "worker" and _makes_distinct(picks, other):
            axis = 1
        else:
            continue
        extra = [cells.name(text) for text in cells.texts(rows, other.index)]
        leads = other.index < picks[axis].index and not is_id
        names[axis] = [
            name and " ".join(filter(None, (part, name) if leads else (name, part)))
            for name, part in zip(names[axis], extra, strict=True)
        ]
        findings.note(
            f"{quoted_list([picks[axis].heading, other.heading])} together make the names."
        )
        added.append(other.index)
    return added


def _makes_distinct(picks: _Picks, other: _Column) -> bool:
    triples = len(set(zip(picks.worker.texts, picks.job.texts, other.texts, strict=True)))
    return triples == len(other.texts) > _distinct(picks.worker, picks.job) + 1


def _values(
    cells: Cells, rows: Lines, column: _Column | None, choices: Choices, findings: Findings
) -> values.Values:
    if column is None:
        findings.doubt("The list has no values, so each pair in it counts 1.")
        return values.Values(np.ones((len(rows), 1)), Unit(noun="score"))
    where = lines(column.index)
    kinds = take(cells.kinds, rows, where)
    if (kinds > NUMBER).any() and not (kinds == NUMBER).any() and not column.heads_values:
        return values.read_ticks(cells, rows, where, findings)
    return values.read_numbers(cells, rows, where, choices, findings, column.heading)


def _place(
    costs: np.ndarray,
    positions: list[np.ndarray],
    found: np.ndarray,
    rows: Lines,
    findings: Findings,
) -> None:
    """The last value given for a pair counts."""
    given = ~np.isnan(found)
    places = np.ravel_multi_index(positions, costs.shape)[given]
    found, rows = found[given], rows[given]
    last = len(places) - 1 - np.unique(places[::-1], return_index=True)[1]
    costs.flat[places[last]] = found[last]
    if (overruled := np.flatnonzero(costs.flat[places] != found)).size:
        numbers = listed([str(row + 1) for row in rows[overruled].tolist()])
        findings.doubt(
            f"Some pairs are listed again with another value. The last one counts, not row {numbers}."
        )


def _settle_missing(costs: np.ndarray, choices: Choices, findings: Findings) -> None:
    missing = np.isnan(costs)
    if count := np.count_nonzero(missing):
        is_zero = choices.blank == "zero"
        findings.note(
            f"Read as {'0' if is_zero else 'not allowed'}: {counted(count, 'pair')} with no value in the list."
        )
        costs[missing] = 0.0 if is_zero else math.nan


def _apply_limit(
    cells: Cells,
    rows: Lines,
    column: _Column,
    members: list[list[Member]],
    positions: list[np.ndarray],
    findings: Findings,
) -> None:
    """A limit is repeated on each of its member's lines, or given on one of them."""
    texts = cells.texts(rows, column.index)
    given = [at for at, text in enumerate(texts) if text.strip()]
    is_steady = [
        len({(side[at], texts[at]) for at in given}) == len({side[at] for at in given})
        for side in (position.tolist() for position in positions)
    ]
    side = vocabulary.limited_side(column.heading)
    axis = int(side == "job") if side else int(is_steady[1])
    if not is_steady[axis]:
        findings.doubt(
            f"{quoted(column.heading)} differs between lines with the same name; the last one counts."
        )
    places = {
        int(positions[axis][at]): (int(rows[at]), column.index)
        for at in given
        if positions[axis][at] >= 0
    }
    limit = vocabulary.limit_of(column.heading) or "maximum"
    margins.apply_limit(
        cells, members[axis], places, column.heading, limit, len(members[1 - axis]), findings
    )
