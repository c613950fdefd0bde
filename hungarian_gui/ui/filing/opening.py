"""Brings in a table: from a file, the clipboard, an example, or as a blank sheet."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from hungarian_gui.document import gestures
from hungarian_gui.document.edits import setting
from hungarian_gui.document.matching import find_by_name
from hungarian_gui.document.merging import merge
from hungarian_gui.document.model import JOBS, Document
from hungarian_gui.document.words import counted, listed
from hungarian_gui.files.errors import FileProblem
from hungarian_gui.ui.actions import Action, Keys
from hungarian_gui.ui.background import Lane, Task
from hungarian_gui.ui.banners import Message
from hungarian_gui.ui.context import Context
from hungarian_gui.ui.filing.home import Home, Origin

if TYPE_CHECKING:
    from hungarian_gui.files.reading import Choices, Reading
    from hungarian_gui.files.sources import Source

KINDS = {"Spreadsheets and text": ".xlsx .xlsm .xls .ods .csv .tsv .txt"}
Take = Callable[["Reading", Origin], None]


def _load(what: Path | str, task: Task) -> "Source":
    from hungarian_gui.files.sources import load, load_text

    if isinstance(what, str):
        return load_text(what)
    return load(what, task.progress, task.cancelled)


class Opening(QObject):
    def __init__(
        self, context: Context, home: Home, guard: Callable[[Callable[[], object]], None]
    ) -> None:
        super().__init__(home)
        self._context, self._home, self._guard = context, home, guard
        self.lane = Lane(self)
        context.status.watch(self.lane, lambda: "Reading…")

    def actions(self) -> list[Action]:
        return [
            Action("new", "&New", self.new, (Keys.New,), "new"),
            Action("open", "&Open…", lambda: self._home.choose_file("Open", KINDS, self.open),
                   (Keys.Open,), "open"),
            Action("reload", "Reloa&d from disk", self.reload,
                   enabled=lambda: self._home.origin.path is not None),
            Action("load_needs", "&Load people needed…",
                   lambda: self._home.choose_file("Load people needed", KINDS, self.read_limits),
                   enabled=self._context.is_open),
        ]  # fmt: skip

    def new(self) -> None:
        self.adopt(gestures.blank_sheet(), Origin())

    def open(self, path: Path) -> None:
        self._read(path, Origin(path.name, path.absolute()), self._take)

    def open_example(self, path: Path, title: str) -> None:
        self._read(path, Origin(title), self._take, reviews=False)

    def open_text(self, text: str) -> None:
        self._read(text, Origin("Pasted table"), partial(self._take, modified=True))

    def reload(self) -> None:
        origin = self._home.origin
        if origin.choices is not None:
            # Repairs go by address, and those cells may hold something else by now.
            origin = replace(origin, choices=replace(origin.choices, repairs={}))
        if origin.path is not None:
            self._read(origin.path, origin, self._merge)

    def adopt(
        self,
        document: Document,
        origin: Origin,
        plan: tuple[tuple[int, int], ...] | None = None,
        modified: bool = False,
        then: Callable[[], object] | None = None,
    ) -> None:
        """Replaces the open document, once the planner has had the chance to save it."""

        def go() -> None:
            for topic in ("file", "disk", "direction"):
                self._context.banners.clear(topic)
            self._home.move_to(origin)
            self._context.session.open(document, plan, modified)
            if then is not None:
                then()

        self._guard(go)

    def _read(self, what: Path | str, origin: Origin, take: Take, reviews: bool = True) -> None:
        def work(task: Task) -> "tuple[Source, Reading, object]":
            from hungarian_gui.files.reading import Choices, read
            from hungarian_gui.files.saving import stamp

            # Taken first, so that a change made while we read is noticed afterwards.
            before = None if origin.path is None else stamp(origin.path)
            source = _load(what, task)
            return (
                source,
                read(source, origin.choices or Choices(), task.progress, task.cancelled),
                before,
            )

        def done(result: "tuple[Source, Reading, object]") -> None:
            source, first, stamp = result

            def accepted(reading: "Reading", choices: "Choices | None" = None) -> None:
                facts = replace(origin, stamp=stamp, document=reading.document, choices=choices)
                take(reading, replace(facts, would_drop=tuple(reading.would_drop)))

            # A range picked for an earlier state of the file may cut off rows added since.
            has_range = origin.choices is not None and origin.choices.range is not None
            if first.document is None or has_range or (reviews and first.needs_review):
                from hungarian_gui.ui.dialogs.preview import PreviewDialog

                parent = self._home.dialog_parent
                PreviewDialog(parent, origin.name, source, first, origin.choices, accepted).open()
            else:
                accepted(first, origin.choices)

        self.lane.run(work, done, self._home.report)

    def _take(self, reading: "Reading", origin: Origin, modified: bool = False) -> None:
        assert reading.document is not None
        is_mended = origin.choices is not None and bool(origin.choices.repairs)

        def tell() -> None:
            if reading.notices and not reading.needs_review and (origin.path or modified):
                self._context.banners.post("file", Message(" ".join(reading.notices)))
            if not reading.is_own_workbook:
                self._offer_highest()

        self.adopt(reading.document, origin, reading.plan, modified or is_mended, tell)

    def _offer_highest(self) -> None:
        session, unit = self._context.session, self._context.document.unit
        if unit.noun in ("score", "profit") or unit.kind == "percent":
            text = "This plan has the lowest total. Are higher numbers better in this table?"
            choices = {
                "Use the highest total": lambda: session.apply(setting(maximize=True), "goal")
            }
            self._context.banners.post("direction", Message(text, "info", choices))

    def _merge(self, reading: "Reading", origin: Origin) -> None:
        fresh, base, mine = reading.document, self._home.origin.document, self._context.document
        session = self._context.session
        assert fresh is not None

        def merged(result: tuple[Document, list[str], bool]) -> None:
            document, notes, is_as_on_disk = result
            if session.document is not mine:
                self._merge(reading, origin)
            elif session.apply(
                gestures.become(document, with_scenarios=True), "reload", reading.plan
            ):
                self._home.move_to(origin)
                (session.history.setClean if is_as_on_disk else session.history.resetClean)()
                text = (
                    f"Reloaded {origin.name} and kept your pins and rules. Undo brings back the"
                    " table you had."
                )
                self._context.banners.post("disk", Message(" ".join([text, *notes])))

        def work(task: Task) -> tuple[Document, list[str], bool]:
            document, notes = merge(base or fresh, mine, fresh)
            return document, notes, document == fresh

        if origin.path == self._home.origin.path:
            self.lane.run(work, merged)

    def read_limits(self, what: Path | str, axis: int = JOBS) -> None:
        """Sets maximums by name, from a separate list."""

        def work(task: Task) -> list[tuple[str, int]]:
            from hungarian_gui.files.limit_lists import read_limits

            return read_limits(_load(what, task))

        def done(limits: list[tuple[str, int]]) -> None:
            document, noun = self._context.document, gestures.NOUNS[axis]
            places = list(
                zip(find_by_name(document, axis, (name for name, _ in limits)), limits, strict=True)
            )
            changes = {at: {"maximum": limit} for at, (_, limit) in places if at is not None}
            unknown = listed([name for at, (name, _) in places if at is None])
            if not changes:
                self._home.report(
                    FileProblem(f"Nothing was changed: the table has no {noun} called {unknown}.")
                )
            elif self._context.session.apply(
                gestures.change_members(document, axis, changes), "limits"
            ):
                text = f"Set the limit for {counted(len(changes), noun)}."
                if unknown:
                    text += f" Not in the table, and so left out: {unknown}."
                self._context.banners.post("file", Message(text, "warning" if unknown else "info"))

        self.lane.run(work, done, self._home.report)
