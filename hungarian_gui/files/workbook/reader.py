"""A saved workbook as a document again. Everything is found by its label, not by its place."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, get_args

import numpy as np

from hungarian_gui.document.model import Document, Goal, Pairs, Scenario
from hungarian_gui.document.units import Kind, Unit
from hungarian_gui.files import plan_table
from hungarian_gui.files.addresses import address
from hungarian_gui.files.choices import Choices
from hungarian_gui.files.errors import FileProblem, quoted
from hungarian_gui.files.findings import Fault, Findings, quoted_list
from hungarian_gui.files.layouts.draft import Patch, spelling_key
from hungarian_gui.files.sheet import Sheet
from hungarian_gui.files.sources import Source
from hungarian_gui.files.watch import Watch
from hungarian_gui.files.workbook import cost_sheet, terms

_KNOWN_RULES = {
    *(terms.FORMAT, terms.DIRECTION, terms.GOAL, terms.NAME, terms.SCENARIO),
    *(terms.KIND, terms.PREFIX, terms.SUFFIX, terms.DECIMALS, terms.NOUN),
    *(terms.PINNED, terms.AGREED, terms.ADOPTED, terms.SHOWN),
}


class _Rule(NamedTuple):
    worker: str
    job: str
    value: str = ""
    place: str = ""  # the address of the value


_Rules = dict[str, list[_Rule]]
_Positions = list[dict[str, int]]  # of each label, by axis


@dataclass
class Saved:
    sheet: Sheet
    choices: Choices
    document: Document | None = None
    plan: Pairs | None = None
    findings: Findings = field(default_factory=Findings)
    patches: list[Patch] = field(default_factory=list)
    dropped: list[str] = field(default_factory=list)


def read(source: Source, choices: Choices, watch: Watch) -> Saved | None:
    """None if the file is not ours, or if the choices ask for it to be read like any other."""
    if not is_ours(source, watch):
        return None
    rule_sheet = source.sheet(terms.RULES, watch.silent())
    saved = Saved(rule_sheet, choices)
    rules = _read_rules(rule_sheet, saved)
    free = [name for name in source.sheet_names if name not in (terms.PLAN, terms.RULES, *rules)]
    name = terms.COSTS if terms.COSTS in source.sheet_names else next(iter(free), None)
    if name is None:
        raise FileProblem(f"{source.name} has lost its sheet {quoted(terms.COSTS)}.")
    is_overruled = choices.range or choices.transpose or choices.layout not in (None, "grid")
    is_overruled = is_overruled or False in (choices.worker_labels, choices.job_labels)
    if is_overruled or spelling_key(choices.sheet or name) != spelling_key(name):
        return None

    sheet = source.sheet(name, watch.part(0, 0.5))
    saved.sheet = sheet.repaired(choices.repairs) if choices.repairs else sheet
    saved.choices = replace(
        choices, sheet=name, layout="grid", transpose=False, worker_labels=True, job_labels=True
    )
    main = _read_document(saved.sheet, rules[""] | rules.pop(name, {}), saved, watch.part(0.5, 0.7))
    if main is None:
        return saved
    scenarios = _read_scenarios(source, rules, saved, watch.part(0.7, 1))
    saved.document = replace(main[0], scenarios=scenarios)
    if choices.blank == "zero":
        is_blank = np.isnan(main[0].costs) & ~main[0].forbidden
        saved.document = replace(saved.document, costs=np.where(is_blank, 0.0, main[0].costs))
    if terms.PLAN in source.sheet_names:
        saved.plan = _read_plan(source.sheet(terms.PLAN, watch.silent()), main[1], saved)
    if others := [other for other in free if other != name]:
        saved.dropped.append(f"the other sheet{'s' * (len(others) > 1)} {quoted_list(others)}")
    return saved


def is_ours(source: Source, watch: Watch) -> bool:
    """Raises FileProblem if it is ours, but in a format that this version does not know."""
    if not source.is_workbook or terms.RULES not in source.sheet_names:
        return False
    sheet = source.sheet(terms.RULES, watch.silent())
    if (place := sheet.find(terms.FORMAT)) is None:
        return False
    beside = (
        sheet.text(place[0], column).strip() for column in range(place[1] + 1, sheet.shape[1])
    )
    version = next((text for text in beside if text[:1].isdecimal()), "")
    if version == str(terms.VERSION):
        return True
    if re.fullmatch(r"\d{1,9}(\.\d+)?", version) and float(version) > terms.VERSION:
        raise FileProblem(
            f"{source.name} was saved by a newer version of Hungarian GUI, in format {version}. "
            f"This version reads format {terms.VERSION}. Update Hungarian GUI to open it."
        )
    raise FileProblem(
        f"{source.name} has lost the number beside {quoted(terms.FORMAT)} "
        f"on its sheet {quoted(terms.RULES)}."
    )


def _table(
    sheet: Sheet, headings: tuple[str, ...], saved: Saved
) -> tuple[list[int], dict[int, list[str]]] | None:
    """The columns under the headings, and the texts there of every other row that has any."""
    if (corner := sheet.find(headings[0])) is None:
        return None
    top = [sheet.text(corner[0], column).strip() for column in range(sheet.shape[1])]
    columns = [top.index(heading) if heading in top else -1 for heading in headings]
    rows = {
        row: [terms.key(sheet.text(row, at)) for at in columns]
        for row in range(sheet.shape[0])
        if row != corner[0]
    }
    rows = {row: texts for row, texts in rows.items() if any(texts)}
    if sheet.count_filled() > sum(at >= 0 for at in columns) + sum(
        sum(map(bool, texts)) for texts in rows.values()
    ):
        saved.dropped.append(f"notes on the sheet {quoted(sheet.name)}")
    saved.dropped += ["formulas"] * sheet.details.has_formulas
    return columns, rows


def _read_rules(sheet: Sheet, saved: Saved) -> dict[str, _Rules]:
    """By sheet, with "" for the main one."""
    table = _table(sheet, terms.RULE_HEADINGS, saved)
    if table is None or -1 in table[0][:4]:
        raise FileProblem(
            f"The sheet {quoted(sheet.name)} has lost one of its headings "
            f"{quoted_list(terms.RULE_HEADINGS)}."
        )
    known = {rule.casefold(): rule for rule in _KNOWN_RULES}
    rules: dict[str, _Rules] = defaultdict(lambda: defaultdict(list))
    for row, (rule, worker, job, value, owner) in table[1].items():
        if rule.casefold() in known:
            rules[owner][known[rule.casefold()]].append(
                _Rule(worker, job, value, address(row, table[0][3]))
            )
        else:
            saved.dropped.append(f"notes on the sheet {quoted(sheet.name)}")
            if worker or job or value:
                saved.findings.doubt(
                    f"Row {row + 1} of the sheet {quoted(sheet.name)} is not a known rule "
                    "and was left out."
                )
    return rules


def _read_document(
    sheet: Sheet, rules: _Rules, saved: Saved, watch: Watch
) -> tuple[Document, _Positions] | None:
    findings = saved.findings

    def setting(rule: str, default: str, allowed: tuple[str, ...] = ()) -> Any:
        last = rules[rule][-1] if rules.get(rule) else _Rule("", "", default)
        if not allowed:
            return terms.out_of_quotes(last.value)
        if last.value.casefold() in allowed:
            return last.value.casefold()
        choices = ", ".join(allowed) if len(allowed) < 5 else f"{allowed[0]} to {allowed[-1]}"
        findings.faults.append(
            Fault(
                None,
                None,
                f"Cell {last.place} of the sheet {quoted(terms.RULES)} holds "
                f"{quoted(last.value)}, but {quoted(rule)} takes {choices}.",
            )
        )
        return default

    unit = Unit(
        setting(terms.KIND, "number", get_args(Kind)),
        setting(terms.PREFIX, ""),
        setting(terms.SUFFIX, ""),
        int(setting(terms.DECIMALS, "0", tuple(map(str, range(31))))),
        setting(terms.NOUN, "cost"),
    )
    known_faults = len(findings.faults)
    grid = cost_sheet.read(sheet, unit, findings, watch)
    if sheet is not saved.sheet:  # the preview shows only the main sheet
        findings.faults[known_faults:] = [
            Fault(None, None, f"On the sheet {quoted(sheet.name)}: {fault.message}")
            for fault in findings.faults[known_faults:]
        ]
    if grid is None:
        return None
    saved.patches = saved.patches or grid.patches
    saved.dropped += [f"notes and totals on the sheet {quoted(sheet.name)}"] * grid.has_extras
    saved.dropped += ["formulas"] * sheet.details.has_formulas
    positions = [
        {member.name: at for at, member in reversed(list(enumerate(side)))} for side in grid.members
    ]
    for rule in rules.get(terms.NAME, ()):
        axis = int(not rule.worker)
        if (at := positions[axis].get(rule[axis])) is not None:
            grid.members[axis][at] = replace(
                grid.members[axis][at], name=terms.out_of_quotes(rule.value)
            )
    document = Document(
        tuple(grid.members[0]),
        tuple(grid.members[1]),
        grid.costs,
        grid.forbidden,
        frozenset(_pairs(rules, terms.PINNED, positions, findings) or ()),
        setting(terms.DIRECTION, "lowest", ("lowest", "highest")) == "highest",
        setting(terms.GOAL, "total", get_args(Goal)),
        unit,
        _pairs(rules, terms.AGREED, positions, findings),
        _pairs(rules, terms.ADOPTED, positions, findings),
    )
    return document, positions


def _pairs(rules: _Rules, name: str, positions: _Positions, findings: Findings) -> Pairs | None:
    if not rules.get(name):
        return None
    pairs = set()
    for rule in rules[name]:
        worker, job = positions[0].get(rule.worker), positions[1].get(rule.job)
        if worker is not None and job is not None:
            pairs.add((worker, job))
        elif (rule.worker or rule.job) and len(findings.notices) < 20:
            gone = rule.worker if worker is None else rule.job
            findings.doubt(
                f"The {name.lower()} pair {quoted(rule.worker)} on {quoted(rule.job)} "
                f"was left out, as {quoted(gone)} is not in the table."
            )
    return tuple(sorted(pairs))


def _read_scenarios(
    source: Source, rules: dict[str, _Rules], saved: Saved, watch: Watch
) -> tuple[Scenario, ...]:
    if lost := [name for name in rules if name and name not in source.sheet_names]:
        saved.findings.doubt(
            f"The rules for {quoted_list(lost)} were left out, as there is no such sheet."
        )
    names = [name for name in source.sheet_names if name in rules]
    scenarios = []
    for at, name in enumerate(names):
        part, own = watch.part(at / len(names), (at + 1) / len(names)), rules[name]
        if found := _read_document(source.sheet(name, part), own, saved, part.silent()):
            title = (
                terms.out_of_quotes(own[terms.SCENARIO][-1].value) if own[terms.SCENARIO] else name
            )
            scenarios.append(
                Scenario(title, found[0], _pairs(own, terms.SHOWN, found[1], saved.findings) or ())
            )
    return tuple(scenarios)


def _read_plan(sheet: Sheet, positions: _Positions, saved: Saved) -> Pairs | None:
    """The plan is only a record of what was on show, so pairs that no longer fit just go."""
    assert saved.document is not None
    headings = plan_table.plan_table(saved.document, ()).headings
    table = _table(sheet, headings, saved)
    is_foreign = table is None and sheet.count_filled() > bool(sheet.find(terms.NO_PLAN))
    pairs = set()
    for worker, job, value, note in table[1].values() if table else ():
        if worker in positions[0] and job in positions[1]:
            pairs.add((positions[0][worker], positions[1][job]))
        is_ours = (
            bool(re.fullmatch(plan_table.NOTES, note))
            if note
            else bool(value and worker and (job or worker == plan_table.TOTAL))
        )
        is_foreign = is_foreign or not is_ours
    saved.dropped += [f"notes on the sheet {quoted(sheet.name)}"] * is_foreign
    costs, forbidden = saved.document.costs, saved.document.forbidden
    usable = (pair for pair in sorted(pairs) if not forbidden[pair] and not math.isnan(costs[pair]))
    return tuple(usable) if table else None
