"""Asking the picture: hovering, the context menu, and what a click on a staircase means."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QMenu

from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.canvas.tool import Tool
from bdmmn_gui.controls.editing import Editing
from bdmmn_gui.controls.highlights import Highlights
from bdmmn_gui.controls.scene_display import SceneDisplay
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.story.finding import Finding
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots
from bdmmn_gui.story.words import staircase_name
from solver.wording import shortest

_REST_MS = 220
_HANDLING = "Drag to move, double-click to name, right-click to remove."


class Inspector(Tool):
    def __init__(
        self,
        state: State,
        area: DrawingArea,
        display: SceneDisplay,
        editing: Editing,
        highlights: Highlights,
    ) -> None:
        self._state, self._area = state, area
        self._display, self._editing, self._highlights = display, editing, highlights
        self._resting: Pointer | None = None
        self._rested = QTimer(area, singleShot=True, interval=_REST_MS)
        self._rested.timeout.connect(self._describe)
        display.scene_changed.connect(self.leave)
        area.camera.moved.connect(self.leave)

    def flip_by_key(self) -> None:
        """The block of the selected terminal, or else the one nearest to the middle of the view."""
        story, canvas = self._state.playback.story, self._area.canvas
        if not story:
            return
        chosen, boxes = self._state.document.selection, story.context.stages.blocks.boxes
        middle = canvas.pointer(canvas.rect().center().toPointF()).spot[0]
        column = story.context.grid.ranks[chosen[0], 0] if len(chosen) else middle
        self._flip(int(boxes[1:, 0].searchsorted(column, side="right")))

    def hover(self, pointer: Pointer) -> bool:
        canvas, shapes = self._area.canvases[pointer.panel], Qt.CursorShape
        if canvas.shown.is_chart:
            is_link = self._pair_in_chart(pointer)
            canvas.viewport().setCursor(
                shapes.PointingHandCursor if is_link else shapes.ArrowCursor
            )
            return True
        self._resting, over_terminal = pointer, pointer.terminal is not None
        canvas.viewport().setCursor(shapes.OpenHandCursor if over_terminal else shapes.CrossCursor)
        self._rested.start()
        return True

    def leave(self) -> None:
        self._resting = None
        self._area.card.hide()
        self._highlights.hover(None)

    def click(self, pointer: Pointer) -> bool:
        document, playback = self._state.document, self._state.playback
        if self._is_on_chart(pointer):
            if pair := self._pair_in_chart(pointer):
                self._editing.select_pair(*pair)
                self._show_pair()
        elif (staircase := self._clickable_staircase(pointer)) is not None:
            self._display.go_to_staircase(staircase, from_start=True)
        elif self._state.view.presenting and pointer.terminal is None:
            document.select([])
            playback.forward()  # as on a slide
        else:
            self._editing.click(pointer)
            if len(document.selection) == 2:
                self._show_pair()
        return True

    def right_click(self, pointer: Pointer) -> bool:
        if pointer.terminal is not None or self._is_on_chart(pointer):
            return pointer.terminal is None
        canvas, story = self._area.canvases[pointer.panel], self._state.playback.story
        menu = QMenu(canvas)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if (finding := self._finding(pointer)) and finding.chapter:
            menu.addAction("Why is this here?", partial(self._explain, finding))
        if finding and finding.staircase is not None:
            go = partial(self._display.go_to_staircase, finding.staircase, from_start=True)
            menu.addAction(f"Go through staircase {staircase_name(finding.staircase)}", go)
        if story and (block := story.context.block_at(pointer.spot)) is not None:
            menu.addAction(f"Flip block {block + 1}", partial(self._flip, block))
        menu.addAction("Add a terminal here", partial(self._editing.add, pointer))
        menu.popup(canvas.mapToGlobal(canvas.position_under(pointer).toPoint()))
        return True

    def _show_pair(self) -> None:
        playback = self._state.playback
        story = None if self._highlights.paths else playback.story
        if story and (step := story.step_for_pair(playback.index)) is not None:
            playback.pause()
            playback.go_to(step, animate="selection" in story.reads)

    def _flip(self, block: int) -> None:
        self._state.document.flip(block)
        self._area.toast.announce(f"Block {block + 1} now runs the other way, at the same length.")

    def _is_on_chart(self, pointer: Pointer) -> bool:
        return self._area.canvases[pointer.panel].shown.is_chart

    def _pair_in_chart(self, pointer: Pointer) -> tuple[int, int] | None:
        playback = self._state.playback
        return (
            playback.story.pair_in_chart(playback.index, pointer.spot) if playback.story else None
        )

    def _finding(self, pointer: Pointer) -> Finding | None:
        analysis, playback = self._state.analysis, self._state.playback
        story = playback.story
        if story and analysis.compared:
            solution = analysis.solution(analysis.compared[pointer.panel])
            story = playback.kind(replace(story.context, solution=solution)) if solution else None
        return story.probe(playback.index, pointer.spot, pointer.on_lines()) if story else None

    def _clickable_staircase(self, pointer: Pointer) -> int | None:
        playback = self._state.playback
        if playback.story and pointer.terminal is None:
            return playback.story.staircase_under(playback.index, pointer.spot)
        return None

    def _describe(self) -> None:
        if not (pointer := self._resting):
            return
        canvas, document = self._area.canvases[pointer.panel], self._state.document
        where = canvas.pos() + canvas.position_under(pointer).toPoint()
        if (terminal := pointer.terminal) is not None:
            x, y = map(shortest, document.points[terminal])
            story = self._state.playback.story
            lines = story.terminal_facts(terminal) if story else []
            title = f"Terminal {document.terminal_name(terminal)} at ({x}, {y})"
            self._area.card.show_near(where, title, *lines, _HANDLING)
            self._highlights.hover(Dots(Role.HOVER, pointer.terminals[[terminal]]))
        elif finding := self._finding(pointer):
            hints = ["Right-click to see how it came about."] if finding.chapter else []
            if self._clickable_staircase(pointer) is not None:
                hints = ["Click to go through this staircase in full."]
            self._area.card.show_near(where, finding.title, finding.detail, *hints)
            self._highlights.hover(finding.highlight)

    def _explain(self, finding: Finding) -> None:
        playback = self._state.playback
        playback.pause()
        story = playback.story if finding.staircase is None else playback.study(finding.staircase)
        if story:
            self._area.camera.yielded = False
            playback.go_to(story.step_that_made(finding))
