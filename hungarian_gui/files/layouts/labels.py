"""Which rows and columns at the edge of a grid hold names, and what the names are."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from hungarian_gui.files.addresses import column_name
from hungarian_gui.files.cells import BLANK, NUMBER, TEXT, Cells, Lines, is_date, take
from hungarian_gui.files.findings import Findings
from hungarian_gui.files.layouts import vocabulary
from hungarian_gui.files.layouts.blocks import Block

_SAMPLE = 300
_GIVEN = vocabulary.word_set("first given forename vorname prenom")
_FAMILY = vocabulary.word_set("last family surname nachname nom apellido")
_NOT_NAMES = vocabulary.word_set("email mail timestamp time zeitstempel horodateur comments notes")


def heading_rows(cells: Cells, block: Block, is_told: bool | None, findings: Findings) -> int:
    """How many rows at the top are headings."""
    if is_told is False or (is_told is None and len(block.rows) < 2):
        return 0
    kinds = take(cells.kinds, block.rows[:_SAMPLE], block.columns)
    has_values = (kinds[1:] >= NUMBER).sum(0) >= (kinds[1:] == TEXT).sum(0)
    has_values |= (kinds[1:] == NUMBER).any(0)
    texts, numbers = ((kinds[:, has_values] == kind).sum(1) for kind in (TEXT, NUMBER))
    if not is_told and texts[0] <= numbers[0] and not _numbers_head(cells, block, findings):
        return 0
    count = 1
    while count < min(4, len(kinds) - 1):
        label = cells.sheet.text(block.rows[count], block.columns[0]).strip()
        is_unlabelled = not label or vocabulary.is_corner(label)
        has_gaps = (kinds[count - 1, 1:] == BLANK).any()
        is_full = (kinds[count, has_values] != BLANK).all()
        is_wordy = texts[count] > 0 and not numbers[count]
        is_numbered = has_gaps and is_full and kinds[count + 1, 0] == TEXT
        if not (is_unlabelled and (is_wordy or is_numbered)) and not (
            has_gaps and is_wordy and is_full
        ):
            break
        count += 1
    return count


def _numbers_head(cells: Cells, block: Block, findings: Findings) -> bool:
    """Whether a first row of numbers names the columns."""
    rows, columns = block.rows[:_SAMPLE], block.columns[:_SAMPLE]
    if len(columns) < 2:
        return False
    kinds, values = take(cells.kinds, rows, columns), cells.rough(rows, columns)
    corner = cells.sheet.text(rows[0], columns[0])
    has_names = (kinds[1:, 0] == TEXT).mean() >= 0.5
    if kinds[0, 0] == TEXT and (vocabulary.is_corner(corner) or not has_names):
        return True
    if kinds[0, 0] == BLANK and has_names:
        return True
    top, side = values[0, 1:], values[1:, 0]
    if kinds[0, 0] == BLANK and _are_ids(top) and _are_ids(side) and kinds[1, 1] != BLANK:
        if _counts_up(top) and _counts_up(side):
            return True
    elif not has_names or not (
        _is_written_otherwise(cells, rows, columns[1:]) or _stand_out(top, values[1:, 1:])
    ):
        if len(top) > 3 and _counts_up(top) and not _are_rankings(values[1:, 1:]):
            findings.doubt(f"Row {rows[0] + 1} counts upwards, but was read as values, not names.")
        return False
    findings.doubt(f"The numbers in row {rows[0] + 1} were read as names, not as values.")
    return True


def _is_written_otherwise(cells: Cells, rows: Lines, columns: Lines) -> bool:
    """Such as times of day above amounts."""
    codes = take(cells.sheet.codes, rows[:10], columns[:10]).tolist()
    styles = [
        {(w.form, w.unit_name) if (w := cells.written[code]) else ("number", "") for code in row}
        for row in codes
    ]
    return len(columns) > 1 and len(rows) > 2 and styles[0].isdisjoint(set().union(*styles[1:]))


def _are_ids(values: NDArray[np.float64]) -> bool:
    is_whole = np.isfinite(values).all() and (values >= 0).all() and not (values % 1).any()
    return bool(is_whole and len(np.unique(values)) == len(values))


def _counts_up(values: NDArray[np.float64]) -> bool:
    return _are_ids(values) and bool((np.diff(values) == 1).all())


def _are_rankings(values: NDArray[np.float64]) -> bool:
    return bool((values <= values.shape[1] + 1).all())


def _stand_out(values: NDArray[np.float64], others: NDArray[np.float64]) -> bool:
    """Whether numbers are a numbering, or ids unlike any of the other numbers."""
    known = others[np.isfinite(others)]
    if len(values) < 3 or not _are_ids(values) or not known.size:
        return False
    is_apart = values.min() > 3 * known.max() and values.max() < 10 * values.min()
    is_numbering = len(values) > 3 and _counts_up(values) and known.max() > 2 * len(values)
    return bool(is_apart or is_numbering)


def column_names(
    cells: Cells, rows: Lines, titles: Lines, columns: Lines
) -> tuple[list[str], list[str]]:
    """Each column's own heading, and its name, which takes in a merged heading if it must."""
    tiers = [[cells.name(cells.sheet.text(row, column)) for column in columns] for row in rows]
    while len(tiers) > 1 and _is_remark_row(tiers[-1][1:], tiers[-2][1:]):
        tiers.pop()
    count = len(tiers)
    tiers[:0] = [cells.across(row, columns) for row in titles[-1:]]
    own = [next(filter(None, reversed(stack[-count:])), "") for stack in zip(*tiers, strict=True)]
    if len(tiers) > count:  # a heading merged over two rows is kept in the upper cell
        own = [own[0], *(name or above for name, above in zip(own[1:], tiers[0][1:], strict=True))]
    names = own
    for tier in reversed(tiers[:-1]):
        if _has_repeats(names) and len(set(tier[1:]) - {""}) > 1:
            groups = filled_down(["", *tier[1:]])
            names = [
                f"{group} {name}".strip() if name and name != group else name
                for group, name in zip(groups, names, strict=True)
            ]
    return own, without_question(names)


def _is_remark_row(lower: list[str], upper: list[str]) -> bool:
    """A row of units or descriptions under complete headings."""
    return all(upper) and not _has_repeats(upper) and (len(upper) > 1 or not any(lower))


def _has_repeats(names: Sequence[str]) -> bool:
    given = list(filter(None, names))
    return len(set(given)) < len(given)


def without_question(names: list[str]) -> list[str]:
    """Forms export a grid question as "Rank the jobs [Kitchen]"."""
    matches = [re.fullmatch(r"(.+) \[(.+)\]", name) for name in names]
    questions = [match[1] for match in matches if match]
    if len(questions) < 2 or len(set(questions)) > 1:
        return names
    return [match[2] if match else name for match, name in zip(matches, names, strict=True)]


def filled_down(texts: Sequence[str]) -> list[str]:
    filled = [""]
    for text in texts:
        filled.append(text or filled[-1])
    return filled[1:]


def label_columns(
    cells: Cells, body: Block, headings: list[str] | None, is_told: bool | None, findings: Findings
) -> int:
    """How many columns at the left hold names and other facts about the rows."""
    if is_told is False:
        return 0
    kinds = take(cells.kinds, body.rows[:_SAMPLE], body.columns[:12])
    texts, numbers = (kinds == TEXT).sum(0), (kinds == NUMBER).sum(0)
    is_wordy = (texts > 0) & (numbers <= texts / 4) & ((kinds > NUMBER).sum(0) <= texts)
    is_wordy[0] = texts[0] > 0 and texts[0] >= numbers[0]
    count = 0
    for at in range(min(len(is_wordy), len(body.columns) - 1)):
        heading = headings[at] if headings else ""
        is_headed = vocabulary.heads_names(heading) if at == 0 else vocabulary.is_attribute(heading)
        names_follow = is_wordy[at] and (vocabulary.side_of(heading) or (at == 1 and texts[1] > 1))
        if (at == count and (is_wordy[at] or is_headed)) or (
            names_follow and not is_wordy[:at].any()
        ):
            count = at + 1
    if count or is_told or len(body.columns) < 2:
        return count or int(bool(is_told))
    values = cells.rough(body.rows[:_SAMPLE], body.columns[:_SAMPLE])
    first = values[np.isfinite(values[:, 0]), 0]
    if headings is not None:
        if not headings[0] or vocabulary.is_corner(headings[0]):
            return 1
        is_like_others = vocabulary.words(headings[0])[:1] == vocabulary.words(headings[1])[:1]
        is_rising = len(first) > 4 and _are_ids(first) and (np.diff(first) > 0).all()
        is_padded = all(
            text.startswith("0") and text.isdigit() and len(text) > 1
            for text in cells.texts(body.rows[:3], body.columns[0])
        )
        heads_numbers = (
            all(heading.isdigit() for heading in headings[1:]) and not headings[0].isdigit()
        )
        is_numbering = len(first) > 2 and _counts_up(first)
        if not is_like_others and (
            is_rising
            or is_padded
            or heads_numbers
            or is_numbering
            or _stand_out(first, values[:, 1:])
        ):
            findings.doubt(
                f"The numbers in column {column_name(body.columns[0])} were read as names."
            )
            return 1
    elif _stand_out(first, values[:, 1:]):
        column = column_name(body.columns[0])
        findings.doubt(f"Column {column} may hold ids, but was read as values, not names.")
    return 0


def row_names(
    cells: Cells, rows: Lines, headings: dict[int, str], chosen: int | None = None
) -> tuple[list[int], list[str | None]]:
    """The columns that name the rows, out of those given, and the names; None where blank."""
    texts = {column: cells.texts(rows, column) for column in headings}
    if chosen is not None:
        used, texts[chosen] = [chosen], cells.texts(rows, chosen)
    else:
        used = _naming_columns(cells, rows, headings, texts)
    parts = [[cells.name(text) for text in texts[column]] for column in used]
    if len(used) > 1 and not vocabulary.mentions(headings[used[0]], vocabulary.NAMES):
        parts[0] = filled_down(parts[0])
    if len(used) == 1:
        return used, [
            name if text.strip() else None
            for name, text in zip(parts[0], texts[used[0]], strict=True)
        ]
    return used, [" ".join(filter(None, each)) or None for each in zip(*parts, strict=True)]


def _naming_columns(
    cells: Cells, rows: Lines, headings: dict[int, str], texts: dict[int, list[str]]
) -> list[int]:
    halves = [
        [
            column
            for column, heading in headings.items()
            if vocabulary.mentions(heading, half) and vocabulary.mentions(heading, vocabulary.NAMES)
        ]
        for half in (_GIVEN, _FAMILY)
    ]
    if all(halves) and halves[0][0] != halves[1][0]:
        return [halves[0][0], halves[1][0]]

    def fitness(column: int) -> float:
        heading, given = headings[column], [text for text in texts[column] if text.strip()]
        is_text = (cells.kinds[rows[:_SAMPLE], column] == TEXT).mean() > 0.5
        is_stamp = bool(given) and is_date(given[0]) and ":" in given[0]
        return float(
            len(set(given)) / len(rows)
            + 0.6 * (len(given) > len(rows) / 2 and vocabulary.mentions(heading, vocabulary.NAMES))
            + 0.1 * bool(vocabulary.side_of(heading))
            + 0.4 * is_text
            - 0.3 * vocabulary.mentions(heading, _NOT_NAMES)
            - 0.7 * is_stamp
        )

    best = max(headings, key=fitness)
    if not vocabulary.mentions(headings[best], vocabulary.NAMES) and (
        _has_repeats(texts[best]) or not all(texts[best])
    ):
        for other in headings:  # such as a day and a shift
            first, second = sorted((best, other))
            pairs = list(zip(filled_down(texts[first]), texts[second], strict=True))
            is_text = (cells.kinds[rows[:_SAMPLE], other] == TEXT).any()
            if (
                other != best
                and is_text
                and len(set(pairs)) == len(pairs)
                and _has_repeats(texts[second])
            ):
                return [first, second]
    return [best]
