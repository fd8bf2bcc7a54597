"""The whole program on an X server of its own, with real input events."""

import json
import os
import subprocess
import sys
import time

import pytest

from solver import generate
from solver.formats import save_drawing
from tests.cases import program


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline, "the awaited state never came"
        time.sleep(0.05)
    return found


class Desktop:
    def __init__(self, folder):
        program("xdotool")
        server = [program("Xvfb"), "-displayfd", "1", "-screen", "0", "1400x950x24", "-noreset"]
        self.started = [subprocess.Popen(server, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)]
        self.environment = os.environ | {
            "DISPLAY": f":{self.started[0].stdout.readline().decode().strip()}",
            "QT_QPA_PLATFORM": "xcb",
            "XDG_CONFIG_HOME": str(folder),
            "XDG_DATA_HOME": str(folder),
        }

    def xdotool(self, words):
        command = ["xdotool", *words.split()]
        return subprocess.run(command, env=self.environment, capture_output=True, timeout=60)

    def launch(self, *arguments):
        command = [sys.executable, "-m", "bdmmn_gui", *map(str, arguments)]
        window = subprocess.Popen(command, env=self.environment, stderr=subprocess.PIPE, text=True)
        self.started.append(window)
        search = f"search --all --onlyvisible --pid {window.pid} --name bdmmn"
        found = wait_for(lambda: self.xdotool(search).stdout.split())[0].decode()
        self.xdotool(f"windowmove {found} 0 0 windowfocus --sync {found} sleep 0.5")
        return window


@pytest.fixture
def desktop(tmp_path):
    made = Desktop(tmp_path)
    yield made
    for process in reversed(made.started):
        if process.poll() is None:
            process.terminate()
            process.communicate()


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
