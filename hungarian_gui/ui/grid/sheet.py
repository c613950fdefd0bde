"""The costs with their two margins, which hug a small table and stay in view of a large one."""

from dataclasses import replace

from PySide6.QtCore import QPoint, QSize, Qt, Signal
from PySide6.QtGui import QPalette, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QScrollBar, QWidget

from hungarian_gui.document import gestures
from hungarian_gui.document.edits import Area
from hungarian_gui.document.matching import same_members
from hungarian_gui.document.model import JOBS, WORKERS
from hungarian_gui.ui import widgets
from hungarian_gui.ui.context import Context
from hungarian_gui.ui.grid import sizing
from hungarian_gui.ui.grid.entry import EntryView
from hungarian_gui.ui.grid.limits import LimitView
from hungarian_gui.ui.grid.view import CostView
from hungarian_gui.ui.session import Change

ZOOMS = (0.6, 0.7, 0.8, 0.9, 1.0, 1.15, 1.3, 1.5, 1.75, 2.0)
GAP = 3  # between the table and its margins


class Sheet(QWidget):
    menu_wanted = Signal(str, QPoint)  # "cells", "workers", "jobs" or "limits"; where on screen
    selection_changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.view = CostView(context)
        self.margins = LimitView(context, WORKERS), LimitView(context, JOBS)
        self._views: tuple[EntryView, ...] = (self.view, *self.margins)
        self._bars = QScrollBar(Qt.Orientation.Vertical), QScrollBar(Qt.Orientation.Horizontal)
        self._sizes: sizing.Sizes | None = None
        self._dragged_widths: dict[int, int] = {}  # by job key
        self._minimums_asked = False
        self._two_lines = False
        self._zoom = 1.0
        for part in (*self._views, *self._bars):
            part.setParent(self)
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setFocusProxy(self.view)
        for axis in (WORKERS, JOBS):
            self._link(axis)
        self._offer_menu(self.view, "cells")
        self.view.names[JOBS].sectionResized.connect(self._column_resized)
        self.view.selectionModel().selectionChanged.connect(self.selection_changed)
        self.view.stepped_out.connect(self._step_into_margin)
        context.session.changed.connect(self._follow)
        context.stage.cell_wanted.connect(self.go_to)
        context.stage.table_wanted.connect(self.view.setFocus)
        saved = context.settings.value("zoom", 1.0, float)
        self.set_zoom(saved if isinstance(saved, float) and saved in ZOOMS else 1.0)

    def _link(self, axis: int) -> None:
        margin, bar, header = self.margins[axis], self._bars[axis], self.view.names[axis]
        inner, outer = (
            view.horizontalScrollBar() if axis == JOBS else view.verticalScrollBar()
            for view in (self.view, margin)
        )

        def copy_range() -> None:
            bar.setRange(inner.minimum(), inner.maximum())
            bar.setPageStep(inner.pageStep())
            bar.setSingleStep(inner.singleStep())

        inner.rangeChanged.connect(copy_range)
        outer.rangeChanged.connect(lambda: outer.setValue(inner.value()))
        for other in (bar, outer):
            inner.valueChanged.connect(other.setValue)
            other.valueChanged.connect(inner.setValue)
        margin.stepped_out.connect(lambda *step: self._step_out_of_margin(axis, step[1 - axis]))
        margin.selectionModel().selectionChanged.connect(self.selection_changed)
        header.sectionDoubleClicked.connect(lambda index: self.rename(axis, index))
        header.renamed.connect(lambda index, name: self._renamed(axis, index, name))
        self._offer_menu(margin, "limits")
        self._offer_menu(margin.across, "limits")
        header.customContextMenuRequested.connect(lambda point: self._header_menu(axis, point))

    def _offer_menu(self, part: QWidget, kind: str) -> None:
        part.customContextMenuRequested.connect(
            lambda point: self.menu_wanted.emit(kind, part.viewport().mapToGlobal(point))  # type: ignore[attr-defined]
        )

    def _header_menu(self, axis: int, point: QPoint) -> None:
        header = self.view.names[axis]
        index = header.logicalIndexAt(point)
        self.view.setFocus()
        if index >= 0 and index not in self.lines(axis):
            (self.view.selectColumn if axis == JOBS else self.view.selectRow)(index)
        self.menu_wanted.emit("jobs" if axis == JOBS else "workers", header.mapToGlobal(point))

    def active_view(self) -> EntryView:
        """The part that edits apply to: the one that had the focus last."""
        focus = self.focusWidget()
        inside = (view for view in self.margins if focus is view or view.isAncestorOf(focus))
        return next(inside, self.view) if focus is not None else self.view

    def areas(self) -> list[Area]:
        """The selected costs; none while a margin is being worked on."""
        return self.view.areas() if self.active_view() is self.view else []

    def lines(self, axis: int) -> tuple[int, ...]:
        """The selected workers or jobs."""
        view = self.active_view()
        if view is self.margins[1 - axis]:
            return ()
        return gestures.lines_of(view.areas(), axis)

    def finish_entry(self) -> bool:
        for header in self.view.names:
            header.finish_renaming()
        return all(view.finish_entry() for view in self._views)

    def go_to(self, row: int, column: int) -> None:
        current = self.view.currentIndex()
        self.view.go_to(
            current.row() if row < 0 else row, current.column() if column < 0 else column
        )

    def rename(self, axis: int, index: int) -> None:
        if index >= 0:
            self.go_to(*((-1, index) if axis == JOBS else (index, -1)))
            self.view.names[axis].rename(index, self._context.document.members(axis)[index].name)

    def _renamed(self, axis: int, index: int, name: str) -> None:
        session = self._context.session
        if name:
            session.apply(
                gestures.change_members(session.document, axis, {index: {"name": name}}), "rename"
            )
        else:
            session.refuse("A name cannot be empty, so the old one is kept.")

    def _step_into_margin(self, rows: int, columns: int) -> None:
        current = self.view.currentIndex()
        if rows > 0 or columns > 0:
            margin = self.margins[JOBS if rows else WORKERS]
            margin.go_to(0 if rows else current.row(), current.column() if rows else 0)
            margin.setFocus()

    def _step_out_of_margin(self, axis: int, step_across: int) -> None:
        if step_across < 0:
            at, (rows, columns) = self.margins[axis].currentIndex(), self._context.document.shape
            self.view.go_to(*((rows, at.column()) if axis == JOBS else (at.row(), columns)))
            self.view.setFocus()

    def uses_minimums(self) -> bool:
        document = self._context.document
        return any(member.minimum for member in document.workers + document.jobs)

    def shows_minimums(self) -> bool:
        return "minimum" in self.margins[JOBS].limits.fields

    def ask_minimums(self, asked: bool) -> None:
        self._minimums_asked = asked
        self._fit(force=True)

    def set_two_lines(self, two_lines: bool) -> None:
        if two_lines != self._two_lines:
            self._two_lines = two_lines
            self._fit()

    def zoom_by(self, steps: int) -> None:
        """No steps brings back the usual size."""
        position = max(0, min(ZOOMS.index(self._zoom) + steps, len(ZOOMS) - 1))
        self.set_zoom(ZOOMS[position] if steps else 1.0)

    def set_zoom(self, zoom: float) -> None:
        self._zoom = zoom
        self._context.settings.setValue("zoom", zoom)
        self._dragged_widths.clear()
        self.setFont(widgets.scaled(QApplication.font(), zoom))
        self._fit(force=True)

    def _follow(self, change: Change) -> None:
        document, current = self._context.document, self.view.currentIndex()
        place = (0, 0) if change.is_new else (current.row(), current.column())
        scroll = [bar.value() for bar in self._bars]
        reshaped = change.is_new or not same_members(change.before, document)
        if reshaped:
            for view in self._views:
                view.abandon_entry()
        for axis, header in enumerate(self.view.names):
            header.finish_renaming(keep=False)
            header.faded = frozenset(at for at, m in enumerate(document.members(axis)) if m.absent)
            header.viewport().update()
            self.margins[axis].limits.follow()
        self.view.costs.follow()
        self._minimums_asked = self.shows_minimums() and not change.is_new
        self._fit(force=reshaped)
        if reshaped:
            self.view.updateGeometries()
            for bar, value in zip(self._bars, scroll, strict=True):
                bar.setValue(0 if change.is_new else value)
            self._context.stage.set_cell(None)
            self.view.go_to(*place)

    def _fit(self, force: bool = False) -> None:
        """Unless forced, columns only grow, so that the table holds still during typing."""
        document = self._context.document
        minimums = self._minimums_asked or self.uses_minimums()
        force = force or minimums != self.shows_minimums()
        for margin in self.margins:
            margin.limits.show_minimums(minimums)
        sizes = sizing.measure(document, self.font(), self._two_lines)
        if not force and self._sizes is not None:
            sizes = replace(sizes, column=max(sizes.column, self._sizes.column))
            if sizes == self._sizes:
                return
        self._sizes = sizes
        beside, under = self.margins
        for rows in (self.view.names[WORKERS], beside.along, under.across):
            rows.setDefaultSectionSize(sizes.row)
        beside.across.setDefaultSectionSize(sizes.limit)
        for columns in (self.view.names[JOBS], under.along):
            columns.setDefaultSectionSize(sizes.column)
        widths = {job: max(width, sizes.column) for job, width in sizes.wider.items()}
        if dragged := self._dragged_widths:
            widths |= {at: dragged[m.key] for at, m in enumerate(document.jobs) if m.key in dragged}
        for job, width in widths.items():
            for columns in (self.view.names[JOBS], under.along):
                columns.resizeSection(job, width)
        for names in (self.view.names[WORKERS], under.across):
            names.setFixedWidth(sizes.names)
        for heading in (self.view.names[JOBS], beside.across):
            heading.setFixedHeight(sizes.heading)
        self._arrange()

    def _column_resized(self, job: int, old: int, new: int) -> None:
        header = self.view.names[JOBS]
        if (
            header.underMouse()
            and QApplication.mouseButtons()
            and header.cursor().shape() == Qt.CursorShape.SplitHCursor
        ):
            self._dragged_widths[self._context.document.jobs[job].key] = new
            self.margins[JOBS].along.resizeSection(job, new)
            self._arrange()

    def _arrange(self) -> None:
        if (sizes := self._sizes) is None:
            return
        beside, under = self.margins
        wide, high = beside.across.length(), under.across.length()
        thick = self._bars[WORKERS].sizeHint().width()
        want_x = sizes.names + self.view.names[JOBS].length()
        want_y = sizes.heading + self.view.names[WORKERS].length()
        room_x, room_y = self.width() - wide - GAP, self.height() - high - GAP
        scroll_x = want_x > room_x - thick * (want_y > room_y)
        scroll_y = want_y > room_y - thick * scroll_x
        width = min(want_x, room_x - thick * scroll_y)
        height = min(want_y, room_y - thick * scroll_x)
        self.view.setGeometry(0, 0, width, height)
        beside.setGeometry(width + GAP, 0, wide, height)
        under.setGeometry(0, height + GAP, width, high)
        self._bars[WORKERS].setGeometry(
            width + GAP + wide, sizes.heading, thick, height - sizes.heading
        )
        self._bars[JOBS].setGeometry(sizes.names, height + GAP + high, width - sizes.names, thick)
        self._bars[WORKERS].setVisible(scroll_y)
        self._bars[JOBS].setVisible(scroll_x)
        for view in self._views:
            view.updateGeometries()

    def minimumSizeHint(self) -> QSize:
        return QSize(360, 170)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier and event.angleDelta().y():
            self.zoom_by(1 if event.angleDelta().y() > 0 else -1)
