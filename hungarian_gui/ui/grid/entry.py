"""Typing into a table as into a spreadsheet, with bad entries refused in place."""

from collections.abc import Callable

from PySide6.QtCore import (
    QAbstractItemModel,
    QEvent,
    QItemSelection,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    QPoint,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QLabel,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from hungarian_gui.document.edits import Area
from hungarian_gui.ui import theme, widgets

Index = QModelIndex | QPersistentModelIndex
Key = Qt.Key
STEPS = {Key.Key_Up: (-1, 0), Key.Key_Down: (1, 0), Key.Key_Left: (0, -1), Key.Key_Right: (0, 1)}
ENTER = (Key.Key_Return, Key.Key_Enter)
# Qt lists every selected cell for screen readers; past this many that would freeze the window.
ANNOUNCED_CELLS = 2_000


class EntryView(QTableView):
    """`accept(areas, text)` takes an entry, or raises ValueError with the reason."""

    stepped_out = Signal(int, int)  # an arrow key ran off the edge, in this direction

    def __init__(self, accept: Callable[[list[Area], str], None]) -> None:
        super().__init__()
        self.accept = accept
        self.fills_selection = False  # True: Enter acts like Ctrl+Enter
        self.began_by_typing = False
        self._entry = _EntryDelegate(self)
        self._reason: QLabel | None = None
        self._reason_timer = QTimer(self, singleShot=True, interval=5000)
        self._reason_timer.timeout.connect(self.clear_reason)
        self.setItemDelegate(self._entry)
        triggers = QAbstractItemView.EditTrigger
        self.setEditTriggers(
            triggers.AnyKeyPressed | triggers.DoubleClicked | triggers.EditKeyPressed
        )
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)

    def areas(self) -> list[Area]:
        """The selection as rectangles, or else the current cell."""
        areas = _areas(self.selectionModel().selection())
        current = self.currentIndex()
        return areas or ([Area.cell(current.row(), current.column())] if current.isValid() else [])

    def go_to(self, row: int, column: int) -> None:
        """Selects the nearest cell that exists."""
        model = self.model()
        row, column = min(row, model.rowCount() - 1), min(column, model.columnCount() - 1)
        index = model.index(max(row, 0), max(column, 0))
        selection = self.selectionModel()
        selection.setCurrentIndex(index, selection.SelectionFlag.ClearAndSelect)

    def select(self, area: Area) -> None:
        model, selection = self.model(), self.selectionModel()
        corners = (model.index(area.rows[end], area.columns[end]) for end in (0, -1))
        selection.select(QItemSelection(*corners), selection.SelectionFlag.ClearAndSelect)

    def finish_entry(self) -> bool:
        """Takes what is being typed. False if it was refused and the editor stays open."""
        return self._entry.finish()

    def abandon_entry(self) -> None:
        self._entry.close()

    @property
    def reason(self) -> str:
        """Why the last entry was refused, while that is showing."""
        return self._reason.text() if self._reason is not None else ""

    def show_reason(self, text: str, index: Index, lingering: bool = False) -> None:
        self.clear_reason()
        colours, window = theme.colours(), self.window()
        self._reason = bubble = widgets.label(text)
        bubble.setParent(window)
        bubble.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        bubble.setStyleSheet(
            f"background: {colours.error_fill.name()}; color: {colours.text.name()}; padding: 6px;"
            f"border: 1px solid {colours.error.name()}; border-radius: 4px"
        )
        width = min(340, bubble.fontMetrics().horizontalAdvance(text) + 28)
        bubble.resize(width, bubble.heightForWidth(width))
        below = self.viewport().mapTo(window, self.visualRect(index).bottomLeft()) + QPoint(0, 3)
        bubble.move(
            min(below.x(), window.width() - width),
            min(below.y(), window.height() - bubble.height()),
        )
        bubble.show()
        if lingering:
            self._reason_timer.start()

    def clear_reason(self) -> None:
        self._reason_timer.stop()
        if self._reason is not None:
            self._reason.hide()
            self._reason.deleteLater()
            self._reason = None

    def step(self, rows: int, columns: int) -> None:
        current = self.currentIndex()
        self.go_to(current.row() + rows, current.column() + columns)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers = Key(event.key()), event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        current, model = self.currentIndex(), self.model()
        if key in ENTER:
            self.step(-1 if modifiers & Qt.KeyboardModifier.ShiftModifier else 1, 0)
        elif key in STEPS and modifiers & Qt.KeyboardModifier.ControlModifier:
            self._jump(*STEPS[key], extend=bool(modifiers & Qt.KeyboardModifier.ShiftModifier))
        elif (
            key in STEPS
            and not modifiers
            and current.isValid()
            and not model.hasIndex(current.row() + STEPS[key][0], current.column() + STEPS[key][1])
        ):
            self.stepped_out.emit(*STEPS[key])
        elif key == Key.Key_F2:  # Qt's edit key is Enter on macOS
            self.edit(current)
        else:
            self.began_by_typing = bool(event.text())
            super().keyPressEvent(event)
            self.began_by_typing = False

    def _jump(self, rows: int, columns: int, extend: bool) -> None:
        """Ctrl+arrow goes to the edge of the table; with Shift it selects all the way."""
        if not (areas := self.areas()):
            return
        sizes = self.model().rowCount(), self.model().columnCount()
        if extend:
            spans = (
                range(0 if step < 0 else span.start, size if step > 0 else span.stop)
                for span, step, size in zip(areas[-1], (rows, columns), sizes, strict=True)
            )
            self.select(Area(*spans))
        else:
            self.step(rows * sizes[0], columns * sizes[1])

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            event.ignore()  # the parent zooms
        else:
            super().wheelEvent(event)

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        if sum(area.size for area in _areas(selected) + _areas(deselected)) <= ANNOUNCED_CELLS:
            super().selectionChanged(selected, deselected)
        for part in (self, self.horizontalHeader(), self.verticalHeader()):
            part.viewport().update()


def _areas(selection: QItemSelection) -> list[Area]:
    spans = (selection.at(position) for position in range(selection.count()))
    return [
        Area(range(span.top(), span.bottom() + 1), range(span.left(), span.right() + 1))
        for span in spans
        if span.isValid()
    ]


class _EntryDelegate(QStyledItemDelegate):
    def __init__(self, view: EntryView) -> None:
        super().__init__(view)
        self._view = view
        self._editor: QLineEdit | None = None
        self._index = QPersistentModelIndex()
        self._original: str | None = None
        self._arrows_leave = False

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        self._view.clear_reason()
        self._editor = editor = QLineEdit(parent)
        self._index, self._original = QPersistentModelIndex(index), None
        self._arrows_leave = self._view.began_by_typing
        editor.setFont(self._view.font())
        editor.setAlignment(Qt.AlignmentFlag.AlignRight)
        editor.setAccessibleName(index.data(Qt.ItemDataRole.AccessibleTextRole))
        editor.textEdited.connect(self._view.clear_reason)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Qt calls this again whenever the model changes, which would wipe the typing.
        if self._original is None and self._editor is not None:
            self._original = index.data(Qt.ItemDataRole.EditRole) or ""
            self._editor.setText(self._original or "")

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """Called when the focus or the current cell moves away, so the editor is going anyway."""
        if editor is self._editor and (reason := self._offer(False)):
            self._view.show_reason(f"{reason} The old value is kept.", index, lingering=True)
        self._editor = None

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        if editor is self._editor:
            self._editor = None
        super().destroyEditor(editor, index)

    def finish(self, fill: bool = False) -> bool:
        if (editor := self._editor) is None:
            return True
        if reason := self._offer(fill):
            self._view.show_reason(f"{reason} Press Esc to keep the old value.", self._index)
            editor.selectAll()
            return False
        self.closeEditor.emit(editor)
        return True

    def close(self) -> None:
        self._view.clear_reason()
        if (editor := self._editor) is not None:
            self._editor = None
            self.closeEditor.emit(editor)

    def _offer(self, fill: bool) -> str:
        """Hands the text to the view; gives the reason if it is refused."""
        editor, self._editor = self._editor, None
        assert editor is not None
        fill = fill or (self._view.fills_selection and editor.isModified())
        cell = self._index.row(), self._index.column()
        areas = self._view.areas() if fill else []
        # A click elsewhere moves the selection before it ends the entry.
        if not any(area.holds(cell) for area in areas):
            areas = [Area.cell(*cell)]
        try:
            if fill or editor.text() != self._original:
                self._view.accept(areas, editor.text())
        except ValueError as refusal:
            self._editor = editor
            return str(refusal).rstrip(".") + "."
        return ""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress:
            return super().eventFilter(watched, event)
        key, modifiers = Key(event.key()), event.modifiers()
        if key == Key.Key_Escape:
            self.close()
        elif key in ENTER and modifiers & Qt.KeyboardModifier.ControlModifier:
            self.finish(fill=True)
        elif key in (*ENTER, Key.Key_Tab, Key.Key_Backtab, Key.Key_Up, Key.Key_Down) or (
            key in STEPS and self._arrows_leave
        ):
            if self.finish():
                self._view.keyPressEvent(event)
        else:
            return super().eventFilter(watched, event)
        return True
