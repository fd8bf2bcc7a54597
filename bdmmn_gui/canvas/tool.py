"""A tool turns gestures into edits. The canvas offers each gesture to its tools in turn."""

from collections.abc import Generator

from bdmmn_gui.canvas.pointer import Pointer

# One drag, from press to release: `while now := (yield): …`, then whatever ends it.
Gesture = Generator[None, Pointer | None]


class Tool:
    """Each method says whether it took the gesture. A drag that no tool takes pans the view."""

    @property
    def active(self) -> bool:
        return True

    def hover(self, pointer: Pointer) -> bool:
        return False

    def leave(self) -> None:
        """The pointer no longer rests where `hover` saw it."""

    def click(self, pointer: Pointer) -> bool:
        return False

    def double_click(self, pointer: Pointer) -> bool:
        """Comes after the first click. If no tool takes it, it is a second click."""
        return False

    def right_click(self, pointer: Pointer) -> bool:
        return False

    def drag(self, press: Pointer) -> Gesture | None:
        return None
