"""The Build menu, which stands in for the Steps menu, and takes over its arrow keys."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from bdmmn_gui.controls.commands import Commands
from bdmmn_gui.model.puzzles import puzzles
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.build_page import PENS
from bdmmn_gui.story.words import METHOD_NAMES

DIRECTIONS = {"Left": (0, -1), "Right": (0, 1), "Up": (1, 1), "Down": (1, -1)}
Condition = Callable[[], object]


class BuildMenu(QObject):
    def __init__(
        self,
        menu: QMenu,
        steps: list[QAction],
        state: State,
        do: Commands,
        add: Callable[..., QAction],
    ) -> None:
        """`steps` give way while it is shown. `add` takes a menu, a text, what to do, and keys."""
        super().__init__(menu)
        self._menu, self._steps, self._state, self._add_action = menu, steps, state, add
        self._building, self._bench = do.building, state.workbench
        self._enabled: dict[QAction, Condition] = {}
        self._checked: dict[QAction, Condition] = {}
        self._pens(do)
        menu.addSeparator()
        self._aids()
        menu.addSeparator()
        self.starts = self._starts()
        self._puzzles()
        for signal in (state.playback.step_changed, state.analysis.changed, self._bench.changed):
            signal.connect(self._refresh)
        state.puzzling.changed.connect(self._refresh)
        state.playback.story_changed.connect(self._swap_menus)
        self._swap_menus()

    def _add(
        self,
        menu: QMenu | None,
        text: str,
        act: Callable[[], object],
        *keys: str,
        when: Condition | None = None,
        on: Condition | None = None,
    ) -> None:
        action = self._add_action(menu, text, act, *keys)
        self._enabled[action] = when or (lambda: self._building.story)
        if on:
            action.setCheckable(True)
            action.triggered.connect(self._refresh)
            self._checked[action] = on

    def _pens(self, do: Commands) -> None:
        add, bench, tool = partial(self._add, self._menu), self._bench, do.streets
        for place, (pen, text) in enumerate(PENS.items(), 1):
            is_held = partial(lambda wanted: bench.pen == wanted, pen)
            is_offered = partial(
                lambda p: p != "terminals" or not self._state.document.visiting, pen
            )
            add(text, partial(bench.take_pen, pen), str(place), when=is_offered, on=is_held)
        for verb, modifier in (("Cursor", ""), ("Draw", "Shift+")):
            for key, direction in DIRECTIONS.items():
                move = partial(tool.move_cursor, *direction, drawing=bool(modifier))
                self._add(None, f"{verb} {key.lower()}", move, modifier + key)
        self._add(None, "Reverse the street", tool.turn_by_key, "R")
        self._add(None, "Remove the street", tool.remove_by_key, "X")

    def _aids(self) -> None:
        add, building, bench = partial(self._add, self._menu), self._building, self._bench

        def is_tabulated() -> bool:
            return bool(building.story and building.story.is_tabulated)

        def hint() -> object:
            return building.story and building.story.hint

        add(
            "&Hint",
            lambda: bench.show_hint(False) if hint() else building.show_hint(),
            "H",
            when=is_tabulated,
            on=hint,
        )
        add("&Follow the hint", building.follow_hint, "Shift+H", when=hint)
        self._menu.addActions([each for each in self._steps if each.iconText() == "Why?"])
        add("Next &missing pair", building.next_missing_pair, "M", when=is_tabulated)
        add(
            "Show &unneeded streets",
            lambda: bench.show_unneeded(not bench.shows_unneeded),
            "U",
            when=lambda: is_tabulated() and building.story and building.story.is_valid,
            on=lambda: bench.shows_unneeded,
        )

    def _starts(self) -> QMenu:
        menu, building, state = self._menu.addMenu("&Start from"), self._building, self._state
        self._add(menu, "The &beginning", building.start_again)
        self._add(menu, "The &strips", building.start_from_strips)
        for method, name in METHOD_NAMES.items():
            # In a puzzle, that would be the answer.
            is_offered = partial(
                lambda m: not state.document.visiting and state.analysis.solution(m), method
            )
            start = partial(building.start_from, method)
            self._add(menu, f"The {name.lower()}", start, when=is_offered)
        return menu

    def _puzzles(self) -> None:
        menu, puzzling = self._menu.addMenu("&Puzzles"), self._state.puzzling
        self._add(menu, "&Next puzzle", self._building.next_puzzle, when=lambda: puzzling.upcoming)
        menu.addSeparator()
        for place, puzzle in enumerate((None, *puzzles())):
            self._add(
                menu,
                f"Puzzle &{place}: {puzzle.title}" if puzzle else "&Your own drawing",
                partial(self._building.open_puzzle, puzzle),
                when=lambda: True,
                on=partial(lambda wanted: puzzling.current is wanted, puzzle),
            )

    def _swap_menus(self) -> None:
        """A hidden action has no key."""
        is_building = self._state.playback.kind.mode == "build"
        for action in (self._menu.menuAction(), *self._enabled):
            action.setVisible(is_building)
        for action in self._steps:
            action.setVisible(not is_building or action in self._menu.actions())
        self._refresh()

    def _refresh(self) -> None:
        if self._state.playback.kind.mode == "build":
            for action, is_enabled in self._enabled.items():
                action.setEnabled(bool(is_enabled()))
            for action, is_on in self._checked.items():
                action.setChecked(bool(is_on()))
