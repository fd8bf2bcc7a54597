"""Every way in for terminals: files, drops, pastes, examples, generators and recovery."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from bdmmn_gui.controls.editing import Editing
from bdmmn_gui.controls.saving import DRAWING_TYPE, Saving
from bdmmn_gui.controls.scene_display import SceneDisplay
from bdmmn_gui.dialogs import choosers, generating
from bdmmn_gui.dialogs.common import attempting, file_to_open
from bdmmn_gui.dialogs.waiting import wait_for
from bdmmn_gui.examples import Example
from bdmmn_gui.model import tasks
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.loading import Request
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from solver import InputError
from solver.formats import AmbiguousColumns, PointFile, SeveralInstances
from solver.wording import counted

_GENERATED_IN_PLACE = 50_000
_FAILED = "The terminals could not be read."


class Opening:
    def __init__(
        self,
        state: State,
        area: DrawingArea,
        display: SceneDisplay,
        editing: Editing,
        saving: Saving,
    ) -> None:
        self._state, self._area = state, area
        self._display, self._editing, self._saving = display, editing, saving
        state.document.changed.connect(lambda: area.banners.withdraw("paste"))
        self._recipe: generating.Recipe = ("uniform", 30, 0)

    def new(self) -> None:
        with attempting(self._area, _FAILED):
            self._replace(Drawing(), "Untitled")

    def choose_file(self) -> None:
        with attempting(self._area, _FAILED):
            self.open(Request(str(file_to_open(self._area, self._state.preferences.folder))))

    def open(self, request: Request) -> None:
        with attempting(self._area, _FAILED):
            found = self._read(request)
            path = Path(request.name).absolute() if request.is_file else None
            name = path.name if path else "Untitled"
            self._replace(Drawing.of(found), name, path if found.is_drawing else None, found.notes)
            if path:
                self._state.preferences.remember_file(path)
            if request.separate_ties:
                self._state.analysis.abandon()  # it would only find the ties
                self._editing.separate_ties()
            self._state.analysis.catch_up()

    def paste(self) -> None:
        self.receive(QGuiApplication.clipboard().mimeData(), "The clipboard")

    def receive(self, data: QMimeData | None, source: str) -> None:
        """A file is opened. Text is added to the drawing."""
        with attempting(self._area, _FAILED):
            files = [url.toLocalFile() for url in data.urls() if url.isLocalFile()] if data else []
            if len(files) > 1:
                raise InputError(f"{source} holds {len(files)} files: open one at a time")
            if files:
                self.open(Request(files[0]))
                return
            if not (data and data.text().strip()):
                raise InputError(f"{source} holds no text and no file")
            if self._state.document.visiting:
                raise InputError("a puzzle’s terminals are fixed: return to your own drawing first")
            text = bytes(data.data(DRAWING_TYPE).data()) or data.text().encode(errors="replace")
            found = self._read(Request(source, text, is_file=False))
            self._state.document.add(found.points, found.names)
            self._display.fit()
            added = f"Added {counted(len(found.points), 'terminal')}."
            self._area.banners.post("paste", " ".join((added, *found.notes)))

    def open_example(self, example: Example) -> None:
        with attempting(self._area, _FAILED):
            self._replace(Drawing(example.points), example.title, notes=(example.watch,))
            self._state.view.set_even(example.even, animate=False)
            self._display.last_pair = example.compare
            self._state.playback.go_to(0)

    def open_terminals_of(self, example: Example) -> None:
        """For a lesson, which goes on with them."""
        with attempting(self._area, _FAILED):
            self._replace(Drawing(example.points), example.title)

    def generate(self) -> None:
        with attempting(self._area, "No terminals were generated."):
            self._recipe = family, size, seed = generating.choose_recipe(self._area, self._recipe)
            brief = size <= _GENERATED_IN_PLACE
            points = wait_for(self._area, "Generating", tasks.generate, *self._recipe, brief=brief)
            self._replace(Drawing(points), f"{family}-{size}-{seed}")
            self._state.analysis.catch_up()

    def offer_recovery(self) -> None:
        recovery, banners = self._state.recovery, self._area.banners
        banners.withdraw("recovery")
        if not (copy := recovery.left_behind()):
            return

        def restore() -> None:
            with attempting(self._area, "The drawing could not be restored."):
                self._replace(Drawing.of(self._read(Request(str(copy)))), *recovery.origin(copy))
                self._state.document.history.resetClean()
                recovery.adopt(copy)
                self.offer_recovery()

        def discard() -> None:
            recovery.discard(copy)
            self.offer_recovery()

        when = datetime.fromtimestamp(copy.stat().st_mtime)
        name = recovery.origin(copy)[0]
        text = f"bdmmn ended with unsaved changes to {name}, last made on {when:%Y-%m-%d at %H:%M}."
        banners.post("recovery", text, {"Restore": restore, "Discard": discard}, warning=True)

    def _read(self, request: Request) -> PointFile:
        while True:
            try:
                found: PointFile = wait_for(
                    self._area, "Reading", tasks.load, request, brief=request.is_small
                )
            except SeveralInstances as question:
                request = replace(request, instance=choosers.choose_instance(self._area, question))
            except AmbiguousColumns as question:
                request = replace(request, columns=choosers.choose_columns(self._area, question))
            else:
                return found

    def _replace(
        self, drawing: Drawing, name: str, path: Path | None = None, notes: tuple[str, ...] = ()
    ) -> None:
        self._saving.settle_unsaved()
        self._state.view.set_even(False, animate=False)
        self._state.analysis.method = "paper"
        self._state.document.open(drawing, name, path)
        self._area.banners.withdraw("notes")
        if notes:
            self._area.banners.post("notes", " ".join(notes))
