"""Thousands of random actions in the window, with the memory that it holds on the way. Linux."""

import gc
import os
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from bdmmn_gui.model import pool
from tests.driver import Driver
from tests.soak import soak

ROUNDS, ACTIONS = 6, 1000
MOST_GROWTH = 1.1  # after the second round, by when the caches are full


def resident_megabytes() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    qInstallMessageHandler(lambda *_: None)  # the offscreen platform warns of every menu
    QApplication([]).setStyle("Fusion")
    gc.disable()  # as in the program: a job's thread must not collect Qt objects
    errors, sizes = [], []
    sys.excepthook = lambda *error: (errors.append(error), sys.__excepthook__(*error))
    with tempfile.TemporaryDirectory() as folder:
        app = Driver(Path(folder))
        for seed in range(ROUNDS):
            for part in range(10):
                soak(app, ACTIONS // 10, 10 * seed + part)
                gc.collect()
            sizes.append(resident_megabytes())
            print(f"{(seed + 1) * ACTIONS:,} actions: {sizes[-1]:.0f} MB, {len(errors)} errors")
        app.close()
        pool.end_all()
    sys.exit(bool(errors) or sizes[-1] > MOST_GROWTH * sizes[1])


if __name__ == "__main__":
    main()
