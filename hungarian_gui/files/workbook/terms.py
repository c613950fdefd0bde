"""The words of the workbook. Version 1 is read for ever, so none of them may change."""

import json
import re
from collections.abc import Sequence

from hungarian_gui.document.model import Member

VERSION = 1

COSTS, PLAN, RULES = "Costs", "Plan", "Rules"
NO_PLAN = "There was no plan when this was saved."

CORNER = "Worker"
# By axis: the maximum, the minimum and the absence.
MARGINS = (("Max jobs", "Min jobs", "Away"), ("People needed", "Min people", "Cancelled"))
SUMS = ("total", "totals", "sum", "average")  # someone may add these; they are not read

RULE_HEADINGS = ("Rule", "Worker", "Job", "Value", "Sheet")
FORMAT = "Hungarian GUI format"
DIRECTION, GOAL = "Best total", "Goal"
KIND, PREFIX, SUFFIX = "Unit", "Before each value", "After each value"
DECIMALS, NOUN = "Decimals", "Values are called"
PINNED, AGREED, ADOPTED, SHOWN = "Pinned", "Agreed", "Adopted", "Shown"
NAME, SCENARIO = "Exact name", "Scenario"

_RESERVED = {word.casefold() for word in (CORNER, *MARGINS[0], *MARGINS[1], *SUMS)}
# Control characters, and the escape by which a workbook holds them.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u200b\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def key(text: str) -> str:
    """A cell's text as it is compared with a label."""
    return text.replace("\u200b", "").strip()


def labels(members: Sequence[Member]) -> list[str]:
    """Names that are all different, and that any spreadsheet program keeps as they are."""
    plain = [
        " ".join(_UNSAFE.sub(" ", member.name[:250]).split()) or "(no name)" for member in members
    ]
    taken, numbers, result = set(plain), dict[str, int](), []
    for name in plain:
        label = name
        if name in numbers or name.casefold() in _RESERVED:
            while label in taken:
                numbers[name] = numbers.get(name, 1) + 1
                label = f"{name} ({numbers[name]})"
            taken.add(label)
        numbers.setdefault(name, 1)
        result.append(label)
    return result


def in_quotes(text: str) -> str:
    """A JSON string, which keeps spaces and control characters through any editor."""
    return _UNSAFE.sub(
        lambda match: f"\\u{ord(match[0]):04x}", json.dumps(text, ensure_ascii=False)
    )


def out_of_quotes(text: str) -> str:
    try:
        return str(json.loads(text)) if text.startswith('"') else text
    except ValueError:
        return text
