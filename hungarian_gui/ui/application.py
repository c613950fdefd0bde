"""Starts the window: `hungarian-gui [FILE]`."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from hungarian_gui import __version__

# Each call from Qt into Python waits this long for a busy worker thread. The default is 5 ms.
SWITCH_SECONDS = 0.0002


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="hungarian-gui", description="Assign workers to jobs.")
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a sheet to open")
    parser.add_argument("--version", action="version", version=__version__)
    arguments = parser.parse_args(argv)

    from PySide6.QtCore import QSettings, QStandardPaths
    from PySide6.QtWidgets import QApplication

    from hungarian_gui.ui.window import MainWindow

    sys.setswitchinterval(SWITCH_SECONDS)
    application = QApplication(sys.argv[:1])
    application.setApplicationName("hungarian-gui")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("hungarian-gui")
    application.setStyle("Fusion")  # the one style that takes our palettes on every platform
    folder = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    window = MainWindow(QSettings("hungarian-gui", "hungarian-gui"), Path(folder))
    window.mishaps.install()
    window.show()
    if arguments.file is not None:
        window.opening.open(arguments.file)
    return application.exec()
