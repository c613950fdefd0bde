"""Rows and columns of a grid that are not workers or jobs: totals, limits and other facts."""

import re
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from hungarian_gui.document.model import Member
from hungarian_gui.files import notation
from hungarian_gui.files.cells import BLANK, MARK, NUMBER, TEXT, TICK, Cells, Kinds
from hungarian_gui.files.errors import quoted
from hungarian_gui.files.findings import Findings
from hungarian_gui.files.layouts import vocabulary
from hungarian_gui.files.layouts.vocabulary import Limit

MOST_PLACES = 1_000_000
_UNLIMITED = notation.word_set("any all unlimited no_limit inf ∞ *")
_SPAN = re.compile(r"(\d{1,6}) ?(?:-|–|to|\.\.) ?(\d{1,6})")
_OWN_WORDS = ("Max jobs", "Min jobs", "People needed", "Min people")


@dataclass
class Margins:
    """Positions among the lines that were sorted."""

    totals: list[int] = field(default_factory=list)
    others: list[int] = field(default_factory=list)
    limits: dict[int, Limit] = field(default_factory=dict)

    def rest(self, count: int) -> NDArray[np.intp]:
        return np.delete(np.arange(count), [*self.totals, *self.others, *self.limits])


def by_heading(labels: list[str], kinds: Kinds, are_columns: bool) -> Margins:
    """Sorts the lines whose label or content leaves no doubt. `kinds` has one row for each."""
    margins = Margins()
    texts, values = (kinds == TEXT).sum(1), (kinds >= NUMBER).sum(1)
    has_numbers = (kinds == NUMBER).any(1)
    is_numeric = has_numbers.mean() > 0.5
    for at, label in enumerate(labels):
        is_plain = label.isalpha() and (0 < at < len(labels) - 3)  # "Supply" may well be a job
        limit = vocabulary.limit_of(label)
        if (
            limit
            and label.casefold() not in ("max", "min")
            and not (is_plain and _is_a_name(label))
        ):
            margins.limits[at] = limit
        elif vocabulary.is_total(label):
            margins.totals.append(at)
        elif vocabulary.is_attribute(label) and (are_columns or not has_numbers[at]):
            margins.others.append(at)
        elif are_columns and not has_numbers[at]:
            are_answers = is_numeric and (kinds[at] == TICK).any()
            if are_answers or (texts[at] > values[at] and (texts[at] > 1 or not values[at])):
                margins.others.append(at)
    return margins


def _is_a_name(label: str) -> bool:
    return vocabulary.mentions(label, vocabulary.GOODS | {"cap", "staffing"})


def by_arithmetic(
    labels: list[str],
    values: NDArray[np.float64],
    margins: Margins,
    are_columns: bool,
    are_named: bool,
) -> list[str]:
    """Sorts the last lines by their numbers, whatever their label. Returns what stays unsure."""
    rest = margins.rest(len(labels)).tolist()
    unsure = []
    for at in reversed(rest[-4:]):
        others = values[[line for line in rest if line < at and not _is_extreme(labels[line])]]
        line, label = values[at], labels[at]
        is_hinted = _is_extreme(label) or vocabulary.mentions(label, vocabulary.TOTALS)
        is_hinted = is_hinted and not label.startswith("'")
        known = others[np.isfinite(others)]
        if not known.size or not np.isfinite(line).any():
            continue
        if is_summary(line, others, is_hinted or (are_named and not label)):
            margins.totals.append(at)
        elif label.casefold() in ("max", "min"):
            counts = line[np.isfinite(line)]
            could_count = not (counts % 1).any() and 0 <= counts.min() <= counts.max() <= len(rest)
            if could_count and (are_columns or np.median(known) > counts.max()):
                margins.limits[at] = "maximum" if label.casefold() == "max" else "minimum"
            elif could_count:
                unsure.append(label)
        elif is_hinted:
            unsure.append(label)
    return unsure


def _is_extreme(label: str) -> bool:
    return vocabulary.consists_of(label, vocabulary.EXTREMES, vocabulary.VALUES | {"row", "column"})


def is_summary(line: NDArray[np.float64], others: NDArray[np.float64], is_hinted: bool) -> bool:
    known = np.isfinite(line) & np.isfinite(others).any(0)
    line, others = line[known], others[:, known]
    if len(line) < 2 or len(others) < 2 or (not is_hinted and (others.size < 8 or len(others) < 3)):
        return False
    with np.errstate(all="ignore"):
        sums, counts = np.nansum(others, 0), np.isfinite(others).sum(0)
        is_varied = len(np.unique(line)) > 1
        candidates = [(sums, 1e-9)] if is_hinted or (is_varied and np.median(counts) > 1) else []
        if is_hinted:
            candidates += [(sums / counts, 0.51), (counts, 0)]
            candidates += [(np.nanmin(others, 0), 0), (np.nanmax(others, 0), 0)]
        elif (line % 1).any() and not np.nansum(others % 1):
            candidates.append((sums / counts, 0.051))
        scale = min(1.0, float(np.abs(line).max()) / 10)
        return any(np.allclose(line, each, 1e-9, slack * scale) for each, slack in candidates)


def apply_limit(
    cells: Cells,
    members: list[Member],
    places: dict[int, tuple[int, int]],
    heading: str,
    limit: Limit,
    most: int,
    findings: Findings,
) -> None:
    """Reads the cell at each member's place. `most` is the number of members on the other side."""
    has_blanks = is_large = False
    for at, (row, column) in places.items():
        text, kind = cells.sheet.text(row, column).strip(), cells.kinds[row, column]
        member, count = members[at], whole_number(text)
        if limit == "absent":
            is_no = kind == MARK and text.casefold() not in (
                *notation.CROSSES,
                "away",
                "absent",
                "sick",
                "off",
                "leave",
                "holiday",
            )
            member = replace(
                member, absent=member.absent or not (kind == BLANK or is_no or count == 0)
            )
        elif span := _SPAN.fullmatch(text):
            member = replace(member, minimum=int(span[1]), maximum=int(span[2]))
        elif count is not None and limit == "minimum":
            member = replace(member, minimum=count)
        elif count is not None:
            is_large = is_large or count > most
            member = replace(member, maximum=count) if count else replace(member, absent=True)
        elif text.casefold() in _UNLIMITED and limit == "maximum":
            member = replace(member, maximum=max(most, 1))
        elif vocabulary.mentions(heading, notation.word_set("available availability")) and kind in (
            MARK,
            TICK,
        ):
            member = replace(
                member, absent=kind == MARK and text.casefold() not in notation.CROSSES
            )
        elif kind == BLANK or text in ("-", "–"):
            has_blanks = has_blanks or limit == "maximum"
        else:
            findings.fault(
                row, column, text, f"but {quoted(heading)} needs a whole number, 0 or more"
            )
        members[at] = member
    if vocabulary.mentions(heading, vocabulary.GOODS) or (is_large and heading not in _OWN_WORDS):
        findings.doubt(
            f"{quoted(heading)} may hold quantities of goods or hours. It was read as a number of "
            "pairs, and each worker and job is paired at most once."
        )
    elif heading not in _OWN_WORDS:
        meaning = {"maximum": "the most pairs for each", "minimum": "the fewest pairs for each"}
        findings.note(
            f"{quoted(heading)} was read as {meaning.get(limit, 'who or what is left out')}."
        )
    if has_blanks:
        findings.doubt(f"Where {quoted(heading)} is empty, 1 was used.")


def open_maximums(members: list[Member]) -> list[Member]:
    """For a table that gives minimums only."""
    return [replace(member, maximum=max(member.maximum, member.minimum)) for member in members]


def whole_number(text: str) -> int | None:
    written = notation.take_apart(text)
    if written is None or written.form != "number" or written.prefix:
        return None
    if written.suffix and not vocabulary.side_of(written.suffix) and written.unit_name != "x":
        return None
    value = notation.value_of(written, notation.marks_that_fit(written)[0])
    return (
        int(value)
        if value is not None and value.is_integer() and 0 <= value <= MOST_PLACES
        else None
    )
