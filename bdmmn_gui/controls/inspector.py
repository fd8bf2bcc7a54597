"""Asking the picture: hovering, the context menu, and what a click on a staircase means."""

from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt, QTimer
from PySide6.QtWidgets import QMenu

from bdmmn_gui.canvas.canvas import Canvas
from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.controls.editing import Editing
from bdmmn_gui.controls.highlights import Highlights
from bdmmn_gui.controls.scene_display import SceneDisplay
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.story import probe
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots
from bdmmn_gui.story.step import Stage
from bdmmn_gui.story.words import staircase_name
from solver.wording import shortest

_REST_MS = 220
_STAIRCASE_STAGES = (Stage.STAIRCASES, Stage.NETWORKS, Stage.ROUNDING)


class Inspector(QObject):
    def __init__(
        self,
        state: State,
        area: DrawingArea,
        display: SceneDisplay,
        editing: Editing,
        highlights: Highlights,
    ) -> None:
        super().__init__(area)
        self._state, self._area = state, area
        self._display, self._editing, self._highlights = display, editing, highlights
        self._resting: tuple[Canvas, Pointer] | None = None
        self._rested = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rested.timeout.connect(self._describe)
        for canvas in area.canvases:
            canvas.hovered.connect(partial(self._hover, canvas))
            canvas.clicked.connect(self._click)
            canvas.right_clicked.connect(partial(self._right_click, canvas))
        display.scene_changed.connect(self._forget)
        area.camera.moved.connect(self._forget)

    def flip_by_key(self) -> None:
        """The block of the selected terminal, or else the one nearest to the middle of the view."""
        board, canvas = self._state.playback.story, self._area.canvas
        if not board:
            return
        chosen, boxes = self._state.document.selection, board.context.stages.blocks.boxes
        middle = canvas.pointer(canvas.rect().center().toPointF()).spot[0]
        column = board.context.grid.ranks[chosen[0], 0] if len(chosen) else middle
        self._flip(int(boxes[1:, 0].searchsorted(column, side="right")))

    def _flip(self, block: int) -> None:
        self._state.analysis.flip(block)
        self._area.toast.announce(f"Block {block + 1} now runs the other way, at the same length.")

    def _finding(self, canvas: Canvas, pointer: Pointer) -> probe.Finding | None:
        analysis, playback = self._state.analysis, self._state.playback
        if not (playback.board and playback.entry):
            return None
        context = playback.board.context
        if analysis.compared:
            solution = analysis.solution(analysis.compared[self._area.canvases.index(canvas)])
            if solution is None:
                return None
            context = StoryContext(solution)
        return probe.probe(context, playback.entry.stage, pointer.spot, pointer.on_lines())

    def _clickable_staircase(self, pointer: Pointer) -> int | None:
        """Where staircases are grouped, a click opens one instead of adding a terminal."""
        board, entry = self._state.playback.board, self._state.playback.entry
        if board and entry and entry.stage in _STAIRCASE_STAGES and not board.context.detailed:
            return (
                probe.staircase_at(board.context, pointer.spot)
                if pointer.terminal is None
                else None
            )
        return None

    def _click(self, pointer: Pointer, extending: bool) -> None:
        if (staircase := self._clickable_staircase(pointer)) is not None:
            self._display.go_to_staircase(staircase, from_start=True)
            return
        if self._state.view.presenting and pointer.terminal is None:
            self._state.document.select([])
            self._state.playback.forward()  # as on a slide
            return
        self._editing.click(pointer, extending)
        is_pair = len(self._state.document.selection) == 2
        if is_pair and not self._highlights.paths:
            self._state.playback.to_end()

    def _forget(self) -> None:
        self._resting = None
        self._area.card.hide()
        self._highlights.hover(None)

    def _hover(self, canvas: Canvas, pointer: Pointer | None) -> None:
        self._forget()
        if pointer:
            self._resting = canvas, pointer
            over_terminal = pointer.terminal is not None
            shapes = Qt.CursorShape
            canvas.viewport().setCursor(
                shapes.OpenHandCursor if over_terminal else shapes.CrossCursor
            )
            self._rested.start()

    def _describe(self) -> None:
        if not self._resting:
            return
        canvas, pointer = self._resting
        where = canvas.pos() + QPoint(int(pointer.across), int(pointer.down))
        if (terminal := pointer.terminal) is not None:
            x, y = map(shortest, self._state.document.points[terminal])
            board = self._state.playback.board
            lines = probe.terminal_facts(board.context, terminal) if board else []
            self._area.card.show_near(where, f"Terminal t{terminal} at ({x}, {y})", *lines)
            self._highlights.hover(Dots(Role.HOVER, pointer.terminals[[terminal]]))
        elif finding := self._finding(canvas, pointer):
            hints = ["Right-click to see how it came about."] if finding.stage else []
            if self._clickable_staircase(pointer) is not None:
                hints = ["Click to go through this staircase in full."]
            self._area.card.show_near(where, finding.title, finding.detail, *hints)
            self._highlights.hover(finding.highlight)

    def _right_click(self, canvas: Canvas, pointer: Pointer) -> None:
        if pointer.terminal is not None:
            self._state.document.remove([pointer.terminal])
            return
        menu, board = QMenu(canvas), self._state.playback.story
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if (finding := self._finding(canvas, pointer)) and finding.stage:
            menu.addAction("Why is this here?", partial(self._explain, finding))
        if board:
            staircase = finding.staircase if finding else None
            if staircase is not None:
                go = partial(self._display.go_to_staircase, staircase, from_start=True)
                menu.addAction(f"Go through staircase {staircase_name(staircase)}", go)
            if (block := probe.block_at(board.context, pointer.spot)) is not None:
                menu.addAction(f"Flip block {block + 1}", partial(self._flip, block))
        menu.addAction("Add a terminal here", partial(self._editing.add, pointer))
        menu.popup(canvas.mapToGlobal(QPoint(int(pointer.across), int(pointer.down))))

    def _explain(self, finding: probe.Finding) -> None:
        playback = self._state.playback
        playback.pause()
        board = playback.board if finding.staircase is None else playback.study(finding.staircase)
        if board:
            self._area.camera.yielded = False
            playback.go_to(probe.step_that_made(board, finding))
