"""What is remembered from one run to the next."""

from pathlib import Path
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QByteArray, QObject, QSettings, Signal

from solver.methods import DEFAULT_TIME_LIMIT

Value = TypeVar("Value")

_MOST_RECENT = 10


class _Stored(Generic[Value]):
    """An attribute that lives in the settings file. A damaged entry reads as the default."""

    def __init__(self, default: Value) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._key = name

    def __get__(self, preferences: "Preferences", owner: type) -> Value:
        stored: Any = preferences.settings.value(self._key, self._default, type(self._default))
        usable = isinstance(stored, type(self._default))
        if usable and isinstance(stored, float):
            usable = stored > 0
        value: Value = stored if usable else self._default
        return value

    def __set__(self, preferences: "Preferences", value: Value) -> None:
        if value != self.__get__(preferences, Preferences):
            preferences.settings.setValue(self._key, value)
            preferences.changed.emit(self._key)


class Preferences(QObject):
    changed = Signal(str)  # the attribute's name

    theme = _Stored("system")  # or "light", or "dark"
    reduce_motion = _Stored(False)
    rulers = _Stored(True)
    snap = _Stored(False)
    speed = _Stored(1.0)
    time_limit = _Stored(DEFAULT_TIME_LIMIT)
    hidden_layers = _Stored[list[str]]([])
    recent_files = _Stored[list[str]]([])
    solved_puzzles = _Stored[list[str]]([])
    folder = _Stored("")
    geometry = _Stored(QByteArray())
    splitter = _Stored(QByteArray())
    tab = _Stored(0)
    export_format = _Stored(".png")
    export_preset = _Stored("Web")

    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self.settings = settings

    def remember_file(self, path: Path) -> None:
        others = [each for each in self.recent_files if each != str(path)]
        self.recent_files = [str(path), *others][:_MOST_RECENT]
        self.folder = str(path.parent)
