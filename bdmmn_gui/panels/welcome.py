"""What an empty canvas says and offers: at first the problem, and later only a hint."""

from PySide6.QtCore import QEvent, QObject, QRect, Qt, QTimer, Signal
from PySide6.QtWidgets import QToolButton, QWidget

from bdmmn_gui.examples import Example, examples
from bdmmn_gui.model.state import State
from bdmmn_gui.panels import thumbnails
from bdmmn_gui.panels.parts import button, label, resize_font

_TILE_WIDTH, _TILE_HEIGHT = 114, 104
_TEXT_WIDTH, _PICTURE_WIDTH, _INTRODUCTION_HEIGHT = 500, 340, 270
_TITLE = "One-way streets, no detours"
_PROBLEM = (
    "Join the terminals by one-way streets that run across or up and down, so that each has a "
    "shortest path to every other, with as little street as possible."
)
_HINT = "Drag to move · right-click to remove · Space to play\nor open a file, or paste coordinates"


class Welcome(QObject):
    """Loose children of the canvas, so that clicks between them still reach it."""

    chosen = Signal(Example)
    course_chosen = Signal()

    def __init__(self, canvas: QWidget, state: State) -> None:
        super().__init__(canvas)
        self._canvas, self._state = canvas, state
        self._visible, self._introducing = False, True
        self._title, self._problem = label(_TITLE), label(_PROBLEM, wrap=True)
        self._prompt, self._hint = label("Click to place terminals"), label(_HINT, "muted")
        self._offer = label("Or watch the algorithm on an example", "muted")
        self.picture = thumbnails.MovingPicture(state)
        resize_font(self._title, 28, bold=True)
        resize_font(self._problem, 17)
        resize_font(self._prompt, 26)
        for text in (self._prompt, self._hint, self._offer):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        for part in (
            self._title,
            self._problem,
            self._prompt,
            self._hint,
            self._offer,
            self.picture,
        ):
            part.setParent(canvas)
            part.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.course = button("Take the course (15 minutes)", self.course_chosen.emit)
        self.course.setObjectName("primary")
        self.empty = button("Place my own terminals", self._dismiss)
        for each in (self.course, self.empty):
            each.setParent(canvas)
            each.setCursor(Qt.CursorShape.PointingHandCursor)
        self.tiles = {example: self._tile(example) for example in examples().values()}
        # The thumbnails wait for the first paint.
        self._due = QTimer(self, singleShot=True, interval=30)
        self._due.timeout.connect(self._draw_tiles)
        self._is_painted = False
        self._offer.installEventFilter(self)
        canvas.installEventFilter(self)
        state.view.theme_changed.connect(self._arrange)
        state.playback.story_changed.connect(self._arrange)

    def set_visible(self, visible: bool) -> None:
        if visible != self._visible:
            self._visible = visible
            self._introducing &= visible
            self._arrange()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if watched is self._canvas and event.type() == QEvent.Type.Resize:
            self._arrange()
        elif event.type() == QEvent.Type.Paint and not self._is_painted:
            self._is_painted = True
            self._due.start()
        return False

    def _dismiss(self) -> None:
        self._introducing = False
        self._arrange()

    def _tile(self, example: Example) -> QToolButton:
        tile = QToolButton(self._canvas)
        tile.setText(example.title)
        tile.setToolTip(example.watch)
        tile.setAccessibleName(f"Example: {example.title}")
        tile.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        tile.setIconSize(thumbnails.SIZE)
        tile.setObjectName("tile")
        tile.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        resize_font(tile, 11)
        tile.clicked.connect(lambda: self.chosen.emit(example))
        return tile

    def _draw_tiles(self) -> None:
        for example, tile in self.tiles.items():
            if not tile.isHidden():
                tile.setIcon(thumbnails.thumbnail(example, self._state.view.theme))

    def _arrange(self) -> None:
        width, height = self._canvas.width(), self._canvas.height()
        is_watching = self._state.playback.kind.mode == "watch"
        has_tiles = self._visible and is_watching and height > 420
        fitting = min(width // _TILE_WIDTH, len(self.tiles)) * has_tiles
        top = height - _TILE_HEIGHT - 14 if fitting else height
        self._offer.setGeometry(0, top - 26, width, 22)
        self._offer.setVisible(fitting > 0)
        left = (width - fitting * _TILE_WIDTH) // 2
        for place, tile in enumerate(self.tiles.values()):
            tile.setVisible(place < fitting)
            tile.setGeometry(left + place * _TILE_WIDTH, top, _TILE_WIDTH, _TILE_HEIGHT)
        if self._is_painted:
            self._due.start()

        introducing = self._visible and self._introducing and is_watching and width > _TEXT_WIDTH
        self._introduce(QRect(0, 0, width, top - 26), introducing)
        self._prompt.setGeometry(0, top // 2 - 44, width, 40)
        self._hint.setGeometry(0, top // 2, width, 44)
        for text in (self._prompt, self._hint):
            text.setVisible(self._visible and not introducing and width > 380)

    def _introduce(self, room: QRect, shown: bool) -> None:
        has_picture = room.width() > _TEXT_WIDTH + _PICTURE_WIDTH + 40
        left = (room.width() - _TEXT_WIDTH - has_picture * (_PICTURE_WIDTH + 30)) // 2
        top = (room.height() - _INTRODUCTION_HEIGHT) // 2
        self.picture.setGeometry(left, top, _PICTURE_WIDTH, _INTRODUCTION_HEIGHT)
        self.picture.setVisible(shown and has_picture)
        left += has_picture * (_PICTURE_WIDTH + 30)
        self._title.setGeometry(left, top + 30, _TEXT_WIDTH, 42)
        self._problem.setGeometry(left, top + 76, _TEXT_WIDTH, 90)
        self.course.setGeometry(left, top + 186, 250, 40)
        self.empty.setGeometry(left + 262, top + 186, 210, 40)
        for part in (self._title, self._problem, self.course, self.empty):
            part.setVisible(shown)
