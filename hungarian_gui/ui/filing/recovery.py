"""Keeps a copy of unsaved work on disk, and offers it after a crash.

Each running window holds a lock beside its copy. A copy whose lock can be taken has no owner.
"""

import datetime
import os
import time
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from hungarian_gui.document.model import Document, Pairs
from hungarian_gui.files.errors import FileProblem
from hungarian_gui.ui.background import Lane, Task
from hungarian_gui.ui.banners import Message
from hungarian_gui.ui.context import Context
from hungarian_gui.ui.filing.home import Home, Origin
from hungarian_gui.ui.filing.opening import Opening

DELAY_MS = 800
SUFFIX = ".unsaved"


def _lock_of(snapshot: Path) -> QLockFile:
    lock = QLockFile(str(snapshot.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # only a dead owner frees it, not the passing of time
    return lock


class Recovery(QObject):
    def __init__(self, context: Context, home: Home, opening: Opening, folder: Path) -> None:
        super().__init__(home)
        self._context, self._home, self._opening = context, home, opening
        self._folder = folder / "recovery"
        self.path = self._folder / f"{time.time_ns():x}-{os.getpid()}{SUFFIX}"
        self._lock = _lock_of(self.path)
        self._offered: QLockFile | None = None
        self._passed: set[Path] = set()
        self._has_warned = False
        self.lane, self._reading = Lane(self), Lane(self)
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._write)
        context.session.changed.connect(self._write_soon)
        context.session.history.cleanChanged.connect(self._write_soon)

    def close(self) -> None:
        """For a deliberate exit, when the planner has saved or let the changes go."""
        self._timer.stop()
        self.lane.close()
        self.lane.wait(30)
        _remove(self.path)
        for lock in (self._lock, self._offered):
            if lock is not None:
                lock.unlock()

    def _write_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _write(self) -> None:
        session, origin, path = self._context.session, self._home.origin.path, self.path
        if not session.is_modified:
            self.lane.run(lambda task: _remove(path), lambda _: None)
            return
        if not self._lock.isLocked():
            with suppress(OSError):
                self._folder.mkdir(parents=True, exist_ok=True)
            self._lock.tryLock(0)
        document, plan = session.document, session.shown

        def work(task: Task) -> None:
            from hungarian_gui.files.recovery import write_snapshot

            write_snapshot(path, document, plan, None if origin is None else str(origin))

        self.lane.run(work, lambda _: None, self._failed)

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, FileProblem):
            raise error
        if not self._has_warned:
            self._has_warned = True
            text = f"No safety copy of your changes can be kept, so save often. {error}"
            self._context.banners.post("recovery", Message(text, "warning"))

    def offer(self) -> None:
        """Offers the newest copy that has no owner."""
        if self._offered is not None:
            self._offered.unlock()
        for path in sorted(
            set(self._folder.glob(f"*{SUFFIX}")) - self._passed - {self.path}, reverse=True
        ):
            lock = _lock_of(path)
            if lock.tryLock(0) and path.exists():
                self._offered = lock
                self._post(path)
                return

    def _post(self, path: Path) -> None:
        when = datetime.datetime.fromtimestamp(path.stat().st_mtime)
        text = f"Hungarian GUI stopped with unsaved work, last changed on {when:%d %B at %H:%M}."
        choices = {
            "Restore it": lambda: self._restore(path),
            "Discard it": lambda: self._discard(path),
        }
        self._context.banners.post("recovery", Message(text, "warning", choices, stays=True))

    def _discard(self, path: Path) -> None:
        _remove(path)
        self._pass(path)

    def _pass(self, path: Path) -> None:
        self._passed.add(path)
        self._context.banners.clear("recovery")
        self.offer()

    def _restore(self, path: Path) -> None:
        def work(task: Task) -> tuple[Document, Pairs | None, str | None]:
            from hungarian_gui.files.recovery import read_snapshot

            return read_snapshot(path)

        def restored() -> None:
            """The copy becomes ours in one step, so a second crash cannot lose it."""
            self._lock.tryLock(0)
            with suppress(OSError):
                path.replace(self.path)
            self._pass(path)

        def done(found: tuple[Document, Pairs | None, str | None]) -> None:
            document, plan, was = found
            # It gets no path: what the file holds by now is unknown, so Save asks for a name.
            origin = Origin(f"{Path(was).stem if was else 'Untitled'} (recovered)")
            self._opening.adopt(document, origin, plan, modified=True, then=restored)

        self._reading.run(work, done, self._home.report)


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
