"""The cells of a table as numbers, with one convention and one unit for all of them."""

import math
import re
from collections import Counter
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hungarian_gui.document.units import Unit
from hungarian_gui.document.words import counted
from hungarian_gui.files import conventions, notation
from hungarian_gui.files.addresses import address
from hungarian_gui.files.cells import (
    BLANK,
    ERROR,
    MARK,
    NUMBER,
    TEXT,
    TICK,
    Cells,
    Lines,
    count_codes,
    is_date,
    take,
)
from hungarian_gui.files.choices import Choices
from hungarian_gui.files.findings import MOST_FAULTS, Findings, quoted_list
from hungarian_gui.files.formats.number_formats import unit_of_format
from hungarian_gui.files.layouts import vocabulary
from hungarian_gui.files.notation import SECONDS_IN, Written
from hungarian_gui.files.numbers import CLOCKS, unit_of

_SYNONYMS = {"eur": "€", "euro": "€", "usd": "$", "dollar": "$", "gbp": "£", "point": "pt"}
_TIME = "a duration"


class Values(NamedTuple):
    array: NDArray[np.float64]  # NaN for blank, +inf for not allowed
    unit: Unit
    decimal_mark: str | None = None
    clock: Literal["hours", "minutes"] | None = None


def read_numbers(
    cells: Cells, rows: Lines, columns: Lines, choices: Choices, findings: Findings, hint: str = ""
) -> Values:
    """`hint` is the text around the table, which may name its unit."""
    sheet = cells.sheet
    codes, array = take(sheet.codes, rows, columns), take(sheet.numbers, rows, columns).copy()
    counts = count_codes(codes, len(sheet.texts), cells.watch)
    present = (np.flatnonzero(counts[1:]) + 1).tolist()
    numbers = {
        code: written
        for code in cells.watch.over(present)
        if (written := cells.written[code])
        and (cells.kind_of_code[code] == NUMBER or written.form == "rank")
    }
    shown = _formats_shown(cells, rows, columns, findings)
    family_of = _families(numbers)
    weights: Counter[str] = Counter()
    for code, family in family_of.items():
        weights[family] += int(counts[code]) if family else 0
    main = max(weights, key=weights.__getitem__) if weights.total() else ""
    stored = array[~np.isnan(array)] if main else np.empty(0)
    sample = list(numbers.values())[:: len(numbers) // 20_000 + 1]
    mark = choices.decimal_mark or conventions.decimal_mark(sample, sheet.details, findings)
    clock = None
    if main == _TIME:
        clock = conventions.short_clock(sample, choices.clock, hint, findings)

    table = np.full(len(sheet.texts), math.nan)
    complaints: dict[int, str] = {}
    for code in cells.watch.over(present):
        kind, written = cells.kind_of_code[code], numbers.get(code)
        if written is None:
            if kind == MARK:
                table[code] = math.inf
            elif kind not in (BLANK, ERROR):
                complaints[code] = _not_a_number(sheet.texts[code], kind)
        elif family_of[code] not in ("", main):
            complaints[code] = (
                f"but the other values are {'durations' if main == _TIME else 'in ' + main}"
            )
        elif (value := notation.value_of(written, mark, clock or "hours")) is None:
            complaints[code] = f"which is not a number in a table whose decimal mark is “{mark}”"
        else:
            is_spelled_out = family_of[code] == _TIME and written.form == "number"
            table[code] = value * SECONDS_IN[written.unit_name] if is_spelled_out else value

    main_codes = [code for code, family in family_of.items() if family == main]
    if main in (_TIME, "%"):
        bare = [code for code, family in family_of.items() if not family]
        is_text = shown is None or shown.kind != "percent"
        others = np.concatenate([table[bare], stored if is_text else []])
        factor = conventions.bare_factor(others, table[main_codes], clock, findings)
        table[bare] *= factor
        array *= factor if is_text else 1
    if present:
        np.copyto(array, table[codes], where=codes > 0)
    array[np.isneginf(array)] = math.inf
    _report(cells, rows, columns, complaints, findings)
    if marks := [sheet.texts[code] for code in np.flatnonzero(np.isinf(table))]:
        count = counted(int(counts[np.isinf(table)].sum()), "cell")
        findings.note(f"Read as not allowed: {count} marked {quoted_list(marks, 8)}.")
    zeros = [sheet.texts[code] for code in np.flatnonzero(table == 0)]
    if dashes := list(filter(notation.is_accounting_zero, zeros)):
        findings.doubt(f"{quoted_list(dashes)} was read as 0, which it shows in accounting.")
    is_rare = 0 < weights[main] < np.count_nonzero(np.isfinite(array)) / 2
    if is_rare and main not in (_TIME, "%") and not notation.is_money(main) and shown is None:
        findings.doubt(f"Only some values say {quoted_list([main])}. All were taken to be in it.")

    unit = _unit([numbers[code] for code in main_codes[:2000]], mark, shown if not main else None)
    if clock:
        unit = _duration_unit(array, unit, clock, shown, sample)
    return Values(array, vocabulary.unit_from_words(unit, hint), mark, clock)


def read_ticks(cells: Cells, rows: Lines, columns: Lines, findings: Findings) -> Values:
    """Every pair that can be done counts 1."""
    sheet = cells.sheet
    codes, kinds = take(sheet.codes, rows, columns), take(cells.kinds, rows, columns)
    present = np.flatnonzero(count_codes(codes, len(sheet.texts), cells.watch)).tolist()
    words = {code: notation.tidy(sheet.texts[code]).casefold() for code in present}
    ticks = [code for code in present if words[code] in notation.TICKS]
    crosses = [code for code in present if words[code] in notation.CROSSES]
    # Beside real ticks a cross means no, unless it is the blanks that say so.
    crosses_can = not ticks or (
        not {words[code] for code in ticks} & set("✓✔✅☑√") and bool((kinds == BLANK).any())
    )
    can = ticks + (crosses if crosses_can else [])
    allowed = np.isin(codes, can) | (cells.rough(rows, columns) > 0)
    maybes = [code for code in present if words[code] in notation.MAYBES]
    odd = [code for code in present if cells.kind_of_code[code] in (TEXT, ERROR)]
    _report(cells, rows, columns, dict.fromkeys(odd, "which is neither a tick nor a no"), findings)
    meaning = quoted_list(sheet.texts[code] for code in can) or "a number above 0"
    second = f"{quoted_list(sheet.texts[code] for code in maybes)} counts 2, " if maybes else ""
    findings.doubt(
        f"Read as a table of who can do what: {meaning} means can do and counts 1, {second}and "
        "everything else is not allowed."
    )
    costs = np.where(allowed, 1.0, np.where(np.isin(codes, maybes), 2.0, math.inf))
    return Values(costs, Unit(noun="rank" if maybes else "count"))


def settle_blanks(
    array: NDArray[np.float64], rows: Lines, columns: Lines, choices: Choices, findings: Findings
) -> None:
    blank = np.isnan(array)
    if findings.faults or not blank.any():
        return
    row, column = np.unravel_index(blank.argmax(), blank.shape)
    count, first = np.count_nonzero(blank), address(rows[row], columns[column])
    where = (
        f"{count:,} empty cells, the first at {first}" if count > 1 else f"the empty cell {first}"
    )
    if choices.blank == "zero":
        array[blank] = 0.0
        findings.note(f"Read as 0: {where}.")
    else:
        findings.doubt(f"Read as not allowed: {where}.")


def _families(numbers: dict[int, Written]) -> dict[int, str]:
    """What each number measures; "" if it does not say."""
    kinds = {
        (written.form, written.prefix, written.suffix): written for written in numbers.values()
    }
    sizes = {SECONDS_IN.get(written.unit_name) for written in kinds.values()} - {None}
    is_timed = len(sizes) > 1 or any(form in ("clock", "span") for form, _, _ in kinds)

    def family(written: Written) -> str:
        name = written.unit_name
        if written.form in ("clock", "span") or (is_timed and name in SECONDS_IN):
            return _TIME
        if name in SECONDS_IN:
            return next(word for word, size in SECONDS_IN.items() if size == SECONDS_IN[name])
        name = name.removesuffix("s") if len(name) > 2 else name
        return "%" if written.form == "percent" else _SYNONYMS.get(name, name)

    families = {key: family(written) for key, written in kinds.items()}
    return {code: families[each.form, each.prefix, each.suffix] for code, each in numbers.items()}


def _not_a_number(text: str, kind: int) -> str:
    if is_date(text):
        return "a date where a number should be"
    if text.lstrip().startswith("="):
        return "a formula that was never calculated"
    return "a tick among numbers" if kind == TICK else "which is not a number"


def _report(
    cells: Cells, rows: Lines, columns: Lines, complaints: dict[int, str], findings: Findings
) -> None:
    cells.report_broken(rows, columns, findings)
    if complaints:
        codes = take(cells.sheet.codes, rows, columns)
        is_odd = np.isin(codes, list(complaints)) & (take(cells.kinds, rows, columns) != ERROR)
        for row, column in np.argwhere(is_odd)[:MOST_FAULTS]:
            code = int(codes[row, column])
            findings.fault(rows[row], columns[column], cells.sheet.texts[code], complaints[code])


def _formats_shown(cells: Cells, rows: Lines, columns: Lines, findings: Findings) -> Unit | None:
    """The commonest unit among the cells' number formats."""
    formats = cells.sheet.details.formats
    if not formats:
        return None
    sample = [
        unit_of_format(formats.get((row, column), ""))
        for row in rows[: max(3, 2000 // max(len(columns), 1))].tolist()
        for column in columns[:500].tolist()
        if cells.kinds[row, column] == NUMBER
    ]
    units = Counter(unit for unit in sample if unit != Unit())
    names = {
        "%" if unit.kind == "percent" else (unit.prefix + unit.suffix).strip() for unit in sample
    }
    if len(names - {""}) > 1 or names == {"%", ""}:
        findings.doubt(
            f"The cells are formatted in different units ({quoted_list(sorted(names - {''}))}"
            f"{' and none' if '' in names else ''}). Their numbers were taken as they are stored."
        )
    return units.most_common(1)[0][0] if units else None


def _unit(numbers: list[Written], mark: str, shown: Unit | None) -> Unit:
    if shown is not None and shown.kind not in CLOCKS:
        return shown
    units = Counter(unit_of(written, mark) for written in numbers)
    if not units:
        return Unit()
    unit = units.most_common(1)[0][0]
    fewest = min(each.decimals for each in units)
    # "2.0" is how programs write whole numbers, not a wish for one decimal.
    is_whole = fewest == 1 and all(re.search(r"[.,]0$", written.digits) for written in numbers)
    return replace(unit, decimals=0 if is_whole else fewest)


def _duration_unit(
    array: NDArray[np.float64], unit: Unit, clock: str, shown: Unit | None, numbers: list[Written]
) -> Unit:
    if shown is not None and shown.kind in CLOCKS:
        return shown
    values = array[np.isfinite(array)][:10_000]
    is_short = bool((values % 60).any() and np.abs(values).max() < 3600)
    has_short_form = any(written.digits.count(":") == 1 for written in numbers)
    in_minutes = clock == "minutes" if has_short_form else is_short
    decimals = unit.decimals if unit.kind in CLOCKS else 0
    return Unit("minutes" if in_minutes else "hours", decimals=decimals, noun="time")
