"""An X server of the test's own, and real input events."""

import os
import subprocess
import sys
import time

import numpy as np
from PIL import ImageGrab

from bdmmn_gui.theme import channels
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

    def pixels(self, colour):
        """Where the screen has this colour."""
        screen = np.asarray(ImageGrab.grab(xdisplay=self.environment["DISPLAY"]))
        return (screen == channels(colour)).all(axis=2)

    def launch(self, *arguments):
        command = [sys.executable, "-m", "bdmmn_gui", *map(str, arguments)]
        window = subprocess.Popen(command, env=self.environment, stderr=subprocess.PIPE, text=True)
        self.started.append(window)
        search = f"search --all --onlyvisible --pid {window.pid} --name bdmmn"
        found = wait_for(lambda: self.xdotool(search).stdout.split())[0].decode()
        self.xdotool(f"windowmove {found} 0 0 windowfocus --sync {found} sleep 0.5")
        return window

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in reversed(self.started):
            if process.poll() is None:
                process.terminate()
                process.communicate()
