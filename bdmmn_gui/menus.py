"""Every command, with its menu and its key. The keys work wherever the focus is.

What the mouse does on the canvas or by a button has a key, which Help lists, and no menu item.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QInputDialog, QMainWindow, QMenu

from bdmmn_gui.build_menu import DIRECTIONS, BuildMenu
from bdmmn_gui.controls.commands import Commands
from bdmmn_gui.dialogs.help import show_help
from bdmmn_gui.examples import examples
from bdmmn_gui.model.loading import Request
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.panels.side_panel import SidePanel
from bdmmn_gui.story.roles import Layer
from bdmmn_gui.story.words import METHOD_NAMES

_PAN_PIXELS = 60
_ZOOM = 1.5


class Menus(QObject):
    def __init__(
        self, window: QMainWindow, state: State, area: DrawingArea, side: SidePanel, do: Commands
    ) -> None:
        super().__init__(window)
        self._window, self._state, self._area, self._side, self._do = window, state, area, side, do
        self.actions: dict[str, QAction] = {}  # by text, less its & and …
        self._checks: dict[QAction, Callable[[], bool]] = {}
        for title, fill in (
            ("&File", self._file),
            ("&Edit", self._edit),
            ("E&xamples", self._examples),
            ("&Steps", self._steps),
            ("&Build", self._build),
            ("&Network", self._network),
            ("&View", self._view),
            ("&Help", self._help),
        ):
            fill(window.menuBar().addMenu(title))
        for signal in (
            state.analysis.changed,
            state.view.mode_changed,
            state.preferences.changed,
            state.playback.story_changed,
            state.quiz.changed,
            state.workbench.changed,
        ):
            signal.connect(self._refresh)
        self._refresh()

    def _add(self, menu: QMenu | None, text: str, act: Callable[[], object], *keys: str) -> QAction:
        action = menu.addAction(text) if menu else QAction(text, self)
        action.triggered.connect(lambda: act())
        return self._register(action, text, *keys)

    def _register(self, action: QAction, text: str, *keys: str) -> QAction:
        name = text.replace("&", "").rstrip("…")
        action.setIconText(name)
        action.setShortcuts([QKeySequence(key) for key in keys])
        native = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(f"{name} ({native})" if keys else name)
        self._window.addAction(action)  # so that its key works while the menu bar is hidden
        self.actions[name] = action
        return action

    def _toggle(
        self,
        menu: QMenu,
        text: str,
        is_on: Callable[[], bool],
        act: Callable[[bool], object],
        *keys: str,
    ) -> QAction:
        """Its tick follows the model, never the other way round."""
        action = self._add(menu, text, lambda: act(not is_on()), *keys)
        action.triggered.connect(self._refresh)
        action.setCheckable(True)
        self._checks[action] = is_on
        return action

    def _preference(self, menu: QMenu, text: str, name: str) -> None:
        preferences = self._state.preferences
        self._toggle(
            menu, text, partial(getattr, preferences, name), partial(setattr, preferences, name)
        )

    def _one_of(
        self,
        menu: QMenu | None,
        options: dict[str, str],
        current: Callable[[], str],
        act: Callable[..., object],
    ) -> None:
        group = QActionGroup(self)
        for value, text in options.items():
            action = self._add(menu, text, partial(act, value))
            action.setCheckable(True)
            group.addAction(action)
            self._checks[action] = partial(lambda wanted: current() == wanted, value)

    def _file(self, menu: QMenu) -> None:
        add, do = partial(self._add, menu), self._do
        add("&New", do.opening.new, "Ctrl+N")
        add("&Open…", do.opening.choose_file, "Ctrl+O")
        recent = menu.addMenu("Open &recent")
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        add("&Save", do.saving.save, "Ctrl+S")
        add("Save &as…", partial(do.saving.save, choose_name=True), "Ctrl+Shift+S")
        menu.addSeparator()
        add("&Export…", lambda: do.exporting.export(), "Ctrl+E")
        add("Copy &image", lambda: do.exporting.copy_image(), "Ctrl+Shift+C")
        menu.addSeparator()
        add("&Quit", self._window.close, "Ctrl+Q")

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for name in self._state.preferences.recent_files:
            text = f"{Path(name).name}  ({Path(name).parent})".replace("&", "&&").replace("\t", " ")
            menu.addAction(text, partial(self._do.opening.open, Request(name)))
        if menu.isEmpty():
            menu.addAction("No files yet").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        add, key_only = partial(self._add, menu), partial(self._add, None)
        editing, history = self._do.editing, self._state.document.histories
        menu.addAction(self._register(history.createUndoAction(self), "Undo", "Ctrl+Z"))
        menu.addAction(
            self._register(history.createRedoAction(self), "Redo", "Ctrl+Shift+Z", "Ctrl+Y")
        )
        menu.addSeparator()
        add("&Copy terminals", self._do.saving.copy_terminals, "Ctrl+C")
        add("&Paste terminals", self._do.opening.paste, "Ctrl+V")
        key_only("Add a terminal", editing.add_by_key, "T", "Insert")
        add("Na&me the terminal", editing.name_by_key, "F2")
        add("&Delete", self._delete, "Del", "Backspace")
        add("C&lear", editing.clear, "Ctrl+Del")
        add("Select &all", editing.select_all, "Ctrl+A")
        key_only("Select next", partial(editing.select_next, 1), "N")
        key_only("Select previous", partial(editing.select_next, -1), "P")
        key_only("Select none", self._escape, "Esc")
        for key, direction in DIRECTIONS.items():
            key_only(f"Nudge {key.lower()}", partial(editing.nudge, *direction), f"Alt+{key}")
        menu.addSeparator()
        self._preference(menu, "Snap to &whole numbers", "snap")
        add("&Separate ties", editing.separate_ties)

    def _delete(self) -> None:
        streets = self._do.streets
        (streets.remove_by_key if streets.active else self._do.editing.remove)()

    def _escape(self) -> None:
        if self._do.searching.job.running:
            self._do.searching.job.stop()
        elif len(self._state.document.selection):
            self._state.document.select([])
        elif self._do.building.story and self._do.building.story.hint:
            self._state.workbench.show_hint(False)
        elif self._state.playback.came_from:
            self._state.playback.go_back()
        elif self._state.view.presenting:
            self._state.view.set_presenting(False)

    def _examples(self, menu: QMenu) -> None:
        menu.setToolTipsVisible(True)
        self._add(menu, "Ge&nerate…", self._do.opening.generate, "Ctrl+G")
        menu.addSeparator()
        for example in examples().values():
            opened = partial(self._do.opening.open_example, example)
            self._add(menu, example.title, opened).setToolTip(example.watch)

    def _steps(self, menu: QMenu) -> None:
        self._steps_menu = menu
        add, playback = partial(self._add, menu), self._state.playback
        add("&Play or pause", playback.toggle, "Space")
        add("&Next step", playback.forward, "Right")
        add("P&revious step", playback.back, "Left")
        add("Next &chapter", partial(playback.change_chapter, 1), "PgDown")
        add("Previous chap&ter", partial(playback.change_chapter, -1), "PgUp")
        add("&First step", playback.to_start, "Home")
        add("&Last step", playback.to_end, "End")
        self._step_keys = [
            self._add(None, "Scrub forward", partial(playback.scrub_by, 0.1), "Shift+Right"),
            self._add(None, "Scrub back", partial(playback.scrub_by, -0.1), "Shift+Left"),
            self._add(None, "Faster", partial(playback.change_speed, 1), "]"),
            self._add(None, "Slower", partial(playback.change_speed, -1), "["),
        ]
        menu.addSeparator()
        add("&Why?", self._do.modes.ask_why, "W")
        self._toggle(menu, "&Ask me", lambda: self._state.quiz.is_on, self._state.quiz.switch, "A")

    def _build(self, menu: QMenu) -> None:
        steps = [self._steps_menu.menuAction(), *self._steps_menu.actions(), *self._step_keys]
        self.build = BuildMenu(menu, steps, self._state, self._do, self._add)

    def _is_comparing(self) -> bool:
        state = self._state
        is_building = state.playback.kind.mode == "build"
        return state.workbench.comparing if is_building else bool(state.analysis.compared)

    def _network(self, menu: QMenu) -> None:
        analysis = self._state.analysis
        methods = {str(method): name for method, name in METHOD_NAMES.items()}
        self._one_of(menu, methods, lambda: analysis.method, analysis.choose)
        menu.addSeparator()
        self._toggle(menu, "&Compare", self._is_comparing, self._do.display.compare, "C")
        self._add(menu, "Find the &optimum", analysis.find_optimum, "O")
        self._add(menu, "&Time limit…", self._ask_time_limit)
        self._add(menu, "Flip a &block", self._do.inspector.flip_by_key, "B")
        self._add(menu, "Find a &worse input", self._do.searching.start, "Shift+O")

    def _ask_time_limit(self) -> None:
        preferences, prompt = self._state.preferences, "Seconds to search for the optimum"
        seconds, accepted = QInputDialog.getInt(
            self._window, "Time limit", prompt, round(preferences.time_limit), 1, 86_400
        )
        if accepted:
            preferences.time_limit = float(seconds)

    def _view(self, menu: QMenu) -> None:
        add, view, camera = partial(self._add, menu), self._state.view, self._area.camera
        modes = {"watch": "Watch", "learn": "Learn", "build": "Build"}
        self._one_of(None, modes, lambda: self._state.playback.kind.mode, self._do.modes.enter)
        for place, mode in enumerate(modes, 1):
            self._register(self.actions[mode.capitalize()], mode.capitalize(), f"Alt+{place}")
        add("&Fit", self._do.display.fit, "F")
        add("Zoom &in", partial(camera.zoom, _ZOOM), "+", "=", "Ctrl++")
        add("Zoom &out", partial(camera.zoom, 1 / _ZOOM), "-", "Ctrl+-")
        for key, (axis, sign) in DIRECTIONS.items():
            shift = (0, sign * _PAN_PIXELS) if axis else (-sign * _PAN_PIXELS, 0)
            self._add(None, f"Pan {key.lower()}", partial(camera.pan, *shift), f"Ctrl+{key}")
        self._toggle(menu, "&Even spacing", lambda: view.even, view.set_even, "E")
        self._preference(menu, "R&ulers", "rulers")
        layers = menu.addMenu("&Layers")
        for layer in Layer:
            is_shown = partial(lambda each: each not in view.options.hidden, layer)
            keys = ["L"] if layer is Layer.LABELS else []
            self._toggle(
                layers, layer.capitalize(), is_shown, partial(view.show_layer, layer), *keys
            )
        for index, name in enumerate(("step", "terminals", "staircases")):
            shown = partial(self._side.show_tab, index)
            self._add(None, f"Details of the {name}", shown, f"Ctrl+{index + 1}")
        menu.addSeparator()
        preferences = self._state.preferences
        themes = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}
        choose = partial(setattr, preferences, "theme")
        self._one_of(menu.addMenu("&Theme"), themes, lambda: preferences.theme, choose)
        self._preference(menu, "&Reduce motion", "reduce_motion")
        self._toggle(menu, "&Present", lambda: view.presenting, view.set_presenting, "F5")

    def _help(self, menu: QMenu) -> None:
        shown = partial(show_help, self._window, self.actions.values())
        self._add(menu, "&Shortcuts and glossary", shown, "F1")

    def _refresh(self) -> None:
        analysis = self._state.analysis
        for action, is_on in self._checks.items():
            action.setChecked(is_on())
        has_network = analysis.shown is not None and len(analysis.shown.terminals) > 1
        for name in ("Export", "Copy image", "Play or pause", "Find the optimum", "Flip a block"):
            self.actions[name].setEnabled(has_network)
        self.actions["Flip a block"].setVisible(self._state.playback.kind.mode != "build")
        self.actions["Compare"].setEnabled(has_network or self._is_comparing())
        self.actions["Separate ties"].setEnabled(analysis.ties is not None)
