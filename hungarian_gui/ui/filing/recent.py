"""The menus of recent files and of examples."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QMenu, QWidget

from hungarian_gui.ui import widgets
from hungarian_gui.ui.filing.home import Home

REMEMBERED = 8
# Title -> file, and a line about it
EXAMPLES = {
    "Three chores": ("chores.csv", "The smallest case: three people, three jobs."),
    "Repair calls": ("repair_calls.csv", "Which engineer goes where, at the lowest cost?"),
    "Weekend rota": ("weekend_rota.csv", "Shifts that need several people, with gaps in training."),
    "Festival volunteers": ("volunteers.xlsx", "Ranked wishes, shared out as fairly as possible."),
}


def resource(name: str) -> Path:
    return Path(import_module("hungarian_gui.resources").__path__[0]) / name


def example_menu(parent: QWidget, open_example: Callable[[Path, str], None]) -> QMenu:
    menu = QMenu("E&xamples", parent)
    for title, (name, about) in EXAMPLES.items():
        action = menu.addAction(title)
        action.setToolTip(about)
        action.setData(name)
    menu.triggered.connect(
        lambda action: open_example(resource(f"examples/{action.data()}"), action.text())
    )
    return menu


class RecentMenu(QMenu):
    def __init__(
        self, parent: QWidget, settings: QSettings, home: Home, open_file: Callable[[Path], None]
    ) -> None:
        super().__init__("Open &recent", parent)
        self._settings, self._home = settings, home
        self.setToolTipsVisible(True)
        self.triggered.connect(lambda action: open_file(Path(action.data())))
        home.changed.connect(self._remember)
        self._fill()

    def paths(self) -> list[str]:
        saved = self._settings.value("recent", [], list)
        return [str(path) for path in saved] if isinstance(saved, list) else []

    def _remember(self) -> None:
        if (path := self._home.origin.path) is not None:
            paths = list(dict.fromkeys([str(path), *self.paths()]))
            self._settings.setValue("recent", paths[:REMEMBERED])
            self._fill()

    def _fill(self) -> None:
        self.clear()
        for path in self.paths():
            action = self.addAction(widgets.caption(Path(path).name))
            action.setData(path)
            action.setToolTip(widgets.tooltip(path))
        self.setEnabled(not self.isEmpty())
