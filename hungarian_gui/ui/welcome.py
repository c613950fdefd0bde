"""The first page: ways to get a table in."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QFormLayout, QMenu, QPushButton, QWidget

from hungarian_gui.ui import widgets
from hungarian_gui.ui.actions import Actions

SHOWN_RECENT = 4


class Welcome(QWidget):
    def __init__(self, actions: Actions, examples: QMenu, recent: QMenu) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        heading = widgets.label("Who should do what?", wrap=False)
        heading.setFont(widgets.scaled(self.font(), 2.0, bold=True))
        about = widgets.label(
            "Bring a table with workers down the side, jobs along the top, and a cost, time"
            " or score"
            " in each cell. You can also drop a file anywhere on this window.",
            muted=True,
        )
        starts = [
            _tile(actions[name], text)
            for name, text in (
                ("open", "Open a file"),
                ("paste", "Paste a table"),
                ("new", "New table"),
            )
        ]
        parts = widgets.column(heading, about, widgets.row(*starts, spacing=12), spacing=14)
        for title, choices in (
            ("Examples", examples.actions()),
            ("Recent", recent.actions()[:SHOWN_RECENT]),
        ):
            if choices:
                parts.addSpacing(6)
                parts.addLayout(self._list(title, choices, described=title == "Examples"))
        middle = widgets.holding(parts)
        middle.setFixedWidth(38 * self.fontMetrics().height())
        page = widgets.column(
            widgets.STRETCH, widgets.row(widgets.STRETCH, middle, widgets.STRETCH)
        )
        page.addStretch(2)
        self.setLayout(page)
        self.setFocusProxy(starts[0])

    def _list(self, title: str, choices: list[QAction], described: bool) -> QFormLayout:
        form = QFormLayout()
        heading = widgets.label(title)
        heading.setFont(widgets.scaled(self.font(), bold=True))
        form.addRow(heading)
        form.setHorizontalSpacing(12)
        for choice in choices:
            button = QPushButton(choice.text())
            button.setAutoDefault(True)  # so that Enter presses it
            button.setFixedWidth(11 * self.fontMetrics().height())
            button.setToolTip(choice.toolTip())
            button.clicked.connect(choice.trigger)
            elide = Qt.TextElideMode.ElideMiddle
            about = (
                choice.toolTip()
                if described
                else self.fontMetrics().elidedText(
                    choice.data(), elide, 25 * self.fontMetrics().height()
                )
            )
            form.addRow(button, widgets.label(about, muted=True, wrap=False))
        return form


def _tile(action: QAction, text: str) -> QPushButton:
    tile = QPushButton(action.icon(), f"  {text}", autoDefault=True)
    tile.setIconSize(QSize(26, 26))
    tile.setFont(widgets.scaled(tile.font(), 1.15))
    tile.setMinimumHeight(60)
    tile.setToolTip(action.toolTip())
    tile.clicked.connect(action.trigger)
    return tile
