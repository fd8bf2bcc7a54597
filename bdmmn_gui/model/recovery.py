"""Keeps a copy of unsaved work, for the next start if this program is killed."""

import uuid
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QSettings, QTimer, Signal

from bdmmn_gui.model import tasks
from bdmmn_gui.model.document import Document
from bdmmn_gui.model.jobs import Job

_DELAY_MS = 500
_WRITTEN_IN_PLACE = 10_000  # terminals


class Recovery(QObject):
    """Each running window locks its own copy, so a copy with no live lock has been left behind."""

    failed = Signal(object)

    def __init__(self, document: Document, folder: Path) -> None:
        super().__init__()
        self._document, self._folder = document, folder
        self._path = folder / f"{uuid.uuid4().hex}.json"
        self._locks: dict[Path, QLockFile] = {}
        self._due = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._due.timeout.connect(self.write)
        self._writing = Job(lambda _: None, self)
        self._writing.failed.connect(self.failed)
        document.edited.connect(self._schedule)
        document.history.cleanChanged.connect(self._schedule)

    def left_behind(self) -> Path | None:
        """The newest copy that no running window holds. It is this window's from now on."""
        with suppress(OSError):
            copies = sorted(self._folder.glob("[!.]*.json"), key=lambda p: -p.stat().st_mtime)
            return next((p for p in copies if p not in self._locks and self._lock(p)), None)
        return None

    def write(self) -> None:
        own = self._document.own
        if not (own.modified and len(own.drawing.points)):
            self._writing.abandon()
            self.discard(self._path)
        elif self._writing.running:
            self._due.start()
        else:
            with suppress(OSError):  # then the write fails, and says why
                self._folder.mkdir(parents=True, exist_ok=True)
            self._lock(self._path)
            self._note_origin()
            brief = len(own.drawing.points) <= _WRITTEN_IN_PLACE
            self._writing.start(tasks.save, self._path, own.drawing, in_place=brief)

    def origin(self, copy: Path) -> tuple[str, Path | None]:
        """The name of the drawing that a copy was made of, and where Save wrote it."""
        noted = QSettings(str(copy.with_suffix(".ini")), QSettings.Format.IniFormat)
        path = str(noted.value("path", ""))
        return str(noted.value("name", "Recovered")), Path(path) if path else None

    def _note_origin(self) -> None:
        noted = QSettings(str(self._path.with_suffix(".ini")), QSettings.Format.IniFormat)
        noted.setValue("name", self._document.own.name)
        noted.setValue("path", str(self._document.own.path or ""))
        noted.sync()

    def adopt(self, copy: Path) -> None:
        """A restored copy becomes this window's own, so that the work is never without one."""
        self.close()
        self._path = copy
        self._lock(copy)

    def discard(self, copy: Path) -> None:
        for path in (copy, copy.with_suffix(".ini")):
            with suppress(OSError):
                path.unlink()
        if lock := self._locks.pop(copy, None):
            lock.unlock()

    def close(self) -> None:
        """The user has saved the drawing or given it up."""
        self._due.stop()
        self._writing.abandon()
        self.discard(self._path)

    def _schedule(self) -> None:
        if not self._due.isActive():
            self._due.start()

    def _lock(self, copy: Path) -> bool:
        if copy not in self._locks:
            lock = QLockFile(str(copy.with_suffix(".lock")))
            lock.setStaleLockTime(0)  # stale only once its process has gone, however old
            if lock.tryLock(0):
                self._locks[copy] = lock
        return copy in self._locks
