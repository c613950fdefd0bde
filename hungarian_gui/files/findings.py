"""What the reader has to tell: decisions it took and cells it cannot use."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from hungarian_gui.document.words import listed
from hungarian_gui.files.addresses import address
from hungarian_gui.files.errors import quoted

MOST_FAULTS = 200


class Fault(NamedTuple):
    row: int | None
    column: int | None
    message: str


@dataclass
class Findings:
    notices: list[str] = field(default_factory=list)
    needs_review: bool = False
    faults: list[Fault] = field(default_factory=list)

    def note(self, text: str) -> None:
        """A decision that is hardly ever wrong."""
        if text not in self.notices:
            self.notices.append(text)

    def doubt(self, text: str) -> None:
        """A decision that the planner should see before relying on the plan."""
        self.note(text)
        self.needs_review = True

    def fault(self, row: int, column: int, text: str, complaint: str) -> None:
        if len(self.faults) < MOST_FAULTS:
            holds = f"holds {quoted(text)}" if text.strip() else "is empty"
            message = f"Cell {address(row, column)} {holds}, {complaint}."
            self.faults.append(Fault(int(row), int(column), message))


def quoted_list(texts: Iterable[str], most: int = 5) -> str:
    return listed([quoted(text) for text in dict.fromkeys(texts)], most)
