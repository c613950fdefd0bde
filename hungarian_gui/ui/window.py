"""The main window. It only connects the parts."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QSize
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from hungarian_gui.ui import menus, widgets
from hungarian_gui.ui.actions import Actions
from hungarian_gui.ui.background import Lane
from hungarian_gui.ui.banners import Banners
from hungarian_gui.ui.chrome import general_actions
from hungarian_gui.ui.context import Context
from hungarian_gui.ui.filing.handing_on import HandingOn
from hungarian_gui.ui.filing.home import Home
from hungarian_gui.ui.filing.limit_lists import LimitLists
from hungarian_gui.ui.filing.opening import Opening
from hungarian_gui.ui.filing.reader import Reader
from hungarian_gui.ui.filing.recent import RecentMenu, example_menu, resource
from hungarian_gui.ui.filing.recovery import Recovery
from hungarian_gui.ui.filing.reloading import Reloading
from hungarian_gui.ui.filing.saving import Saving
from hungarian_gui.ui.filing.watching import Watching
from hungarian_gui.ui.grid.clipboard import Clipboard
from hungarian_gui.ui.mishaps import Mishaps
from hungarian_gui.ui.planner import Planner
from hungarian_gui.ui.session import Change, Session
from hungarian_gui.ui.solving import SolvingControls
from hungarian_gui.ui.stage import Stage
from hungarian_gui.ui.status import Status
from hungarian_gui.ui.welcome import Welcome
from hungarian_gui.ui.workspace import Workspace


class MainWindow(QMainWindow):
    def __init__(self, settings: QSettings, data_folder: Path) -> None:
        """The error log and the copies of unsaved work go in `data_folder`."""
        super().__init__()
        self._may_close = False
        banners, stage = Banners(), Stage(self)
        session = Session(self, banners, stage)
        planner = Planner(self, session, bool(settings.value("automatic", True, bool)))
        self.context = context = Context(session, planner, stage, banners, Status(), settings)
        self.mishaps = Mishaps(banners, data_folder)
        self.commands = actions = Actions(self, self._finish_entry)
        actions.add(general_actions(self, context))
        self.workspace = Workspace(context, actions)
        self.solving = SolvingControls(context, actions)

        self.home = home = Home(self, context)
        self.saving = Saving(context, home)
        reader = Reader(context, home)
        self.opening = opening = Opening(context, home, reader, self.saving.guard)
        reloading, limit_lists = (
            Reloading(context, home, reader),
            LimitLists(context, home, reader.lane),
        )
        self.handing_on = HandingOn(context, home)
        self.recovery = Recovery(context, home, opening, data_folder)
        Watching(banners, home, self.saving.lane, reloading.reload)
        clipboard = Clipboard(
            context, self.workspace.table.sheet, opening.open_text, limit_lists.read
        )
        for part in (opening, reloading, limit_lists, self.saving, self.handing_on, clipboard):
            actions.add(part.actions())

        self.recent = RecentMenu(self, settings, home, opening.open)
        self.examples = example_menu(self, opening.open_example)
        menus.build_menus(self, actions, {"recent": self.recent, "examples": self.examples})
        self.addToolBar(menus.build_toolbar(actions, self.solving))
        self.setStatusBar(context.status)
        self._pages = QStackedWidget()
        self.welcome = Welcome(actions, self.examples, self.recent)
        self._pages.addWidget(self.welcome)
        self._pages.addWidget(self.workspace)
        # Banners go below, so that one appearing never moves the cells from under the mouse.
        self.setCentralWidget(widgets.holding(widgets.column(self._pages, banners, spacing=0)))

        self.workspace.export_wanted.connect(self.handing_on.export_steps)
        session.changed.connect(self._follow)
        for signal in (home.changed, session.history.cleanChanged):
            signal.connect(self._show_title)
        for lane in self.findChildren(Lane):
            lane.busy_changed.connect(actions.refresh_soon)
        session.history.indexChanged.connect(actions.refresh)
        self.setWindowIcon(QIcon(str(resource("icon.svg"))))
        self.setAcceptDrops(True)
        # The title bar and frame come on top of this size.
        self.resize((self.screen().availableSize() - QSize(20, 60)).boundedTo(QSize(1320, 800)))
        if isinstance(geometry := settings.value("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        self._show_title()
        actions.refresh()
        self.welcome.setFocus()
        self.recovery.offer()

    def _finish_entry(self) -> bool:
        return self.workspace.table.sheet.finish_entry()

    def _follow(self, change: Change) -> None:
        if change.is_new:
            self._pages.setCurrentWidget(self.workspace)
            self.workspace.table.sheet.view.setFocus()
            self.commands.refresh()
            self._show_title()

    def _show_title(self) -> None:
        name = self.home.origin.name.replace("[*]", "[*][*]")
        self.setWindowTitle(
            f"{name}[*] — Hungarian GUI" if self.context.is_open() else "Hungarian GUI[*]"
        )
        self.setWindowModified(self.context.session.is_modified)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        files = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        if files and self._finish_entry():
            event.acceptProposedAction()
            self.opening.open(Path(files[0]))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_close:
            if not self._finish_entry():
                event.ignore()
                return
            if self.handing_on.lane.busy:
                event.ignore()
                self.handing_on.lane.when_idle(self.close)
                return
            if self.context.session.is_modified or self.saving.lane.busy:
                event.ignore()
                self.saving.guard(self.close_unasked)
                return
        self.context.settings.setValue("geometry", self.saveGeometry())
        self.workspace.save_layout()
        lanes = self.findChildren(Lane)
        for lane in lanes:
            lane.close()
        self.hide()
        self.context.session.history.blockSignals(True)  # it announces its own destruction
        self.recovery.close()
        for lane in lanes:
            lane.wait(5)

    def close_unasked(self) -> None:
        self._may_close = True
        self.close()
