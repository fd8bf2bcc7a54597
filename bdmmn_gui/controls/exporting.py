"""From the export dialog to files, or to the clipboard."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtGui import QGuiApplication

from bdmmn_gui.controls.saving import Saving
from bdmmn_gui.dialogs.common import Cancelled, attempting, confirm_replacing, file_to_write
from bdmmn_gui.dialogs.export import ALL_STEPS, ExportDialog
from bdmmn_gui.dialogs.waiting import wait_for
from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.fonts import fonts
from bdmmn_gui.export.painted import render
from bdmmn_gui.export.settings import FORMATS, Ground, Settings, numbered_paths
from bdmmn_gui.model import tasks
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.words import staircase_name
from solver.errors import InputError
from solver.wording import counted

_FAILED = "Nothing was exported."
_VERIFIED_IN_PLACE = 1_000  # terminals


class Exporting:
    def __init__(self, state: State, area: DrawingArea, saving: Saving) -> None:
        self._state, self._area, self._saving = state, area, saving
        self._last_scope = ""
        self._last_settings: Settings | None = None
        state.document.opened.connect(self._forget_scope)

    def _forget_scope(self) -> None:
        self._last_scope = ""

    def export(self) -> None:
        area, preferences = self._area, self._state.preferences
        self._state.playback.finish_step()
        with attempting(area, _FAILED):
            view, last = area.camera.viewport.box, self._last_settings
            dialog = ExportDialog(area, shown := self._selections(), view, preferences, last)
            dialog.scope.setCurrentText(self._last_scope)
            if area.camera.yielded:
                dialog.options.view.setCurrentIndex(dialog.options.view.findData("current"))
            dialog.copy_requested.connect(lambda: self._copy_from(dialog))
            dialog.story_requested.connect(lambda name: self._retell(dialog, name, shown))
            try:
                while dialog.exec():
                    self._last_scope = dialog.scope.currentText()
                    try:
                        path = self._destination(dialog)
                    except Cancelled:
                        continue  # back to the options
                    self._write(dialog, path)
                    break
            finally:
                dialog.deleteLater()

    def _retell(
        self, dialog: ExportDialog, name: str, selections: dict[str, PageSelection]
    ) -> None:
        """Offers another story's steps. If they cannot be had, those on the canvas."""
        state = self._state
        if name != state.playback.kind.name and (shown := state.analysis.shown):
            with attempting(dialog, "That story cannot be told."):
                work = tasks.all_steps, name, shown, state.preferences.time_limit
                selections = {ALL_STEPS: wait_for(dialog, "Preparing", *work, brief=False)}
        dialog.offer(selections)

    def _destination(self, dialog: ExportDialog) -> Path:
        area, suggest, pages = self._area, self._saving.suggestion, len(dialog.selection)
        if dialog.table:
            return file_to_write(area, "Export", suggest(f"-{dialog.table}.csv"), "CSV")
        kind = FORMATS[suffix := dialog.format.currentData()]
        path = file_to_write(area, "Export", suggest(suffix), kind.name)
        if kind.numbered and pages > 1:
            confirm_replacing(area, numbered_paths(path, pages))
        return path

    def _write(self, dialog: ExportDialog, path: Path) -> None:
        area, selection = self._area, dialog.selection
        work: tuple[Any, ...] = tasks.table, selection, path, dialog.table
        if not dialog.table:
            chosen = dialog.options.settings
            # The view of that moment will be gone.
            is_current = isinstance(chosen.view, tuple)
            self._last_settings = replace(chosen, view="subject") if is_current else chosen
            settings = replace(dialog.settings, title=self._state.document.name)
            work = tasks.figures, selection, path, settings
        written = wait_for(area, "Exporting", *work, brief=False)
        self._state.preferences.folder = str(path.parent)
        files = written[0].name if len(written) == 1 else counted(len(written), "file")
        warning = "" if dialog.table == "terminals" else _warning(selection)
        area.toast.announce(f"Exported {files} to {path.parent}.{warning}")

    def copy_image(self) -> None:
        """What the canvas shows, in its theme."""
        with attempting(self._area, "Nothing was copied."):
            selection = next(iter(self._selections().values()))
            ground: Ground = "dark" if self._state.view.theme.dark else "light"
            self._copy(
                selection,
                Settings(FORMATS[".png"].size, ground, view=self._area.camera.viewport.box),
            )

    def _copy_from(self, dialog: ExportDialog) -> None:
        with attempting(dialog, "Nothing was copied."):
            self._copy(dialog.selection, dialog.settings)
            dialog.reject()

    def _copy(self, selection: PageSelection, settings: Settings) -> None:
        brief = len(selection.context.solution.terminals) <= _VERIFIED_IN_PLACE
        wait_for(self._area, "Verifying", tasks.verify_pages, selection, brief=brief)
        with fonts():
            QGuiApplication.clipboard().setImage(render(Figure(selection, settings), 0))
        self._area.toast.announce(f"The picture is on the clipboard.{_warning(selection)}")

    def _selections(self) -> dict[str, PageSelection]:
        """What can be exported now. The first is what the canvas shows."""
        state = self._state
        story, entry = state.playback.story, state.playback.entry
        if not (story and entry):
            raise InputError("there is no network to export yet")
        for _, why in state.analysis.faults:
            raise InputError(f"the network is not valid: {why}")
        one = PageSelection.of(story, (state.playback.index,), state.view.options)
        selections = {}
        if state.analysis.compared:
            left, right = map(state.analysis.solution, state.analysis.compared)
            if not (left and right):
                raise InputError("one of the two networks is still being worked out")
            selections["This comparison"] = replace(one, context=StoryContext(left), beside=right)
        else:
            selections["This step"] = one
            selections["This chapter"] = replace(one, steps=tuple(story.steps_of(entry.chapter)))
        selections[ALL_STEPS] = replace(one, steps=tuple(story.steps_of()))
        staircase = story.context.studied if entry.staircase is None else entry.staircase
        if staircase is not None:
            full = type(story)(replace(story.context, studied=staircase))
            for chapter in (entry.chapter, None):
                if steps := tuple(full.steps_of(chapter, staircase)):
                    part = full.chapters[chapter].heading if chapter else "all steps"
                    text = f"Staircase {staircase_name(staircase)}: {part}"
                    selections[text] = PageSelection.of(full, steps, one.options)
        return selections


def _warning(selection: PageSelection) -> str:
    return f" Its network is not valid: {selection.flaw}." if selection.flaw else ""
