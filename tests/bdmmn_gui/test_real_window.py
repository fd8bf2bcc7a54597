"""The whole program on an X server of its own, with real input events."""

import json
from itertools import pairwise

import numpy as np
import pytest
from PIL import Image, ImageFilter

from bdmmn_gui.theme import LIGHT
from solver import generate, verify
from solver.formats import save_drawing
from tests.cases import BY_NAME
from tests.desktop import Desktop, wait_for


@pytest.fixture
def desktop(tmp_path):
    with Desktop(tmp_path) as made:
        yield made


def test_clicked_terminals_survive_a_kill(desktop, tmp_path):
    def kept():
        copies = tmp_path.rglob("recovery/[!.]*.json")
        return [json.loads(copy.read_text())["terminals"] for copy in copies]

    window = desktop.launch()
    for point in ("200 500", "300 150", "420 260", "560 380"):
        desktop.xdotool(f"mousemove {point} click 1 sleep 0.1")
    wait_for(lambda: kept() and len(kept()[0]) == 4)
    window.kill()
    window.communicate()
    (before,) = kept()

    window = desktop.launch()
    # Back past Discard to Restore. T then adds a terminal to what was restored.
    desktop.xdotool("key shift+Tab shift+Tab Return sleep 0.2 key t")
    wait_for(lambda: [len(copy) for copy in kept()] == [5])
    assert kept()[0][:4] == before and window.poll() is None


def test_quitting_in_the_middle_of_a_solve_is_clean(desktop, tmp_path):
    save_drawing(path := tmp_path / "slow.json", generate("fan", 2900))
    window = desktop.launch(path)
    desktop.xdotool("sleep 1.5 key ctrl+q")
    _, errors = window.communicate(timeout=60)
    assert window.returncode == 0 and "Traceback" not in errors and "Warning" not in errors


def test_the_counterexample_is_built_to_32_by_mouse(desktop, tmp_path):
    points = BY_NAME["counterexample"]["points"]
    save_drawing(path := tmp_path / "five.json", points)
    desktop.launch(path)
    desktop.xdotool("key alt+3")

    def terminals():
        """Nothing else on the screen is so thick and dark."""
        ink = Image.fromarray(desktop.pixels(LIGHT.ink)).convert("L")
        return np.argwhere(np.asarray(ink.filter(ImageFilter.MinFilter(7)))).tolist()

    # Watch has a blue Play button, and Build has none.
    wait_for(lambda: terminals() and not desktop.pixels(LIGHT.blue)[80:].any())
    dots = terminals()
    (top, left), (bottom, right) = np.min(dots, axis=0), np.max(dots, axis=0)

    def pixel(x, y):
        return round(left + x * (right - left) / 4), round(bottom + y * (top - bottom) / 4)

    def at(x, y):
        return "mousemove {} {}".format(*pixel(x, y))

    def drag(*points):
        desktop.xdotool(f"{at(*points[0])} mousedown 1")
        for last, point in pairwise(points):
            desktop.xdotool(at(*point))
            # A busy program would be handed only the last of several moves.
            x, y = pixel(*(point - 0.2 * np.sign(np.subtract(point, last))))
            near = np.s_[y - 5 : y + 5, x - 5 : x + 5]
            wait_for(lambda near=near: desktop.pixels(LIGHT.indigo)[near].any())
        desktop.xdotool("mouseup 1")

    def saved():
        desktop.xdotool("key ctrl+s sleep 0.1")
        segments = json.loads(path.read_text()).get("segments", [])
        return verify(points, segments, length=32).valid

    drag((0, 0), (0, 4), (1, 4), (1, 0), (0, 0))
    drag((0, 1), (4, 1), (4, 0), (1, 0))
    drag((0, 3), (2, 3), (2, 4), (1, 4))
    drag((4, 1), (4, 2), (3, 2), (3, 3), (2, 3), (2, 2), (3, 2), (3, 0))
    drag((2, 1), (2, 2))
    drag((1, 2), (2, 2))  # the wrong way, until it is clicked
    drag((3, 3), (3, 4), (4, 4))  # of no use, until it is right-clicked away
    assert not saved()
    desktop.xdotool(f"{at(1.5, 2)} click 1 {at(3.5, 4)} click 3 {at(3, 3.5)} click 3")
    wait_for(saved)
