"""Workers down the side and jobs along the top, with a number or a tick where they cross."""

from dataclasses import replace

import numpy as np

from hungarian_gui.document.words import listed
from hungarian_gui.files import values
from hungarian_gui.files.addresses import column_name
from hungarian_gui.files.cells import (
    BLANK,
    ERROR,
    MARK,
    NUMBER,
    TEXT,
    TICK,
    Cells,
    Lines,
    lines,
    take,
)
from hungarian_gui.files.choices import Choices
from hungarian_gui.files.findings import Findings, quoted_list
from hungarian_gui.files.layouts import labels, margins, vocabulary
from hungarian_gui.files.layouts.blocks import Block, looks_like_remark, without_repeats
from hungarian_gui.files.layouts.draft import Draft, numbered, patch

_SAMPLE = 200


def read(cells: Cells, titles: Lines, block: Block, choices: Choices) -> Draft | None:
    grid = _Grid(cells, titles, block, choices)
    if not grid.rows.size or not grid.columns.size:
        return None
    grid.sort_lines()
    if not grid.rows.size or not grid.columns.size:
        return None
    return grid.draft()


class _Grid:
    """`rows` and `columns` start as everything inside the names, and narrow to the values."""

    def __init__(self, cells: Cells, titles: Lines, block: Block, choices: Choices) -> None:
        self.cells, self.block, self.choices = cells, block, choices
        self.findings = findings = Findings()
        count = labels.heading_rows(cells, block, choices.job_labels, findings)
        self.top, self.rows = block.rows[:count], block.rows[count:]
        own = names = [""] * len(block.columns)
        if count:
            own, names = labels.column_names(cells, self.top, titles, block.columns)
            if (
                titles.size
                and labels.column_names(cells, self.top, lines(), block.columns)[1] != names
            ):
                self.block = Block(np.concatenate([titles[-1:], block.rows]), block.columns)
            self.rows = without_repeats(cells, self.rows, self.top[-1], block.columns)
        self.columns = block.columns
        if not self.rows.size:
            return
        body = Block(self.rows, block.columns)
        count = labels.label_columns(
            cells, body, own if count else None, choices.worker_labels, findings
        )
        if count == 1 and self._lacks_corner(own):
            own, names = ["", *own[:-1]], ["", *names[:-1]]
            findings.doubt("The headings start one column early, so each was moved to the right.")
        self.headings = dict(zip(block.columns.tolist(), own, strict=True))
        self.names = dict(zip(block.columns.tolist(), names, strict=True))
        self.side = block.columns[:count].tolist()
        if choices.worker_column in self.headings and choices.worker_labels is not False:
            self.side = sorted({*self.side, choices.worker_column})
        elif not count and choices.worker_labels is None and self._ends_with_names():
            self.side = block.columns[-1:].tolist()
        self.side = [
            at
            for at in self.side
            if at == self.side[0] or not vocabulary.limit_of(self.headings[at])
        ]
        self.columns = np.setdiff1d(block.columns, self.side).astype(np.intp)
        around = [
            text
            for row in (*titles[-3:], *self.top[1:])
            for text in cells.across(row, block.columns[:8])
        ]
        sheet_name = cells.sheet.name if cells.sheet.details.separator is None else ""
        self.hint = " ".join([*own[:count], *around, sheet_name])
        self.dropped: list[str] = []

    def _lacks_corner(self, headings: list[str]) -> bool:
        """R, and text set out with spaces, write no heading above the names."""
        last = self.cells.kinds[self.rows[:_SAMPLE], self.block.columns[-1]]
        if self.cells.sheet.details.separator is None or headings[-1] or not all(headings[:-1]):
            return False
        values = self.cells.rough(self.rows[:_SAMPLE], self.block.columns[1:]).T
        is_total = margins.is_summary(values[-1], values[:-1], True)
        return bool(
            (last >= NUMBER).all() and not is_total and not vocabulary.is_corner(headings[0])
        )

    def _ends_with_names(self) -> bool:
        last = self.block.columns[-1]
        is_text = (self.cells.kinds[self.rows, last] == TEXT).all() and len(self.rows) > 1
        return bool(is_text and not vocabulary.is_attribute(self.headings[last]))

    def sort_lines(self) -> None:
        """Sets totals, limits, section headings and notes aside."""
        cells, rows, columns = self.cells, self.rows, self.columns
        self.row_labels = dict(zip(rows.tolist(), self._row_labels(), strict=True))
        down = [self.row_labels[row] for row in rows.tolist()]
        across = [self._guarded_heading(column) for column in columns.tolist()]
        kinds = take(cells.kinds, rows, columns)
        by_row = margins.by_heading(down, kinds, False)
        by_column = margins.by_heading(across, kinds[by_row.rest(len(rows))].T, True)
        self._drop_unheaded(across, by_row, by_column)
        inner = kinds[:, by_column.rest(len(columns))]
        by_row.others += self._remarks(down, inner, by_row.rest(len(rows)))
        unsure = []
        if self.side or self.top.size:
            sample = rows[by_row.rest(len(rows))][:_SAMPLE]
            unsure += margins.by_arithmetic(
                across, cells.rough(sample, columns).T, by_column, True, bool(self.top.size)
            )
            sample = columns[by_column.rest(len(columns))][:_SAMPLE]
            unsure += margins.by_arithmetic(
                down, cells.rough(rows, sample), by_row, False, bool(self.side)
            )
        else:
            self._drop_bare_totals(by_row, by_column)
        if unsure:
            self.findings.doubt(
                f"{quoted_list(unsure)} was read as a name, not as a total or a limit."
            )
        for noun, left_out, kind in (
            ("totals", lambda found: found.totals, "Left out as totals or averages"),
            (
                "notes and other columns",
                lambda found: found.others,
                "Left out as neither workers nor jobs",
            ),
        ):
            places = [
                _described(f"row {rows[at] + 1}", down[at]) for at in sorted(left_out(by_row))
            ]
            places += [
                _described(f"column {column_name(columns[at])}", across[at])
                for at in sorted(left_out(by_column))
            ]
            if places:
                self.findings.doubt(f"{kind}: {listed(places)}.")
                self.dropped.append(noun)
        self.limit_rows = {int(rows[at]): limit for at, limit in by_row.limits.items()}
        self.limit_columns = {int(columns[at]): limit for at, limit in by_column.limits.items()}
        self.rows, self.columns = (
            rows[by_row.rest(len(rows))],
            columns[by_column.rest(len(columns))],
        )

    def _guarded_heading(self, column: int) -> str:
        """With the apostrophe, if it has one, that marks it as a name."""
        raw = self.cells.sheet.text(self.top[-1], column) if self.top.size else ""
        return raw if raw.startswith("'") else self.headings[column]

    def _row_labels(self) -> list[str]:
        """A margin's label may stand in any of the columns of names."""
        columns = [self.cells.texts(self.rows, column) for column in self.side]
        found = []
        for at in self.cells.watch.rows(len(self.rows), 20):
            texts = [text for column in columns if (text := column[at].strip())]
            found.append(" ".join(texts))
        return found

    def _drop_unheaded(
        self, across: list[str], by_row: margins.Margins, by_column: margins.Margins
    ) -> None:
        """Stray numbers to the right of the last heading."""
        rows = self.rows[by_row.rest(len(self.rows))]
        if not self.top.size:
            return
        for at in reversed(by_column.rest(len(across)).tolist()):
            filled = self.cells.kinds[rows, self.columns[at]] != BLANK
            if across[at] or filled.sum() > len(rows) / 2:
                break
            by_column.others.append(at)
            is_next = at and self.columns[at] == self.columns[at - 1] + 1
            if self.cells.sheet.details.separator in (",", " ") and is_next:
                for row in rows[filled]:
                    complaint = "beyond the last heading. A name or number in this row may hold the separator"
                    self.findings.fault(
                        row,
                        self.columns[at],
                        self.cells.sheet.text(row, self.columns[at]),
                        complaint,
                    )

    def _remarks(self, down: list[str], kinds: np.ndarray, rest: Lines) -> list[int]:
        """Rows without values that are section headings or notes, not workers."""
        if not rest.size:
            return []
        has_values, texts = (kinds >= NUMBER).any(1), (kinds == TEXT).sum(1)
        is_full = has_values.any() and (kinds[has_values] != BLANK).mean() > 0.9
        has_sections = is_full and not has_values[rest[0]] and (~has_values[rest]).sum() > 1
        has_gap = np.diff(self.rows, prepend=self.rows[0]) > 1
        is_spaced = has_gap.mean() > 0.6
        return [
            at
            for at in rest[~has_values[rest]].tolist()
            if not down[at]
            or looks_like_remark(down[at])
            or (not texts[at] and (has_sections or (has_gap[at] and not is_spaced)))
        ]

    def _drop_bare_totals(self, by_row: margins.Margins, by_column: margins.Margins) -> None:
        """Without names, sums count as totals only if they run along both edges."""
        right = self.cells.rough(self.rows[:_SAMPLE], self.columns).T
        bottom = self.cells.rough(self.rows, self.columns[:_SAMPLE])
        found = [margins.is_summary(each[-1], each[:-1], False) for each in (bottom, right)]
        if all(found):
            by_row.totals.append(len(self.rows) - 1)
            by_column.totals.append(len(self.columns) - 1)
        elif any(found):
            line = "row" if found[0] else "column"
            self.findings.doubt(
                f"The last {line} is the sum of the others, but was read as values."
            )

    def draft(self) -> Draft | None:
        cells, rows, columns, findings = self.cells, self.rows, self.columns, self.findings
        kinds = take(cells.kinds, rows, columns)
        if not (kinds >= NUMBER).any() and (kinds.any() or not (self.side and self.top.size)):
            return None
        if self._are_ticks(kinds):
            layout, found = "ticks", values.read_ticks(cells, rows, columns, findings)
        else:
            hint = self.hint + " " + " ".join(_remark_shared_by(list(self.names.values())))
            layout, found = (
                "grid",
                values.read_numbers(cells, rows, columns, self.choices, findings, hint),
            )
            values.settle_blanks(found.array, rows, columns, self.choices, findings)
        used, down = [], [None] * len(rows)
        if self.side:
            headings = {column: self.headings[column] for column in self.side}
            chosen = self.choices.worker_column if self.choices.worker_column in headings else None
            used, down = labels.row_names(cells, rows, headings, chosen)
        across = [
            self.names[column] if self._guarded_heading(column) else None
            for column in columns.tolist()
        ]
        cells.report_broken(self.top, columns, findings)
        cells.report_broken(rows, lines(*sorted(used)), findings)
        self._report_names(used, down, across)
        is_transposed = self._has_jobs_in_rows(used, down, across)
        nouns = ("Job", "Worker") if is_transposed else ("Worker", "Job")
        members = [numbered(down, nouns[0]), numbered(across, nouns[1])]
        for column, limit in self.limit_columns.items():
            places = {at: (row, column) for at, row in enumerate(rows.tolist())}
            margins.apply_limit(
                cells, members[0], places, self.headings[column], limit, len(columns), findings
            )
        for row, limit in self.limit_rows.items():
            places = {at: (row, column) for at, column in enumerate(columns.tolist())}
            margins.apply_limit(
                cells, members[1], places, self.row_labels[row], limit, len(rows), findings
            )
        for axis, limits in enumerate((self.limit_columns, self.limit_rows)):
            if "minimum" in limits.values() and "maximum" not in limits.values():
                members[axis] = margins.open_maximums(members[axis])
        choices = replace(
            self.choices,
            layout=layout,
            transpose=is_transposed,
            worker_labels=bool(self.side),
            job_labels=bool(self.top.size),
            decimal_mark=found.decimal_mark,
            clock=found.clock,
            worker_column=used[0] if len(used) == 1 else None,
        )
        patches = [
            patch("value", rows, columns),
            patch("worker", rows, used),
            patch("job", self.top, columns),
            patch("limit", [*self.top, *rows], self.limit_columns),
            patch("limit", self.limit_rows, [*self.side, *columns]),
        ]
        is_named = bool(self.side and self.top.size)
        return Draft(
            self.block,
            *members,
            found.array,
            found.unit,
            choices,
            findings,
            patches,
            is_named,
            self.hint,
            self.dropped,
        )

    def _are_ticks(self, kinds: np.ndarray) -> bool:
        if self.choices.layout is not None:
            return self.choices.layout == "ticks"
        if not (kinds == NUMBER).any():
            return bool(((kinds == TICK) | (kinds == MARK)).any()) and not (kinds == ERROR).all()
        sample = self.cells.rough(self.rows[:_SAMPLE], self.columns[:_SAMPLE])
        if not np.isin(sample[np.isfinite(sample)], (0, 1)).all():
            return False
        if (kinds == TICK).any() or vocabulary.speaks_of_skills(self.hint):
            return True
        if (sample == 0).any() and (sample == 1).any() and self.side and self.top.size:
            self.findings.doubt(
                "The table holds only 0 and 1, which were read as values. If 1 means can do, "
                "read it as ticks or look for the highest total."
            )
        return False

    def _report_names(
        self, used: list[int], down: list[str | None], across: list[str | None]
    ) -> None:
        if unused := [column for column in self.side if column not in used]:
            places = [_described(f"column {column_name(at)}", self.headings[at]) for at in unused]
            names = listed([column_name(column) for column in used])
            self.findings.doubt(
                f"The names were taken from column {names}. Left out: {listed(places)}."
            )
            self.dropped.append("notes and other columns")
        if len(self.top) > 1:
            self.findings.doubt(
                f"Rows {self.top[0] + 1} to {self.top[-1] + 1} were read as headings."
            )
            self.dropped.append("titles")
        if bool(self.side) != bool(self.top.size):
            line = "columns" if self.side else "rows"
            self.findings.doubt(f"The {line} have no names, so they were numbered.")
        elif self.side and None in (*down, *across):
            places = [
                f"row {row + 1}" for row, name in zip(self.rows, down, strict=True) if name is None
            ]
            places += [
                f"column {column_name(at)}"
                for at, name in zip(self.columns, across, strict=True)
                if name is None
            ]
            self.findings.doubt(f"Numbered for lack of a name: {listed(places)}.")

    def _has_jobs_in_rows(
        self, used: list[int], down: list[str | None], across: list[str | None]
    ) -> bool:
        if self.choices.transpose is not None:
            return self.choices.transpose
        corner = " ".join(self.headings[column] for column in used)
        votes = [2 * _vote(vocabulary.limited_side(self.headings[at])) for at in self.limit_columns]
        votes += [
            -2 * _vote(vocabulary.limited_side(self.row_labels[at])) for at in self.limit_rows
        ]
        votes += [2 * _vote(_side_named_in(down)), -2 * _vote(_side_named_in(across))]
        if (
            sum(votes)
            + _vote(vocabulary.side_of(corner) if vocabulary.heads_names(corner) else None)
            <= 0
        ):
            return False
        self.findings.doubt("The rows were read as jobs and the columns as workers.")
        return True


def _vote(side: vocabulary.Side | None) -> int:
    return {"job": 1, "worker": -1, None: 0}[side]


def _side_named_in(names: list[str | None]) -> vocabulary.Side | None:
    """As in "Task 1", "Task 2" and "Task 3"."""
    firsts = {vocabulary.words(name or "")[:1] for name in names[:20]}
    return (
        vocabulary.side_of(" ".join(firsts.pop())) if len(firsts) == 1 and len(names) > 1 else None
    )


def _remark_shared_by(headings: list[str]) -> list[str]:
    """The "(km)" that ends every heading."""
    ends = {heading[heading.rfind("(") :] for heading in headings[1:]}
    return list(ends) if len(ends) == 1 and headings[-1].endswith(")") else []


def _described(place: str, label: str) -> str:
    return f"{place} ({quoted_list([label])})" if label else place
